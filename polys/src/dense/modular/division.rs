//! Exact division in Z[x], in a time that depends on the size of the quotient.
//!
//! By Gauss's lemma, a primitive divisor that leaves no remainder over Q has an integral quotient.
//! One that leaves a remainder does so modulo all but a few primes.

use alloc::vec::Vec;

use frobenius_fields::DynFp64;
use frobenius_integers::Z;
use frobenius_traits::Ring;

use super::primes::{image, padded};
use super::reconstruction::until_checked;
use crate::Poly;

/// `f/g` if that is a polynomial over Z, for an `f` and a `g` that are not zero.
pub(super) fn exact_quotient(f: &Poly<Z>, g: &Poly<Z>) -> Option<Poly<Z>> {
    let len = f.coeffs.len().checked_sub(g.coeffs.len())? + 1;
    let primitive = g.primitive_part();
    // No residues at all stand for a remainder.
    let residues = |field: &DynFp64| {
        let divisor =
            Some(image(&primitive, field)).filter(|image| image.degree() == g.degree())?;
        let (quotient, remainder) = image(f, field).div_rem(&divisor).ok()?;
        Some(if remainder.coeffs.is_empty() { padded(quotient, len) } else { Vec::new() })
    };
    let quotient = until_checked(&residues, |coeffs| {
        if coeffs.is_empty() {
            return Some(None);
        }
        let quotient = Poly::from_coeffs(coeffs);
        (&quotient * &primitive == *f).then_some(Some(quotient))
    })?;
    let content = g.leading_coeff()? / primitive.leading_coeff()?;
    quotient.coeffs.iter().map(|c| c.div_exact(&content).ok()).collect()
}
