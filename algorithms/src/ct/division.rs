//! The inverse of a series, division with remainder, and arithmetic modulo a polynomial.

use frobenius_fields::{MaybeSecret, bare, bare_mut};
use frobenius_polys::add_product;
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Error, Result};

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
    let (n, f, g) = (inverse.len(), bare(f), bare_mut(inverse));
    let spare = scratch.len().saturating_sub(3 * n);
    let [error, correction, scratch] = try_carve(bare_mut(scratch), [2 * n, n, spare])?;
    let (start, is_unit) = invert(f.first().unwrap_or(&F::zero()));
    load(g, [&start]);
    let mut known = 1;
    while known < n {
        let new = known.min(n - known);
        let (error, correction) = (&mut error[..2 * known + new], &mut correction[..2 * new]);
        error.fill(F::zero());
        add_product(error, &f[..f.len().min(known + new)], &g[..known], scratch);
        correction.fill(F::zero());
        add_product(correction, &g[..new], &error[known..][..new], scratch);
        F::sub_slice(&mut g[known..], &correction[..new]);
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
    let divisor = bare(divisor);
    let (lead_inverse, has_degree) = invert(divisor.last().ok_or(Error::DivisionByZero)?);
    long_division(bare_mut(a), divisor, &lead_inverse);
    Ok(has_degree)
}

/// Each term of the quotient takes the place of the term that it cancels.
pub(super) fn long_division<F: CtField>(a: &mut [F], divisor: &[F], lead_inverse: &F) {
    let n = divisor.len() - 1;
    for top in (n..a.len()).rev() {
        let factor = a[top] * *lead_inverse;
        F::add_scaled(&mut a[top - n..top], &-factor, divisor);
        a[top] = factor;
    }
}

/// The remainders modulo a polynomial of degree n ≥ 1, as slices of n coefficients.
pub(super) struct Residues<'a, F> {
    pub(super) modulus: &'a [F],
    /// Whether the last coefficient of the modulus is not zero.
    pub(super) has_degree: Choice,
    lead_inverse: F,
    /// Room for 2n coefficients.
    product: &'a mut [F],
}

impl<'a, F: CtField> Residues<'a, F> {
    pub(super) fn new(modulus: &'a [F], product: &'a mut [F]) -> Self {
        let (lead_inverse, has_degree) = invert(&modulus[modulus.len() - 1]);
        Self { modulus, has_degree, lead_inverse, product }
    }

    /// `a *= b`, where `b` has at most n + 1 coefficients.
    pub(super) fn mul(&mut self, a: &mut [F], b: &[F]) {
        self.product.fill(F::zero());
        add_product(self.product, a, b, &mut []);
        long_division(
            &mut self.product[..a.len() + b.len().max(1) - 1],
            self.modulus,
            &self.lead_inverse,
        );
        load(a, &*self.product);
    }

    /// Writes `1, a, a², …` into the columns of a matrix of n rows. `power` is scratch space.
    pub(super) fn write_powers(
        &mut self,
        a: &[F],
        matrix: &mut [F],
        columns: usize,
        power: &mut [F],
    ) {
        load(power, [&F::one()]);
        for column in 0..columns {
            power.iter().enumerate().for_each(|(row, c)| matrix[row * columns + column] = *c);
            self.mul(power, a);
        }
    }
}
