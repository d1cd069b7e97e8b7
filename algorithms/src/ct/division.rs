//! The inverse of a series, division with remainder, and arithmetic modulo a polynomial.

use frobenius_fields::{MaybeSecret, bare, bare_mut};
use frobenius_polys::add_product;
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, CtFieldOps, Error, Result, Static, Within};

use super::slices::{invert, load};
use crate::buffers::try_carve;

/// Writes the inverse of f modulo `x^n`, where n is the length of `inverse`, by Newton's iteration.
/// It tells whether the constant term of f is a unit.
///
/// If `f·g = 1 + x^k·e`, then `g - x^k·g·e` is right to `2k` terms. That takes O(n²), or O(n^1.59)
/// with 5n entries of scratch space.
///
/// # Errors
/// Unless `scratch` has 3n entries.
#[doc(alias = "Newton")]
pub fn series_inverse<F: CtField, T: MaybeSecret<F>>(
    f: &[T],
    inverse: &mut [T],
    scratch: &mut [T],
) -> Result<Choice> {
    series_inverse_in(&Static::new(), f, inverse, scratch)
}

/// [`series_inverse`] in a ring object.
pub fn series_inverse_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    f: &[T],
    inverse: &mut [T],
    scratch: &mut [T],
) -> Result<Choice> {
    let (n, f, g) = (inverse.len(), bare(f), bare_mut(inverse));
    let spare = scratch.len().saturating_sub(3 * n);
    let [error, correction, scratch] = try_carve(bare_mut(scratch), [2 * n, n, spare])?;
    let (start, is_unit) = invert(field, f.first().unwrap_or(&field.zero()));
    load(field, g, [&start]);
    let mut known = 1;
    while known < n {
        let new = known.min(n - known);
        let (error, correction) = (&mut error[..2 * known + new], &mut correction[..2 * new]);
        error.fill(field.zero());
        add_product(field, error, &f[..f.len().min(known + new)], &g[..known], scratch);
        correction.fill(field.zero());
        add_product(field, correction, &g[..new], &error[known..][..new], scratch);
        field.sub_slice(&mut g[known..], &correction[..new]);
        known += new;
    }
    Ok(is_unit)
}

/// Divides `a` in place by a divisor of degree n, in n products for each term of the quotient.
///
/// The first n entries of `a` become the remainder, and any others the quotient. It tells whether
/// the last coefficient of the divisor is not zero.
///
/// # Errors
/// [`Error::DivisionByZero`] if the divisor is empty.
pub fn div_rem<F: CtField, T: MaybeSecret<F>>(a: &mut [T], divisor: &[T]) -> Result<Choice> {
    div_rem_in(&Static::new(), a, divisor)
}

/// [`div_rem`] in a ring object.
pub fn div_rem_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    a: &mut [T],
    divisor: &[T],
) -> Result<Choice> {
    let divisor = bare(divisor);
    let (lead_inverse, has_degree) = invert(field, divisor.last().ok_or(Error::DivisionByZero)?);
    long_division(field, bare_mut(a), divisor, &lead_inverse);
    Ok(has_degree)
}

/// Each term of the quotient takes the place of the term that it cancels.
pub(super) fn long_division<R: CtFieldOps>(
    field: &R,
    a: &mut [R::Elem],
    divisor: &[R::Elem],
    lead_inverse: &R::Elem,
) {
    let n = divisor.len() - 1;
    for top in (n..a.len()).rev() {
        let factor = field.mul(a.at(top, &field.zero()), lead_inverse);
        field.add_scaled(a.part_mut(top - n..top), &field.neg(&factor), divisor);
        a.put(top, factor);
    }
}

/// The remainders modulo a polynomial of degree n ≥ 1, as slices of n coefficients.
pub(super) struct Residues<'a, R: CtFieldOps> {
    pub(super) field: &'a R,
    pub(super) modulus: &'a [R::Elem],
    /// Whether the last coefficient of the modulus is not zero.
    pub(super) has_degree: Choice,
    lead_inverse: R::Elem,
    /// Room for 2n coefficients.
    product: &'a mut [R::Elem],
}

impl<'a, R: CtFieldOps> Residues<'a, R> {
    pub(super) fn new(field: &'a R, modulus: &'a [R::Elem], product: &'a mut [R::Elem]) -> Self {
        let (lead_inverse, has_degree) = invert(field, &modulus[modulus.len() - 1]);
        Self { field, modulus, has_degree, lead_inverse, product }
    }

    /// `a *= b`, where `b` has at most n + 1 coefficients.
    pub(super) fn mul(&mut self, a: &mut [R::Elem], b: &[R::Elem]) {
        let field = self.field;
        self.product.fill(field.zero());
        add_product(field, self.product, a, b, &mut []);
        long_division(
            field,
            &mut self.product[..a.len() + b.len().max(1) - 1],
            self.modulus,
            &self.lead_inverse,
        );
        load(field, a, &*self.product);
    }

    /// Writes `1, a, a², …` into the columns of a matrix of n rows. `power` is scratch space.
    pub(super) fn write_powers(
        &mut self,
        a: &[R::Elem],
        matrix: &mut [R::Elem],
        columns: usize,
        power: &mut [R::Elem],
    ) {
        load(self.field, power, [&self.field.one()]);
        for column in 0..columns {
            power.iter().enumerate().for_each(|(row, c)| matrix[row * columns + column] = *c);
            self.mul(power, a);
        }
    }
}
