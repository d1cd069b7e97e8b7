//! Digits of 52 bits on AVX-512 IFMA, which adds the low or the high half of a product to a SIMD
//! lane.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::Digits;
use crate::cpu::token;

token!(
    /// AVX-512 with its 52-bit products.
    Ifma,
    allowed: cfg!(not(any(frobenius_backend = "portable", frobenius_backend = "avx2"))),
    "avx512f", "avx512dq", "avx512ifma"
);

impl Digits for Ifma {
    type Vector = __m512i;

    const LANES: usize = 8;
    const BITS: u32 = 52;
    const ROW_BITS: u32 = 53;
    const PARTS: usize = 2;

    super::intrinsics! {
        fn splat(n: u64) -> __m512i = _mm512_set1_epi64(n as i64);
        fn add(a: __m512i, b: __m512i) -> __m512i = _mm512_add_epi64(a, b);
        fn sub(a: __m512i, b: __m512i) -> __m512i = _mm512_sub_epi64(a, b);
        fn and(a: __m512i, b: __m512i) -> __m512i = _mm512_and_si512(a, b);
        fn or(a: __m512i, b: __m512i) -> __m512i = _mm512_or_si512(a, b);
        fn shl(a: __m512i, bits: u32) -> __m512i = _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn shr(a: __m512i, bits: u32) -> __m512i = _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn mul_low(a: __m512i, b: __m512i) -> __m512i = _mm512_madd52lo_epu64(_mm512_setzero_si512(), a, b);
        fn select(choice: __m512i, a: __m512i, b: __m512i) -> __m512i =
            _mm512_mask_blend_epi64(_mm512_movepi64_mask(choice), b, a);
    }

    #[inline(always)]
    fn add_row<const L: usize>(
        self,
        sum: &mut [__m512i; L],
        top: &mut __m512i,
        a: &[__m512i; L],
        b: __m512i,
    ) {
        for i in 0..L {
            // SAFETY: the token shows that the CPU has these instructions.
            unsafe {
                sum[i] = _mm512_madd52lo_epu64(sum[i], a[i], b);
                let above = sum.get_mut(i + 1).unwrap_or(&mut *top);
                *above = _mm512_madd52hi_epu64(*above, a[i], b);
            }
        }
    }

    #[inline(always)]
    fn lane(self, a: &__m512i, lane: usize) -> u64 {
        // SAFETY: a vector is just its lanes, and is aligned for them.
        unsafe { transmute::<&__m512i, &[u64; 8]>(a)[lane] }
    }

    #[inline(always)]
    fn gather(self, pair: impl Fn(usize) -> [u64; 2]) -> [__m512i; 2] {
        let pairs = [pair(0), pair(2), pair(4), pair(6), pair(1), pair(3), pair(5), pair(7)];
        // SAFETY: the token shows that the CPU has these instructions, and any bits make a vector.
        unsafe {
            let [even, odd] = transmute::<[[u64; 2]; 8], [__m512i; 2]>(pairs);
            [_mm512_unpacklo_epi64(even, odd), _mm512_unpackhi_epi64(even, odd)]
        }
    }

    #[inline(always)]
    fn scatter(self, [low, high]: [__m512i; 2], mut write: impl FnMut(usize, [u64; 2])) {
        // SAFETY: the token shows that the CPU has these instructions, and any bits make limbs.
        let pairs: [[[u64; 2]; 4]; 2] = unsafe {
            transmute([_mm512_unpacklo_epi64(low, high), _mm512_unpackhi_epi64(low, high)])
        };
        for lane in 0..Self::LANES {
            write(lane, pairs[lane % 2][lane / 2]);
        }
    }
}
