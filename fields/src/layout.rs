//! What rests on the layout of this crate's types: views of elements as the kernels' words, the
//! storage of a secret, and bytemuck's traits. It is the only `unsafe` code outside the kernels.

use core::mem::MaybeUninit;
use core::slice;

use frobenius_kernels::cast::Transparent;
use frobenius_traits::{ConstZero, Ring};
use generic_array::{ArrayLength, GenericArray};

use crate::{Ext, ExtModulus, Fp16, Fp32, Fp64, FpWide, Gf2m, Gf2mVartime, Residue32, Residue64};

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
    [M, const N: usize] FpWide<M, N> = [u64; N];
    [M, const B: usize] Gf2m<M, B> = [u8; B];
    [M, const B: usize] Gf2mVartime<M, B> = [u8; B];
    [const BITS: usize, const B: usize] crate::BinaryTower<BITS, B> = [u8; B];
    [K: Ring, M: ExtModulus<K>] Ext<K, M> = GenericArray<K, M::Degree>;
}

#[cfg(feature = "ark")]
transparent! { [F] crate::Ark<F> = F; }
#[cfg(feature = "ff")]
transparent! { [F] crate::Ff<F> = F; }

/// `first`, and then zeros.
pub(crate) const fn padded<K: ConstZero, N: ArrayLength>(first: K) -> GenericArray<K, N> {
    assert!(N::USIZE > 0, "a modulus has a degree of at least 1");
    let mut array = MaybeUninit::<GenericArray<K, N>>::uninit();
    let (start, mut i) = (array.as_mut_ptr().cast::<K>(), 1);
    // SAFETY: the array has the layout of `[K; N]`, and each of its entries is written.
    unsafe {
        start.write(first);
        while i < N::USIZE {
            start.add(i).write(K::ZERO);
            i += 1;
        }
        array.assume_init()
    }
}

/// A value that offers only constant-time operations, and is overwritten with zeros on drop.
///
/// It has no `==`, does not print its value, and is no `Ring`, so no leaky algorithm takes it.
/// [`expose`](Self::expose) is the one way to the value. A secret element of a
/// [`CtField`](frobenius_traits::CtField) has `+`, `-` and `*` with secret and public elements, and
/// a secret array dereferences to a slice of secrets, which the constant-time algorithms take.
///
/// The wipe cannot reach the copies that moves and arithmetic leave in registers and on the stack.
///
/// ```
/// # use frobenius_fields::{Fp32, Secret};
/// type F = Fp32<101>;
/// let key = Secret::new(F::new(7));
/// let (inverse, exists) = key.ct_inverse();
/// assert!(bool::from(exists));
/// assert_eq!(*inverse.expose(), F::new(29));
/// assert_eq!(format!("{key:?}"), "Secret(..)");
/// ```
#[doc(alias("constant time", "zeroize"))]
#[repr(transparent)]
pub struct Secret<T: Copy>(MaybeUninit<T>);

impl<T: Copy> Secret<T> {
    /// Wraps a copy of `value`.
    #[inline]
    pub const fn new(value: T) -> Self {
        Self(MaybeUninit::new(value))
    }

    /// Views values as secrets, so that a public operand can stand beside secret ones. The view
    /// wipes nothing.
    #[inline]
    pub const fn from_slice(values: &[T]) -> &[Self] {
        // SAFETY: `Secret` is `repr(transparent)`, and nothing is dropped through a shared borrow.
        unsafe { slice::from_raw_parts(values.as_ptr().cast(), values.len()) }
    }

    /// The value, with no more protection.
    #[inline]
    #[must_use]
    pub const fn expose(&self) -> &T {
        // SAFETY: the value is initialised from `new` until the drop.
        unsafe { self.0.assume_init_ref() }
    }
}

impl<T: Copy> Drop for Secret<T> {
    #[inline]
    fn drop(&mut self) {
        frobenius_kernels::barrier::wipe(&mut self.0);
    }
}

impl<T: Copy, const N: usize> core::ops::Deref for Secret<[T; N]> {
    type Target = [Secret<T>];

    #[inline]
    fn deref(&self) -> &[Secret<T>] {
        Secret::from_slice(self.expose())
    }
}

impl<T: Copy, const N: usize> core::ops::DerefMut for Secret<[T; N]> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Secret<T>] {
        // SAFETY: the layouts agree, and safe code leaves a whole secret in any place that it drops.
        unsafe { slice::from_raw_parts_mut(self.0.as_mut_ptr().cast(), N) }
    }
}

/// `T` or [`Secret<T>`]: what the slices of a constant-time algorithm hold.
///
/// One call takes the same kind throughout, so secret input goes only to secret output and scratch.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither `{T}` nor `Secret<{T}>`")]
pub trait MaybeSecret<T: Copy>: sealed::Sealed<T> {}

impl<T: Copy> MaybeSecret<T> for T {}
impl<T: Copy> MaybeSecret<T> for Secret<T> {}

mod sealed {
    pub trait Sealed<T> {}

    impl<T: Copy> Sealed<T> for T {}
    impl<T: Copy> Sealed<T> for super::Secret<T> {}
}

/// The values, for constant-time code. The `frobenius` crate does not export this.
#[inline(always)]
pub fn bare<T: Copy, S: MaybeSecret<T>>(values: &[S]) -> &[T] {
    // SAFETY: the trait is sealed, and each of its two types is an initialised `T` in memory.
    unsafe { slice::from_raw_parts(values.as_ptr().cast(), values.len()) }
}

/// [`bare`], for writing.
#[inline(always)]
pub fn bare_mut<T: Copy, S: MaybeSecret<T>>(values: &mut [S]) -> &mut [T] {
    // SAFETY: as in `bare`, and any `T` is a valid value of both types.
    unsafe { slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) }
}

/// [`bare`], for an array.
#[inline(always)]
pub fn bare_array<T: Copy, S: MaybeSecret<T>, const N: usize>(values: &[S; N]) -> &[T; N] {
    bare(values).as_array().expect("the length is the same")
}

/// [`bare_mut`], for an array.
#[inline(always)]
pub fn bare_array_mut<T: Copy, S: MaybeSecret<T>, const N: usize>(
    values: &mut [S; N],
) -> &mut [T; N] {
    bare_mut(values).as_mut_array().expect("the length is the same")
}

/// The elements, secret or not, that these words store.
#[inline(always)]
pub(crate) fn array_from_words<
    T: Transparent<Word: Copy> + Copy,
    S: MaybeSecret<T>,
    const N: usize,
>(
    words: [T::Word; N],
) -> [S; N] {
    // SAFETY: all three types have one layout, and any word is valid in each.
    unsafe { core::mem::transmute_copy(&words) }
}

#[cfg(feature = "bytemuck")]
mod plain_data {
    use bytemuck::{Pod, Zeroable};

    use super::*;
    use crate::{BinaryModulus, WholeBytes, WideModulus};

    macro_rules! zeroable {
        ($([$($generics:tt)*] $ty:ty;)*) => {$(
            // SAFETY: the type is an array of integers or of zeroable values, and those zeros are its zero.
            unsafe impl<$($generics)*> Zeroable for $ty {}
        )*};
    }

    zeroable! {
        [const P: u16] Fp16<P>;
        [const P: u32] Fp32<P>;
        [const P: u64] Fp64<P>;
        [M: WideModulus<N>, const N: usize] FpWide<M, N>;
        [M: BinaryModulus, const BYTES: usize] Gf2m<M, BYTES>;
        [M: BinaryModulus, const BYTES: usize] Gf2mVartime<M, BYTES>;
        [const BITS: usize, const BYTES: usize] crate::BinaryTower<BITS, BYTES>;
        [K: Ring + Zeroable, M: ExtModulus<K>] Ext<K, M>;
    }

    macro_rules! pod {
        ($($field:ident),*) => {$(
            // SAFETY: the type is `repr(transparent)` over bytes, and no unsafe code reads its value.
            unsafe impl<M: WholeBytes, const BYTES: usize> Pod for $field<M, BYTES> {}
        )*};
    }

    pod!(Gf2m, Gf2mVartime);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drop_leaves_zeros() {
        let mut place = MaybeUninit::new(Secret::new([u64::MAX; 5]));
        // SAFETY: the secret is dropped once, and its place stays alive and holds 40 plain bytes.
        let left = unsafe {
            place.assume_init_drop();
            place.as_ptr().cast::<[u64; 5]>().read()
        };
        assert_eq!(left, [0; 5]);
    }
}
