//! One digit in a SIMD vector, on PMULL.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::Digits;
use crate::binary::clmul::Pmull;

type V = uint64x2_t;

impl Digits for Pmull {
    type Vector = V;
    const WIDTH: usize = 2;

    #[inline(always)]
    fn load(self, words: &[u64]) -> V {
        self.splat(&[words[0], words[1]])
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], vector: V) {
        // SAFETY: a vector is just its words.
        words[..2].copy_from_slice(&unsafe { transmute::<V, [u64; 2]>(vector) });
    }

    #[inline(always)]
    fn splat(self, digit: &[u64; 2]) -> V {
        // SAFETY: any words are a vector.
        unsafe { transmute::<[u64; 2], V>(*digit) }
    }

    #[inline(always)]
    fn xor(self, a: V, b: V) -> V {
        // SAFETY: the token shows that the CPU has this.
        unsafe { veorq_u64(a, b) }
    }

    #[inline(always)]
    fn products(self, a: V, b: V) -> [V; 3] {
        let (swapped_a, swapped_b) = (self.shift_in(a, a), self.shift_in(b, b));
        let (sum_a, sum_b) = (self.xor(a, swapped_a), self.xor(b, swapped_b));
        // SAFETY: the token shows that the CPU has PMULL.
        unsafe {
            [high_product(swapped_a, swapped_b), high_product(sum_a, sum_b), high_product(a, b)]
        }
    }

    #[inline(always)]
    fn shift_in(self, a: V, below: V) -> V {
        // SAFETY: the token shows that the CPU has this.
        unsafe { vextq_u64::<1>(below, a) }
    }
}

#[target_feature(enable = "neon,aes")]
#[inline]
pub(in crate::binary) fn high_product(a: V, b: V) -> V {
    vreinterpretq_u64_p128(vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b)))
}
