//! Polynomials over Z and Q, by way of their images modulo word primes.
//!
//! The generic algorithms ask here first. Each function gives `None` unless the ring describes
//! itself as one of those two, and the input is large enough to repay the detour.

mod division;
mod gcd;
mod primes;
mod reconstruction;
mod residues;
mod resultant;

use alloc::vec::Vec;

use frobenius_integers::{Z, fractions, numerators};
use frobenius_traits::{Error, GcdDomainOps, Result, Ring, RingOps, Road, Xgcd};

pub use self::primes::Primes;
use super::Poly;

/// From this lower degree of the two, the growth of remainders costs more than the primes do.
const MIN_EUCLID_DEGREE: usize = 4;

/// Likewise against subresultants, which grow no more than they must.
const MIN_RESULTANT_DEGREE: usize = 10;

/// And for the lower degree of the divisor and the quotient.
const MIN_DIVISION_DEGREE: usize = 16;

type Dense<R> = Poly<<R as RingOps>::Elem, R>;

pub(super) fn gcd<R: GcdDomainOps>(f: &Dense<R>, g: &Dense<R>) -> Option<Dense<R>> {
    // One remainder of a long polynomial can be far larger than the gcd.
    let min_degree = if f.outgrows(g) || g.outgrows(f) { 1 } else { MIN_EUCLID_DEGREE };
    let [(a, _), (b, _)] = cleared([f, g], min_degree)?;
    let gcd = gcd::gcd(&a, &b);
    let lead = if R::ROAD == Road::Rationals { gcd.leading_coeff()? } else { &Z::ONE };
    Some(f.with_coeffs(fractions(&f.base, &gcd.coeffs, [&Z::ONE, lead])))
}

pub(super) fn xgcd<R: RingOps>(f: &Dense<R>, g: &Dense<R>) -> Option<Xgcd<Dense<R>>> {
    let [(a, a_below), (b, b_below)] = cleared([f, g], MIN_EUCLID_DEGREE)?;
    let [(a, a_content), (b, b_content)] = [a, b].map(without_content);
    let gcd = gcd::gcd(&a, &b);
    let (a, b) = (&a / &gcd, &b / &gcd);
    // Then Euclid's algorithm is one division.
    if a.is_constant() || b.is_constant() {
        return None;
    }
    let ((s, t, resultant), lead) = (gcd::bezout(&a, &b), gcd.leading_coeff()?);
    let common = resultant * lead;
    let scaled = |h: &Poly<Z>, scale| f.with_coeffs(fractions(&f.base, &h.coeffs, scale));
    Some(Xgcd {
        gcd: scaled(&gcd, [&Z::ONE, lead]),
        s: scaled(&s, [&a_below, &(a_content * &common)]),
        t: scaled(&t, [&b_below, &(b_content * &common)]),
    })
}

/// `f/g`, or [`Error::NotDivisible`].
pub(super) fn div_exact<R: RingOps>(f: &Dense<R>, g: &Dense<R>) -> Option<Result<Dense<R>>> {
    f.coeffs.len().checked_sub(g.coeffs.len() + MIN_DIVISION_DEGREE)?;
    let [(a, a_below), (b, b_below)] = cleared([f, g], MIN_DIVISION_DEGREE)?;
    // By Gauss's lemma, a primitive divisor over Q is one over Z.
    let (b, content) = if R::ROAD == Road::Rationals { without_content(b) } else { (b, Z::ONE) };
    let scale = [&b_below, &(a_below * content)];
    let quotient = division::exact_quotient(&a, &b).ok_or(Error::NotDivisible);
    Some(quotient.map(|q| f.with_coeffs(fractions(&f.base, &q.coeffs, scale))))
}

pub(super) fn resultant<R: RingOps>(f: &Dense<R>, g: &Dense<R>) -> Option<R::Elem> {
    let [(a, a_below), (b, b_below)] = cleared([f, g], MIN_RESULTANT_DEGREE)?;
    let (m, n) = (f.degree()? as u64, g.degree()? as u64);
    let [(a, a_content), (b, b_content)] = [a, b].map(without_content);
    let scale = [&(a_content.pow(n) * b_content.pow(m)), &(a_below.pow(n) * b_below.pow(m))];
    fractions(&f.base, &[resultant::resultant(&a, &b)], scale).pop()
}

/// Whether [`bivariate_resultant`] takes two polynomials with these numbers of coefficients.
pub(crate) fn takes_bivariate<R: RingOps>(lens: [usize; 2]) -> bool {
    is_numbers::<R>() && lens.iter().all(|&len| len > MIN_EUCLID_DEGREE)
}

/// The resultant of two polynomials whose coefficients are polynomials over Z or Q.
pub(crate) fn bivariate_resultant<R: RingOps>(pair: [&[Dense<R>]; 2]) -> Option<Dense<R>> {
    if !takes_bivariate::<R>(pair.map(<[_]>::len)) {
        return None;
    }
    let model = &pair[0][0];
    let [(f, f_below), (g, g_below)] = pair.map(|f| {
        let all = Vec::from_iter(f.iter().flat_map(|c| c.coeffs.iter().cloned()));
        let (integers, below) = numerators(&model.base, &all);
        let mut integers = integers.into_iter();
        let integral = f.iter().map(|c| integers.by_ref().take(c.coeffs.len()).collect());
        (integral.collect::<Vec<Poly<Z>>>(), below)
    });
    let below = f_below.pow(g.len() as u64 - 1) * g_below.pow(f.len() as u64 - 1);
    let resultant = resultant::bivariate(&[f, g])?;
    Some(model.with_coeffs(fractions(&model.base, &resultant.coeffs, [&Z::ONE, &below])))
}

const fn is_numbers<R: RingOps>() -> bool {
    matches!(R::ROAD, Road::Integers | Road::Rationals)
}

/// Each as a polynomial over Z and the denominator of that.
#[inline]
fn cleared<R: RingOps>(pair: [&Dense<R>; 2], min_degree: usize) -> Option<[(Poly<Z>, Z); 2]> {
    if const { !is_numbers::<R>() } || pair.iter().any(|f| f.degree() < Some(min_degree)) {
        return None;
    }
    Some(pair.map(|f| {
        let (integers, denominator) = numerators(&f.base, &f.coeffs);
        (Poly::from_coeffs(integers), denominator)
    }))
}

/// The primitive part of a polynomial that is not zero, and the integer to scale that by.
fn without_content(f: Poly<Z>) -> (Poly<Z>, Z) {
    let (primitive, top) = (f.primitive_part(), f.coeffs.len() - 1);
    let content = &f.coeffs[top] / &primitive.coeffs[top];
    (primitive, content)
}
