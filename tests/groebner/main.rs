//! Gröbner bases: F4, its way over Q, FGLM, and Buchberger's algorithm.

mod agreement;
#[path = "../common/mod.rs"]
mod common;
mod edges;
mod orders;
mod progress;
mod published;
mod rationals;
mod shortcuts;
mod systems;

use frobenius::ideals::{Algorithm, Options, groebner, groebner_with};
use frobenius::prelude::*;

const PRIME: u64 = 1073741827;

type Polys<R, O = Order> = Vec<MPoly<<R as RingOps>::Elem, R, O>>;

fn modulo(p: u64) -> DynFp64 {
    DynFp64::new(p).unwrap()
}

fn rationals() -> Static<Q> {
    Static::new()
}

fn ring<R: FieldOps, O: MonomialOrder>(field: R, variables: &str, order: O) -> MPolyRing<R, O> {
    MPolyRing::new(field, variables.split_whitespace(), order).unwrap()
}

/// Reads polynomials with commas between them.
fn read<R: FieldOps, O: MonomialOrder>(ring: &MPolyRing<R, O>, list: &str) -> Polys<R, O> {
    let texts = list.split(',').filter(|text| !text.trim().is_empty());
    texts.map(|text| ring.parse(text).unwrap()).collect()
}

fn load<R: FieldOps>(field: R, system: &systems::System, order: Order) -> (MPolyRing<R>, Polys<R>) {
    let ring = ring(field, &system.variables.join(" "), order);
    let generators = read(&ring, &system.equations.join(","));
    (ring, generators)
}

/// The basis, after a check that all algorithms give it.
fn agreed<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &Polys<R, O>,
) -> Polys<R, O> {
    let basis = groebner(ring, generators).unwrap();
    for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
        let other = groebner_with(ring, generators, &Options::new().algorithm(algorithm)).unwrap();
        assert!(other == basis, "{algorithm:?} differs in {ring:?} on {generators:?}");
    }
    basis
}

/// Checks by the definitions, with no criterion, that `basis` is a reduced Gröbner basis whose
/// ideal has `generators`.
fn assert_reduced_basis<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &Polys<R, O>,
    basis: &Polys<R, O>,
) {
    let lead = |i: usize| basis[i].leading_term().unwrap().0.to_vec();
    assert!(generators.iter().all(|f| f.divide(basis).unwrap().remainder.is_zero()));
    for (i, f) in basis.iter().enumerate() {
        assert!(ring.base().is_one(f.leading_term().unwrap().1));
        assert!(f.divide(&[&basis[..i], &basis[i + 1..]].concat()).unwrap().remainder == *f);
        for j in 0..i {
            assert!(ring.order().compare(&lead(j), &lead(i)).is_lt());
            let half = |own: usize, other: usize| {
                let factor =
                    lead(other).into_iter().zip(lead(own)).map(|(a, b)| a.saturating_sub(b));
                ring.from_terms([(Vec::from_iter(factor), ring.base().one())]).unwrap()
                    * &basis[own]
            };
            assert!((half(i, j) - half(j, i)).divide(basis).unwrap().remainder.is_zero());
        }
    }
}
