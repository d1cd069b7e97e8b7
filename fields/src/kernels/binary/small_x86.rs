//! Slices over a field of degree up to 16, on vectors.
//!
//! A product with a fixed factor is linear over GF(2), so each byte of it is a sum of maps of the
//! bytes of the element. GFNI applies such a map as a matrix, and AVX2 as two shuffles of a
//! register, one for each nibble. The maps are linear in the factor too, so they are masked sums
//! of those for the powers of z.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::small::{Scaling, times_z};
use crate::kernels::cpu::{Avx2, Token, x86_token};

x86_token!(
    /// GFNI on 32 bytes.
    Gfni256,
    allowed: cfg!(not(any(frobenius_backend = "portable", frobenius_backend = "avx2"))),
    "gfni", "avx2"
);

x86_token!(
    /// GFNI on 64 bytes.
    Gfni512,
    allowed: cfg!(not(any(frobenius_backend = "portable", frobenius_backend = "avx2"))),
    "gfni", "avx2", "avx512f", "avx512bw"
);

/// For each power of z, the maps of a product with it. Map `2·i + j` gives byte i from byte j.
#[repr(align(32))]
pub(crate) struct Maps {
    /// The images of the low nibbles, then of the high ones.
    shuffles: [[[u8; 32]; 16]; 4],
    /// The four matrices, each with the row of the highest bit first.
    matrices: [[u8; 32]; 16],
}

impl Maps {
    pub(crate) const fn new(modulus: usize) -> Self {
        let mut maps = Self { shuffles: [[[0; 32]; 16]; 4], matrices: [[0; 32]; 16] };
        let (degree, mut powers, mut i) = (modulus.ilog2() as usize, [1; 32], 1);
        while i < powers.len() {
            powers[i] = times_z(powers[i - 1], modulus);
            i += 1;
        }
        i = 0;
        while i < degree * 4 * 8 {
            let (power, map, bit) = (i / 32, i / 8 % 4, i % 8);
            let image = (powers[power + map % 2 * 8 + bit] >> (map / 2 * 8)) as u8;
            let mut k = 0;
            while k < 16 {
                maps.shuffles[map][power][bit / 4 * 16 + k] ^= image * (k as u8 >> (bit % 4) & 1);
                maps.matrices[power][8 * map + 7 - k % 8] |= (image >> (k % 8) & 1) << bit;
                k += 1;
            }
            i += 1;
        }
        maps
    }
}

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
    let mut masks = if B == 1 {
        _mm256_cmpgt_epi8(_mm256_setzero_si256(), a)
    } else {
        _mm256_srai_epi16::<15>(a)
    };
    // SAFETY: the assembly is empty, so it leaves the register and all else as they were.
    unsafe {
        core::arch::asm!("/* {0} */", inout(ymm_reg) masks, options(pure, nomem, nostack, preserves_flags));
    }
    masks
}

/// Linear maps of the bytes in a block of two vectors, which is `N` bytes.
trait ByteMaps<const N: usize>: Token {
    type Vector: Copy;
    type Map: Copy;

    fn map<const B: usize>(self, maps: &Maps, index: usize, factor: u16) -> Self::Map;
    fn apply(self, map: Self::Map, bytes: Self::Vector) -> Self::Vector;
    fn load(self, block: &[u8; N]) -> [Self::Vector; 2];
    fn store(self, block: [Self::Vector; 2]) -> [u8; N];
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low bytes and the high bytes of 16-bit elements, in an order that `join` undoes.
    fn split(self, block: [Self::Vector; 2]) -> [Self::Vector; 2];
    fn join(self, low: Self::Vector, high: Self::Vector) -> [Self::Vector; 2];
}

#[inline(always)]
fn scale_on<const B: usize, const N: usize>(
    cpu: impl ByteMaps<N>,
    out: &mut [u8],
    how: Scaling,
    factor: u16,
    maps: &Maps,
) {
    cpu.enable(
        #[inline(always)]
        || {
            let mut map = [cpu.map::<B>(maps, 0, factor); 4];
            if B == 2 {
                map[1] = cpu.map::<B>(maps, 1, factor);
                map[2] = cpu.map::<B>(maps, 2, factor);
                map[3] = cpu.map::<B>(maps, 3, factor);
            }
            how.by_blocks(
                out,
                #[inline(always)]
                |source, sum| {
                    let (source, sum) = (cpu.load(source), cpu.load(sum));
                    let product = if B == 1 {
                        [cpu.apply(map[0], source[0]), cpu.apply(map[0], source[1])]
                    } else {
                        let [low, high] = cpu.split(source);
                        cpu.join(
                            cpu.xor(cpu.apply(map[0], low), cpu.apply(map[1], high)),
                            cpu.xor(cpu.apply(map[2], low), cpu.apply(map[3], high)),
                        )
                    };
                    cpu.store([cpu.xor(sum[0], product[0]), cpu.xor(sum[1], product[1])])
                },
            );
        },
    );
}

/// A back end for products with a fixed factor.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Scaler {
    Shuffles(Avx2),
    Gfni256(Gfni256),
    Gfni512(Gfni512),
}

impl Scaler {
    /// Those that this CPU has for elements of `B` bytes, the fastest first.
    ///
    /// One-byte elements do not get GFNI, since the emulator cannot test that: Bochs 2.7
    /// complements each result of the affine instruction, which cancels only in a sum of two.
    #[inline]
    pub(crate) fn available<const B: usize>() -> impl Iterator<Item = Self> {
        let gfni = [Gfni512::detect().map(Self::Gfni512), Gfni256::detect().map(Self::Gfni256)];
        gfni.into_iter().flatten().filter(|_| B == 2).chain(Avx2::detect().map(Self::Shuffles))
    }

    /// The twin of [`small::scale`](super::small::scale).
    #[inline]
    pub(crate) fn scale<const B: usize>(
        self,
        out: &mut [u8],
        how: Scaling,
        factor: u16,
        maps: &Maps,
    ) {
        match self {
            Self::Shuffles(cpu) => scale_on::<B, 64>(cpu, out, how, factor, maps),
            Self::Gfni256(cpu) => scale_on::<B, 64>(cpu, out, how, factor, maps),
            Self::Gfni512(cpu) => scale_on::<B, 128>(cpu, out, how, factor, maps),
        }
    }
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

impl ByteMaps<64> for Avx2 {
    moves!(256);
    type Map = [__m256i; 2];

    #[inline(always)]
    fn map<const B: usize>(self, maps: &Maps, index: usize, factor: u16) -> [__m256i; 2] {
        // SAFETY: the token shows that the CPU has AVX2.
        unsafe {
            let both = masked_sum::<B>(&maps.shuffles[index], factor);
            [_mm256_permute4x64_epi64::<0x44>(both), _mm256_permute4x64_epi64::<0xee>(both)]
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

macro_rules! by_matrices {
    ($token:ty, $n:literal, $bits:tt, $splat:ident, $affine:ident) => {
        impl ByteMaps<$n> for $token {
            moves!($bits);
            type Map = Self::Vector;

            #[inline(always)]
            fn map<const B: usize>(self, maps: &Maps, index: usize, factor: u16) -> Self::Map {
                // SAFETY: the token shows that the CPU has these, and a vector is just its words.
                unsafe {
                    let all = masked_sum::<B>(&maps.matrices, factor);
                    $splat(transmute::<__m256i, [i64; 4]>(all)[index])
                }
            }

            #[inline(always)]
            fn apply(self, matrix: Self::Map, bytes: Self::Vector) -> Self::Vector {
                // SAFETY: the token shows that the CPU has this.
                unsafe { $affine::<0>(bytes, matrix) }
            }
        }
    };
}

by_matrices!(Gfni256, 64, 256, _mm256_set1_epi64x, _mm256_gf2p8affine_epi64_epi8);
by_matrices!(Gfni512, 128, 512, _mm512_set1_epi64, _mm512_gf2p8affine_epi64_epi8);
