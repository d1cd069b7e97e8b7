//! Resultants over Z, with or without parameters.
//!
//! Reduction modulo a prime keeps the Sylvester matrix if it keeps both degrees, and Hadamard's
//! inequality says how many such primes it takes.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::Z;
use frobenius_traits::{Ring, RingOps, seeded_rng};

use super::primes::{PRIMES, images};
use super::residues::residues;
use crate::Poly;
use crate::dense::resultant::over_field;
use crate::images::{Grid, Integers, Modular};

/// For two that are not zero.
pub(super) fn resultant(f: &Poly<Z>, g: &Poly<Z>) -> Z {
    let residues = |field: &DynFp64| images([f, g], field).map(|[f, g]| vec![over_field(&f, &g)]);
    PRIMES.integers(hadamard_bits(&f.coeffs, &g.coeffs), &residues).swap_remove(0)
}

/// No coefficient of the answer passes its largest value on the unit circle, where no entry of the
/// matrix passes the sum of the magnitudes of its coefficients.
///
/// Each term comes as its power of the first variable, and its coefficient.
#[inline]
pub(super) fn on_grid(grid: &Grid, pair: [(&[u32], &[Z]); 2]) -> Vec<Z> {
    let [f, g] = pair.map(|(powers, coeffs)| {
        let mut sums = vec![Z::ZERO; powers.iter().max().map_or(0, |&top| top as usize + 1)];
        powers.iter().zip(coeffs).for_each(|(&e, c)| sums[e as usize] += c.abs());
        sums
    });
    PRIMES.integers(hadamard_bits(&f, &g), &|prime| {
        let field = Integers.field(prime);
        let image = |c: &Residue64| field.from_limbs(&[prime.residue(c)]);
        let [f, g] = pair.map(|(_, f)| Vec::from_iter(residues(f, prime).iter().map(image)));
        let found = grid.resultant(&field, [&f, &g], &mut seeded_rng(0)).ok()?;
        Some(Integers.residues(prime, &found))
    })
}

/// The bits in the product of the lengths of the rows of the Sylvester matrix.
fn hadamard_bits(f: &[Z], g: &[Z]) -> usize {
    let rows = |f: &[Z], g: &[Z]| Z::dot(f, f).bit_len().saturating_mul(g.len() - 1).div_ceil(2);
    rows(f, g) + rows(g, f)
}
