//! Macros that the SIMD back ends share.

/// Writes methods whose bodies call intrinsics of the token's instruction set.
#[cfg(not(wasm_kernels))]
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

/// Writes `Lanes::spread` for a back end whose shuffle leaves a block's index in the low lane bits.
#[cfg(not(x86_kernels))]
macro_rules! spread_by_repeating {
    ([$word:ty; $width:literal]) => {
        #[inline(always)]
        fn spread<const IS_CONSTANT: bool>(self, step: u32, words: &[$word]) -> Self::Vector {
            let (words, mut lanes) = (&words[..2 << step], [0; $width]);
            for run in lanes.chunks_exact_mut(words.len()) {
                run.copy_from_slice(words);
            }
            Lanes::<$word>::load(self, &lanes)
        }
    };
}

#[cfg(not(wasm_kernels))]
pub(crate) use intrinsics;
pub(super) use memory_access;
#[cfg(not(x86_kernels))]
pub(super) use spread_by_repeating;
