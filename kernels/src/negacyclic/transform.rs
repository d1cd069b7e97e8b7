//! The layers of butterflies, in O(N·LAYERS): Cooley–Tukey forward, and Gentleman–Sande back.
//!
//! Once a factor is shorter than two SIMD vectors, each layer shuffles every pair of vectors one
//! step on.

use super::arithmetic::Arithmetic;
use super::merged;
use super::twiddles::Plan;
use crate::lanes::{Lanes, Pair};
use crate::word::Word;

/// Calls a method for each layer, with the bound before it. Vectors get code of their own for each,
/// and single words a loop, which takes less flash.
macro_rules! each_layer {
    ($self:ident.$method:ident($values:ident, $bound:ident): $range:expr => $($layer:literal)+) => {
        if const { L::WIDTH == 1 } {
            for layer in $range {
                $self.$method::<false>($values, layer, Self::$bound(layer));
            }
        } else {$(
            if const { $layer < P::LAYERS && Self::shuffles($layer + 1) == 0 } {
                $self.$method::<false>($values, $layer, const { Self::$bound($layer) });
            } else if const { $layer < P::LAYERS } {
                $self.$method::<true>($values, $layer, const { Self::$bound($layer) });
            }
        )+}
    };
}

/// Takes and gives stored values, in the order of FIPS 203 and 204.
pub(crate) fn forward<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize>(
    lanes: L,
    values: &mut [W; N],
) {
    if const { L::WIDTH == 1 && P::IS_SIGNED } {
        return merged::transform::<W, P, N, true>(values);
    }
    lanes.enable(
        #[inline(always)]
        || {
            let field = Arithmetic::<W, L, P, N>::new(lanes);
            field.forward_layers(values);
            field.map_pairs(
                values,
                #[inline(always)]
                |_, pair| {
                    let (from, to) = field.last_and_natural_order();
                    field.reorder(field.settle_transformed(pair), from, to)
                },
            );
        },
    );
}

/// Undoes [`forward`].
pub(crate) fn inverse<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize>(
    lanes: L,
    values: &mut [W; N],
) {
    if const { L::WIDTH == 1 && P::IS_SIGNED } {
        return merged::transform::<W, P, N, false>(values);
    }
    lanes.enable(
        #[inline(always)]
        || {
            let field = Arithmetic::<W, L, P, N>::new(lanes);
            let (to, from) = field.last_and_natural_order();
            field.map_pairs(
                values,
                #[inline(always)]
                |_, pair| field.reorder(pair, from, to),
            );
            field.inverse_layers(values);
        },
    );
}

impl<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize> Arithmetic<W, L, P, N> {
    /// The bound before this layer. Each adds 2, after shrinking if that would not fit.
    const fn forward_bound(layer: usize) -> u64 {
        if layer == 0 {
            return 1;
        }
        let grown = Self::forward_bound(layer - 1) + 2;
        if grown <= P::ROOM { grown } else { 4 }
    }

    /// The bound before this layer is undone. Each doubles it, and shrinks if the next could not.
    const fn inverse_bound(layer: usize) -> u64 {
        if layer + 1 >= P::LAYERS {
            return 2;
        }
        let before = Self::inverse_bound(layer + 1);
        if before > P::ROOM / 4 { 2 } else { 2 * before }
    }

    /// How many shuffles so many layers take.
    #[inline(always)]
    const fn shuffles(layers: usize) -> u32 {
        let len = N >> layers;
        if len == 0 || len >= L::WIDTH { 0 } else { L::LOG_WIDTH - len.ilog2() }
    }

    /// The shuffles that all layers take, and the nearest number that leaves the natural order.
    #[inline(always)]
    pub(super) fn last_and_natural_order(&self) -> (u32, u32) {
        let last = const { Self::shuffles(P::LAYERS) };
        (last, if last == 0 { 0 } else { L::LOG_WIDTH + 1 })
    }

    /// Lowers the bound that [`forward_layers`](Self::forward_layers) leaves to 1.
    #[inline(always)]
    pub(super) fn settle_transformed(&self, (x, y): Pair<L::Vector>) -> Pair<L::Vector> {
        let bound = const { Self::forward_bound(P::LAYERS) };
        (self.settle(x, bound), self.settle(y, bound))
    }

    /// Takes stored values, and leaves them shuffled and unreduced.
    #[inline(always)]
    pub(super) fn forward_layers(&self, values: &mut [W; N]) {
        each_layer!(self.forward_layer(values, forward_bound):
            0..P::LAYERS => 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    }

    /// Takes values that are shuffled likewise, with the bound 2, and gives stored ones.
    #[inline(always)]
    pub(super) fn inverse_layers(&self, values: &mut [W; N]) {
        each_layer!(self.inverse_layer(values, inverse_bound):
            (1..P::LAYERS).rev() => 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1);
        // The last one also divides by `2^LAYERS`.
        let bound = const { Self::inverse_bound(0) };
        self.layer::<false, false>(
            values,
            0,
            #[inline(always)]
            |(x, y), factor| {
                let sum = self.mul_factor(self.add(x, y), self.factor(P::INVERSE, 0));
                (
                    self.settle(sum, 2),
                    self.settle(self.mul_factor(self.sub(x, y, bound), factor), 2),
                )
            },
        );
    }

    #[doc(alias = "Cooley-Tukey")]
    #[inline(always)]
    fn forward_layer<const SHUFFLES: bool>(&self, values: &mut [W; N], layer: usize, bound: u64) {
        self.layer::<true, SHUFFLES>(
            values,
            layer,
            #[inline(always)]
            |(x, y), factor| {
                let is_full = const { 2 * P::LAYERS as u64 >= P::ROOM } && bound + 2 > P::ROOM;
                let (x, t) = (if is_full { self.shrink(x) } else { x }, self.mul_factor(y, factor));
                (self.add(x, t), self.sub(x, t, 2))
            },
        );
    }

    #[doc(alias = "Gentleman-Sande")]
    #[inline(always)]
    fn inverse_layer<const SHUFFLES: bool>(&self, values: &mut [W; N], layer: usize, bound: u64) {
        self.layer::<false, SHUFFLES>(
            values,
            layer,
            #[inline(always)]
            |(x, y), factor| {
                let sum = self.add(x, y);
                let sum = if bound > P::ROOM / 4 { self.shrink(sum) } else { sum };
                (sum, self.mul_factor(self.sub(x, y, bound), factor))
            },
        );
    }

    /// Passes the low and the high half of each factor through `butterfly`, with its table entry.
    #[inline(always)]
    fn layer<const IS_FORWARD: bool, const SHUFFLES: bool>(
        &self,
        values: &mut [W; N],
        layer: usize,
        butterfly: impl Fn(Pair<L::Vector>, Pair<L::Vector>) -> Pair<L::Vector>,
    ) {
        let (lanes, table) = (self.lanes, if IS_FORWARD { P::FORWARD } else { P::INVERSE });
        if const { SHUFFLES } {
            let step = Self::shuffles(layer);
            return self.map_pairs(
                values,
                #[inline(always)]
                |i, pair| {
                    let factors = self.factors(table, (1 << layer) + (i << (step + 1)), step);
                    if IS_FORWARD {
                        butterfly(lanes.shuffle(step, pair), factors)
                    } else {
                        lanes.unshuffle(step, butterfly(pair, factors))
                    }
                },
            );
        }
        // Nothing here can panic, even where the compiler does not know the layer.
        let (mut rest, half) = (L::arrays_mut(values), (N / 2 / L::WIDTH) >> layer);
        for index in 1 << layer..2 << layer {
            let (Some(&w), Some(&quotient)) = (table[0].get(index), table[1].get(index)) else {
                return;
            };
            let factor = (lanes.splat(w), lanes.splat(quotient));
            let low = rest.split_off_mut(..half).unwrap_or_default();
            let high = rest.split_off_mut(..half).unwrap_or_default();
            for (low, high) in low.iter_mut().zip(high) {
                let (x, y) = butterfly((lanes.load(low), lanes.load(high)), factor);
                lanes.store(low, x);
                lanes.store(high, y);
            }
        }
    }
}
