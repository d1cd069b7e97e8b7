//! Roots in a finite field: `x^q - x` has each element as a root once, so its gcd with f is the
//! product of the distinct linear factors. Traces split that, or where their table would be too
//! large, Cantor–Zassenhaus.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::{heavy, on_twin};
use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteFieldOps, GcdDomainOps, Result, seeded_rng};

use super::common::{Dense, degree};
use super::frobenius_map::FrobeniusMap;
use super::{equal_degree, linear};
use crate::sort::sort_by;

/// The distinct roots of `f` in its finite field, in O(log q·log n) products modulo `f`.
///
/// They are sorted by [`cmp_canonical`](frobenius_traits::FiniteField::cmp_canonical).
///
/// ```
/// # use frobenius_algorithms::roots;
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::Poly;
/// type F = Fp32<7>;
/// let f: Poly<F> = "x^3 - 1".parse()?;
/// assert_eq!(roots(&f)?, [1, 2, 4].map(F::new));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// [`Error::FactorOfZero`].
pub fn roots<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> Result<Vec<R::Elem>> {
    if f.degree().ok_or(Error::FactorOfZero)? == 0 {
        return Ok(Vec::new());
    }
    let mut roots = unsorted(f)?;
    sort_by(&mut roots, |a, b| f.base().cmp_canonical(a, b));
    Ok(roots)
}

fn unsorted<R: FiniteFieldOps>(f: &Dense<R>) -> Result<Vec<R::Elem>> {
    let field = f.base();
    if let Some(roots) = on_twin!(R, field, |twin| {
        unsorted(&f.copied_to(&twin)).map(|roots| heavy::convert(&twin, field, &roots))
    }) {
        return roots;
    }
    if linear::fits(f) {
        return linear::roots(f);
    }
    let frobenius = FrobeniusMap::new(f)?;
    let linear = f.ring().gcd(f, &(&frobenius.image - frobenius.ring.x()));
    let parts = if linear.is_constant() { vec![] } else { vec![(linear, 1)] };
    let factors = equal_degree::split_parts(&frobenius, parts)?;
    Ok(factors.iter().map(|g| field.neg(&g.coeff(0))).collect())
}

/// One root of a monic product of distinct linear factors. It follows the smaller half alone.
///
/// Which root that is decides the default embeddings of fields.
pub(crate) fn one_root<R: FiniteFieldOps>(f: &Dense<R>) -> Result<R::Elem> {
    let (mut frobenius, mut rng) = (FrobeniusMap::new(f)?, seeded_rng(0));
    while frobenius.ring.degree() > 1 {
        let half = equal_degree::proper_factor(&frobenius, 1, &mut rng)?;
        let other = frobenius.ring.modulus() / &half;
        frobenius = frobenius.modulo(core::cmp::min_by_key(&half, &other, |g| degree(g)))?;
    }
    Ok(f.base().neg(&frobenius.ring.modulus().coeff(0)))
}
