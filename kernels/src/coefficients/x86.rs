//! Coefficients on AVX2, for 16-bit words. A stream of bits has a group in each half of a vector.
//!
//! Three rounds join neighbours, in lanes of 32, 64 and 128 bits, or part them again.

use core::arch::x86_64::*;

use super::bitstream::{Bitstream, low_bits};
use super::field::{Factor, Field, Map, Number};
use crate::cpu::Avx2;
use crate::lanes::Lanes;
use crate::lanes::access::intrinsics;
use crate::signed::Plantard;
use crate::word::{FixedModulus, Word};

type V = __m256i;

impl Avx2 {
    intrinsics! {
        fn shifted_64(self, x: V, left: u32, right: u32) -> V {
            let x = _mm256_srl_epi64(x, _mm_cvtsi32_si128(right as i32));
            _mm256_sll_epi64(x, _mm_cvtsi32_si128(left as i32))
        }

        // Keeps the bits under `low`, and those under `high` after a shift.
        fn merged(self, x: V, shifted: V, low: u64, high: u64) -> V {
            let (low, high) = (_mm256_set1_epi64x(low as i64), _mm256_set1_epi64x(high as i64));
            _mm256_or_si256(_mm256_and_si256(x, low), _mm256_and_si256(shifted, high))
        }

        fn join_numbers(self, x: V, bits: u32) -> V {
            let (one, two) = (low_bits(bits) * (1 << 32 | 1), low_bits(2 * bits));
            let x = self.merged(x, self.shifted_64(x, 0, 16 - bits), one, one << bits);
            let x = self.merged(x, self.shifted_64(x, 0, 32 - 2 * bits), two, two << (2 * bits));
            let low = _mm256_or_si256(x, self.shifted_64(_mm256_bsrli_epi128::<8>(x), 4 * bits, 0));
            _mm256_blend_epi32::<0xcc>(low, self.shifted_64(x, 0, 64 - 4 * bits))
        }

        fn part_numbers(self, x: V, bits: u32) -> V {
            let (one, two) = (low_bits(bits) * (1 << 32 | 1), low_bits(2 * bits));
            let carried = self.shifted_64(_mm256_bslli_epi128::<8>(x), 0, 4 * bits);
            let x = _mm256_blend_epi32::<0xcc>(x, _mm256_or_si256(carried, self.shifted_64(x, 64 - 4 * bits, 0)));
            let x = self.merged(x, self.shifted_64(x, 32 - 2 * bits, 0), two, two << 32);
            self.merged(x, self.shifted_64(x, 16 - bits, 0), one, one << 16)
        }
    }
}

/// How many vectors of words these bytes serve. Each half moves 16 bytes.
#[inline(always)]
fn vectors<W: Word>(words: usize, bytes: usize, bits: usize) -> usize {
    if W::BITS == 16 { (words / 16).min((bytes + bits).saturating_sub(16) / (2 * bits)) } else { 0 }
}

impl Avx2 {
    /// # Safety
    /// There are `bits + 16` bytes.
    #[inline(always)]
    unsafe fn read_numbers(self, bytes: *const u8, bits: u32) -> V {
        // SAFETY: the token shows AVX2, and the caller vouches for the bytes.
        self.part_numbers(
            unsafe { _mm256_loadu2_m128i(bytes.add(bits as usize).cast(), bytes.cast()) },
            bits,
        )
    }
}

/// Words of 16 bits, modulo a prime that leaves room for Plantard's product.
#[derive(Clone, Copy)]
struct Words(Avx2, V);

impl<W: Word, F: FixedModulus<W>> Number<W, F> for Words {
    #[inline(always)]
    fn like(self, n: u64) -> Self {
        Self(self.0, self.0.splat(n as u16))
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(self.0, Plantard::add(self.0, self.1, other.1))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self(self.0, Plantard::sub(self.0, self.1, other.1))
    }

    #[inline(always)]
    fn times(self, n: W) -> Self {
        Self(self.0, Lanes::<u16>::mul_low(self.0, self.1, self.0.splat(n.into() as u16)))
    }

    #[inline(always)]
    fn bits(self, shift: u32, mask: u64) -> Self {
        let shifted = Lanes::<u16>::shift_right(self.0, self.1, shift);
        Self(self.0, Lanes::<u16>::and(self.0, shifted, self.0.splat(mask as u16)))
    }

    #[inline(always)]
    fn scaled(self, w: Factor) -> Self {
        Self(self.0, self.0.canonical(self.1, w.fraction, Field::<W, F>::P as u32))
    }

    #[inline(always)]
    fn signed_scaled(self, w: Factor) -> Self {
        Number::<W, F>::scaled(self, w)
    }

    #[inline(always)]
    fn scaled_difference(self, y: u64, w: Factor) -> Self {
        Number::<W, F>::scaled(
            Self(self.0, Plantard::sub(self.0, self.1, self.0.splat(y as u16))),
            w,
        )
    }
}

impl Bitstream for Avx2 {
    #[inline(always)]
    unsafe fn map_start<W: Word, F: FixedModulus<W>, M: Map, B>(
        self,
        out: *mut B,
        words: *const W,
        len: usize,
        wrap: &impl Fn(W) -> B,
    ) -> usize {
        let count = if const { W::BITS == 16 && Field::<W, F>::HAS_ROOM } { len / 16 } else { 0 };
        for i in 0..count {
            // SAFETY: these 16 words and places lie below `len`, and a vector is just its words.
            unsafe {
                let image =
                    M::of::<W, F, _>(Words(self, Plantard::load(self, words.add(16 * i).cast())));
                let image = core::mem::transmute::<V, [u16; 16]>(image.1);
                out.add(16 * i)
                    .cast::<[B; 16]>()
                    .write(image.map(|word| wrap(W::truncate(word.into()))));
            }
        }
        16 * count
    }

    #[inline(always)]
    fn read_start<W: Word>(self, words: &mut [W], bytes: &[u8], bits: u32) -> usize {
        let (len, count) = (bits as usize, vectors::<W>(words.len(), bytes.len(), bits as usize));
        for i in 0..count {
            // SAFETY: the token shows AVX2, and `vectors` keeps each access within its slice.
            unsafe {
                let numbers = self.read_numbers(bytes.as_ptr().add(2 * i * len), bits);
                _mm256_storeu_si256(words.as_mut_ptr().add(16 * i).cast(), numbers);
            }
        }
        16 * count
    }

    #[inline(always)]
    fn keep_start<W: Word>(
        self,
        words: &mut [W],
        bytes: &[u8],
        bits: u32,
        mask: u64,
        p: u64,
    ) -> (usize, usize) {
        const ONES: u64 = u64::MAX / 0xffff;
        let (mut read, mut count) = (0, 0);
        while W::BITS == 16 && count + 16 <= words.len() && read + bits as usize + 16 <= bytes.len()
        {
            // SAFETY: the token shows AVX2 and BMI2, and there is room for all 16 numbers.
            unsafe {
                let numbers = self.read_numbers(bytes.as_ptr().add(read), bits);
                let numbers = _mm256_and_si256(numbers, _mm256_set1_epi16(mask as i16));
                let kept = _mm256_cmpeq_epi16(
                    _mm256_min_epu16(numbers, _mm256_set1_epi16((p - 1) as i16)),
                    numbers,
                );
                let [numbers, kept] =
                    core::mem::transmute::<[V; 2], [[u64; 4]; 2]>([numbers, kept]);
                for (numbers, kept) in numbers.into_iter().zip(kept) {
                    words
                        .as_mut_ptr()
                        .add(count)
                        .cast::<u64>()
                        .write_unaligned(_pext_u64(numbers, kept));
                    count += ((kept & ONES).wrapping_mul(ONES) >> 48) as usize;
                }
            }
            read += 2 * bits as usize;
        }
        (read, count)
    }

    #[inline(always)]
    fn write_start<W: Word>(self, bytes: &mut [u8], words: &[W], bits: u32) -> usize {
        let (len, count) = (bits as usize, vectors::<W>(words.len(), bytes.len(), bits as usize));
        for i in 0..count {
            // SAFETY: as in `read_start`.
            unsafe {
                let start = bytes.as_mut_ptr().add(2 * i * len);
                let groups =
                    self.join_numbers(_mm256_loadu_si256(words.as_ptr().add(16 * i).cast()), bits);
                _mm_storeu_si128(start.cast(), _mm256_castsi256_si128(groups));
                _mm_storeu_si128(start.add(len).cast(), _mm256_extracti128_si256::<1>(groups));
            }
        }
        16 * count
    }
}
