//! Views slices of elements as the words that they wrap.

/// A wrapper of one word, or of an array of them.
///
/// # Safety
/// The type is `repr(transparent)` over `Word`, and no value of the word makes it unsound.
pub unsafe trait Transparent {
    type Word;
}

macro_rules! bare_words {
    ($($word:ty),*) => {$(
        // SAFETY: a type has its own layout. This lets bare words through the hooks of word fields.
        unsafe impl Transparent for $word {
            type Word = $word;
        }
    )*};
}

bare_words!(u16, u32, u64);

#[inline(always)]
pub fn words<T: Transparent>(values: &[T]) -> &[T::Word] {
    // SAFETY: `Transparent` gives the two types one layout.
    unsafe { core::slice::from_raw_parts(values.as_ptr().cast(), values.len()) }
}

#[inline(always)]
pub fn words_mut<T: Transparent>(values: &mut [T]) -> &mut [T::Word] {
    // SAFETY: `Transparent` gives the two types one layout, and allows any word.
    unsafe { core::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) }
}

#[inline(always)]
pub fn wrapped<T: Transparent>(words: &[T::Word]) -> &[T] {
    // SAFETY: `Transparent` gives the two types one layout, and allows any word.
    unsafe { core::slice::from_raw_parts(words.as_ptr().cast(), words.len()) }
}

#[inline(always)]
pub fn wrapped_mut<T: Transparent>(words: &mut [T::Word]) -> &mut [T] {
    // SAFETY: as in `wrapped`, and any `T` is a word.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), words.len()) }
}

#[inline(always)]
pub fn array_words<T: Transparent, const N: usize>(values: &[T; N]) -> &[T::Word; N] {
    words(values).as_array().expect("the length is the same")
}

#[inline(always)]
pub fn array_words_mut<T: Transparent, const N: usize>(values: &mut [T; N]) -> &mut [T::Word; N] {
    words_mut(values).as_mut_array().expect("the length is the same")
}

/// Runs `work` on `ROWS·N + EXTRA` copies of a value, a length that no array type can state, and then
/// wipes them. They are written in place, since a build for size would keep a moved array twice.
#[inline(always)]
pub fn with_room<T: Copy, const N: usize, const ROWS: usize, const EXTRA: usize, R>(
    value: T,
    work: impl FnOnce(&mut [T]) -> R,
) -> R {
    #[repr(C)]
    struct Room<A, B>(A, B);

    let mut room = core::mem::MaybeUninit::<Room<[[T; ROWS]; N], [T; EXTRA]>>::uninit();
    let (start, len) = (room.as_mut_ptr().cast::<T>(), ROWS * N + EXTRA);
    // SAFETY: the two fields are adjacent arrays of one type, and each place is written first.
    let result = work(unsafe {
        (0..len).for_each(|i| start.add(i).write(value));
        core::slice::from_raw_parts_mut(start, len)
    });
    crate::barrier::wipe(&mut room);
    result
}
