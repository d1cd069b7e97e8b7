//! The SIMD [lanes](frobenius_traits::lanes) of a field and of an extension of it, together.

use core::marker::PhantomData;
use core::ops::Range;

use frobenius_traits::lanes::{ExtSum, LaneJob, MixedLanes, Packed};
use frobenius_traits::{Field, Ring};

use super::packed::for_degree;
use super::{Ext, ExtModulus, Extends};

/// Work on rows that have elements of both `F` and `E`.
pub trait MixedJob<F, E> {
    /// Does these rows, which fill whole vectors.
    fn run<T: MixedLanes<F, E>>(&mut self, rows: Range<usize>);

    /// Does any rows: on SIMD lanes as far as they go, and then one at a time.
    #[inline]
    fn run_all<Depth>(&mut self, rows: Range<usize>)
    where
        Self: Sized,
        F: Field + Copy,
        E: Extends<F, Depth> + Copy,
    {
        let done = E::with_mixed_lanes(self, rows.clone());
        self.run::<Elements<Depth>>(rows.start + done..rows.end);
    }
}

/// Single elements.
struct Elements<Depth>(PhantomData<Depth>);

impl<F: Field + Copy, E: Extends<F, Depth> + Copy, Depth> MixedLanes<F, E> for Elements<Depth> {
    type Base = F;
    type Ext = E;

    #[inline(always)]
    fn flatten(values: &mut [E]) -> &mut [F] {
        E::flatten_mut(values)
    }

    #[inline(always)]
    fn flatten_sums(sums: &mut [E]) -> &mut [F] {
        E::flatten_mut(sums)
    }
}

/// The vectors `P` of a field, as an extension of itself.
struct Ground<P>(PhantomData<P>);

impl<F, P: Packed<F>> MixedLanes<F, F> for Ground<P> {
    type Base = P;
    type Ext = P;

    #[inline(always)]
    fn flatten(values: &mut [P]) -> &mut [P] {
        values
    }

    #[inline(always)]
    fn flatten_sums(sums: &mut [P::Sum]) -> &mut [P::Sum] {
        sums
    }
}

/// One more step of degree N above `T`.
struct Step<T, const N: usize>(PhantomData<T>);

impl<F, K: Ring, M: ExtModulus<K>, T: MixedLanes<F, K>, const N: usize> MixedLanes<F, Ext<K, M>>
    for Step<T, N>
{
    type Base = T::Base;
    type Ext = [T::Ext; N];

    #[inline(always)]
    fn flatten(values: &mut [Self::Ext]) -> &mut [T::Base] {
        T::flatten(values.as_flattened_mut())
    }

    #[inline(always)]
    fn flatten_sums(sums: &mut [[ExtSum<T, F, K>; N]]) -> &mut [<T::Base as Packed<F>>::Sum] {
        T::flatten_sums(sums.as_flattened_mut())
    }
}

/// A mixed job whose two fields are one, as a job in that field.
pub(super) struct OnGround<'a, J>(pub(super) &'a mut J, pub(super) Range<usize>);

impl<F, J: MixedJob<F, F>> LaneJob<F> for OnGround<'_, J> {
    #[inline(always)]
    fn run<P: Packed<F>>(&mut self) -> usize {
        let (start, len) = (self.1.start, self.1.len() / P::WIDTH * P::WIDTH);
        self.0.run::<Ground<P>>(start..start + len);
        len
    }
}

/// [`Extends::with_mixed_lanes`] for one more step.
#[inline]
pub(super) fn step_down<
    F: Field,
    Depth,
    K: Extends<F, Depth>,
    M: ExtModulus<K>,
    J: MixedJob<F, Ext<K, M>>,
>(
    job: &mut J,
    rows: Range<usize>,
) -> usize {
    #[inline]
    fn run<
        F: Field,
        Depth,
        K: Extends<F, Depth>,
        M: ExtModulus<K>,
        J: MixedJob<F, Ext<K, M>>,
        const N: usize,
    >(
        job: &mut J,
        rows: Range<usize>,
    ) -> usize {
        K::with_mixed_lanes(&mut OneStepDown::<J, M, N>(job, PhantomData), rows)
    }
    for_degree!(Ext<K, M>, run::<F, Depth, K, M, J> as fn(&mut J, Range<usize>) -> usize)
        .map_or(0, |run| run(job, rows))
}

/// A job in `Ext<K, M>` of degree N, as one in `K`.
struct OneStepDown<'a, J, M, const N: usize>(&'a mut J, PhantomData<M>);

impl<F, K: Ring, M: ExtModulus<K>, J: MixedJob<F, Ext<K, M>>, const N: usize> MixedJob<F, K>
    for OneStepDown<'_, J, M, N>
{
    #[inline(always)]
    fn run<T: MixedLanes<F, K>>(&mut self, rows: Range<usize>) {
        self.0.run::<Step<T, N>>(rows);
    }
}
