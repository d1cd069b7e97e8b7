//! The transforms of a plan, down every column of a matrix at once.

use core::fmt;

use frobenius_traits::{Direction, Error, Result, RingOps};

use super::{FftPlan, scale_by_powers};
use crate::buffers::check_shape;

/// A plan that is set to transform each column of a row-major matrix: see [`FftPlan::columns`].
///
/// Each method does to every column what the plan's method of that name does to a slice. The matrix
/// has as many rows as the plan's length, or else the error is [`Error::LengthMismatch`].
pub struct FftColumns<'a, R: RingOps, T> {
    plan: &'a FftPlan<R, T>,
    columns: usize,
}

impl<R: RingOps, T> FftPlan<R, T> {
    /// The same transforms on a row-major matrix with this many columns.
    ///
    /// A row shares its twiddle, so this is faster than a column at a time.
    #[must_use]
    pub fn columns(&self, columns: usize) -> FftColumns<'_, R, T> {
        FftColumns { plan: self, columns }
    }
}

impl<R: RingOps, T: AsRef<[R::Elem]> + AsMut<[R::Elem]>> FftColumns<'_, R, T> {
    /// [`FftPlan::forward`] on each column.
    pub fn forward(&self, values: &mut [R::Elem]) -> Result<()> {
        self.check(values)?;
        self.evaluate(values);
        Ok(())
    }

    /// [`FftPlan::inverse`] on each column.
    pub fn inverse(&self, values: &mut [R::Elem]) -> Result<()> {
        self.check(values)?;
        if let Some(transform) = self.plan.mixed_radix {
            transform(self.plan, values, self.columns);
        } else {
            bit_reverse_rows(&self.plan.ring, values, self.columns);
            self.butterflies(values, Direction::FromBitReversed);
        }
        self.finish_inverse(values);
        Ok(())
    }

    /// [`FftPlan::forward_bit_reversed`] on each column.
    pub fn forward_bit_reversed(&self, values: &mut [R::Elem]) -> Result<()> {
        self.check_bit_reversed(values)?;
        self.butterflies(values, Direction::ToBitReversed);
        Ok(())
    }

    /// [`FftPlan::inverse_bit_reversed`] on each column.
    pub fn inverse_bit_reversed(&self, values: &mut [R::Elem]) -> Result<()> {
        self.check_bit_reversed(values)?;
        self.butterflies(values, Direction::FromBitReversed);
        self.finish_inverse(values);
        Ok(())
    }

    /// [`FftPlan::forward_coset`] on each column.
    pub fn forward_coset(&self, values: &mut [R::Elem], shift: &R::Elem) -> Result<()> {
        self.check(values)?;
        invert_shift(&self.plan.ring, shift)?;
        scale_by_powers(&self.plan.ring, values, self.columns, shift);
        self.evaluate(values);
        Ok(())
    }

    /// [`FftPlan::inverse_coset`] on each column.
    pub fn inverse_coset(&self, values: &mut [R::Elem], shift: &R::Elem) -> Result<()> {
        let shift_inverse = invert_shift(&self.plan.ring, shift)?;
        self.inverse(values)?;
        scale_by_powers(&self.plan.ring, values, self.columns, &shift_inverse);
        Ok(())
    }

    fn evaluate(&self, values: &mut [R::Elem]) {
        if let Some(transform) = self.plan.mixed_radix {
            transform(self.plan, values, self.columns);
        } else {
            self.butterflies(values, Direction::ToBitReversed);
            bit_reverse_rows(&self.plan.ring, values, self.columns);
        }
    }

    fn butterflies(&self, values: &mut [R::Elem], direction: Direction) {
        #[cfg(feature = "alloc")]
        if let Some(butterflies) = &self.plan.copying {
            return butterflies(values, self.columns, direction);
        }
        self.plan.ring.butterflies(values, self.columns, self.plan.twiddles(), direction);
    }

    /// Negates the indices of the rows, and divides by their number.
    fn finish_inverse(&self, values: &mut [R::Elem]) {
        let rest = &mut values[self.columns..];
        if self.columns <= 1 {
            rest.reverse();
        } else {
            let (low, high) = rest.split_at_mut(rest.len() / 2);
            let rows = low.chunks_exact_mut(self.columns).zip(high.rchunks_exact_mut(self.columns));
            rows.for_each(|(low, high)| low.swap_with_slice(high));
        }
        self.plan.ring.scale(values, &self.plan.len_inverse);
    }

    fn check(&self, values: &[R::Elem]) -> Result<()> {
        check_shape(values, self.plan.len, self.columns)?;
        self.plan.ring.check_members(values)
    }

    fn check_bit_reversed(&self, values: &[R::Elem]) -> Result<()> {
        self.plan.check_power_of_two()?;
        self.check(values)
    }
}

/// Short rows move as values of a known size, which saves a loop for each swap.
pub(super) fn bit_reverse_rows<R: RingOps>(ring: &R, values: &mut [R::Elem], columns: usize) {
    match columns {
        0 => {}
        1 => ring.bit_reverse(values),
        2 => frobenius_kernels::shared::bit_reverse_rows(values.as_chunks_mut::<2>().0, 1),
        4 => frobenius_kernels::shared::bit_reverse_rows(values.as_chunks_mut::<4>().0, 1),
        _ => frobenius_kernels::shared::bit_reverse_rows(values, columns),
    }
}

pub(crate) fn invert_shift<R: RingOps>(ring: &R, shift: &R::Elem) -> Result<R::Elem> {
    ring.check_members([shift])?;
    ring.inverse(shift).ok_or(Error::not_invertible("the shift of the coset"))
}

impl<R: RingOps, T> fmt::Debug for FftColumns<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FftColumns")
            .field("plan", self.plan)
            .field("columns", &self.columns)
            .finish()
    }
}
