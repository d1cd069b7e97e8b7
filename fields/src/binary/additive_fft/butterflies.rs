//! The layers of butterflies, depth first, so that a block that fits the cache stays there.

use frobenius_traits::FieldOps;

use super::AdditiveFft;

/// The two passes of a butterfly take this many bytes at a time, so that the second finds them near.
const CHUNK_BYTES: usize = 1 << 13;

/// One run of a transform. A block of `2^layers` rows has an index among those of its size.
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

    /// Each layer must ask for its blocks in order.
    #[inline]
    fn twiddle(&mut self, layer: usize, block: usize) -> E {
        if block > 0 {
            let step = &self.plan.subspaces[layer].steps[block.trailing_zeros() as usize];
            self.twiddles[layer] = self.plan.field.add(&self.twiddles[layer], step);
        }
        self.twiddles[layer].clone()
    }

    /// `low += twiddle·high`.
    #[inline]
    fn add_twisted(&self, low: &mut [E], twiddle: &E, high: &[E]) {
        if !self.plan.field.is_zero(twiddle) {
            self.plan.field.add_scaled(low, twiddle, high);
        }
    }

    /// Evaluates, at least at the first `needed` places.
    pub(super) fn forward(&mut self, values: &mut [E], layers: usize, block: usize, needed: usize) {
        let Some(layer) = layers.checked_sub(1) else { return };
        let (twiddle, (low, high)) =
            (self.twiddle(layer, block), values.split_at_mut(values.len() / 2));
        for (low, high) in low.chunks_mut(Self::CHUNK).zip(high.chunks_mut(Self::CHUNK)) {
            self.add_twisted(low, &twiddle, high);
            self.plan.field.add_slice(high, low);
        }
        if layer > 0 {
            self.forward(low, layer, 2 * block, needed);
            if needed > low.len() {
                self.forward(high, layer, 2 * block + 1, needed - low.len());
            }
        }
    }

    /// Interpolates from values at the first `known` places, and coefficients at the others, as in
    /// van der Hoeven's truncated transform.
    pub(super) fn inverse(&mut self, values: &mut [E], layers: usize, block: usize, known: usize) {
        let Some(layer) = layers.checked_sub(1).filter(|_| known > 0) else { return };
        let (field, half) = (&self.plan.field, values.len() / 2);
        let (twiddle, (low, high)) = (self.twiddle(layer, block), values.split_at_mut(half));
        if known < half {
            self.add_twisted(&mut low[known..], &twiddle, &high[known..]);
            self.inverse(low, layer, 2 * block, known);
            return self.add_twisted(low, &twiddle, high);
        }
        if layer > 0 {
            self.inverse(low, layer, 2 * block, half);
        }
        field.add_slice(&mut high[known - half..], &low[known - half..]);
        if layer > 0 {
            self.inverse(high, layer, 2 * block + 1, known - half);
        }
        for (low, high) in low.chunks_mut(Self::CHUNK).zip(high.chunks_mut(Self::CHUNK)) {
            field.add_slice(high, low);
            self.add_twisted(low, &twiddle, high);
        }
    }
}
