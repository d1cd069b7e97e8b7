//! From the values of polynomials on one domain to their values on a larger one, in O(m log m).
//!
//! With the shifts s and t, the inverse transform gives the coefficients of `f(s·x)`. Multiplying
//! term i by `(t/s)^i` gives those of `f(t·x)`, and the longer transform evaluates that.

use alloc::vec::Vec;

use frobenius_traits::{Error, FieldOps, Result, Static};

use super::EvaluationDomain;
use crate::buffers::{check_shape, reserve};
use crate::fft::{Fft, scale_by_powers};

/// A reusable plan that takes values on a domain of n points to values on one of `m >= n`, of the
/// same polynomials of degree below n, in O(m log m) for each.
#[derive(Clone, Debug)]
#[doc(alias = "LDE")]
pub struct LowDegreeExtension<E, R: FieldOps<Elem = E> = Static<E>> {
    field: R,
    source: Fft<E, R>,
    target: Fft<E, R>,
    ratio_of_shifts: E,
    is_bit_reversed: bool,
}

impl<E: Clone + Eq, R: FieldOps<Elem = E>> LowDegreeExtension<E, R> {
    /// A plan from `source` to `target`, with both in natural order.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the target is the smaller, [`Error::RingMismatch`], or
    /// [`Error::LimitExceeded`] if there is no memory for the tables.
    pub fn new(source: &EvaluationDomain<E, R>, target: &EvaluationDomain<E, R>) -> Result<Self> {
        source.check_field(&target.field)?;
        if target.len < source.len {
            return Err(Error::invalid_argument("an extension cannot go to a smaller domain"));
        }
        Ok(Self {
            field: source.field.clone(),
            source: source.plan()?,
            target: target.plan()?,
            ratio_of_shifts: source.field.div_exact(&target.shift, &source.shift)?,
            is_bit_reversed: false,
        })
    }

    /// The same plan, with its output rows in bit-reversed order. That saves a pass, and puts the
    /// values at x and -x side by side.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the length of the target is a power of two.
    pub fn bit_reversed(self) -> Result<Self> {
        self.target.check_power_of_two()?;
        Ok(Self { is_bit_reversed: true, ..self })
    }

    /// Extends each column of a row-major matrix of n rows, and gives a matrix of m rows.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], or [`Error::LimitExceeded`] if there is no memory for the result.
    pub fn extend(&self, values: &[E], columns: usize) -> Result<Vec<E>> {
        check_shape(values, self.source.len(), columns)?;
        let len = self.target.len().saturating_mul(columns);
        let mut out = reserve(len)?;
        out.extend_from_slice(values);
        out.resize(len, self.field.zero());
        self.extend_padded(&mut out, columns)?;
        Ok(out)
    }

    /// [`extend`](Self::extend), into the caller's matrix of m rows.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn extend_into(&self, values: &[E], columns: usize, out: &mut [E]) -> Result<()> {
        check_shape(values, self.source.len(), columns)?;
        check_shape(out, self.target.len(), columns)?;
        self.field.check_members(values)?;
        let (start, padding) = out.split_at_mut(values.len());
        start.clone_from_slice(values);
        padding.fill(self.field.zero());
        self.extend_padded(out, columns)
    }

    fn extend_padded(&self, out: &mut [E], columns: usize) -> Result<()> {
        let start = &mut out[..self.source.len() * columns];
        self.source.columns(columns).inverse(start)?;
        scale_by_powers(&self.field, start, columns, &self.ratio_of_shifts);
        let target = self.target.columns(columns);
        if self.is_bit_reversed { target.forward_bit_reversed(out) } else { target.forward(out) }
    }
}
