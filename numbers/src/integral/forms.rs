//! Polynomials over Z and Q that have the same roots.

use frobenius_integers::{Q, Z};
use frobenius_polys::Poly;
use frobenius_traits::{GcdDomain, Result, Ring};

/// `f` over Q.
pub(crate) fn rational<E: Ring + Into<Q>>(f: &Poly<E>) -> Poly<Q> {
    f.map_coeffs(|c| c.clone().into())
}

/// `f` over its leading coefficient.
pub(crate) fn monic(f: &Poly<Z>) -> Poly<Q> {
    rational(f).primitive_part()
}

/// `f` times its least common denominator.
pub(crate) fn cleared(f: &Poly<Q>) -> Poly<Z> {
    Poly::from_coeffs(Q::clear_denominators(f.coeffs()).0)
}

/// The primitive polynomial that has each root of `f` once, for an `f` that is not zero.
pub(crate) fn radical(f: &Poly<Z>) -> Result<Poly<Z>> {
    Ok(f.div_exact(&f.gcd(&f.derivative()))?.primitive_part())
}
