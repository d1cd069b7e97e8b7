//! The layout of an extension: its elements are arrays of coordinates.

use core::mem::MaybeUninit;

use frobenius_traits::{ConstZero, Field};
use generic_array::{ArrayLength, GenericArray};

use crate::extension::{Ext, ExtModulus};

/// The coordinates of all `values`, one element after another.
#[inline(always)]
pub(crate) fn flatten<K: Field, M: ExtModulus<K>>(values: &[Ext<K, M>]) -> &[K] {
    // SAFETY: `Ext` is `repr(transparent)` over this array.
    let arrays = unsafe { core::slice::from_raw_parts(values.as_ptr().cast(), values.len()) };
    GenericArray::<K, M::Degree>::slice_from_chunks(arrays)
}

/// [`flatten`], to write to.
#[inline(always)]
pub(crate) fn flatten_mut<K: Field, M: ExtModulus<K>>(values: &mut [Ext<K, M>]) -> &mut [K] {
    // SAFETY: `Ext` is `repr(transparent)` over this array, and any coordinates make an element.
    let arrays =
        unsafe { core::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) };
    GenericArray::<K, M::Degree>::slice_from_chunks_mut(arrays)
}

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
