//! The storage of a secret, which is wiped on drop, and the views through it.

use core::mem::MaybeUninit;
use core::slice;

/// A value that offers only constant-time operations, and is overwritten with zeros on drop.
///
/// It has no `==`, does not print its value, and is no `Ring`, so no leaky algorithm takes it.
/// [`expose`](Self::expose) is the one way to the value. A secret element of a
/// [`CtField`](frobenius_traits::CtField) has `+`, `-` and `*` with secret and public elements, and
/// a secret array dereferences to a slice of secrets, which the constant-time algorithms take.
///
/// The wipe cannot reach the copies that moves and arithmetic leave in registers and on the stack.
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
    pub const fn expose(&self) -> &T {
        // SAFETY: the value is initialised from `new` until the drop.
        unsafe { self.0.assume_init_ref() }
    }
}

impl<T: Copy> Drop for Secret<T> {
    #[inline]
    fn drop(&mut self) {
        let bytes = self.0.as_mut_ptr().cast::<u8>();
        for i in 0..size_of::<T>() {
            // SAFETY: the byte lies within the `MaybeUninit`, which may hold any bytes.
            unsafe { bytes.add(i).write_volatile(0) };
        }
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
