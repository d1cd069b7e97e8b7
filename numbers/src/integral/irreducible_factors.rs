//! The factors of a square-free polynomial over Z.
//!
//! If `f(x) = g(x^q)`, each factor h of g gives a factor `h(x^q)` of f. Those may split further,
//! but the work on each is less than on f, which has all of their factors modulo a prime at once.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::gcd;
use frobenius_integers::Z;
use frobenius_polys::Poly;
use frobenius_traits::{Result, Zero};

use super::local_factors::local_factors;
use super::van_hoeij::recombine;

/// For an `f` that is square-free and primitive, with a positive leading coefficient. So are the
/// factors.
pub(super) fn irreducible_factors(f: &Poly<Z>) -> Result<Vec<Poly<Z>>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    if f.coeffs()[0].is_zero() {
        return Ok([vec![Poly::x()], irreducible_factors(&f.shifted_down(1))?].concat());
    }
    let exponents = f.coeffs().iter().enumerate().filter(|(_, c)| !c.is_zero());
    let step = exponents.fold(0, |step, (i, _)| gcd(&step, &(i as i64))) as usize;
    let Some(prime) = (2..=step).find(|&q| step.is_multiple_of(q)) else { return split(f) };

    let deflated: Poly<Z> = f.coeffs().iter().step_by(prime).cloned().collect();
    let mut factors = Vec::new();
    for h in irreducible_factors(&deflated)? {
        factors.extend(split(&inflated(&h, prime))?);
    }
    Ok(factors)
}

/// `f(x^step)`.
fn inflated(f: &Poly<Z>, step: usize) -> Poly<Z> {
    let mut coeffs = vec![Z::ZERO; f.coeffs().len() * step];
    coeffs.iter_mut().step_by(step).zip(f.coeffs()).for_each(|(to, c)| to.clone_from(c));
    Poly::from_coeffs(coeffs)
}

/// [`irreducible_factors`], where the constant term is not zero.
fn split(f: &Poly<Z>) -> Result<Vec<Poly<Z>>> {
    match local_factors(f)? {
        Some(local) => recombine(f, &local),
        None => Ok(vec![f.clone()]),
    }
}
