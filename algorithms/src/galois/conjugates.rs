//! Conjugates and minimal polynomials. `GF(p^n)` has one subfield of degree d for each d that divides
//! n, and the automorphisms that fix it are the powers of `a ↦ a^(p^d)`.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteField, FiniteFieldOps, Result, RingOps, Static};

/// The distinct conjugates `a, a^(p^d), a^(p^2d), …` of `a` over the subfield of degree d, in O(n)
/// Frobenius maps. The prime field has the degree 1.
///
/// # Errors
/// [`Error::InvalidArgument`] unless `subfield_degree` divides the degree of the field.
pub fn conjugates<F: FiniteField>(a: &F, subfield_degree: usize) -> Result<Vec<F>> {
    conjugates_in(&Static::new(), a, subfield_degree)
}

/// [`conjugates`], in a ring object.
///
/// # Errors
/// Also [`Error::RingMismatch`].
pub fn conjugates_in<R: FiniteFieldOps>(
    field: &R,
    a: &R::Elem,
    subfield_degree: usize,
) -> Result<Vec<R::Elem>> {
    field.check_members([a])?;
    if !field.degree().is_multiple_of(subfield_degree) {
        return Err(Error::invalid_argument(
            "the degree of a subfield must divide that of the field",
        ));
    }
    let later = orbit(field, a).step_by(subfield_degree).skip(1).take_while(|b| b != a);
    Ok([a.clone()].into_iter().chain(later).collect())
}

/// The minimal polynomial of `a` over the subfield of degree `subfield_degree`, in O(n²) products.
///
/// Its coefficients lie in that subfield, but have the type of `a`.
/// [`Embedding::minimal_polynomial`](super::Embedding::minimal_polynomial) gives them the subfield's.
///
/// # Errors
/// [`Error::InvalidArgument`] unless `subfield_degree` divides the degree of the field.
pub fn minimal_polynomial<F: FiniteField>(a: &F, subfield_degree: usize) -> Result<Poly<F>> {
    minimal_polynomial_in(&Static::new(), a, subfield_degree)
}

/// [`minimal_polynomial`], in a ring object.
///
/// # Errors
/// Also [`Error::RingMismatch`].
pub fn minimal_polynomial_in<R: FiniteFieldOps>(
    field: &R,
    a: &R::Elem,
    subfield_degree: usize,
) -> Result<Poly<R::Elem, R>> {
    let one = Poly::from_coeffs_in(field.clone(), vec![field.one()]);
    Ok(conjugates_in(field, a, subfield_degree)?
        .iter()
        .fold(one, |all, root| all * linear(field, root)))
}

/// `a, a^p, a^(p²), …`, as many as the degree of the field.
pub(super) fn orbit<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> impl Iterator<Item = R::Elem> {
    core::iter::successors(Some(a.clone()), |a| Some(field.frobenius(a))).take(field.degree())
}

/// `x - root`.
pub(super) fn linear<R: RingOps>(field: &R, root: &R::Elem) -> Poly<R::Elem, R> {
    Poly::from_coeffs_in(field.clone(), vec![field.neg(root), field.one()])
}
