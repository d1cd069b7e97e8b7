//! Polynomials over Z and Q: products, gcds, resultants and factoring.

mod algebraic;
mod arithmetic;
#[path = "../common/mod.rs"]
mod common;
mod euclid;
mod factoring;
mod resultants;
mod unlucky;

use frobenius::prelude::*;

fn z(text: &str) -> Poly<Z> {
    text.parse().unwrap()
}

fn q(text: &str) -> Poly<Q> {
    text.parse().unwrap()
}

/// An integer of either sign, with exactly this many bits.
fn random_integer(bits: usize, rng: &mut impl Rng) -> Z {
    let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.next_u64()).collect();
    let top = Z::from(2).pow(bits as u64 - 1);
    let magnitude = Z::from_limbs(&limbs) % &top + top;
    if rng.next_u32() & 1 == 0 { magnitude } else { -magnitude }
}

fn random_poly(degree: usize, bits: usize, rng: &mut impl Rng) -> Poly<Z> {
    (0..=degree).map(|_| random_integer(bits, rng)).collect()
}

fn rational(f: &Poly<Z>) -> Poly<Q> {
    f.map_coeffs(|c| c.clone().into())
}

/// A polynomial over Q whose denominators have about this many bits.
fn random_fractions(degree: usize, bits: usize, rng: &mut impl Rng) -> Poly<Q> {
    let mut fraction = || Q::new(random_integer(bits, rng), random_integer(bits, rng)).unwrap();
    (0..=degree).map(|_| fraction()).collect()
}

/// The last row of Euclid's table, one division at a time.
fn plain_xgcd(f: &Poly<Q>, g: &Poly<Q>) -> frobenius::Xgcd<Poly<Q>> {
    frobenius::euclid_rows(f, g).finish()
}

fn sylvester_determinant<R: DomainOps>(f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> R::Elem {
    Matrix::sylvester(f, g).unwrap().fraction_free_determinant().unwrap()
}
