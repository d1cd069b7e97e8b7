//! The scalar fallback of the SIMD kernels: one lane, in an ordinary register.

use super::{Lanes, Pair};
use crate::cpu::Portable;
use crate::word::Word;

impl<W: Word> Lanes<W> for Portable {
    type Vector = W;
    type Array = [W; 1];
    const LOG_WIDTH: u32 = 0;

    #[inline(always)]
    fn arrays(words: &[W]) -> &[[W; 1]] {
        words.as_chunks().0
    }

    #[inline(always)]
    fn arrays_mut(words: &mut [W]) -> &mut [[W; 1]] {
        words.as_chunks_mut().0
    }

    #[inline(always)]
    fn load(self, array: &[W; 1]) -> W {
        array[0]
    }

    #[inline(always)]
    fn store(self, array: &mut [W; 1], word: W) {
        *array = [word];
    }

    #[inline(always)]
    fn splat(self, word: W) -> W {
        word
    }

    #[inline(always)]
    fn add(self, a: W, b: W) -> W {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn sub(self, a: W, b: W) -> W {
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn and(self, a: W, b: W) -> W {
        a & b
    }

    #[inline(always)]
    fn shift_left(self, a: W, bits: u32) -> W {
        a << bits
    }

    #[inline(always)]
    fn shift_right(self, a: W, bits: u32) -> W {
        a >> bits
    }

    #[inline(always)]
    fn mul_low(self, a: W, b: W) -> W {
        a.wrapping_mul(b)
    }

    #[inline(always)]
    fn mul_high(self, a: W, b: W) -> W {
        a.mul_wide(b).1
    }

    #[inline(always)]
    fn reduce(self, a: W, m: W) -> W {
        a.sub_mod(m, m)
    }

    #[inline(always)]
    fn sub_mod(self, a: W, b: W, m: W) -> W {
        a.sub_mod(b, m)
    }

    #[inline(always)]
    fn shuffle(self, _: u32, pair: Pair<W>) -> Pair<W> {
        pair
    }

    #[inline(always)]
    fn unshuffle(self, _: u32, pair: Pair<W>) -> Pair<W> {
        pair
    }

    #[inline(always)]
    fn spread<const IS_CONSTANT: bool>(self, _: u32, words: &[W]) -> W {
        words[0]
    }
}

/// Two words of up to 32 bits are one register.
#[cfg(word_lanes)]
impl<W: Word> super::FieldLanes<W> for Portable {
    #[inline(always)]
    fn add_wide(self, (low, high): Pair<W>, a: W, b: W) -> Pair<W> {
        let wide = |word: W| u128::from(word.into());
        if const { W::BITS == 64 } {
            let sum = (wide(high) << 64 | wide(low)).wrapping_add(wide(a) * wide(b));
            return (W::truncate(sum as u64), W::truncate((sum >> 64) as u64));
        }
        let sum =
            (high.into().unbounded_shl(W::BITS) | low.into()).wrapping_add(a.into() * b.into());
        (W::truncate(sum), W::truncate(sum.unbounded_shr(W::BITS)))
    }
}
