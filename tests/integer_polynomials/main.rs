//! Polynomials over Z and Q: products, gcds, resultants and factoring.

#[path = "../common/mod.rs"]
mod common;
mod factoring;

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
