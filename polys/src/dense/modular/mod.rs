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
pub use self::reconstruction::Classes;
use super::Poly;
use crate::images::Grid;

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

/// The coefficients of [`Grid::resultant`] over Z or Q, for the terms of two polynomials.
pub(crate) fn resultant_on_grid<R: RingOps>(
    base: &R,
    grid: &Grid,
    variables: usize,
    pair: [(&[u32], &[R::Elem]); 2],
) -> Vec<R::Elem> {
    let [(f, f_below), (g, g_below)] = pair.map(|(_, coeffs)| numerators(base, coeffs));
    let powers =
        pair.map(|(exponents, _)| Vec::from_iter(exponents.iter().step_by(variables).copied()));
    let [m, n] = powers.each_ref().map(|all| all.iter().copied().max().unwrap_or(0));
    let below = f_below.pow(n.into()) * g_below.pow(m.into());
    fractions(
        base,
        &resultant::on_grid(grid, [(&powers[0], &f), (&powers[1], &g)]),
        [&Z::ONE, &below],
    )
}

pub(crate) const fn is_numbers<R: RingOps>() -> bool {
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
