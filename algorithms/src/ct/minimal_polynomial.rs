//! Minimal polynomials: of an element over the prime field, and of a remainder over its
//! coefficients.

use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use frobenius_traits::{CtField, CtFieldOps, Result, Static};

use super::division::Residues;
use super::elimination::eliminate;
use super::slices::{check_reduced, count_if, is_equal, load, modulus_degree};
use crate::buffers::{check_len, try_carve};

/// Writes the minimal polynomial of `a` over the prime field, and gives its degree.
///
/// It is the product of `x - c` over the distinct conjugates c. In a field of degree m that takes
/// m Frobenius maps and O(m²) products.
///
/// # Errors
/// Unless `polynomial` has m + 1 entries.
pub fn minimal_polynomial<F: CtField, T: MaybeSecret<F>>(
    a: &T,
    polynomial: &mut [T],
) -> Result<Secret<usize>> {
    minimal_polynomial_in(&Static::new(), a, polynomial)
}

/// [`minimal_polynomial`] in a ring object.
pub fn minimal_polynomial_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    a: &T,
    polynomial: &mut [T],
) -> Result<Secret<usize>> {
    check_len(polynomial, field.degree() + 1)?;
    let (a, polynomial) = (bare(core::slice::from_ref(a))[0], bare_mut(polynomial));
    load(field, polynomial, [&field.one()]);
    let (mut conjugate, mut is_new, mut degree) = (a, Choice::from(1), 0);
    for _ in 0..field.degree() {
        let mut below = field.zero();
        for c in &mut *polynomial {
            let term = field.sub(&core::mem::replace(&mut below, *c), &field.mul(&conjugate, c));
            c.conditional_assign(&term, is_new);
        }
        degree = count_if(degree, is_new);
        conjugate = field.frobenius(&conjugate);
        is_new &= !conjugate.ct_eq(&a);
    }
    Ok(Secret::new(degree))
}

/// Writes the minimal polynomial of `a`, of at most n coefficients, modulo any polynomial of degree
/// n ≥ 1, in O(n³). This is how Classic McEliece draws its Goppa polynomial.
///
/// It gives the degree, and whether the last coefficient of the modulus is not zero. The first
/// power of `a` that depends on the lower ones is the first column with no pivot.
///
/// # Errors
/// Unless `polynomial` has n + 1 entries, and `scratch` n² + 4n.
pub fn minimal_polynomial_mod<F: CtField, T: MaybeSecret<F>>(
    a: &[T],
    modulus: &[T],
    polynomial: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    minimal_polynomial_mod_in(&Static::new(), a, modulus, polynomial, scratch)
}

/// [`minimal_polynomial_mod`] in a ring object.
pub fn minimal_polynomial_mod_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    a: &[T],
    modulus: &[T],
    polynomial: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    let n = modulus_degree(modulus)?;
    check_reduced(a, n)?;
    check_len(polynomial, n + 1)?;
    let [matrix, product, power] =
        try_carve(bare_mut(scratch), [n.saturating_mul(n + 1), 2 * n, n])?;
    let (mut residues, polynomial) =
        (Residues::new(field, bare(modulus), product), bare_mut(polynomial));
    residues.write_powers(bare(a), matrix, n + 1, power);
    let degree = eliminate(field, matrix, n, n + 1);
    load(field, polynomial, []);
    for column in 0..=n {
        let is_first_free = is_equal(degree, column);
        for row in 0..column {
            polynomial[row]
                .conditional_assign(&field.neg(&matrix[row * (n + 1) + column]), is_first_free);
        }
        polynomial[column].conditional_assign(&field.one(), is_first_free);
    }
    Ok((Secret::new(degree), residues.has_degree))
}
