//! Bit-sliced kernels: a *plane* holds one bit of many elements, so that a logical instruction
//! serves them all. Nothing here depends on a value.

pub mod binary;
pub mod divsteps;

use core::ops::{BitAnd, BitOr, BitXor, Not};

use crate::barrier::mask32;
use crate::cpu::{Portable, Token};

/// A back end's widest register of bits.
trait Planes: Token {
    /// Any bits will do, and it is a whole number of `usize`, with their alignment.
    type Plane: Copy
        + BitAnd<Output = Self::Plane>
        + BitOr<Output = Self::Plane>
        + BitXor<Output = Self::Plane>
        + Not<Output = Self::Plane>;
    const LANES: usize = size_of::<Self::Plane>() / size_of::<usize>();

    fn splat(self, word: usize) -> Self::Plane;
    fn first_lane(self, plane: Self::Plane) -> usize;
    /// Moves each lane down, and the first to the top without its lowest bit.
    fn rotate(self, plane: Self::Plane) -> Self::Plane;
    /// Shifts each lane right, and then left.
    fn shift(self, plane: Self::Plane, left: u32, right: u32) -> Self::Plane;
    /// The exclusive or of the lanes.
    fn sum_of_lanes(self, plane: Self::Plane) -> usize;

    #[inline(always)]
    fn bits(self) -> usize {
        8 * size_of::<Self::Plane>()
    }

    /// The lowest bit of a secret word, in every place.
    #[inline(always)]
    fn repeat_bit(self, word: usize) -> Self::Plane {
        self.splat(mask32((word as u32 & 1).wrapping_neg()) as i32 as usize)
    }
}

impl Planes for Portable {
    type Plane = usize;

    #[inline(always)]
    fn splat(self, word: usize) -> usize {
        word
    }

    #[inline(always)]
    fn first_lane(self, plane: usize) -> usize {
        plane
    }

    #[inline(always)]
    fn rotate(self, plane: usize) -> usize {
        plane >> 1
    }

    #[inline(always)]
    fn shift(self, plane: usize, left: u32, right: u32) -> usize {
        plane >> right << left
    }

    #[inline(always)]
    fn sum_of_lanes(self, plane: usize) -> usize {
        plane
    }
}

#[cfg(x86_kernels)]
mod x86 {
    use core::arch::x86_64::*;

    use super::*;
    use crate::cpu::Avx2;
    use crate::lanes::access::intrinsics;

    /// Only code that holds the token has one.
    #[derive(Clone, Copy)]
    #[repr(C, packed(8))]
    pub(super) struct Wide(__m256i);

    macro_rules! operators {
        ($($operator:ident::$method:ident = $intrinsic:ident),+) => {$(
            impl $operator for Wide {
                type Output = Self;

                intrinsics! { fn $method(self, other: Self) -> Self { Self($intrinsic(self.0, other.0)) } }
            }
        )+};
    }

    operators!(
        BitAnd::bitand = _mm256_and_si256,
        BitOr::bitor = _mm256_or_si256,
        BitXor::bitxor = _mm256_xor_si256
    );

    impl Not for Wide {
        type Output = Self;

        intrinsics! { fn not(self) -> Self { self ^ Self(_mm256_set1_epi8(-1)) } }
    }

    impl Planes for Avx2 {
        type Plane = Wide;

        intrinsics! {
            fn splat(self, word: usize) -> Wide { Wide(_mm256_set1_epi64x(word as i64)) }
            fn first_lane(self, plane: Wide) -> usize { _mm256_extract_epi64::<0>(plane.0) as usize }
            fn shift(self, plane: Wide, left: u32, right: u32) -> Wide {
                let lowered = _mm256_srl_epi64(plane.0, _mm_cvtsi32_si128(right as i32));
                Wide(_mm256_sll_epi64(lowered, _mm_cvtsi32_si128(left as i32)))
            }
            fn sum_of_lanes(self, plane: Wide) -> usize {
                let half = _mm_xor_si128(_mm256_castsi256_si128(plane.0), _mm256_extracti128_si256::<1>(plane.0));
                (_mm_cvtsi128_si64(half) ^ _mm_extract_epi64::<1>(half)) as usize
            }
            fn rotate(self, plane: Wide) -> Wide {
                Wide(_mm256_srlv_epi64(_mm256_permute4x64_epi64::<0x39>(plane.0), _mm256_set_epi64x(1, 0, 0, 0)))
            }
        }
    }
}
