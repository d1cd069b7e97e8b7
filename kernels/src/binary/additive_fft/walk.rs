//! The order of the butterflies: depth first, so that a block that fits the cache stays there.

use core::ops::Range;

/// The steps of a transform. A block of `2^layers` rows has an index among those of its size.
pub(super) trait Walk {
    type Elem;
    type Twiddle;

    /// The value of `S_layer` on the lower half of a block that it splits.
    fn twiddle(&mut self, layer: usize, block: usize) -> Self::Twiddle;
    /// `high += low`.
    fn add(&self, high: &mut [Self::Elem], low: &[Self::Elem]);
    /// `low += twiddle·high`.
    fn add_twisted(&self, low: &mut [Self::Elem], twiddle: &Self::Twiddle, high: &[Self::Elem]);
    /// [`add_twisted`](Self::add_twisted), then [`add`](Self::add).
    fn split(&self, low: &mut [Self::Elem], twiddle: &Self::Twiddle, high: &mut [Self::Elem]);
    /// Undoes [`split`](Self::split).
    fn merge(&self, low: &mut [Self::Elem], twiddle: &Self::Twiddle, high: &mut [Self::Elem]);

    /// Transforms a whole block in some faster way, or is false.
    #[inline]
    fn shortcut<const FORWARD: bool>(&mut self, _: &mut [Self::Elem], _: usize, _: usize) -> bool {
        false
    }

    /// Evaluates, at least at the `needed` places, of which there is one or more.
    fn forward(
        &mut self,
        values: &mut [Self::Elem],
        layers: usize,
        block: usize,
        needed: Range<usize>,
    ) {
        let Some(layer) = layers.checked_sub(1) else { return };
        if needed.len() == values.len() && self.shortcut::<true>(values, layers, block) {
            return;
        }
        let half = values.len() / 2;
        let (twiddle, (low, high)) = (self.twiddle(layer, block), values.split_at_mut(half));
        self.split(low, &twiddle, high);
        if layer > 0 && needed.start < half {
            self.forward(low, layer, 2 * block, needed.start..needed.end.min(half));
        }
        if layer > 0 && needed.end > half {
            let needed = needed.start.saturating_sub(half)..needed.end - half;
            self.forward(high, layer, 2 * block + 1, needed);
        }
    }

    /// Interpolates from values at the first `known` places, and coefficients at the others, as in
    /// van der Hoeven's truncated Fourier transform (TFT).
    fn inverse(&mut self, values: &mut [Self::Elem], layers: usize, block: usize, known: usize) {
        let Some(layer) = layers.checked_sub(1).filter(|_| known > 0) else { return };
        if known == values.len() && self.shortcut::<false>(values, layers, block) {
            return;
        }
        let half = values.len() / 2;
        let (twiddle, (low, high)) = (self.twiddle(layer, block), values.split_at_mut(half));
        if known < half {
            self.add_twisted(&mut low[known..], &twiddle, &high[known..]);
            self.inverse(low, layer, 2 * block, known);
            return self.add_twisted(low, &twiddle, high);
        }
        if layer > 0 {
            self.inverse(low, layer, 2 * block, half);
        }
        self.add(&mut high[known - half..], &low[known - half..]);
        if layer > 0 {
            self.inverse(high, layer, 2 * block + 1, known - half);
        }
        self.merge(low, &twiddle, high);
    }
}
