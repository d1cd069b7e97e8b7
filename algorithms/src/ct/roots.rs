//! Values and roots at secret points, by Horner's rule on all points at once.

use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::{CtField, Result};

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
    check_len(values, points.len())?;
    let values = bare_mut(values);
    values.fill(F::zero());
    for c in bare(f).iter().rev() {
        F::mul_slice(values, bare(points));
        values.iter_mut().for_each(|value| *value += *c);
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
    evaluate(f, points, marks)?;
    let mut count = 0;
    for mark in bare_mut(marks) {
        let is_root = mark.ct_is_zero();
        *mark = F::conditional_select(&F::zero(), &F::one(), is_root);
        count = count_if(count, is_root);
    }
    Ok(Secret::new(count))
}
