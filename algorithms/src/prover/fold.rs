//! The fold of FRI, by Ben-Sasson, Bentov, Horesh and Riabzev, in O(n).
//!
//! If `f(x) = even(x²) + x·odd(x²)`, then `even + β·odd` has half the degree. Its value at x² is the
//! line through `f(x)` at x and `f(-x)` at -x, taken at β: `f(-x) + (f(x) - f(-x))·(1/2 + β/2x)`.
//! A higher arity folds again with β², β⁴ and so on.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_fields::{Extends, MixedJob};
use frobenius_traits::lanes::{MixedLanes, Packed};
use frobenius_traits::{Error, Field, Result, Static, plain};

use super::EvaluationDomain;
use super::domain::embed;
use super::threads::{self, RUN};
use crate::buffers::{check_len, filled};
use crate::fft::scale_by_powers;

impl<F: Field + Copy> EvaluationDomain<F> {
    /// A round of FRI. It takes the values of `f = Σ x^j·f_j(x^arity)` here, and gives those of
    /// `Σ beta^j·f_j` on [`folded(arity)`](Self::folded).
    ///
    /// Value i comes from the values at i and every `n/arity` after it. Those lie on a domain of
    /// `arity` points with the shift `point(i)`, so a verifier folds that one.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], [`Error::InvalidArgument`] unless `arity` is a power of two that
    /// divides the length, or [`Error::LimitExceeded`] if there is no memory for the result.
    #[doc(alias = "FRI")]
    pub fn fold<E: Extends<F, Depth> + Copy, Depth>(
        &self,
        values: &[E],
        arity: usize,
        beta: &E,
    ) -> Result<Vec<E>> {
        self.fold_in_order(values, arity, *beta, false)
    }

    /// [`fold`](Self::fold) from and to bit-reversed order, where each value comes from `arity`
    /// neighbours.
    ///
    /// # Errors
    /// Also [`Error::InvalidArgument`] unless the length is a power of two.
    pub fn fold_bit_reversed<E: Extends<F, Depth> + Copy, Depth>(
        &self,
        values: &[E],
        arity: usize,
        beta: &E,
    ) -> Result<Vec<E>> {
        if !self.len.is_power_of_two() {
            return Err(Error::invalid_argument(
                "bit-reversed order needs a length that is a power of two",
            ));
        }
        self.fold_in_order(values, arity, *beta, true)
    }

    fn fold_in_order<E: Extends<F, Depth> + Copy, Depth>(
        &self,
        values: &[E],
        arity: usize,
        beta: E,
        is_bit_reversed: bool,
    ) -> Result<Vec<E>> {
        check_len(values, self.len)?;
        if !arity.is_power_of_two() || !self.len.is_multiple_of(arity) {
            return Err(Error::invalid_argument(
                "the arity must be a power of two that divides the length",
            ));
        }
        if arity == 1 {
            return Ok(values.to_vec());
        }
        let halved = self.halve(values, beta, is_bit_reversed)?;
        match arity / 2 {
            1 => Ok(halved),
            rest => self.folded(2)?.fold_in_order(&halved, rest, beta.square(), is_bit_reversed),
        }
    }

    /// In either order, the `1/x` of a run are those of the first run times one factor, which joins β.
    fn halve<E: Extends<F, Depth> + Copy, Depth>(
        &self,
        values: &[E],
        beta: E,
        is_bit_reversed: bool,
    ) -> Result<Vec<E>> {
        let (len, step) = (self.len / 2, F::one().div_exact(&self.root)?);
        let mut twiddles = vec![F::one(); len.min(RUN)];
        if is_bit_reversed {
            plain::fill_twiddles(
                &Static::new(),
                &mut twiddles,
                &step.pow(len.div_ceil(RUN) as u64),
            );
        } else {
            scale_by_powers(&Static::new(), &mut twiddles, 1, &step);
        }
        let (half, shift_inverse) =
            (F::one().div_exact(&F::from_i64(2))?, F::one().div_exact(&self.shift)?);
        let mut out = filled(E::zero(), len)?;
        threads::each_run(&mut out, size_of::<E>(), |rows, out| {
            let (exponent, pairs) = if is_bit_reversed {
                let exponent = rows.start.reverse_bits().unbounded_shr(usize::BITS - len.ilog2());
                (exponent, Pairs::Adjacent(&values[2 * rows.start..]))
            } else {
                (rows.start, Pairs::Apart(&values[rows.start..], &values[len + rows.start..]))
            };
            let beta = beta * embed::<F, E, Depth>(step.pow(exponent as u64) * shift_inverse);
            fold_pairs(out, pairs, &twiddles, beta, half);
        });
        Ok(out)
    }
}

/// Where the values at t and at -t are.
#[derive(Clone, Copy)]
pub(super) enum Pairs<'a, E> {
    Adjacent(&'a [E]),
    Apart(&'a [E], &'a [E]),
}

/// Writes the line through each pair at `beta`, given each `1/t`, and 1/2.
pub(super) fn fold_pairs<F: Field + Copy, E: Extends<F, Depth> + Copy, Depth>(
    out: &mut [E],
    pairs: Pairs<'_, E>,
    twiddles: &[F],
    beta: E,
    half: F,
) {
    let len = out.len();
    Fold { out, pairs, twiddles, half_beta: beta * embed::<F, E, Depth>(half), half }
        .run_all(0..len);
}

struct Fold<'a, F, E> {
    out: &'a mut [E],
    pairs: Pairs<'a, E>,
    twiddles: &'a [F],
    half_beta: E,
    half: F,
}

impl<F, E> MixedJob<F, E> for Fold<'_, F, E> {
    #[inline(always)]
    fn run<T: MixedLanes<F, E>>(&mut self, rows: Range<usize>) {
        let (half_beta, half) = (T::Ext::splat(&self.half_beta), T::Base::splat(&self.half));
        for row in rows.step_by(T::Ext::WIDTH) {
            let mut weight = T::times_base(half_beta, T::Base::load(&self.twiddles[row..]));
            let first = &mut T::coordinates(&mut weight)[0];
            *first = first.plus(half);
            let mut pair = [T::Ext::zeros(); 2];
            match self.pairs {
                Pairs::Adjacent(values) => T::Ext::load_rows(&values[2 * row..], 2, &mut pair),
                Pairs::Apart(plus, minus) => {
                    pair = [T::Ext::load(&plus[row..]), T::Ext::load(&minus[row..])]
                }
            }
            pair[0].minus(pair[1]).times(weight).plus(pair[1]).store(&mut self.out[row..]);
        }
    }
}
