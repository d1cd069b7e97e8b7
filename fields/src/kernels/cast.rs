//! Views slices of elements as the words that they wrap.

use crate::word::{Fp16, Fp32, Fp64, Residue32, Residue64};

/// A wrapper of one word.
///
/// # Safety
/// The type is `repr(transparent)` over `Word`, and no value of the word makes it unsound.
pub(crate) unsafe trait Transparent {
    type Word;
}

macro_rules! transparent {
    ($([$($generics:tt)*] $ty:ty = $word:ty;)*) => {$(
        // SAFETY: the type is `repr(transparent)` over this word, and no unsafe code reads its value.
        unsafe impl<$($generics)*> Transparent for $ty {
            type Word = $word;
        }
    )*};
}

transparent! {
    [const P: u16] Fp16<P> = u16;
    [const P: u32] Fp32<P> = u32;
    [const P: u64] Fp64<P> = u64;
    [] Residue32 = u32;
    [] Residue64 = u64;
}

#[inline(always)]
pub(crate) fn words<T: Transparent>(values: &[T]) -> &[T::Word] {
    // SAFETY: `Transparent` gives the two types one layout.
    unsafe { core::slice::from_raw_parts(values.as_ptr().cast(), values.len()) }
}

#[inline(always)]
pub(crate) fn words_mut<T: Transparent>(values: &mut [T]) -> &mut [T::Word] {
    // SAFETY: `Transparent` gives the two types one layout, and allows any word.
    unsafe { core::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) }
}

#[inline(always)]
pub(crate) fn array_words<T: Transparent, const N: usize>(values: &[T; N]) -> &[T::Word; N] {
    words(values).as_array().expect("the length is the same")
}

#[inline(always)]
pub(crate) fn array_words_mut<T: Transparent, const N: usize>(
    values: &mut [T; N],
) -> &mut [T::Word; N] {
    words_mut(values).as_mut_array().expect("the length is the same")
}
