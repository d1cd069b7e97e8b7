//! Polynomials for α + β, α·β and 1/α, from polynomials f for α and g for β.
//!
//! `f(y)` and `g(x - y)` have a common root y exactly if x is a root of f plus a root of g, so their
//! resultant in y has those sums as its roots. For products, `y^n·g(x/y)` takes the second place.

use alloc::vec::Vec;

use frobenius_polys::{Poly, PolyRing, resultant};
use frobenius_traits::{Error, GcdDomainOps, Result, RingOps, text};

use crate::{FactorOps, factor};

type Dense<R> = Poly<<R as RingOps>::Elem, R>;

/// The polynomial whose roots are the sums of a root of `f` and a root of `g`, with multiplicity.
///
/// Its degree is the product of theirs. It is monic over a field, and primitive over Z. It costs
/// one resultant in two variables.
///
/// # Errors
/// [`Error::InvalidArgument`] for a constant, [`Error::RingMismatch`], or [`Error::LimitExceeded`]
/// if the degree would pass [`text::MAX_DEGREE`].
pub fn annihilator_of_sum<R: GcdDomainOps>(
    f: &Poly<R::Elem, R>,
    g: &Poly<R::Elem, R>,
) -> Result<Poly<R::Elem, R>> {
    check_pair(f, g)?;
    let inner = f.ring();
    let difference = PolyRing::new(inner.clone()).from_coeffs([inner.x(), -inner.one()].into());
    Ok(resultant(&in_y(f), &in_y(g).compose(&difference)?)?.primitive_part())
}

/// [`annihilator_of_sum`] for the products of the roots.
pub fn annihilator_of_product<R: GcdDomainOps>(
    f: &Poly<R::Elem, R>,
    g: &Poly<R::Elem, R>,
) -> Result<Poly<R::Elem, R>> {
    check_pair(f, g)?;
    let inner = f.ring();
    let terms = g.coeffs().iter().enumerate().rev().map(|(i, c)| inner.monomial(c.clone(), i));
    let homogeneous = Poly::from_coeffs_in(inner.clone(), terms.collect());
    Ok(resultant(&in_y(f), &homogeneous)?.primitive_part())
}

/// The polynomial whose roots are the inverses of those of `f`: its reverse, made monic over a
/// field and primitive over Z.
///
/// # Errors
/// [`Error::InvalidArgument`] for a constant, or [`Error::DivisionByZero`] if zero is a root.
pub fn annihilator_of_inverse<R: GcdDomainOps>(f: &Poly<R::Elem, R>) -> Result<Poly<R::Elem, R>> {
    degree(f)?;
    if f.base().is_zero(&f.coeffs()[0]) {
        return Err(Error::DivisionByZero);
    }
    Ok(f.reversed().primitive_part())
}

/// The minimal polynomials of α + β, for all roots α of `f` and β of `g`: the distinct factors of
/// [`annihilator_of_sum`].
///
/// There may be several even if `f` and `g` are irreducible, since those do not say which roots are
/// meant: `√2 + √2` is not conjugate to `√2 - √2`.
///
/// # Errors
/// Those of [`annihilator_of_sum`] and [`factor`].
pub fn minimal_polynomials_of_sum<R: FactorOps>(
    f: &Poly<R::Elem, R>,
    g: &Poly<R::Elem, R>,
) -> Result<Vec<Poly<R::Elem, R>>> {
    distinct_factors(&annihilator_of_sum(f, g)?)
}

/// [`minimal_polynomials_of_sum`] for α·β.
pub fn minimal_polynomials_of_product<R: FactorOps>(
    f: &Poly<R::Elem, R>,
    g: &Poly<R::Elem, R>,
) -> Result<Vec<Poly<R::Elem, R>>> {
    distinct_factors(&annihilator_of_product(f, g)?)
}

/// The minimal polynomials of 1/α, for all roots α of `f`. There is one if `f` is irreducible.
///
/// # Errors
/// Those of [`annihilator_of_inverse`] and [`factor`].
pub fn minimal_polynomials_of_inverse<R: FactorOps>(
    f: &Poly<R::Elem, R>,
) -> Result<Vec<Poly<R::Elem, R>>> {
    distinct_factors(&annihilator_of_inverse(f)?)
}

fn distinct_factors<R: FactorOps>(f: &Dense<R>) -> Result<Vec<Dense<R>>> {
    Ok(factor(f)?.into_iter().map(|(factor, _)| factor).collect())
}

/// `f(y)`, over the polynomials in x.
fn in_y<R: RingOps>(f: &Dense<R>) -> Dense<PolyRing<R>> {
    let inner = f.ring();
    f.map_coeffs_in(inner.clone(), |c| inner.constant(c.clone()))
}

fn check_pair<R: RingOps>(f: &Dense<R>, g: &Dense<R>) -> Result<()> {
    if f.base() != g.base() {
        return Err(Error::RingMismatch);
    }
    if degree(f)?.saturating_mul(degree(g)?) > text::MAX_DEGREE {
        return Err(Error::limit_exceeded("the degree", text::MAX_DEGREE as u64));
    }
    Ok(())
}

fn degree<R: RingOps>(f: &Dense<R>) -> Result<usize> {
    let no_root = Error::invalid_argument("expected a polynomial of degree at least 1");
    f.degree().filter(|&degree| degree > 0).ok_or(no_root)
}
