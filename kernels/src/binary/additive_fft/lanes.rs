//! Butterflies on the SIMD lanes of a field.

use core::slice;

use frobenius_traits::lanes::{LaneJob, Packed};

#[inline(always)]
fn butterfly<E, P: Packed<E>, const FORWARD: bool>(low: P, twiddle: P, high: P) -> [P; 2] {
    if FORWARD {
        let low = low.plus(high.times(twiddle));
        [low, high.plus(low)]
    } else {
        let high = high.plus(low);
        [low.plus(high.times(twiddle)), high]
    }
}

/// The two halves of one block.
pub(super) struct Halves<'a, E, const FORWARD: bool> {
    pub(super) low: &'a mut [E],
    pub(super) twiddle: &'a E,
    pub(super) high: &'a mut [E],
}

impl<E, const FORWARD: bool> LaneJob<E> for Halves<'_, E, FORWARD> {
    #[inline(always)]
    fn run<P: Packed<E>>(&mut self) -> usize {
        let twiddle = P::splat(self.twiddle);
        for (low, high) in
            self.low.chunks_exact_mut(P::WIDTH).zip(self.high.chunks_exact_mut(P::WIDTH))
        {
            let [x, y] = butterfly::<E, P, FORWARD>(P::load(low), twiddle, P::load(high));
            x.store(low);
            y.store(high);
        }
        self.low.len() / P::WIDTH * P::WIDTH
    }
}

/// Blocks of `2·half` values, which are its rows. Where a half is not whole vectors, each block takes
/// a lane.
pub(super) struct Layer<'a, E, const FORWARD: bool> {
    pub(super) values: &'a mut [E],
    pub(super) half: usize,
    pub(super) twiddles: &'a [E],
}

impl<E, const FORWARD: bool> LaneJob<E> for Layer<'_, E, FORWARD> {
    #[inline(always)]
    fn run<P: Packed<E>>(&mut self) -> usize {
        let (half, stride) = (self.half, 2 * self.half);
        if half.is_multiple_of(P::WIDTH) {
            for (block, twiddle) in self.values.chunks_exact_mut(stride).zip(self.twiddles) {
                let (low, high) = block.split_at_mut(half);
                Halves::<E, FORWARD> { low, twiddle, high }.run::<P>();
            }
            return self.twiddles.len();
        }
        for (blocks, twiddles) in self
            .values
            .chunks_exact_mut(stride * P::WIDTH)
            .zip(self.twiddles.chunks_exact(P::WIDTH))
        {
            let twiddles = P::load(twiddles);
            for i in 0..half {
                let (mut low, mut high) = (P::zeros(), P::zeros());
                P::load_rows(&blocks[i..], stride, slice::from_mut(&mut low));
                P::load_rows(&blocks[half + i..], stride, slice::from_mut(&mut high));
                let [x, y] = butterfly::<E, P, FORWARD>(low, twiddles, high);
                P::store_rows(&mut blocks[i..], stride, &[x]);
                P::store_rows(&mut blocks[half + i..], stride, &[y]);
            }
        }
        self.twiddles.len() / P::WIDTH * P::WIDTH
    }
}
