//! Macros that the SIMD back ends share.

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

/// Writes the items of `Lanes` that move a vector to and from memory.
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

pub(super) use {intrinsics, memory_access};
