//! Polynomials in many variables beyond their arithmetic, ideals and varieties.

mod factoring;
mod gcd;
mod operations;
mod orders;
mod parametrizations;
mod points;
mod polynomials;
mod products;
mod resultants;
mod systems;

use frobenius::ideals::{Ideal, Variety};
use frobenius::prelude::*;

type Sparse<R> = MPoly<<R as RingOps>::Elem, R>;

const RATIONALS: Static<Q> = Static::new();

fn gf(p: u32) -> DynFp32 {
    DynFp32::new(p).unwrap()
}

/// The grevlex ring whose variables are these letters.
fn ring<R: RingOps>(base: R, letters: &str) -> MPolyRing<R> {
    MPolyRing::new(base, letters.chars().map(String::from), Order::Grevlex).unwrap()
}

/// The polynomials of a list with commas.
#[track_caller]
fn list<R: RingOps>(ring: &MPolyRing<R>, text: &str) -> Vec<Sparse<R>> {
    text.split_terminator(',').map(|f| ring.parse(f).unwrap()).collect()
}

/// A sum of so many terms, with exponents below `bound` and small coefficients.
fn random<R: RingOps>(
    ring: &MPolyRing<R>,
    terms: usize,
    bound: u32,
    rng: &mut impl Rng,
) -> Sparse<R> {
    let term = |_| {
        let monomial = Vec::from_iter(ring.variable_names().iter().map(|_| rng.next_u32() % bound));
        (monomial, ring.base().from_i64(i64::from(rng.next_u32() % 19) - 9))
    };
    ring.from_terms((0..terms).map(term)).unwrap()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: frobenius::Result<T>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[track_caller]
fn ideal<R: FieldOps>(ring: &MPolyRing<R>, generators: &str) -> Ideal<R::Elem, R> {
    Ideal::new(ring, &list(ring, generators)).unwrap()
}

#[track_caller]
fn variety<R: FieldOps>(ring: &MPolyRing<R>, equations: &str) -> Variety<R::Elem, R> {
    Variety::new(ring, &list(ring, equations)).unwrap()
}
