//! Lazy reduction: sums of products in Montgomery's form at double width, so that towers reduce
//! each coordinate once.

use core::marker::PhantomData;

use frobenius_traits::unreduced::{Unreduced, cross_terms};

use super::{FpWide, WideModulus};
use frobenius_kernels::wide::limbs::{self, shift_down};
use frobenius_kernels::wide::{Prime, Rows, product_into, sums};
use frobenius_kernels::with_rows;

/// The low and the high half of a number modulo `p·R`. It stands for that number over R, modulo p.
pub(super) struct DoubleWidth<M, const N: usize>(sums::Double<N>, PhantomData<fn() -> M>);

impl<M, const N: usize> Clone for DoubleWidth<M, N> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0, PhantomData)
    }
}

impl<M: WideModulus<N>, const N: usize> Unreduced<FpWide<M, N>> for DoubleWidth<M, N> {
    #[inline(always)]
    fn empty() -> Self {
        Self([[0; N]; 2], PhantomData)
    }

    #[inline(never)]
    fn set_product(&mut self, a: &FpWide<M, N>, b: &FpWide<M, N>) {
        let [low, high] = &mut self.0;
        with_rows!(|rows| *high = product_into(rows, low, &a.0, &b.0));
    }

    /// With a spare bit nothing needs correcting: the sums fit their limbs, the differences are
    /// exact, and the result is below `2p² < p·R`.
    #[inline(never)]
    fn set_cross_terms(
        &mut self,
        a: [&FpWide<M, N>; 2],
        b: [&FpWide<M, N>; 2],
        diagonal: [&Self; 2],
    ) {
        if const { FpWide::<M, N>::FIELD.spare_bits() == 0 } {
            return cross_terms(self, a, b, diagonal);
        }
        let (a, b) = (limbs::add(&a[0].0, &a[1].0).0, limbs::add(&b[0].0, &b[1].0).0);
        let [low, high] = &mut self.0;
        with_rows!(|rows| *high = product_into(rows, low, &a, &b));
        sums::take_off(&mut self.0, &diagonal[0].0);
        sums::take_off(&mut self.0, &diagonal[1].0);
    }

    #[inline(always)]
    fn accumulate(&mut self, negate: bool, other: &Self) {
        sums::double(&FpWide::<M, N>::FIELD.p, &mut self.0, negate, &other.0);
    }

    #[inline(never)]
    fn reduced(&self) -> FpWide<M, N> {
        FpWide::wrap(with_rows!(|rows| reduce(FpWide::<M, N>::FIELD, rows, &self.0)))
    }
}

/// Montgomery's reduction (REDC). Clearing the low half leaves at most p, and the high half is
/// below p.
#[inline(always)]
fn reduce<const N: usize>(
    prime: &Prime<N>,
    rows: impl Rows,
    [low, high]: &sums::Double<N>,
) -> [u64; N] {
    let mut sum = *low;
    for _ in 0..N {
        let top = prime.clear_lowest(rows, &mut sum);
        sum = shift_down(&sum, top, 64);
    }
    prime.plus(&sum, high)
}
