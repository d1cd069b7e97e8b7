//! Digits of 29 bits on AVX2: a SIMD lane holds the sum of 64 whole products.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use super::Digits;
use crate::cpu::Avx2;
use crate::wide::for_length;

macro_rules! add_row {
    (($sum:ident, $a:ident, $b:ident); $($i:literal)+) => {
        // SAFETY: this function has AVX2, and the instructions read the L vectors of `a`.
        unsafe {
            asm!(
                "vpmuludq {product}, {b}, [{a}]",
                "vpaddq {0}, {0}, {product}",
                $(
                    concat!("vpmuludq {product}, {b}, [{a} + 32*", $i, "]"),
                    concat!("vpaddq {", $i, "}, {", $i, "}, {product}"),
                )+
                inout(ymm_reg) $sum[0],
                $(inout(ymm_reg) $sum[$i],)+
                a = in(reg) $a.as_ptr(),
                b = in(ymm_reg) $b,
                product = out(ymm_reg) _,
                options(pure, readonly, nostack, preserves_flags),
            )
        }
    };
}

macro_rules! first_row {
    (($sum:ident, $a:ident, $b:ident); $($i:literal)+) => {
        // SAFETY: this function has AVX2, and the instructions read the L vectors of `a`.
        unsafe {
            asm!(
                "vpmuludq {0}, {b}, [{a}]",
                $(concat!("vpmuludq {", $i, "}, {b}, [{a} + 32*", $i, "]"),)+
                out(ymm_reg) $sum[0],
                $(out(ymm_reg) $sum[$i],)+
                a = in(reg) $a.as_ptr(),
                b = in(ymm_reg) $b,
                options(pure, readonly, nostack, preserves_flags),
            )
        }
    };
}

#[inline]
#[target_feature(enable = "avx2")]
fn first_row<const L: usize>(sum: &mut [__m256i; L], a: &[__m256i; L], b: __m256i) {
    let sum = sum.as_mut_slice();
    for_length!(L <= 14, first_row!(sum, a, b), unreachable!("the digits fit the registers"));
}

/// Given intrinsics, the compiler reorders the sums of a product until they no longer fit the
/// registers.
#[inline]
#[target_feature(enable = "avx2")]
fn add_row<const L: usize>(sum: &mut [__m256i; L], a: &[__m256i; L], b: __m256i) {
    let sum = sum.as_mut_slice();
    for_length!(L <= 14, add_row!(sum, a, b), unreachable!("the digits fit the registers"));
}

impl Digits for Avx2 {
    type Vector = __m256i;

    const LANES: usize = 4;
    const BITS: u32 = 29;
    const ROW_BITS: u32 = 58;
    const PARTS: usize = 3;

    super::intrinsics! {
        fn splat(n: u64) -> __m256i = _mm256_set1_epi64x(n as i64);
        fn add(a: __m256i, b: __m256i) -> __m256i = _mm256_add_epi64(a, b);
        fn sub(a: __m256i, b: __m256i) -> __m256i = _mm256_sub_epi64(a, b);
        fn and(a: __m256i, b: __m256i) -> __m256i = _mm256_and_si256(a, b);
        fn or(a: __m256i, b: __m256i) -> __m256i = _mm256_or_si256(a, b);
        fn shl(a: __m256i, bits: u32) -> __m256i = _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn shr(a: __m256i, bits: u32) -> __m256i = _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn mul_low(a: __m256i, b: __m256i) -> __m256i =
            _mm256_and_si256(_mm256_mul_epu32(a, b), _mm256_set1_epi64x((1 << Self::BITS) - 1));
        fn select(choice: __m256i, a: __m256i, b: __m256i) -> __m256i = _mm256_castpd_si256(
            _mm256_blendv_pd(_mm256_castsi256_pd(b), _mm256_castsi256_pd(a), _mm256_castsi256_pd(choice))
        );
    }

    #[inline(always)]
    fn add_row<const L: usize>(
        self,
        sum: &mut [__m256i; L],
        _: &mut __m256i,
        a: &[__m256i; L],
        b: __m256i,
    ) {
        // SAFETY: the token shows that the CPU has AVX2.
        unsafe { add_row(sum, a, b) }
    }

    #[inline(always)]
    fn first_row<const L: usize>(
        self,
        sum: &mut [__m256i; L],
        _: &mut __m256i,
        a: &[__m256i; L],
        b: __m256i,
    ) {
        // SAFETY: the token shows that the CPU has AVX2.
        unsafe { first_row(sum, a, b) }
    }

    #[inline(always)]
    fn lane(self, a: &__m256i, lane: usize) -> u64 {
        // SAFETY: a vector is just its lanes, and is aligned for them.
        unsafe { transmute::<&__m256i, &[u64; 4]>(a)[lane] }
    }

    #[inline(always)]
    fn gather(self, pair: impl Fn(usize) -> [u64; 2]) -> [__m256i; 2] {
        let pairs = [pair(0), pair(1), pair(2), pair(3)];
        // SAFETY: the token shows that the CPU has AVX2, and any bits make a vector.
        unsafe {
            let [a, b, c, d] = transmute::<[[u64; 2]; 4], [__m128i; 4]>(pairs);
            let (even, odd) = (_mm256_setr_m128i(a, c), _mm256_setr_m128i(b, d));
            [_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)]
        }
    }

    #[inline(always)]
    fn scatter(self, [low, high]: [__m256i; 2], mut write: impl FnMut(usize, [u64; 2])) {
        // SAFETY: the token shows that the CPU has AVX2, and any bits make limbs.
        let pairs: [[[u64; 2]; 2]; 2] = unsafe {
            transmute([_mm256_unpacklo_epi64(low, high), _mm256_unpackhi_epi64(low, high)])
        };
        for lane in 0..Self::LANES {
            write(lane, pairs[lane % 2][lane / 2]);
        }
    }
}
