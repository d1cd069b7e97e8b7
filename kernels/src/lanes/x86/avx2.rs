//! 256-bit SIMD: AVX2.
//!
//! Most AVX2 shuffles stay within a 128-bit half. So the first step gives each half one of the two
//! vectors, and the later steps interleave within the halves. Patterns of bytes go through a barrier,
//! since the optimiser turns a shuffle by one that it can see into several slower ones.

use core::arch::x86_64::*;

use super::halves::Halves;
use super::{float_lanes, intrinsics, memory_access};
use crate::barrier;
use crate::cpu::Avx2;
use crate::lanes::{Lanes, Pair};

type V = __m256i;

/// The byte shuffle that repeats the first half of `count` words through the low 128 bits, and the
/// second half through the high ones.
const fn spread_pattern(word_bytes: usize, count: usize) -> V {
    let half_bytes = word_bytes * count / 2;
    let (mut pattern, mut i) = ([0; 32], 0);
    while i < 32 {
        pattern[i] = (i / 16 * half_bytes + i % half_bytes) as u8;
        i += 1;
    }
    // SAFETY: any 32 bytes are a vector.
    unsafe { core::mem::transmute::<[u8; 32], V>(pattern) }
}

impl Avx2 {
    intrinsics! {
        fn swap_halves(self, (a, b): Pair<V>) -> Pair<V> {
            (_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b))
        }

        fn odd_down(self, a: V) -> V {
            _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(a)))
        }

        fn unzip_16(self, (a, b): Pair<V>) -> Pair<V> {
            let even_first = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15));
            let even_first = barrier::vector(even_first);
            self.unzip_64((_mm256_shuffle_epi8(a, even_first), _mm256_shuffle_epi8(b, even_first)))
        }

        fn unzip_32(self, (a, b): Pair<V>) -> Pair<V> {
            let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
            let (even, odd) = (_mm256_shuffle_ps::<0x88>(a, b), _mm256_shuffle_ps::<0xdd>(a, b));
            (_mm256_castps_si256(even), _mm256_castps_si256(odd))
        }

        fn unzip_64(self, (a, b): Pair<V>) -> Pair<V> {
            (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b))
        }

        // The sums of the two cross products of the halves, in the high halves.
        fn sum_of_halves(self, cross: V) -> V {
            let sum = _mm256_add_epi32(cross, _mm256_slli_epi64::<32>(cross));
            _mm256_blend_epi32::<0x55>(sum, _mm256_setzero_si256())
        }

        fn cross_products(self, a: V, b: V) -> V {
            _mm256_mullo_epi32(a, _mm256_shuffle_epi32::<0xb1>(b))
        }

        // `a·w - q·p` modulo 2^64.
        fn remainder_64(self, a: V, w: V, q: V, p: V) -> V {
            let low = _mm256_sub_epi64(_mm256_mul_epu32(a, w), _mm256_mul_epu32(q, p));
            let cross = _mm256_sub_epi32(self.cross_products(a, w), self.cross_products(q, p));
            _mm256_add_epi64(low, self.sum_of_halves(cross))
        }

        fn select_by_sign_64(self, sign: V, if_clear: V, if_set: V) -> V {
            let (clear, set) = (_mm256_castsi256_pd(if_clear), _mm256_castsi256_pd(if_set));
            _mm256_castpd_si256(_mm256_blendv_pd(clear, set, _mm256_castsi256_pd(sign)))
        }
    }
}

/// The operations that differ between word sizes only in the names of their intrinsics.
macro_rules! common {
    (
        [$word:ty; $width:literal], $splat:ident, $add:ident, $sub:ident, $left:ident, $right:ident,
        $zip_low:ident, $zip_high:ident, $unzip:ident
    ) => {
        memory_access!(V, [$word; $width]);

        intrinsics! {
            fn splat(self, word: $word) -> V { $splat(word.cast_signed()) }
            fn add(self, a: V, b: V) -> V { $add(a, b) }
            fn sub(self, a: V, b: V) -> V { $sub(a, b) }
            fn and(self, a: V, b: V) -> V { _mm256_and_si256(a, b) }
            fn shift_left(self, a: V, bits: u32) -> V { $left(a, _mm_cvtsi32_si128(bits as i32)) }
            fn shift_right(self, a: V, bits: u32) -> V { $right(a, _mm_cvtsi32_si128(bits as i32)) }

            fn shuffle(self, step: u32, (a, b): Pair<V>) -> Pair<V> {
                let pair = if step == 0 { (a, b) } else { ($zip_low(a, b), $zip_high(a, b)) };
                if step == 0 || 1 << step == $width { self.swap_halves(pair) } else { pair }
            }
        }

        #[inline(always)]
        fn unshuffle(self, step: u32, pair: Pair<V>) -> Pair<V> {
            let pair = if step == 0 || 1 << step == $width { self.swap_halves(pair) } else { pair };
            if step == 0 { pair } else { self.$unzip(pair) }
        }

        #[inline(always)]
        fn spread<const IS_CONSTANT: bool>(self, step: u32, words: &[$word]) -> V {
            const BYTES: usize = size_of::<$word>();
            const PATTERNS: [V; 3] =
                [spread_pattern(BYTES, 2), spread_pattern(BYTES, 4), spread_pattern(BYTES, 8)];
            let words = &words[..2 << step];
            let start = words.as_ptr();
            // SAFETY: the token shows AVX2, and each arm reads exactly the bytes of `words`.
            unsafe {
                let repeated = match size_of_val(words) {
                    4 => _mm256_set1_epi32(start.cast::<i32>().read_unaligned()),
                    8 => _mm256_set1_epi64x(start.cast::<i64>().read_unaligned()),
                    16 => _mm256_broadcastsi128_si256(_mm_loadu_si128(start.cast())),
                    32 => return _mm256_loadu_si256(start.cast()),
                    _ => unreachable!("a step is below the logarithm of the width"),
                };
                let pattern = PATTERNS[step as usize];
                _mm256_shuffle_epi8(
                    repeated,
                    if IS_CONSTANT { pattern } else { barrier::vector(pattern) },
                )
            }
        }
    };
}

/// The reductions, for the word sizes that have an unsigned minimum.
macro_rules! by_minimum {
    ($add:ident, $sub:ident, $min:ident, $equal:ident) => {
        intrinsics! {
            fn reduce(self, a: V, m: V) -> V { $min(a, $sub(a, m)) }
            fn raise(self, a: V, m: V) -> V { $min(a, $add(a, m)) }
            fn sub_mod(self, a: V, b: V, m: V) -> V {
                $add($sub(a, b), _mm256_andnot_si256($equal($min(a, b), b), m))
            }
        }
    };
}

impl Lanes<u16> for Avx2 {
    common!(
        [u16; 16],
        _mm256_set1_epi16,
        _mm256_add_epi16,
        _mm256_sub_epi16,
        _mm256_sll_epi16,
        _mm256_srl_epi16,
        _mm256_unpacklo_epi16,
        _mm256_unpackhi_epi16,
        unzip_16
    );
    by_minimum!(_mm256_add_epi16, _mm256_sub_epi16, _mm256_min_epu16, _mm256_cmpeq_epi16);

    intrinsics! {
        fn mul_low(self, a: V, b: V) -> V { _mm256_mullo_epi16(a, b) }
        fn mul_high(self, a: V, b: V) -> V { _mm256_mulhi_epu16(a, b) }
    }
}

impl Lanes<u32> for Avx2 {
    common!(
        [u32; 8],
        _mm256_set1_epi32,
        _mm256_add_epi32,
        _mm256_sub_epi32,
        _mm256_sll_epi32,
        _mm256_srl_epi32,
        _mm256_unpacklo_epi32,
        _mm256_unpackhi_epi32,
        unzip_32
    );
    by_minimum!(_mm256_add_epi32, _mm256_sub_epi32, _mm256_min_epu32, _mm256_cmpeq_epi32);

    intrinsics! {
        fn mul_low(self, a: V, b: V) -> V { _mm256_mullo_epi32(a, b) }
        fn mul_high(self, a: V, b: V) -> V {
            let odd = _mm256_mul_epu32(self.odd_down(a), self.odd_down(b));
            self.high_halves(_mm256_mul_epu32(a, b), odd)
        }
    }
}

impl Lanes<u64> for Avx2 {
    common!(
        [u64; 4],
        _mm256_set1_epi64x,
        _mm256_add_epi64,
        _mm256_sub_epi64,
        _mm256_sll_epi64,
        _mm256_srl_epi64,
        _mm256_unpacklo_epi64,
        _mm256_unpackhi_epi64,
        unzip_64
    );

    intrinsics! {
        fn mul_low(self, a: V, b: V) -> V {
            _mm256_add_epi64(_mm256_mul_epu32(a, b), self.sum_of_halves(self.cross_products(a, b)))
        }

        fn reduce(self, a: V, m: V) -> V {
            let lowered = _mm256_sub_epi64(a, m);
            self.select_by_sign_64(lowered, lowered, a)
        }

        fn raise(self, a: V, m: V) -> V { self.select_by_sign_64(a, a, _mm256_add_epi64(a, m)) }

        fn sub_mod(self, a: V, b: V, m: V) -> V {
            let sign = _mm256_set1_epi64x(i64::MIN);
            let below = _mm256_cmpgt_epi64(_mm256_xor_si256(b, sign), _mm256_xor_si256(a, sign));
            _mm256_add_epi64(_mm256_sub_epi64(a, b), _mm256_and_si256(below, m))
        }

        fn mul_shoup_small(self, a: V, (w, quotient): Pair<V>, p: V) -> V {
            let below_4p = self.remainder_64(a, w, self.rough_high_product(a, quotient), p);
            Lanes::<u64>::reduce(self, below_4p, _mm256_add_epi64(p, p))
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

    #[inline(always)]
    fn mul_shoup(self, a: V, (w, quotient): Pair<V>, p: V) -> V {
        self.remainder_64(a, w, self.full_product(a, quotient).1, p)
    }
}

impl Halves for Avx2 {
    const BIAS: u64 = 1 << 63;

    intrinsics! {
        fn sub_biased(self, a: V, b: V, m: V) -> V {
            let difference = _mm256_sub_epi64(a, b);
            _mm256_add_epi64(difference, _mm256_and_si256(_mm256_cmpgt_epi64(difference, a), m))
        }
        fn mul_halves(self, a: V, b: V) -> V { _mm256_mul_epu32(a, b) }
        fn join_halves(self, low: V, high: V) -> V {
            _mm256_blend_epi32::<0xaa>(low, _mm256_slli_epi64::<32>(high))
        }
        fn high_halves(self, low: V, high: V) -> V { _mm256_blend_epi32::<0xaa>(self.odd_down(low), high) }
        fn reverse_halves(self, a: V) -> V {
            _mm256_permutevar8x32_epi32(a, _mm256_set_epi32(0, 1, 2, 3, 4, 5, 6, 7))
        }
    }

    #[inline(always)]
    fn high_down(self, a: V) -> V {
        self.odd_down(a)
    }
}

float_lanes! {
    Avx2, _mm256_castsi256_pd, _mm256_castpd_si256,
    float_add(a, b) = _mm256_add_pd;
    float_sub(a, b) = _mm256_sub_pd;
    float_mul(a, b) = _mm256_mul_pd;
    mul_add(a, b, c) = _mm256_fmadd_pd;
    mul_sub(a, b, c) = _mm256_fmsub_pd;
    neg_mul_add(a, b, c) = _mm256_fnmadd_pd;
}
