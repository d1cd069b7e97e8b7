//! 128-bit SIMD on AArch64: NEON.
//!
//! Interleaving two vectors rotates the bits of an index, the one that tells them apart included.
//! So it is every step of the shuffle, and leaves the index of a block in the lowest lane bits.

use core::arch::aarch64::*;

use super::access::{intrinsics, memory_access, spread_by_repeating};
use super::{FieldLanes, Lanes, Pair};
use crate::cpu::Neon;

macro_rules! lanes {
    (
        [$word:ty; $width:literal] = $vector:ty, $splat:ident, $splat_signed:ident,
        $add:ident, $sub:ident, $and:ident, $shift:ident, $min:ident, $less:ident,
        $mul:ident, $mul_long:ident, $mul_long_high:ident, $low_half:ident, $narrow:ident,
        $zip_low:ident, $zip_high:ident, $even:ident, $odd:ident,
        $mul_add_long:ident, $mul_add_long_high:ident, $widen:ident
    ) => {
        /// The wide numbers of the low lanes are in one vector, and those of the high in the other.
        impl FieldLanes<$word> for Neon {
            intrinsics! {
                fn add_wide(self, sum: Pair<$vector>, a: $vector, b: $vector) -> Pair<$vector> {
                    let first = $mul_add_long($widen(sum.0), $low_half(a), $low_half(b));
                    ($narrow(first), $narrow($mul_add_long_high($widen(sum.1), a, b)))
                }

                fn lower_wide(self, (first, second): Pair<$vector>, p: $vector) -> Pair<$vector> {
                    let above = $zip_low($splat(0), p);
                    ($min(first, $sub(first, above)), $min(second, $sub(second, above)))
                }

                fn montgomery_wide(self, (first, second): Pair<$vector>, p: $vector, p_inverse: $vector) -> $vector {
                    let quotient = $mul($even(first, second), p_inverse);
                    $sub($odd(first, second), Lanes::<$word>::mul_high(self, quotient, p))
                }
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

            spread_by_repeating!([$word; $width]);
        }
    };
}

lanes! {
    [u16; 8] = uint16x8_t, vdupq_n_u16, vdupq_n_s16,
    vaddq_u16, vsubq_u16, vandq_u16, vshlq_u16, vminq_u16, vcltq_u16,
    vmulq_u16, vmull_u16, vmull_high_u16, vget_low_u16, vreinterpretq_u16_u32,
    vzip1q_u16, vzip2q_u16, vuzp1q_u16, vuzp2q_u16,
    vmlal_u16, vmlal_high_u16, vreinterpretq_u32_u16
}

lanes! {
    [u32; 4] = uint32x4_t, vdupq_n_u32, vdupq_n_s32,
    vaddq_u32, vsubq_u32, vandq_u32, vshlq_u32, vminq_u32, vcltq_u32,
    vmulq_u32, vmull_u32, vmull_high_u32, vget_low_u32, vreinterpretq_u32_u64,
    vzip1q_u32, vzip2q_u32, vuzp1q_u32, vuzp2q_u32,
    vmlal_u32, vmlal_high_u32, vreinterpretq_u64_u32
}
