//! Linear maps of bytes on x86 SIMD: by AVX2's `pshufb` for each nibble, or by GFNI's affine map.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::tables::{MATRICES, Maps, SHUFFLES};
use super::{ByteMaps, MaskedMaps};
use crate::barrier;
use crate::cpu::{Avx2, token};

token!(
    /// GFNI on 32 bytes.
    Gfni256,
    allowed: cfg!(not(any(frobenius_backend = "portable", frobenius_backend = "avx2"))),
    "gfni", "avx2"
);

token!(
    /// GFNI on 64 bytes.
    Gfni512,
    allowed: cfg!(not(any(frobenius_backend = "portable", frobenius_backend = "avx2"))),
    "gfni", "avx2", "avx512f", "avx512bw"
);

/// The sum of the entries that the lowest `8·B` bits of `factor` choose.
///
/// # Safety
/// The CPU has AVX2.
#[inline(always)]
unsafe fn masked_sum<const B: usize>(entries: &[[u8; 32]; 16], factor: u16) -> __m256i {
    // SAFETY: the caller vouches for the instructions, and an entry is as long as a vector.
    unsafe {
        let (mut sum, mut bits) =
            (_mm256_setzero_si256(), _mm256_set1_epi16((factor << (16 - 8 * B)) as i16));
        for entry in entries[..8 * B].iter().rev() {
            let entry = _mm256_loadu_si256(entry.as_ptr().cast());
            sum = _mm256_xor_si256(sum, _mm256_and_si256(entry, sign_masks::<2>(bits)));
            bits = _mm256_add_epi16(bits, bits);
        }
        sum
    }
}

/// Copies the top bit of each element to all of its bits, out of the optimiser's sight.
#[target_feature(enable = "avx2")]
#[inline]
fn sign_masks<const B: usize>(a: __m256i) -> __m256i {
    barrier::vector(if B == 1 {
        _mm256_cmpgt_epi8(_mm256_setzero_si256(), a)
    } else {
        _mm256_srai_epi16::<15>(a)
    })
}

/// Products of the elements in two blocks, by Horner's rule on the bits of `b`. Elements are moved
/// to the top of their lanes, where the bit that counts is the sign.
#[inline(always)]
pub(crate) fn products<const B: usize>(
    _: Avx2,
    a: &[u8; 32],
    b: &[u8; 32],
    modulus: usize,
) -> [u8; 32] {
    let degree = modulus.ilog2() as usize;
    // SAFETY: the token shows that the CPU has these, and any 32 bytes are a vector.
    unsafe {
        let spare = _mm_cvtsi32_si128((8 * B - degree) as i32);
        let a = _mm256_sll_epi16(transmute::<[u8; 32], __m256i>(*a), spare);
        let mut b = _mm256_sll_epi16(transmute::<[u8; 32], __m256i>(*b), spare);
        let tail = modulus << (8 * B - degree);
        let tail =
            if B == 1 { _mm256_set1_epi8(tail as i8) } else { _mm256_set1_epi16(tail as i16) };
        let mut sum = _mm256_setzero_si256();
        for _ in 0..degree {
            let carry = _mm256_and_si256(sign_masks::<B>(sum), tail);
            let term = _mm256_and_si256(sign_masks::<B>(b), a);
            (sum, b) = match B {
                1 => (_mm256_add_epi8(sum, sum), _mm256_add_epi8(b, b)),
                _ => (_mm256_add_epi16(sum, sum), _mm256_add_epi16(b, b)),
            };
            sum = _mm256_xor_si256(_mm256_xor_si256(sum, term), carry);
        }
        transmute::<__m256i, [u8; 32]>(_mm256_srl_epi16(sum, spare))
    }
}

/// The methods of [`ByteMaps`] that only move and add.
macro_rules! moves {
    ($n:literal, $vector:ty, $xor:ident, $and:ident, $splat:ident, $shift:ident, $pack:ident, $low:ident, $high:ident) => {
        type Vector = $vector;

        #[inline(always)]
        fn load(self, block: &[u8; $n]) -> [$vector; 2] {
            // SAFETY: any bytes are a vector.
            unsafe { transmute::<[u8; $n], [$vector; 2]>(*block) }
        }

        #[inline(always)]
        fn store(self, block: [$vector; 2]) -> [u8; $n] {
            // SAFETY: a vector is just its bytes.
            unsafe { transmute::<[$vector; 2], [u8; $n]>(block) }
        }

        #[inline(always)]
        fn xor(self, a: $vector, b: $vector) -> $vector {
            // SAFETY: the token shows that the CPU has this.
            unsafe { $xor(a, b) }
        }

        #[inline(always)]
        fn split(self, [a, b]: [$vector; 2]) -> [$vector; 2] {
            // SAFETY: the token shows that the CPU has these.
            unsafe {
                let low = $splat(0xff);
                [$pack($and(a, low), $and(b, low)), $pack($shift::<8>(a), $shift::<8>(b))]
            }
        }

        #[inline(always)]
        fn join(self, low: $vector, high: $vector) -> [$vector; 2] {
            // SAFETY: the token shows that the CPU has these.
            unsafe { [$low(low, high), $high(low, high)] }
        }
    };
    (256) => {
        moves!(
            64,
            __m256i,
            _mm256_xor_si256,
            _mm256_and_si256,
            _mm256_set1_epi16,
            _mm256_srli_epi16,
            _mm256_packus_epi16,
            _mm256_unpacklo_epi8,
            _mm256_unpackhi_epi8
        );
    };
    (512) => {
        moves!(
            128,
            __m512i,
            _mm512_xor_si512,
            _mm512_and_si512,
            _mm512_set1_epi16,
            _mm512_srli_epi16,
            _mm512_packus_epi16,
            _mm512_unpacklo_epi8,
            _mm512_unpackhi_epi8
        );
    };
}

/// Each table of nibbles, in both halves of a vector.
#[inline(always)]
fn broadcast(_: Avx2, shuffles: [u8; 32]) -> [__m256i; 2] {
    // SAFETY: the token shows that the CPU has AVX2, and any bytes are a vector.
    unsafe {
        let [low, high] = transmute::<[u8; 32], [__m128i; 2]>(shuffles);
        [_mm256_broadcastsi128_si256(low), _mm256_broadcastsi128_si256(high)]
    }
}

impl ByteMaps<64> for Avx2 {
    moves!(256);
    type Map = [__m256i; 2];

    #[inline(always)]
    fn tabulated(self, factor: u8) -> [__m256i; 2] {
        broadcast(self, SHUFFLES.0[usize::from(factor)])
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn prepared(self, map: &super::tables::ByteMap) -> Self::Map {
        broadcast(self, map.shuffles)
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn doubled(self, bytes: __m256i) -> __m256i {
        // SAFETY: the token shows that the CPU has these.
        unsafe {
            let carries = _mm256_cmpgt_epi8(_mm256_setzero_si256(), bytes);
            let tails = _mm256_and_si256(carries, _mm256_set1_epi8(0x1d));
            _mm256_xor_si256(_mm256_add_epi8(bytes, bytes), tails)
        }
    }

    #[inline(always)]
    fn apply(self, [low, high]: [__m256i; 2], bytes: __m256i) -> __m256i {
        // SAFETY: the token shows that the CPU has these.
        unsafe {
            let nibble = _mm256_set1_epi8(0xf);
            _mm256_xor_si256(
                _mm256_shuffle_epi8(low, _mm256_and_si256(bytes, nibble)),
                _mm256_shuffle_epi8(high, _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble)),
            )
        }
    }
}

impl MaskedMaps<64> for Avx2 {
    #[inline(always)]
    fn masked<const B: usize>(self, maps: &Maps, index: usize, factor: u16) -> [__m256i; 2] {
        // SAFETY: the token shows that the CPU has AVX2.
        unsafe {
            let both = masked_sum::<B>(&maps.shuffles[index], factor);
            [_mm256_permute4x64_epi64::<0x44>(both), _mm256_permute4x64_epi64::<0xee>(both)]
        }
    }
}

macro_rules! by_matrices {
    ($token:ty, $n:literal, $bits:tt, $splat:ident, $affine:ident) => {
        impl ByteMaps<$n> for $token {
            moves!($bits);
            type Map = Self::Vector;

            #[inline(always)]
            fn tabulated(self, factor: u8) -> Self::Map {
                // SAFETY: the token shows that the CPU has this.
                unsafe { $splat(i64::from_le_bytes(MATRICES.0[usize::from(factor)])) }
            }

            #[cfg(feature = "alloc")]
            #[inline(always)]
            fn prepared(self, map: &super::tables::ByteMap) -> Self::Map {
                // SAFETY: the token shows that the CPU has this.
                unsafe { $splat(i64::from_le_bytes(map.matrix)) }
            }

            #[inline(always)]
            fn apply(self, matrix: Self::Map, bytes: Self::Vector) -> Self::Vector {
                // SAFETY: the token shows that the CPU has this.
                unsafe { $affine::<0>(bytes, matrix) }
            }
        }

        impl MaskedMaps<$n> for $token {
            #[inline(always)]
            fn masked<const B: usize>(self, maps: &Maps, index: usize, factor: u16) -> Self::Map {
                // SAFETY: the token shows that the CPU has these, and a vector is just its words.
                unsafe {
                    let all = masked_sum::<B>(&maps.matrices, factor);
                    $splat(transmute::<__m256i, [i64; 4]>(all)[index])
                }
            }
        }
    };
}

by_matrices!(Gfni256, 64, 256, _mm256_set1_epi64x, _mm256_gf2p8affine_epi64_epi8);
by_matrices!(Gfni512, 128, 512, _mm512_set1_epi64, _mm512_gf2p8affine_epi64_epi8);
