//! Distinct-degree factoring.
//!
//! `x^(q^d) - x` is the product of the monic irreducible polynomials whose degree divides d. So once
//! the factors of lower degrees are gone, its gcd with f has just those of degree d.

use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteFieldOps, GcdDomainOps, Result, RingOps};

use super::frobenius_map::FrobeniusMap;
use super::sieve::{Part, Sieve};
use super::{binary, kaltofen_shoup};

/// Splits a square-free `f` by the degrees of its irreducible factors, at the cost of
/// [`kaltofen_shoup`](crate::kaltofen_shoup).
///
/// For each degree d that occurs, ascending, it gives the monic product of those factors, and d.
///
/// # Errors
/// [`Error::FactorOfZero`], or [`Error::InvalidArgument`] if `f` has a repeated factor.
#[doc(alias = "DDF")]
pub fn distinct_degree_factors<E: Clone, R: FiniteFieldOps<Elem = E>>(
    f: &Poly<E, R>,
) -> Result<Vec<(Poly<E, R>, usize)>> {
    f.degree().ok_or(Error::FactorOfZero)?;
    if !f.ring().gcd(f, &f.derivative()).is_constant() {
        return Err(Error::invalid_argument("the polynomial is not square-free"));
    }
    if let Some(bits) = binary::packed(f) {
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
