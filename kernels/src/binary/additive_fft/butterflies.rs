//! The butterflies of any field, on its SIMD lanes or through its slice hooks.

use frobenius_traits::FieldOps;

use super::lanes::{Halves, Layer};
use super::{AdditiveFft, Walk};

/// The two passes of a butterfly take this many bytes at a time, so that the second finds them in
/// L1.
const CHUNK_BYTES: usize = 1 << 13;

/// A block of up to this many layers keeps their twiddle factors on the stack.
const LEAF_LAYERS: usize = 9;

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

    /// Up to 16 bits, the field's hooks are faster than its lanes.
    const HAS_LANES: bool = R::LANE_DEGREE > 0 && size_of::<E>() > 2;

    #[inline]
    fn butterflies<const FORWARD: bool>(&self, low: &mut [E], twiddle: &E, high: &mut [E]) {
        let mut done = 0;
        if const { Self::HAS_LANES } && !self.plan.field.is_zero(twiddle) {
            done = self.plan.field.with_lanes(&mut Halves::<E, FORWARD> { low, twiddle, high });
        }
        for (low, high) in
            low[done..].chunks_mut(Self::CHUNK).zip(high[done..].chunks_mut(Self::CHUNK))
        {
            if FORWARD {
                self.add_twisted(low, twiddle, high);
            }
            self.add(high, low);
            if !FORWARD {
                self.add_twisted(low, twiddle, high);
            }
        }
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
        self.butterflies::<true>(low, twiddle, high);
    }

    #[inline]
    fn merge(&self, low: &mut [E], twiddle: &E, high: &mut [E]) {
        self.butterflies::<false>(low, twiddle, high);
    }

    /// A block of few and short rows goes a layer at a time, so that its small blocks fill vectors.
    fn shortcut<const FORWARD: bool>(
        &mut self,
        values: &mut [E],
        layers: usize,
        block: usize,
    ) -> bool {
        if const { !Self::HAS_LANES } || layers > LEAF_LAYERS || values.len() >> layers >= 8 {
            return false;
        }
        let mut twiddles: [E; 1 << (LEAF_LAYERS - 1)] =
            core::array::from_fn(|_| self.plan.field.zero());
        for step in 0..layers {
            let depth = if FORWARD { step } else { layers - 1 - step };
            let twiddles = &mut twiddles[..1 << depth];
            let (plan, layer) = (self.plan, layers - 1 - depth);
            let field = &plan.field;
            twiddles[0] = self.twiddle(layer, block << depth);
            // `Sⱼ` is additive, so each half of the factors is the one before it plus a constant.
            for (bit, step) in self.plan.subspaces[layer].steps[..depth].iter().enumerate() {
                let (known, new) = twiddles.split_at_mut(1 << bit);
                let offset = field.add(&field.add(&known[known.len() - 1], step), &known[0]);
                new.iter_mut()
                    .zip(&*known)
                    .for_each(|(new, known)| *new = field.add(known, &offset));
            }
            self.twiddles[layer] = twiddles[twiddles.len() - 1].clone();
            let half = values.len() >> (depth + 1);
            let done =
                self.plan.field.with_lanes(&mut Layer::<E, FORWARD> { values, half, twiddles });
            for (block, twiddle) in values.chunks_mut(2 * half).zip(&*twiddles).skip(done) {
                let (low, high) = block.split_at_mut(half);
                self.butterflies::<FORWARD>(low, twiddle, high);
            }
        }
        true
    }
}
