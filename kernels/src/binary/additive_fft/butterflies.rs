//! The butterflies of any field, through its slice hooks.

use frobenius_traits::FieldOps;

use super::{AdditiveFft, Walk};

/// The two passes of a butterfly take this many bytes at a time, so that the second finds them in
/// L1.
const CHUNK_BYTES: usize = 1 << 13;

/// One run of a transform.
pub(super) struct Butterflies<'a, E, R> {
    plan: &'a AdditiveFft<E, R>,
    /// For each j, the value of `Sⱼ` on the lower half of the latest block that it has split.
    twiddles: [E; usize::BITS as usize],
}

impl<'a, E: Clone, R: FieldOps<Elem = E>> Butterflies<'a, E, R> {
    const CHUNK: usize =
        CHUNK_BYTES / size_of::<E>().next_power_of_two() + (size_of::<E>() > CHUNK_BYTES) as usize;

    pub(super) fn new(plan: &'a AdditiveFft<E, R>, layers: usize, shift: &E) -> Self {
        let mut values = plan.values_at(shift).take(layers).fuse();
        let twiddles = core::array::from_fn(|_| values.next().unwrap_or_else(|| plan.field.zero()));
        Self { plan, twiddles }
    }
}

impl<E: Clone, R: FieldOps<Elem = E>> Walk for Butterflies<'_, E, R> {
    type Elem = E;
    type Twiddle = E;

    /// Each layer must ask for its blocks in order, so a truncated transform must start at index 0.
    #[inline]
    fn twiddle(&mut self, layer: usize, block: usize) -> E {
        if block > 0 {
            let step = &self.plan.subspaces[layer].steps[block.trailing_zeros() as usize];
            self.twiddles[layer] = self.plan.field.add(&self.twiddles[layer], step);
        }
        self.twiddles[layer].clone()
    }

    #[inline]
    fn add(&self, high: &mut [E], low: &[E]) {
        self.plan.field.add_slice(high, low);
    }

    #[inline]
    fn add_twisted(&self, low: &mut [E], twiddle: &E, high: &[E]) {
        if !self.plan.field.is_zero(twiddle) {
            self.plan.field.add_scaled(low, twiddle, high);
        }
    }

    #[inline]
    fn split(&self, low: &mut [E], twiddle: &E, high: &mut [E]) {
        for (low, high) in low.chunks_mut(Self::CHUNK).zip(high.chunks_mut(Self::CHUNK)) {
            self.add_twisted(low, twiddle, high);
            self.add(high, low);
        }
    }

    #[inline]
    fn merge(&self, low: &mut [E], twiddle: &E, high: &mut [E]) {
        for (low, high) in low.chunks_mut(Self::CHUNK).zip(high.chunks_mut(Self::CHUNK)) {
            self.add(high, low);
            self.add_twisted(low, twiddle, high);
        }
    }
}
