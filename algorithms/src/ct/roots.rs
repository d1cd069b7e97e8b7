//! Values and roots at secret points, by Horner's rule on all points at once.

use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::ConditionallySelectable;
use frobenius_traits::{CtField, CtFieldOps, Result, Static};

use super::slices::count_if;
use crate::buffers::check_len;

/// Writes the value of f at each point, in one product for each coefficient and point.
///
/// # Errors
/// Unless there are as many values as points.
pub fn evaluate<F: CtField, T: MaybeSecret<F>>(
    f: &[T],
    points: &[T],
    values: &mut [T],
) -> Result<()> {
    evaluate_in(&Static::new(), f, points, values)
}

/// [`evaluate`] in a ring object.
pub fn evaluate_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    f: &[T],
    points: &[T],
    values: &mut [T],
) -> Result<()> {
    check_len(values, points.len())?;
    let values = bare_mut(values);
    if field.ct_evaluate_at_points(bare(f), bare(points), values) {
        return Ok(());
    }
    values.fill(field.zero());
    for c in bare(f).iter().rev() {
        field.mul_slice(values, bare(points));
        values.iter_mut().for_each(|value| *value = field.add(value, c));
    }
    Ok(())
}

/// Writes one for each point that is a root of f, and zero for the others, and counts the ones. It
/// costs what [`evaluate`] does.
///
/// # Errors
/// Unless there are as many marks as points.
pub fn mark_roots<F: CtField, T: MaybeSecret<F>>(
    f: &[T],
    points: &[T],
    marks: &mut [T],
) -> Result<Secret<usize>> {
    mark_roots_in(&Static::new(), f, points, marks)
}

/// [`mark_roots`] in a ring object.
pub fn mark_roots_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    f: &[T],
    points: &[T],
    marks: &mut [T],
) -> Result<Secret<usize>> {
    evaluate_in(field, f, points, marks)?;
    let mut count = 0;
    for mark in bare_mut(marks) {
        let is_root = field.ct_is_zero(mark);
        *mark = R::Elem::conditional_select(&field.zero(), &field.one(), is_root);
        count = count_if(count, is_root);
    }
    Ok(Secret::new(count))
}
