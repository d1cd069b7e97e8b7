//! 128-bit SIMD on AArch64: NEON.
//!
//! 64-bit words stay scalar: NEON has no product of those, and four products of halves are more
//! work than the two scalar instructions.
//!
//! Interleaving two vectors rotates the bits of an index, the one that tells them apart included.
//! So it is every step of the shuffle, and leaves the index of a block in the lowest lane bits.

use core::arch::aarch64::*;

use super::access::{intrinsics, memory_access};
use super::{Lanes, Pair};
use crate::cpu::{Neon, Portable};
use crate::word::Word;

/// The best lanes for a word, where there is NEON.
pub(crate) trait NeonWord: Word {
    type Lanes: Lanes<Self>;

    fn lanes(cpu: Neon) -> Self::Lanes;
}

impl NeonWord for u64 {
    type Lanes = Portable;

    #[inline(always)]
    fn lanes(_: Neon) -> Portable {
        Portable
    }
}

macro_rules! lanes {
    (
        [$word:ty; $width:literal] = $vector:ty, $splat:ident, $splat_signed:ident,
        $add:ident, $sub:ident, $and:ident, $shift:ident, $min:ident, $less:ident,
        $mul:ident, $mul_long:ident, $mul_long_high:ident, $low_half:ident, $narrow:ident,
        $zip_low:ident, $zip_high:ident, $even:ident, $odd:ident
    ) => {
        impl NeonWord for $word {
            type Lanes = Neon;

            #[inline(always)]
            fn lanes(cpu: Neon) -> Neon {
                cpu
            }
        }

        impl Lanes<$word> for Neon {
            memory_access!($vector, [$word; $width]);

            intrinsics! {
                fn splat(self, word: $word) -> $vector { $splat(word) }
                fn add(self, a: $vector, b: $vector) -> $vector { $add(a, b) }
                fn sub(self, a: $vector, b: $vector) -> $vector { $sub(a, b) }
                fn and(self, a: $vector, b: $vector) -> $vector { $and(a, b) }
                fn mul_low(self, a: $vector, b: $vector) -> $vector { $mul(a, b) }
                fn reduce(self, a: $vector, m: $vector) -> $vector { $min(a, $sub(a, m)) }
                fn raise(self, a: $vector, m: $vector) -> $vector { $min(a, $add(a, m)) }

                fn shift_left(self, a: $vector, bits: u32) -> $vector {
                    $shift(a, $splat_signed(bits as _))
                }

                fn shift_right(self, a: $vector, bits: u32) -> $vector {
                    $shift(a, $splat_signed(bits.wrapping_neg() as _))
                }

                fn mul_high(self, a: $vector, b: $vector) -> $vector {
                    let first = $mul_long($low_half(a), $low_half(b));
                    $odd($narrow(first), $narrow($mul_long_high(a, b)))
                }

                fn sub_mod(self, a: $vector, b: $vector, m: $vector) -> $vector {
                    $add($sub(a, b), $and($less(a, b), m))
                }

                fn shuffle(self, _: u32, (a, b): Pair<$vector>) -> Pair<$vector> {
                    ($zip_low(a, b), $zip_high(a, b))
                }

                fn unshuffle(self, _: u32, (a, b): Pair<$vector>) -> Pair<$vector> {
                    ($even(a, b), $odd(a, b))
                }
            }

            #[inline(always)]
            fn spread<const IS_CONSTANT: bool>(self, step: u32, words: &[$word]) -> $vector {
                let (words, mut lanes) = (&words[..2 << step], [0; $width]);
                for run in lanes.chunks_exact_mut(words.len()) {
                    run.copy_from_slice(words);
                }
                Lanes::<$word>::load(self, &lanes)
            }
        }
    };
}

lanes! {
    [u16; 8] = uint16x8_t, vdupq_n_u16, vdupq_n_s16,
    vaddq_u16, vsubq_u16, vandq_u16, vshlq_u16, vminq_u16, vcltq_u16,
    vmulq_u16, vmull_u16, vmull_high_u16, vget_low_u16, vreinterpretq_u16_u32,
    vzip1q_u16, vzip2q_u16, vuzp1q_u16, vuzp2q_u16
}

lanes! {
    [u32; 4] = uint32x4_t, vdupq_n_u32, vdupq_n_s32,
    vaddq_u32, vsubq_u32, vandq_u32, vshlq_u32, vminq_u32, vcltq_u32,
    vmulq_u32, vmull_u32, vmull_high_u32, vget_low_u32, vreinterpretq_u32_u64,
    vzip1q_u32, vzip2q_u32, vuzp1q_u32, vuzp2q_u32
}
