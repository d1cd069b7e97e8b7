//! Fixed-size polynomials, against growing ones and against the formulas of FIPS 203 and 204.

mod bits;
mod encoding;
mod ml_kem;
mod rings;
mod sampling;
mod small_moduli;
mod transform;

use frobenius::fields::{MlDsa, MlKem};
use frobenius::fixed::{FixedPoly, Ntt};
use frobenius::prelude::*;

type Kem = FixedPoly<MlKem, 256, Ntt<17, 7>>;
type Dsa = FixedPoly<MlDsa, 256, Ntt<1753, 8>>;

/// All zeros, all ones, all minus ones, and then random polynomials.
fn samples<F: FiniteField, const N: usize, M>() -> Vec<FixedPoly<F, N, M>> {
    let mut rng = frobenius::seeded_rng(N as u64);
    let edges = [0, 1, -1].map(|n| FixedPoly::new([F::from_i64(n); N]));
    edges.into_iter().chain((0..2).map(|_| FixedPoly::from_fn(|_| F::random(&mut rng)))).collect()
}

fn poly<F: Ring>(coeffs: &[F]) -> Poly<F> {
    Poly::from_coeffs(coeffs.to_vec())
}

/// `x^n` plus these terms.
fn monic<F: Ring>(n: usize, terms: &[(usize, F)]) -> Poly<F> {
    let mut coeffs = vec![F::zero(); n];
    terms.iter().for_each(|(i, c)| coeffs[*i] += c.clone());
    coeffs.push(F::one());
    Poly::from_coeffs(coeffs)
}

fn remainder<F: Ring>(f: &Poly<F>, modulus: &Poly<F>) -> Poly<F> {
    f.div_rem(modulus).unwrap().1
}
