//! 512-bit SIMD: AVX-512. Every shuffle step is the same perfect interleave of the two vectors.

use core::arch::x86_64::*;

use super::halves::Halves;
use super::{float_lanes, intrinsics, memory_access};
use crate::cpu::Avx512;
use crate::lanes::{Lanes, Pair};

type V = __m512i;

/// Picks two vectors out of a pair. Word i of the result is word `$source` of the pair.
macro_rules! permute {
    ($lanes:ident, [$word:ty; $width:literal], $intrinsic:ident, $a:ident, $b:ident, |$i:ident| $source:expr) => {{
        const SOURCES: [[$word; $width]; 2] = {
            let (mut sources, mut $i) = ([[0; $width]; 2], 0);
            while $i < 2 * $width {
                sources[$i / $width][$i % $width] = $source as $word;
                $i += 1;
            }
            sources
        };
        let first = Lanes::<$word>::load($lanes, &SOURCES[0]);
        let second = Lanes::<$word>::load($lanes, &SOURCES[1]);
        ($intrinsic($a, first, $b), $intrinsic($a, second, $b))
    }};
}

/// The operations that differ between word sizes only in the names of their intrinsics.
macro_rules! common {
    (
        [$word:ty; $width:literal], $splat:ident, $add:ident, $sub:ident, $left:ident, $right:ident,
        $mul_low:ident, $min:ident, $below:ident, $mask_add:ident, $permute:ident
    ) => {
        memory_access!(V, [$word; $width]);

        intrinsics! {
            fn splat(self, word: $word) -> V { $splat(word.cast_signed()) }
            fn add(self, a: V, b: V) -> V { $add(a, b) }
            fn sub(self, a: V, b: V) -> V { $sub(a, b) }
            fn and(self, a: V, b: V) -> V { _mm512_and_si512(a, b) }
            fn shift_left(self, a: V, bits: u32) -> V { $left(a, _mm_cvtsi32_si128(bits as i32)) }
            fn shift_right(self, a: V, bits: u32) -> V { $right(a, _mm_cvtsi32_si128(bits as i32)) }
            fn mul_low(self, a: V, b: V) -> V { $mul_low(a, b) }
            fn reduce(self, a: V, m: V) -> V { $min(a, $sub(a, m)) }
            fn raise(self, a: V, m: V) -> V { $min(a, $add(a, m)) }

            fn sub_mod(self, a: V, b: V, m: V) -> V {
                let difference = $sub(a, b);
                $mask_add(difference, $below(a, b), difference, m)
            }

            fn shuffle(self, _step: u32, (a, b): Pair<V>) -> Pair<V> {
                permute!(self, [$word; $width], $permute, a, b, |i| i % 2 * $width + i / 2)
            }

            fn unshuffle(self, _step: u32, (a, b): Pair<V>) -> Pair<V> {
                permute!(self, [$word; $width], $permute, a, b, |i| i % $width * 2 + i / $width)
            }
        }

        #[inline(always)]
        fn spread<const IS_CONSTANT: bool>(self, step: u32, words: &[$word]) -> V {
            let words = &words[..2 << step];
            let start = words.as_ptr();
            // SAFETY: the token shows AVX-512, and each arm reads exactly the bytes of `words`.
            unsafe {
                match size_of_val(words) {
                    4 => _mm512_set1_epi32(start.cast::<i32>().read_unaligned()),
                    8 => _mm512_set1_epi64(start.cast::<i64>().read_unaligned()),
                    16 => _mm512_broadcast_i32x4(_mm_loadu_si128(start.cast())),
                    32 => _mm512_broadcast_i64x4(_mm256_loadu_si256(start.cast())),
                    64 => _mm512_loadu_si512(start.cast()),
                    _ => unreachable!("a step is below the logarithm of the width"),
                }
            }
        }
    };
}

impl Lanes<u16> for Avx512 {
    common!(
        [u16; 32],
        _mm512_set1_epi16,
        _mm512_add_epi16,
        _mm512_sub_epi16,
        _mm512_sll_epi16,
        _mm512_srl_epi16,
        _mm512_mullo_epi16,
        _mm512_min_epu16,
        _mm512_cmplt_epu16_mask,
        _mm512_mask_add_epi16,
        _mm512_permutex2var_epi16
    );

    intrinsics! {
        fn mul_high(self, a: V, b: V) -> V { _mm512_mulhi_epu16(a, b) }
    }
}

impl Lanes<u32> for Avx512 {
    common!(
        [u32; 16],
        _mm512_set1_epi32,
        _mm512_add_epi32,
        _mm512_sub_epi32,
        _mm512_sll_epi32,
        _mm512_srl_epi32,
        _mm512_mullo_epi32,
        _mm512_min_epu32,
        _mm512_cmplt_epu32_mask,
        _mm512_mask_add_epi32,
        _mm512_permutex2var_epi32
    );

    intrinsics! {
        fn mul_high(self, a: V, b: V) -> V {
            let odd = _mm512_mul_epu32(self.high_down(a), self.high_down(b));
            self.high_halves(_mm512_mul_epu32(a, b), odd)
        }
    }
}

impl Lanes<u64> for Avx512 {
    common!(
        [u64; 8],
        _mm512_set1_epi64,
        _mm512_add_epi64,
        _mm512_sub_epi64,
        _mm512_sll_epi64,
        _mm512_srl_epi64,
        _mm512_mullo_epi64,
        _mm512_min_epu64,
        _mm512_cmplt_epu64_mask,
        _mm512_mask_add_epi64,
        _mm512_permutex2var_epi64
    );

    intrinsics! {
        fn mul_shoup_small(self, a: V, (w, quotient): Pair<V>, p: V) -> V {
            let multiple = _mm512_mullo_epi64(self.rough_high_product(a, quotient), p);
            let below_4p = _mm512_sub_epi64(_mm512_mullo_epi64(a, w), multiple);
            Lanes::<u64>::reduce(self, below_4p, _mm512_add_epi64(p, p))
        }
    }

    #[inline(always)]
    fn mul_high(self, a: V, b: V) -> V {
        self.full_product(a, b).1
    }

    #[inline(always)]
    fn mul_wide(self, a: V, b: V) -> Pair<V> {
        self.full_product(a, b)
    }
}

impl Halves for Avx512 {
    intrinsics! {
        fn mul_halves(self, a: V, b: V) -> V { _mm512_mul_epu32(a, b) }
        fn high_down(self, a: V) -> V { _mm512_shuffle_epi32::<0xf5>(a) }
        fn join_halves(self, low: V, high: V) -> V { _mm512_mask_shuffle_epi32::<0xa0>(low, 0xaaaa, high) }
        fn high_halves(self, low: V, high: V) -> V { _mm512_mask_shuffle_epi32::<0xf5>(high, 0x5555, low) }
        fn reverse_halves(self, a: V) -> V {
            _mm512_permutexvar_epi32(_mm512_set_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), a)
        }
    }
}

float_lanes! {
    Avx512, _mm512_castsi512_pd, _mm512_castpd_si512,
    float_add(a, b) = _mm512_add_pd;
    float_sub(a, b) = _mm512_sub_pd;
    float_mul(a, b) = _mm512_mul_pd;
    mul_add(a, b, c) = _mm512_fmadd_pd;
    mul_sub(a, b, c) = _mm512_fmsub_pd;
    neg_mul_add(a, b, c) = _mm512_fnmadd_pd;
}
