//! Equal-degree factoring, by the Cantor–Zassenhaus algorithm.
//!
//! Modulo a product of irreducible polynomials of degree d, the trace `a + a^q + … + a^(q^(d-1))` of
//! a random a is an independent random constant modulo each. A test that half of all constants
//! pass then splits the product, through a gcd.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_polys::{Poly, QuotientRing};
use frobenius_traits::{Error, FiniteFieldOps, GcdDomainOps, Result, RingOps, Rng, seeded_rng};

use super::common::{Dense, MAX_ROUNDS, TOO_MANY_ROUNDS, compare, degree};
use super::frobenius_map::{FrobeniusMap, field_size};
use super::sieve::Part;
use super::{irreducible, linear};
use crate::sort::sort_by;

/// The monic factors of a product of distinct irreducible polynomials that all have this `degree`,
/// sorted as by [`factor`](crate::factor).
///
/// For r factors it takes O(log r) rounds, each of O(log degree) modular compositions and O(log q)
/// products.
///
/// # Errors
/// [`Error::FactorOfZero`], or [`Error::InvalidArgument`] if `f` is no such product.
#[doc(alias = "EDF")]
pub fn equal_degree_factors<R: FiniteFieldOps>(
    f: &Poly<R::Elem, R>,
    degree: usize,
) -> Result<Vec<Poly<R::Elem, R>>> {
    let (n, f) = (f.degree().ok_or(Error::FactorOfZero)?, f.primitive_part());
    if n == 0 {
        return Ok(Vec::new());
    }
    let frobenius = FrobeniusMap::new(&f)?;
    if !n.is_multiple_of(degree) || !irreducible::has_only_degree(&frobenius, degree)? {
        let rule = "the irreducible factors must be distinct, and all of the given degree";
        return Err(Error::invalid_argument(rule));
    }
    let mut factors = split_parts(&frobenius, vec![(f, degree)])?;
    sort_by(&mut factors, compare);
    Ok(factors)
}

/// The irreducible factors of some parts of the modulus.
pub(super) fn split_parts<R: FiniteFieldOps>(
    frobenius: &FrobeniusMap<R>,
    parts: Vec<Part<R>>,
) -> Result<Vec<Dense<R>>> {
    let (mut factors, mut rng) = (Vec::new(), seeded_rng(0));
    for (part, d) in parts {
        if d == 1 && degree(&part) > 1 && linear::fits(&part) {
            let (polys, field) = (part.ring(), part.base());
            let factor = |root: &R::Elem| polys.from_coeffs(vec![field.neg(root), field.one()]);
            factors.extend(linear::roots(&part)?.iter().map(factor));
        } else {
            split(frobenius, part, d, &mut factors, &mut rng)?;
        }
    }
    Ok(factors)
}

/// The halves are about equal, so the recursion is O(log r) deep.
fn split<R: FiniteFieldOps>(
    outer: &FrobeniusMap<R>,
    f: Dense<R>,
    d: usize,
    factors: &mut Vec<Dense<R>>,
    rng: &mut impl Rng,
) -> Result<()> {
    if degree(&f) <= d {
        factors.push(f);
        return Ok(());
    }
    let frobenius = outer.modulo(&f)?;
    let half = proper_factor(&frobenius, d, rng)?;
    split(&frobenius, f / &half, d, factors, rng)?;
    split(&frobenius, half, d, factors, rng)
}

/// A proper factor of the modulus, which has several of degree d.
pub(super) fn proper_factor<R: FiniteFieldOps>(
    frobenius: &FrobeniusMap<R>,
    d: usize,
    rng: &mut impl Rng,
) -> Result<Dense<R>> {
    let (ring, f) = (&frobenius.ring, frobenius.ring.modulus());
    for _ in 0..MAX_ROUNDS {
        // With 2d terms, the residues modulo any two factors are independent.
        let a = f.ring().from_coeffs((0..2 * d).map(|_| f.base().random(rng)).collect());
        if let Some(factor) = split_by_values(ring, &frobenius.trace(&a, d)?) {
            return Ok(factor);
        }
    }
    Err(TOO_MANY_ROUNDS)
}

/// Takes an `a` that is a constant modulo each factor of the modulus, and gives the product of those
/// where it passes a test, unless all agree. The test is to be a square, or in characteristic 2 to
/// have the trace zero.
pub(super) fn split_by_values<R: FiniteFieldOps>(
    ring: &QuotientRing<R>,
    a: &Dense<R>,
) -> Option<Dense<R>> {
    let (field, f) = (a.base(), ring.modulus());
    if a.is_constant() {
        return None;
    }
    let test = if field.characteristic() == [2] {
        (1..field.degree()).fold(a.clone(), |trace, _| ring.square(&trace) + a)
    } else {
        ring.pow_limbs(a, &(field_size(field) / Z::from(2)).magnitude_limbs()) - ring.one()
    };
    Some(f.ring().gcd(f, &test)).filter(|common| !common.is_constant() && common != f)
}
