//! The layers of the NTT whose half-blocks are shorter than two SIMD vectors.

use super::{Arithmetic, Transform};
use crate::lanes::{Lanes, Pair};
use crate::word::Word;

/// How many pairs of vectors go through the inner layers side by side, to hide their latency.
const GROUP: usize = 4;

impl<W: Word, L: Lanes<W>, A: Arithmetic<W, L>, const SPLIT: bool> Transform<'_, W, L, A, SPLIT> {
    /// The last `layers` layers on blocks of `size` words, numbered from `k`, and the change of
    /// form beside them.
    #[inline(always)]
    pub(super) fn inner(self, blocks: &mut [W], size: usize, k: usize, layers: usize) {
        if size == 2 * L::WIDTH && layers > 0 && blocks.len() >= GROUP * size {
            for (i, group) in Self::units(blocks).as_chunks_mut().0.iter_mut().enumerate() {
                self.group_layers(group, k + GROUP * i, layers as u32 - 1);
            }
            return;
        }
        if !SPLIT {
            self.change_form(blocks, true);
        }
        for layer in 0..layers {
            let depth = if SPLIT { layer } else { layers - 1 - layer };
            self.ragged_layer(blocks, size >> depth, k << depth);
        }
        if SPLIT {
            self.change_form(blocks, false);
        }
    }

    /// The inner layers on blocks of two vectors each, numbered from `k`: one between the two
    /// vectors, and one after each of `steps` shuffles.
    #[inline(always)]
    fn group_layers(self, group: &mut [[L::Array; 2]; GROUP], k: usize, steps: u32) {
        let field = self.field;
        let mut pairs = [self.load(&group[0]); GROUP];
        for (pair, unit) in pairs.iter_mut().zip(&*group) {
            let (x, y) = self.load(unit);
            *pair = if SPLIT { (x, y) } else { (field.enter(x), field.enter(y)) };
        }
        // The steps are written out, so that each is compiled for its own shuffle.
        macro_rules! each_step {
            ($($step:literal)* => |$name:ident| $body:expr) => {$(
                if const { $step < L::LOG_WIDTH } && $step < steps {
                    let $name: u32 = $step;
                    $body;
                }
            )*};
        }
        if SPLIT {
            self.unshuffled_layer(&mut pairs, k);
            each_step!(0 1 2 3 4 => |step| self.shuffled_layer(&mut pairs, step, k));
            if steps == L::LOG_WIDTH {
                self.shuffle_all(&mut pairs, L::LOG_WIDTH);
            } else {
                each_step!(3 2 1 0 => |step| self.unshuffle_all(&mut pairs, step));
            }
        } else {
            if steps == L::LOG_WIDTH {
                self.unshuffle_all(&mut pairs, L::LOG_WIDTH);
            } else {
                each_step!(0 1 2 3 => |step| self.shuffle_all(&mut pairs, step));
            }
            each_step!(4 3 2 1 0 => |step| self.shuffled_layer(&mut pairs, step, k));
            self.unshuffled_layer(&mut pairs, k);
        }
        for ((x, y), unit) in pairs.into_iter().zip(group) {
            self.store(unit, if SPLIT { (field.leave(x), field.leave(y)) } else { (x, y) });
        }
    }

    /// Joining shrinks here, so that the outer layers get small values.
    #[inline(always)]
    fn unshuffled_layer(self, pairs: &mut [Pair<L::Vector>; GROUP], k: usize) {
        let factors = &self.table.factors[k..][..GROUP];
        let quotients = &self.table.quotients[k..][..GROUP];
        for (i, pair) in pairs.iter_mut().enumerate() {
            let factor = (self.lanes.splat(factors[i]), self.lanes.splat(quotients[i]));
            *pair = self.butterfly(*pair, Some(factor), !SPLIT);
        }
    }

    #[inline(always)]
    fn shuffled_layer(self, pairs: &mut [Pair<L::Vector>; GROUP], step: u32, k: usize) {
        let (lanes, count) = (self.lanes, 2usize << step);
        let factors = &self.table.factors[k * count..][..GROUP * count];
        let quotients = &self.table.quotients[k * count..][..GROUP * count];
        let shrink = step == u32::from(!SPLIT);
        if SPLIT {
            self.shuffle_all(pairs, step);
        }
        for (i, pair) in pairs.iter_mut().enumerate() {
            let factor = lanes.spread::<false>(step, &factors[i * count..]);
            let quotient = lanes.spread::<false>(step, &quotients[i * count..]);
            *pair = self.butterfly(*pair, Some((factor, quotient)), shrink);
        }
        if !SPLIT {
            self.unshuffle_all(pairs, step);
        }
    }

    #[inline(always)]
    fn shuffle_all(self, pairs: &mut [Pair<L::Vector>; GROUP], step: u32) {
        for pair in pairs {
            *pair = self.lanes.shuffle(step, *pair);
        }
    }

    #[inline(always)]
    fn unshuffle_all(self, pairs: &mut [Pair<L::Vector>; GROUP], step: u32) {
        for pair in pairs {
            *pair = self.lanes.unshuffle(step, *pair);
        }
    }

    /// One layer on blocks whose halves are not whole vectors: short transforms, and odd numbers
    /// of columns.
    #[inline(always)]
    fn ragged_layer(self, mut blocks: &mut [W], size: usize, mut k: usize) {
        while let Some(block) = blocks.split_off_mut(..size) {
            let (low, high) = block.split_at_mut(size / 2);
            for (low, high) in low.chunks_mut(L::WIDTH).zip(high.chunks_mut(L::WIDTH)) {
                let pair = (self.load_padded(low), self.load_padded(high));
                let (x, y) = self.butterfly(pair, Some(self.factor(k)), true);
                self.store_cut(low, x);
                self.store_cut(high, y);
            }
            k += 1;
        }
    }

    #[inline(always)]
    pub(super) fn change_form(self, values: &mut [W], entering: bool) {
        if entering && A::ENTERS_AS_STORED {
            return;
        }
        for chunk in values.chunks_mut(L::WIDTH) {
            let x = self.load_padded(chunk);
            self.store_cut(chunk, if entering { self.field.enter(x) } else { self.field.leave(x) });
        }
    }

    #[inline(always)]
    fn load_padded(self, words: &[W]) -> L::Vector {
        if let [whole] = L::arrays(words) {
            return self.lanes.load(whole);
        }
        let mut padded = L::Array::default();
        padded.as_mut()[..words.len()].copy_from_slice(words);
        self.lanes.load(&padded)
    }

    #[inline(always)]
    fn store_cut(self, words: &mut [W], x: L::Vector) {
        if let [whole] = L::arrays_mut(words) {
            return self.lanes.store(whole, x);
        }
        let mut padded = L::Array::default();
        self.lanes.store(&mut padded, x);
        words.copy_from_slice(&padded.as_ref()[..words.len()]);
    }
}
