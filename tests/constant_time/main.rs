//! Each constant-time operation agrees with its ordinary twin.

#[path = "../common/mod.rs"]
mod common;
mod curves;
mod decoding;
mod euclid;
mod fields;
mod run_time;
mod secret;

use frobenius::prelude::*;
use frobenius::subtle::Choice;

type Ternary = Fp16<3>;

/// A random polynomial of exactly `len` terms.
fn random<F: FiniteField>(len: usize, rng: &mut impl Rng) -> Poly<F> {
    common::random_poly(&Static::new(), len, rng)
}

fn poly<F: Ring>(coeffs: &[F]) -> Poly<F> {
    Poly::from_coeffs(coeffs.to_vec())
}

fn padded<F: Ring>(f: &Poly<F>, len: usize) -> Vec<F> {
    (0..len).map(|i| f.coeff(i)).collect()
}

/// Output or scratch space that does not start as zeros.
fn junk<F: Ring>(len: usize) -> Vec<F> {
    vec![-F::one(); len]
}

/// The secret number, unless the algorithm failed.
fn settled(result: frobenius::Result<(Secret<usize>, Choice)>) -> Option<usize> {
    let (number, succeeded) = result.unwrap();
    bool::from(succeeded).then_some(*number.expose())
}
