//! Lagrange's interpolation at one point, as secret sharing needs it.

use frobenius_fields::{MaybeSecret, Secret, bare};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, CtFieldOps, Result, Static};

use super::slices::invert;
use crate::buffers::check_len;

/// The value at `z` of the polynomial of least degree with these values at these n points, in 2n²
/// products and one inverse. It tells whether the points differ; if not, the value is zero.
///
/// # Errors
/// Unless there are as many values as points.
#[doc(alias("Lagrange", "Shamir"))]
pub fn interpolate_at<F: CtField, T: MaybeSecret<F>>(
    points: &[T],
    values: &[T],
    z: &F,
) -> Result<(Secret<F>, Choice)> {
    interpolate_at_in(&Static::new(), points, values, z)
}

/// [`interpolate_at`] in a ring object.
pub fn interpolate_at_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    points: &[T],
    values: &[T],
    z: &R::Elem,
) -> Result<(Secret<R::Elem>, Choice)> {
    check_len(values, points.len())?;
    let (points, mut sum, mut denominator) = (bare(points), field.zero(), field.one());
    for (i, (point, value)) in points.iter().zip(bare(values)).enumerate() {
        let others = || points[..i].iter().chain(&points[i + 1..]);
        let vanishing = |x: &R::Elem| {
            others().fold(field.one(), |product, other| field.mul(&product, &field.sub(x, other)))
        };
        let (above, below) = (field.mul(value, &vanishing(z)), vanishing(point));
        sum = field.add(&field.mul(&sum, &below), &field.mul(&above, &denominator));
        denominator = field.mul(&denominator, &below);
    }
    let (inverse, are_distinct) = invert(field, &denominator);
    Ok((Secret::new(field.mul(&sum, &inverse)), are_distinct))
}
