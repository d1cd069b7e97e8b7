//! Polynomials over Z and Q, by way of their images modulo word primes.
//!
//! Stable Rust cannot specialise, so the generic algorithms ask here first. Each function gives
//! `None` unless it knows the ring, and the input is large enough to repay the detour.

mod division;
mod gcd;
mod primes;
mod reconstruction;
mod resultant;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use frobenius_fields::{Q, Z};
use frobenius_traits::{Error, Result, Ring, RingOps, Static, Xgcd};

pub use self::primes::Primes;
use super::{Poly, PolyRing};
use crate::{MPolyRing, Order};

/// From this lower degree of the two, the growth of remainders costs more than the primes do.
const MIN_EUCLID_DEGREE: usize = 4;

/// Likewise against subresultants, which grow no more than they must.
const MIN_RESULTANT_DEGREE: usize = 10;

/// And for the lower degree of the divisor and the quotient.
const MIN_DIVISION_DEGREE: usize = 16;

/// A higher degree in the inner variable is likely that of a sparse polynomial.
const MAX_INNER_DEGREE: u32 = 1 << 12;

type Dense<R> = Poly<<R as RingOps>::Elem, R>;

/// The answer for two polynomials of a type that it knows.
type Solver = fn(&dyn Any, &dyn Any) -> Option<Box<dyn Any>>;

pub(super) fn gcd<R: RingOps>(f: &Dense<R>, g: &Dense<R>) -> Option<Dense<R>> {
    // One remainder of a long polynomial can be far larger than the gcd.
    ask(any_gcd, f, g, if f.outgrows(g) || g.outgrows(f) { 1 } else { MIN_EUCLID_DEGREE })
}

pub(super) fn xgcd<R: RingOps>(f: &Dense<R>, g: &Dense<R>) -> Option<Xgcd<Dense<R>>> {
    ask(any_xgcd, f, g, MIN_EUCLID_DEGREE)
}

/// `f/g`, or [`Error::NotDivisible`].
pub(super) fn div_exact<R: RingOps>(f: &Dense<R>, g: &Dense<R>) -> Option<Result<Dense<R>>> {
    f.coeffs.len().checked_sub(g.coeffs.len() + MIN_DIVISION_DEGREE)?;
    ask(any_quotient, f, g, MIN_DIVISION_DEGREE).map(|q: Option<_>| q.ok_or(Error::NotDivisible))
}

pub(super) fn resultant<R: RingOps>(f: &Dense<R>, g: &Dense<R>) -> Option<R::Elem> {
    ask(any_resultant, f, g, MIN_RESULTANT_DEGREE)
        .or_else(|| ask(any_bivariate_resultant, f, g, MIN_EUCLID_DEGREE))
}

fn ask<R: RingOps, T: 'static>(
    solver: Solver,
    f: &Dense<R>,
    g: &Dense<R>,
    min_degree: usize,
) -> Option<T> {
    if !f.base.characteristic().is_empty() || f.degree().min(g.degree()) < Some(min_degree) {
        return None;
    }
    Some(*solver(f, g)?.downcast().ok()?)
}

fn both<'a, T: 'static>(f: &'a dyn Any, g: &'a dyn Any) -> Option<[&'a T; 2]> {
    Some([f.downcast_ref()?, g.downcast_ref()?])
}

fn any_gcd(f: &dyn Any, g: &dyn Any) -> Option<Box<dyn Any>> {
    if let Some([f, g]) = both(f, g) {
        return Some(Box::new(gcd::gcd(f, g)));
    }
    let [(f, _), (g, _)] = both(f, g)?.map(split);
    Some(Box::new(monic(&gcd::gcd(&f, &g))))
}

fn any_xgcd(f: &dyn Any, g: &dyn Any) -> Option<Box<dyn Any>> {
    let [(f, f_scale), (g, g_scale)] = both(f, g)?.map(split);
    let gcd = gcd::gcd(&f, &g);
    let (f, g) = (&f / &gcd, &g / &gcd);
    // Then Euclid's algorithm is one division.
    if f.is_constant() || g.is_constant() {
        return None;
    }
    let (s, t, resultant) = gcd::bezout(&f, &g);
    let common = Q::from(resultant * gcd.leading_coeff()?);
    let (s, t) =
        (join(&s, &(f_scale * &common).inverse()?), join(&t, &(g_scale * common).inverse()?));
    Some(Box::new(Xgcd { gcd: monic(&gcd), s, t }))
}

fn any_quotient(f: &dyn Any, g: &dyn Any) -> Option<Box<dyn Any>> {
    if let Some([f, g]) = both(f, g) {
        return Some(Box::new(division::exact_quotient(f, g)));
    }
    let [(f, f_scale), (g, g_scale)] = both(f, g)?.map(split);
    Some(Box::new(division::exact_quotient(&f, &g).map(|q| join(&q, &(f_scale / g_scale)))))
}

fn any_resultant(f: &dyn Any, g: &dyn Any) -> Option<Box<dyn Any>> {
    if let Some([f, g]) = both(f, g) {
        return Some(Box::new(resultant::resultant(f, g)));
    }
    let [(f, f_scale), (g, g_scale)] = both(f, g)?.map(split);
    let scale = f_scale.pow(g.degree()? as u64) * g_scale.pow(f.degree()? as u64);
    Some(Box::new(scale * Q::from(resultant::resultant(&f, &g))))
}

fn any_bivariate_resultant(f: &dyn Any, g: &dyn Any) -> Option<Box<dyn Any>> {
    bivariate(f, g, resultant::over_integers).or_else(|| bivariate(f, g, resultant::over_rationals))
}

/// The coefficients in the outer variable of two polynomials in two variables.
type Pair<E> = [Vec<Poly<E>>; 2];

/// Calls `solve` for each of the three ways to write polynomials over polynomials over `E`.
fn bivariate<E: Ring>(
    f: &dyn Any,
    g: &dyn Any,
    solve: fn(&Pair<E>) -> Option<Poly<E>>,
) -> Option<Box<dyn Any>> {
    let nested = both::<Poly<Poly<E>>>(f, g).map(|pair| pair.map(|f| f.coeffs.clone()));
    let in_object =
        || both::<Dense<PolyRing<Static<E>>>>(f, g).map(|p| p.map(|f| f.coeffs.clone()));
    if let Some(pair) = nested.or_else(in_object) {
        return Some(Box::new(solve(&pair)?));
    }
    let [f, g] = both::<Dense<MPolyRing<Static<E>, Order>>>(f, g)?;
    let is_low = f.coeffs.iter().chain(&g.coeffs).all(|c| c.degree_in(0) <= Some(MAX_INNER_DEGREE));
    if f.base.variable_names().len() != 1 || !is_low {
        return None;
    }
    let dense = |f: &Dense<MPolyRing<Static<E>, Order>>| {
        f.coeffs.iter().map(|c| c.to_dense(0).ok()).collect::<Option<_>>()
    };
    Some(Box::new(f.base.from_dense(&solve(&[dense(f)?, dense(g)?])?, 0).ok()?))
}

/// A polynomial that is not zero, as a primitive one over Z and the number to scale that by.
fn split(f: &Poly<Q>) -> (Poly<Z>, Q) {
    let primitive = Poly::from_coeffs(Q::clear_denominators(&f.coeffs).0).primitive_part();
    let top = f.coeffs.len() - 1;
    let scale = &f.coeffs[top] / Q::from(primitive.coeff(top));
    (primitive, scale)
}

fn join(f: &Poly<Z>, scale: &Q) -> Poly<Q> {
    f.map_coeffs(|c| Q::from(c.clone()) * scale)
}

fn monic(f: &Poly<Z>) -> Poly<Q> {
    join(f, &Q::ONE).primitive_part()
}
