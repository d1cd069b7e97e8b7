//! The inversionless Berlekamp–Massey algorithm: one inverse at the end makes the result monic.
//!
//! The connection polynomial c fits the terms so far. If it misses the next, then a shifted
//! earlier c, which missed its own next term, cancels the discrepancy.

use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::{Choice, ConditionallySelectable};
use frobenius_traits::{CtField, CtFieldOps, Error, Result, Static};

use super::slices::{invert, is_less, load, reverse_at, select, shift_up};
use crate::buffers::try_carve;

/// Writes the monic c of least degree L with `Σ c[j]·sequence[i + j] = 0` wherever those terms
/// exist, in O(t) for each term, where `recurrence` has t + 1 entries.
///
/// It gives L, and whether `L <= t`. From the syndromes of at most t errors, c is the product of
/// the `x - locator`.
///
/// # Errors
/// If `recurrence` is empty, or unless `scratch` has 2t + 2 entries.
pub fn berlekamp_massey<F: CtField, T: MaybeSecret<F>>(
    sequence: &[T],
    recurrence: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    berlekamp_massey_in(&Static::new(), sequence, recurrence, scratch)
}

/// [`berlekamp_massey`] in a ring object.
pub fn berlekamp_massey_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    sequence: &[T],
    recurrence: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    let degree =
        shortest_recurrence(field, bare(sequence), bare_mut(recurrence), bare_mut(scratch))?;
    Ok((Secret::new(degree), is_less(degree, recurrence.len())))
}

pub(super) fn shortest_recurrence<R: CtFieldOps>(
    field: &R,
    sequence: &[R::Elem],
    c: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<usize> {
    if c.is_empty() {
        return Err(Error::length_mismatch(1, 0));
    }
    let [earlier, window] = try_carve(scratch, [c.len(); 2])?;
    load(field, c, [&field.one()]);
    load(field, earlier, [&field.one()]);
    load(field, window, []);
    let (mut degree, mut earlier_miss) = (0usize, field.one());
    for (i, term) in sequence.iter().enumerate() {
        shift_up(field, earlier);
        shift_up(field, window);
        window[0] = *term;
        let mut miss = field.dot(c, window);
        let grows = !field.ct_is_zero(&miss) & !is_less(i, degree << 1);
        degree = select(degree, (i + 1).wrapping_sub(degree), grows);
        R::Elem::conditional_swap(&mut earlier_miss, &mut miss, grows);
        field.ct_swap_and_combine(earlier, c, grows, &[earlier_miss, field.neg(&miss)]);
    }
    let unit = invert(field, &c[0]).0;
    field.scale(c, &unit);
    reverse_at(field, c, degree);
    Ok(degree)
}
