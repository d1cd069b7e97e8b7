//! Distinct-degree factoring.
//!
//! `x^(q^d) - x` is the product of the monic irreducible polynomials whose degree divides d. So once
//! the factors of lower degrees are gone, its gcd with f has just those of degree d.

use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteFieldOps, GcdDomainOps, Result, RingOps};

use super::frobenius_map::FrobeniusMap;
use super::{Dense, binary, degree, kaltofen_shoup};

/// A product of distinct, monic, irreducible polynomials, and the degree of each.
pub(super) type Part<R> = (Dense<R>, usize);

/// Splits a square-free `f` by the degrees of its irreducible factors, at the cost of
/// [`kaltofen_shoup`](crate::kaltofen_shoup).
///
/// For each degree d that occurs, ascending, it gives the monic product of those factors, and d.
///
/// # Errors
/// [`Error::FactorOfZero`], or [`Error::InvalidArgument`] if `f` has a repeated factor.
pub fn distinct_degree_factors<E: Clone, R: FiniteFieldOps<Elem = E>>(
    f: &Poly<E, R>,
) -> Result<Vec<(Poly<E, R>, usize)>> {
    f.degree().ok_or(Error::FactorOfZero)?;
    if !f.ring().gcd(f, &f.derivative()).is_constant() {
        return Err(Error::invalid_argument("the polynomial is not square-free"));
    }
    if R::MAY_BE_BINARY
        && let Some(bits) = binary::packed(f)
    {
        let parts = binary::distinct_degree_parts(bits);
        return Ok(parts.map(|(part, d)| (part.to_poly_in(f.base().clone()), d)).collect());
    }
    kaltofen_shoup::by_intervals(&FrobeniusMap::new(&f.primitive_part())?)
}

/// The parts of the modulus, which is monic and square-free, with a gcd for each degree.
pub(super) fn one_by_one<R: FiniteFieldOps>(frobenius: &FrobeniusMap<R>) -> Result<Vec<Part<R>>> {
    let (ring, x) = (&frobenius.ring, frobenius.ring.x());
    let (step, mut power) = (frobenius.prepare(ring.degree() / 2)?, frobenius.image.clone());
    let mut sieve = Sieve::new(ring.modulus().clone());
    let mut parts = Vec::new();
    for d in 1.. {
        if !sieve.may_split(d) {
            break;
        } else if d > 1 {
            power = step.apply(&power)?;
        }
        sieve.take_part(&ring.sub(&power, &x), d, &mut parts);
    }
    sieve.finish(&mut parts);
    Ok(parts)
}

/// A square-free polynomial that loses its factors in the order of their degrees.
pub(super) struct Sieve<R: FiniteFieldOps> {
    pub(super) rest: Dense<R>,
}

impl<R: FiniteFieldOps> Sieve<R> {
    pub(super) fn new(rest: Dense<R>) -> Self {
        Self { rest }
    }

    /// Whether there is room for two factors, if none has a degree below `lowest`.
    pub(super) fn may_split(&self, lowest: usize) -> bool {
        2 * lowest <= degree(&self.rest)
    }

    /// Takes out the factors that divide `multiple`, if there are any.
    pub(super) fn take(&mut self, multiple: &Dense<R>) -> Option<Dense<R>> {
        let common = self.rest.ring().gcd(&self.rest, multiple);
        (!common.is_constant()).then(|| {
            self.rest /= &common;
            common
        })
    }

    /// Moves the factors that divide `multiple`, which have the degree d, to `parts`.
    pub(super) fn take_part(&mut self, multiple: &Dense<R>, d: usize, parts: &mut Vec<Part<R>>) {
        if let Some(part) = self.take(multiple) {
            parts.push((part, d));
        }
    }

    /// Moves the last factor, if any, to `parts`, once there is no room for two.
    pub(super) fn finish(self, parts: &mut Vec<Part<R>>) {
        if let Some(d @ 1..) = self.rest.degree() {
            parts.push((self.rest, d));
        }
    }
}
