//! Matrices, factoring and the structure of finite fields.

#[path = "../common/mod.rs"]
mod common;
mod integers;
mod matrices;
mod moduli;
mod polynomials;
mod structure;

use frobenius::prelude::*;
use frobenius::{Error, Residue64};

/// One run-time type serves for every word prime, which keeps the build short.
type WordPoly = Poly<Residue64, DynFp64>;

const PRIMES: [u64; 6] = [2, 3, 3329, (1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58];

fn gf(p: u64) -> DynFp64 {
    DynFp64::new(p).unwrap()
}

fn poly(p: u64, text: &str) -> WordPoly {
    PolyRing::new(gf(p)).parse(text).unwrap()
}

/// Every monic polynomial of this degree.
fn all_monic(p: u64, degree: u32) -> impl Iterator<Item = WordPoly> {
    let field = gf(p);
    (p.pow(degree)..2 * p.pow(degree)).map(move |n| {
        Poly::from_coeffs_in(field, (0..=degree).map(|i| field.element(n / p.pow(i))).collect())
    })
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message:?} does not name {cause:?}");
}
