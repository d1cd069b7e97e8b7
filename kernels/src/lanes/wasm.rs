//! 128-bit SIMD in WebAssembly: SIMD128. As on NEON, every step of the shuffle interleaves.

use core::arch::wasm32::*;

use super::access::{memory_access, spread_by_repeating};
use super::{FieldLanes, Lanes, Pair};
use crate::cpu::Simd128;

/// Writes methods whose bodies are intrinsics, which are safe here.
macro_rules! methods {
    ($(fn $name:ident($self:ident $(, $arg:tt: $ty:ty)*) -> $out:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($self $(, $arg: $ty)*) -> $out $body
    )*};
}

macro_rules! lanes {
    (
        [$word:ty; $width:literal], $splat:ident, $add:ident, $sub:ident, $mul:ident, $left:ident,
        $right:ident, $min:ident, $less:ident, $mul_long:ident, $mul_long_high:ident, $add_long:ident,
        $shuffle:ident, zip: [$($low:literal),*] [$($high:literal),*], unzip: [$($even:literal),*] [$($odd:literal),*]
    ) => {
        impl Lanes<$word> for Simd128 {
            memory_access!(v128, [$word; $width]);
            spread_by_repeating!([$word; $width]);

            methods! {
                fn splat(self, word: $word) -> v128 { $splat(word) }
                fn add(self, a: v128, b: v128) -> v128 { $add(a, b) }
                fn sub(self, a: v128, b: v128) -> v128 { $sub(a, b) }
                fn and(self, a: v128, b: v128) -> v128 { v128_and(a, b) }
                fn shift_left(self, a: v128, bits: u32) -> v128 { $left(a, bits) }
                fn shift_right(self, a: v128, bits: u32) -> v128 { $right(a, bits) }
                fn mul_low(self, a: v128, b: v128) -> v128 { $mul(a, b) }
                fn reduce(self, a: v128, m: v128) -> v128 { $min(a, $sub(a, m)) }
                fn raise(self, a: v128, m: v128) -> v128 { $min(a, $add(a, m)) }

                fn mul_high(self, a: v128, b: v128) -> v128 {
                    $shuffle::<$($odd),*>($mul_long(a, b), $mul_long_high(a, b))
                }

                fn sub_mod(self, a: v128, b: v128, m: v128) -> v128 {
                    $add($sub(a, b), v128_and($less(a, b), m))
                }

                fn shuffle(self, _: u32, (a, b): Pair<v128>) -> Pair<v128> {
                    ($shuffle::<$($low),*>(a, b), $shuffle::<$($high),*>(a, b))
                }

                fn unshuffle(self, _: u32, (a, b): Pair<v128>) -> Pair<v128> {
                    ($shuffle::<$($even),*>(a, b), $shuffle::<$($odd),*>(a, b))
                }
            }
        }

        /// The wide numbers of the low lanes are in one vector, and those of the high in the other.
        impl FieldLanes<$word> for Simd128 {
            methods! {
                fn add_wide(self, sum: Pair<v128>, a: v128, b: v128) -> Pair<v128> {
                    ($add_long(sum.0, $mul_long(a, b)), $add_long(sum.1, $mul_long_high(a, b)))
                }

                fn lower_wide(self, (first, second): Pair<v128>, p: v128) -> Pair<v128> {
                    let above = $shuffle::<$($low),*>($splat(0), p);
                    ($min(first, $sub(first, above)), $min(second, $sub(second, above)))
                }

                fn montgomery_wide(self, sum: Pair<v128>, p: v128, p_inverse: v128) -> v128 {
                    let (low, high) = Lanes::<$word>::unshuffle(self, 0, sum);
                    $sub(high, Lanes::<$word>::mul_high(self, $mul(low, p_inverse), p))
                }
            }
        }
    };
}

lanes! {
    [u16; 8], u16x8_splat, u16x8_add, u16x8_sub, u16x8_mul, u16x8_shl,
    u16x8_shr, u16x8_min, u16x8_lt, u32x4_extmul_low_u16x8, u32x4_extmul_high_u16x8, u32x4_add,
    u16x8_shuffle, zip: [0, 8, 1, 9, 2, 10, 3, 11] [4, 12, 5, 13, 6, 14, 7, 15],
    unzip: [0, 2, 4, 6, 8, 10, 12, 14] [1, 3, 5, 7, 9, 11, 13, 15]
}

lanes! {
    [u32; 4], u32x4_splat, u32x4_add, u32x4_sub, u32x4_mul, u32x4_shl,
    u32x4_shr, u32x4_min, u32x4_lt, u64x2_extmul_low_u32x4, u64x2_extmul_high_u32x4, u64x2_add,
    u32x4_shuffle, zip: [0, 4, 1, 5] [2, 6, 3, 7], unzip: [0, 2, 4, 6] [1, 3, 5, 7]
}
