//! Resultants over Z and Z[y].
//!
//! Reduction modulo a prime keeps the Sylvester matrix if it keeps both degrees, and Hadamard's
//! inequality says how many such primes it takes.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_fields::DynFp64;
use frobenius_integers::Z;
use frobenius_traits::Ring;

use super::primes::{Image, PRIMES, image, images, padded};
use crate::Poly;
use crate::dense::bivariate::{by_evaluation, degree_bound};
use crate::dense::resultant::over_field;

/// For two that are not zero.
pub(super) fn resultant(f: &Poly<Z>, g: &Poly<Z>) -> Z {
    let residues = |field: &DynFp64| images([f, g], field).map(|[f, g]| vec![over_field(&f, &g)]);
    PRIMES.integers(hadamard_bits(&f.coeffs, &g.coeffs), &residues).swap_remove(0)
}

/// No coefficient of the answer passes its largest value on the unit circle, where no entry of the
/// matrix passes the sum of the magnitudes of its coefficients.
pub(super) fn bivariate(pair: &[Vec<Poly<Z>>; 2]) -> Option<Poly<Z>> {
    let largest = |c: &Poly<Z>| c.coeffs.iter().map(Z::abs).sum();
    let [f, g] = pair.each_ref().map(|f| f.iter().map(largest).collect::<Vec<Z>>());
    let degree = degree_bound(&pair[0], &pair[1])?;
    let residues = |field: &DynFp64| {
        let [f, g] =
            pair.each_ref().map(|f| f.iter().map(|c| image(c, field)).collect::<Vec<Image>>());
        Some(padded(by_evaluation(field, &f, &g, degree)?, degree + 1))
    };
    Some(Poly::from_coeffs(PRIMES.integers(hadamard_bits(&f, &g), &residues)))
}

/// The bits in the product of the lengths of the rows of the Sylvester matrix.
fn hadamard_bits(f: &[Z], g: &[Z]) -> usize {
    let rows = |f: &[Z], g: &[Z]| Z::dot(f, f).bit_len().saturating_mul(g.len() - 1).div_ceil(2);
    rows(f, g) + rows(g, f)
}
