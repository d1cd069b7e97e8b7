//! The SIMD [lanes](frobenius_traits::lanes) of a wide prime in Montgomery's form.
//!
//! A lane holds a stored value, reduced and carried. Montgomery's product on digits divides by
//! `B^L` where that form wants R, so one factor is first shifted by the difference.

use core::marker::PhantomData;
use core::slice;

use frobenius_traits::lanes::{LaneJob, Packed};

use super::arithmetic::{Arithmetic, Constants, Number};
use super::{Digits, Job};
use crate::cast::{Transparent, words, words_mut};
use crate::cpu;
use crate::wide::FixedPrime;

/// Runs a job, and notes how many rows it has done.
pub(super) struct OnLanes<'a, F, J> {
    pub(super) job: &'a mut J,
    pub(super) done: &'a mut usize,
    pub(super) field: PhantomData<F>,
}

impl<F: Transparent<Word = [u64; N]> + FixedPrime<N>, J: LaneJob<F>, const N: usize> Job<N>
    for OnLanes<'_, F, J>
{
    #[inline(always)]
    fn run<D: Digits, const L: usize>(self, _: &Arithmetic<D, N, L>) {
        if const { L * D::BITS as usize >= 64 * N } {
            *self.done = self.job.run::<Numbers<F, D, N, L>>();
        }
    }
}

/// Only [`OnLanes`] may name this type.
struct Numbers<F, D: Digits, const N: usize, const L: usize>(Number<D, L>, PhantomData<F>);

impl<F, D: Digits, const N: usize, const L: usize> Clone for Numbers<F, D, N, L> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<F, D: Digits, const N: usize, const L: usize> Copy for Numbers<F, D, N, L> {}

/// The 2L columns of a sum of products.
#[derive(Clone, Copy)]
struct Sum<T> {
    low: T,
    high: T,
    terms: usize,
}

impl<F: Transparent<Word = [u64; N]> + FixedPrime<N>, D: Digits, const N: usize, const L: usize>
    Numbers<F, D, N, L>
{
    const CONSTANTS: &'static Constants<N, L> = &Constants::new::<D>(F::PRIME);
    const SHIFT: usize = (L * D::BITS as usize).saturating_sub(64 * N);

    /// The most terms in a sum. Each adds L rows to the columns, as does the reduction, and less
    /// than p to the result, which must stay below 32p.
    const MAX_TERMS: usize = match ((1 << (64 - D::ROW_BITS)) - 1) / L - 1 {
        terms @ ..30 => terms,
        _ => 30,
    };

    /// Runs `body` with the arithmetic of this prime.
    #[inline(always)]
    fn with_field<R>(body: impl FnOnce(&Arithmetic<D, N, L>) -> R) -> R {
        // SAFETY: code for this type is reached only through `OnLanes`, which is given the token.
        let lanes: D = unsafe { cpu::known() };
        lanes.shared(
            #[inline(always)]
            || body(&Arithmetic::new(lanes, Self::CONSTANTS)),
        )
    }

    #[inline(always)]
    fn compute(body: impl FnOnce(&Arithmetic<D, N, L>) -> Number<D, L>) -> Self {
        Self(Self::with_field(body), PhantomData)
    }
}

impl<F: Transparent<Word = [u64; N]> + FixedPrime<N>, D: Digits, const N: usize, const L: usize>
    Packed<F> for Numbers<F, D, N, L>
{
    const WIDTH: usize = D::LANES;

    type Sum = Sum<Number<D, L>>;

    #[inline(always)]
    fn zeros() -> Self {
        Self::compute(
            #[inline(always)]
            |field| [field.lanes.splat(0); L],
        )
    }

    #[inline(always)]
    fn splat(value: &F) -> Self {
        Self::compute(
            #[inline(always)]
            |field| field.load(0, |_| &words(slice::from_ref(value))[0]),
        )
    }

    #[inline(always)]
    fn load_rows(values: &[F], stride: usize, columns: &mut [Self]) {
        for (c, column) in columns.iter_mut().enumerate() {
            *column = Self::compute(
                #[inline(always)]
                |field| field.load(0, |lane| &words(values)[lane * stride + c]),
            );
        }
    }

    #[inline(always)]
    fn store_rows(values: &mut [F], stride: usize, columns: &[Self]) {
        let values = words_mut(values);
        for (c, column) in columns.iter().enumerate() {
            Self::with_field(
                #[inline(always)]
                |field| {
                    field.store(&column.0, |lane, j, pair| {
                        values[lane * stride + c][j..j + 2].copy_from_slice(&pair)
                    });
                },
            );
        }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self::compute(
            #[inline(always)]
            |field| field.settle(&field.carry(field.add(&self.0, &other.0))),
        )
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self::compute(
            #[inline(always)]
            |field| field.difference(&self.0, &other.0),
        )
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self::compute(
            #[inline(always)]
            |field| {
                field.settle(
                    &field.carry(field.montgomery(&field.shifted(&other.0, Self::SHIFT), &self.0)),
                )
            },
        )
    }

    #[inline(always)]
    fn empty() -> Self::Sum {
        Sum { low: Self::zeros().0, high: Self::zeros().0, terms: 0 }
    }

    #[inline(always)]
    fn add_product(sum: &mut Self::Sum, a: Self, b: Self) {
        Self::with_field(
            #[inline(always)]
            |field| {
                if sum.terms == Self::MAX_TERMS {
                    *sum = Sum { high: Self::reduced(*sum).0, ..Self::empty() };
                }
                field.add_product(
                    [&mut sum.low, &mut sum.high],
                    &field.shifted(&b.0, Self::SHIFT),
                    &a.0,
                );
                sum.terms += 1;
            },
        );
    }

    #[inline(always)]
    fn reduced(sum: Self::Sum) -> Self {
        Self::compute(
            #[inline(always)]
            |field| field.settle(&field.lower(&field.carry(field.reduce(sum.low, &sum.high)))),
        )
    }
}
