//! What the AVX2 and AVX-512 lanes share.

mod avx2;
mod avx512;
mod halves;

pub(crate) use self::halves::Halves;
use super::Lanes;

/// Arithmetic on the same vectors as doubles, rounded to nearest.
pub(crate) trait FloatLanes: Lanes<u64> {
    fn float_add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn float_sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn float_mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a·b + c`, rounded once.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// `a·b - c`, rounded once.
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// `c - a·b`, rounded once.
    fn neg_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
}

/// Writes methods whose bodies call intrinsics of the token's instruction set.
macro_rules! intrinsics {
    ($(fn $name:ident($self:ident $(, $arg:tt: $ty:ty)*) -> $out:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($self $(, $arg: $ty)*) -> $out {
            // SAFETY: the token shows that the CPU has these instructions, and none touches memory.
            unsafe { $body }
        }
    )*};
}

/// Writes the items of [`Lanes`] that move a vector to and from memory.
macro_rules! memory_access {
    ($vector:ty, [$word:ty; $width:literal]) => {
        type Vector = $vector;
        type Array = [$word; $width];
        const LOG_WIDTH: u32 = usize::ilog2($width);

        #[inline(always)]
        fn arrays(words: &[$word]) -> &[Self::Array] {
            words.as_chunks().0
        }

        #[inline(always)]
        fn arrays_mut(words: &mut [$word]) -> &mut [Self::Array] {
            words.as_chunks_mut().0
        }

        #[inline(always)]
        fn load(self, array: &Self::Array) -> $vector {
            const { assert!(size_of::<Self::Array>() == size_of::<$vector>()) };
            // SAFETY: the array is as large as the vector, for which any bits will do.
            unsafe { core::ptr::from_ref(array).cast::<$vector>().read_unaligned() }
        }

        #[inline(always)]
        fn store(self, array: &mut Self::Array, vector: $vector) {
            // SAFETY: the vector is as large as the array, for which any bits will do.
            unsafe { core::ptr::from_mut(array).cast::<$vector>().write_unaligned(vector) }
        }
    };
}

/// Implements [`FloatLanes`] from the two casts and the six intrinsics.
macro_rules! float_lanes {
    ($token:ty, $to_float:ident, $to_bits:ident, $($name:ident($($arg:ident),*) = $intrinsic:ident;)*) => {
        impl super::FloatLanes for $token {
            intrinsics! {$(
                fn $name(self $(, $arg: Self::Vector)*) -> Self::Vector {
                    $to_bits($intrinsic($($to_float($arg)),*))
                }
            )*}
        }
    };
}

use {float_lanes, intrinsics, memory_access};
