//! Sixteen signed words in an AVX2 vector.

use core::arch::x86_64::*;

use super::{Fraction, Pairs, Plantard, Short};
use crate::cpu::Avx2;
use crate::lanes::access::intrinsics;

type V = __m256i;

impl Avx2 {
    intrinsics! {
        fn plantard_quotient(self, x: V, w: Fraction) -> V {
            let carried = _mm256_mulhi_epi16(x, _mm256_set1_epi16(w.low as i16));
            let high = _mm256_set1_epi16((w.low.wrapping_add(1 << 15) >> 16) as i16);
            let sum = _mm256_add_epi16(carried, _mm256_mullo_epi16(x, high));
            _mm256_add_epi16(sum, _mm256_set1_epi16(2))
        }
    }
}

impl Plantard<u16> for Avx2 {
    type Vector = V;
    const WORDS: usize = 16;

    #[inline(always)]
    unsafe fn load(self, words: *const u16) -> V {
        // SAFETY: the caller vouches for the words.
        unsafe { words.cast::<V>().read_unaligned() }
    }

    #[inline(always)]
    unsafe fn store(self, words: *mut u16, x: V) {
        // SAFETY: the caller vouches for the words.
        unsafe { words.cast::<V>().write_unaligned(x) }
    }

    intrinsics! {
        fn add(self, x: V, y: V) -> V { _mm256_add_epi16(x, y) }
        fn sub(self, x: V, y: V) -> V { _mm256_sub_epi16(x, y) }
        fn centered(self, x: V, w: Fraction, p: u32) -> V {
            _mm256_mulhi_epi16(self.plantard_quotient(x, w), _mm256_set1_epi16(p as i16))
        }
        fn canonical(self, x: V, w: Fraction, p: u32) -> V {
            _mm256_mulhi_epu16(self.plantard_quotient(x, w), _mm256_set1_epi16(p as i16))
        }
    }
}

impl Pairs for Avx2 {
    type Sums = V;
    const TILE: usize = 6;

    #[inline(always)]
    unsafe fn load_splat(self, words: *const u16) -> V {
        // SAFETY: the token shows AVX2, and the caller vouches for the words.
        unsafe { _mm256_set1_epi32(words.cast::<i32>().read_unaligned()) }
    }

    intrinsics! {
        fn splat(self, words: [u16; 2]) -> V {
            _mm256_set1_epi32(i32::from(words[0]) | i32::from(words[1]) << 16)
        }
        fn and(self, x: V, y: V) -> V { _mm256_and_si256(x, y) }
        fn swap(self, x: V) -> V { _mm256_shufflehi_epi16::<0xb1>(_mm256_shufflelo_epi16::<0xb1>(x)) }
        fn no_sums(self) -> V { _mm256_setzero_si256() }
        fn multiply_add(self, sums: V, x: V, y: V) -> V { _mm256_add_epi32(sums, _mm256_madd_epi16(x, y)) }
        fn truncate(self, sums: [V; 2]) -> V {
            _mm256_blend_epi16::<0xaa>(sums[0], _mm256_slli_epi32::<16>(sums[1]))
        }
        fn montgomery(self, sums: [V; 2], modulus: &Short) -> V {
            let high = _mm256_blend_epi16::<0xaa>(_mm256_srli_epi32::<16>(sums[0]), sums[1]);
            let quotient = _mm256_mullo_epi16(self.truncate(sums), _mm256_set1_epi16(modulus.p_inverse as i16));
            _mm256_sub_epi16(high, _mm256_mulhi_epi16(quotient, _mm256_set1_epi16(modulus.p as i16)))
        }
    }
}
