//! The rational roots of a polynomial over Z, after Loos.
//!
//! The denominator of a root divides the leading coefficient. So modulo a prime that does not, each
//! root has an image. If that is a simple root, Hensel's lemma lifts it in just one way, and past a
//! bound the lift times the leading coefficient is the integer that the root gives.

use alloc::vec::Vec;

use frobenius_algorithms::roots;
use frobenius_fields::DynFp32;
use frobenius_integers::{Q, Z};
use frobenius_polys::Poly;
use frobenius_traits::{Error, Result, Ring, RingOps, Zero};

use super::forms::radical;
use super::hensel::Lifting;
use super::local_factors::{Local, OUT_OF_PRIMES};

/// The distinct roots of `f`, ascending.
pub(super) fn rational_roots(f: &Poly<Z>) -> Result<Vec<Q>> {
    f.degree().ok_or(Error::FactorOfZero)?;
    let f = radical(f)?;
    // The reciprocals of the roots may need far less precision.
    let (has_zero, mirror) = (f.coeff(0).is_zero(), f.reversed());
    let mut found = if precision(&mirror) < precision(&f) {
        let reciprocals = by_lifting(&mirror.primitive_part())?;
        reciprocals.iter().filter_map(Q::inverse).chain(has_zero.then(Q::zero)).collect()
    } else {
        by_lifting(&f)?
    };
    found.sort();
    Ok(found)
}

/// The roots of a square-free `f`.
fn by_lifting(f: &Poly<Z>) -> Result<Vec<Q>> {
    let local = primes().find_map(|field| split_off_roots(f, field)).ok_or(OUT_OF_PRIMES)?;
    if local.is_empty() {
        return Ok(Vec::new());
    }
    let (mut lifting, lead) = (Lifting::new(f, &local)?, f.coeff(f.coeffs().len() - 1));
    lifting.lift_to_bits(precision(f))?;
    let (modulus, mut found) = (lifting.modulus(), Vec::new());
    for linear in lifting.factors().into_iter().filter(|g| g.degree() == Some(1)) {
        let candidate = Q::new(-modulus.centre(&(linear.coeff(0) * &lead)), lead.clone())?;
        found.extend(is_root(f, &candidate).then_some(candidate));
    }
    Ok(found)
}

/// The bits of a root times the leading coefficient, and one for the sign.
fn precision(f: &Poly<Z>) -> usize {
    f.coeffs().last().map_or(0, Z::bit_len) + root_bits(f) + 1
}

/// A small prime leaves few false roots, but many true ones need a large one to stay apart. So the
/// primes double up to 2^31, and then every one is tried.
fn primes() -> impl Iterator<Item = DynFp32> {
    let from = |start: u32| (start..=u32::MAX).filter_map(|p| DynFp32::new(p).ok());
    (1..31).filter_map(move |bits| from((1 << bits) + 1).next()).chain(from(1 << 31))
}

/// The monic linear factors of the image of `f`, and if there are any, what they leave of it. The
/// prime must keep the degree, and leave every root simple.
fn split_off_roots(f: &Poly<Z>, field: DynFp32) -> Option<Vec<Local>> {
    let image = f.map_coeffs_in(field, |c| c.image_in(&field));
    let image = Some(image).filter(|image| image.degree() == f.degree())?.primitive_part();
    let (roots, slope) = (roots(&image).ok()?, image.derivative());
    if roots.iter().any(|root| field.is_zero(&slope.eval(root))) {
        return None;
    }
    let linear = |root| Poly::from_coeffs_in(field, [field.neg(root), field.one()].into());
    let mut factors = Vec::from_iter(roots.iter().map(linear));
    if (1..f.coeffs().len() - 1).contains(&factors.len()) {
        factors.push(factors.iter().fold(image, |rest, linear| rest / linear));
    }
    Some(factors)
}

/// No rational root of an `f` that is not constant reaches 2 to this power: by Fujiwara's bound,
/// and since its numerator divides the lowest coefficient.
fn root_bits(f: &Poly<Z>) -> usize {
    let (n, bits) = (f.coeffs().len() - 1, |i: usize| f.coeffs()[i].bit_len());
    let fujiwara = (0..n).map(|i| (bits(i) + 1).saturating_sub(bits(n)).div_ceil(n - i) + 1).max();
    fujiwara.min((0..=n).map(bits).find(|&bits| bits > 0)).unwrap_or(0)
}

/// Divides by the linear factor, from the end at which the quotient cannot grow.
fn is_root(f: &Poly<Z>, point: &Q) -> bool {
    let (a, b) = (point.numerator(), point.denominator());
    let step = |last: Z, c: &Z, small: &Z, large: &Z| (last * small + c).div_exact(large);
    let remainder = if a.abs() > b {
        f.coeffs().iter().try_fold(Z::ZERO, |last, c| step(last, c, &b, &a))
    } else {
        f.coeffs().iter().rev().try_fold(Z::ZERO, |last, c| step(last, c, &a, &b))
    };
    remainder.is_ok_and(|remainder| remainder.is_zero())
}
