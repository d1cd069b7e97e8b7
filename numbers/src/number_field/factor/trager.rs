//! Trager's method. If the norm of f is square-free, each of its irreducible factors over Z is the
//! norm of one of f, which a gcd finds. All but finitely many shifts of the variable make it so.

use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::{Error, GcdDomainOps, Result, RingOps};

use super::super::Polynomial;
use super::super::modular::PRIMES;
use crate::integral::forms::rational;

const MAX_NORM_DEGREE: usize = 1 << 11;

/// The irreducible factors of a monic, square-free `f`.
pub(super) fn split(f: &Polynomial) -> Result<Vec<Polynomial>> {
    let field = f.base();
    if (f.coeffs().len() - 1) * field.degree() > MAX_NORM_DEGREE {
        return Err(Error::limit_exceeded("the degree of a norm", MAX_NORM_DEGREE as u64));
    }
    // Each shift has a prime of its own, so an unlucky one costs only that shift.
    let mut shifts = PRIMES.fields().enumerate().filter_map(|(s, prime)| {
        let shift = field.mixed_generators(s);
        let shifted = f.taylor_shift(&shift);
        let (integral, _) = field.order().clear(shifted.coeffs());
        let norm = Poly::from_coeffs_in(prime, field.norm_modulo(&integral, &prime)?);
        norm.ring().gcd(&norm, &norm.derivative()).is_constant().then_some((shift, shifted))
    });
    let (shift, mut rest) = shifts.next().expect("the primes outlast the bad shifts");

    let norms = crate::factor(&field.polynomial_norm(rest.coeffs()))?;
    let mut factors = Vec::new();
    for (norm, _) in norms.iter().take(norms.len() - 1) {
        let norm = field.polynomial(&rational(norm));
        let factor = field.modular_gcd(&norm, &rest);
        rest /= &factor;
        factors.push(factor);
    }
    factors.push(rest);
    Ok(factors.iter().map(|g| g.taylor_shift(&field.neg(&shift))).collect())
}
