//! The canonical bytes of each family of fields.

use core::ops::Range;

use frobenius_traits::{CanonicalBytes, Error, FiniteField, Result, Ring, bytes};
use generic_array::sequence::GenericSequence;
use generic_array::{ArrayLength, GenericArray};

use crate::ct_encoding::decode_residue;
use crate::{
    BinaryModulus, BinaryTower, Ext, ExtModulus, Fp16, Fp32, Fp64, FpWide, Gf2m, Gf2mVartime,
    WideModulus,
};

/// Takes the generic parameters in brackets, the type, a bound on its limbs, and the parameters'
/// names.
macro_rules! impl_prime_bytes {
    ([$($generics:tt)*] $ty:ty, $limbs:expr, $($name:ident),*) => {
        impl<$($generics)*> CanonicalBytes for $ty {
            const BYTES: usize = bytes::prime_len(<Self as Ring>::CHARACTERISTIC);

            fn le_bytes(&self) -> impl DoubleEndedIterator<Item = u8> + use<$($name),*> {
                bytes::prime_le_bytes(self)
            }

            fn take_le_bytes(source: &mut impl Iterator<Item = u8>) -> Option<Self> {
                bytes::take_prime::<Self, $limbs>(source)
            }

            #[inline]
            fn from_le_bytes(bytes: &[u8]) -> Result<Self> {
                decode_residue::<Self, $limbs>(bytes, false)?.into_option().ok_or(Error::NotCanonical)
            }

            #[inline]
            fn from_be_bytes(bytes: &[u8]) -> Result<Self> {
                decode_residue::<Self, $limbs>(bytes, true)?.into_option().ok_or(Error::NotCanonical)
            }
        }
    };
}

impl_prime_bytes!([const P: u16] Fp16<P>, 1, P);
impl_prime_bytes!([const P: u32] Fp32<P>, 1, P);
impl_prime_bytes!([const P: u64] Fp64<P>, 1, P);
impl_prime_bytes!([M: WideModulus<N>, const N: usize] FpWide<M, N>, N, M, N);

macro_rules! impl_binary_bytes {
    ($([$($generics:tt)*] $name:ident<$first:ident, BYTES>;)*) => {$(
        impl<$($generics)*, const BYTES: usize> CanonicalBytes for $name<$first, BYTES> {
            const BYTES: usize = BYTES;

            fn le_bytes(&self) -> impl DoubleEndedIterator<Item = u8> + use<$first, BYTES> {
                self.to_packed().into_iter()
            }

            fn take_le_bytes(source: &mut impl Iterator<Item = u8>) -> Option<Self> {
                let mut packed = [0; BYTES];
                for byte in &mut packed {
                    *byte = source.next()?;
                }
                Self::from_packed(packed)
            }
        }
    )*};
}

impl_binary_bytes! {
    [M: BinaryModulus] Gf2m<M, BYTES>;
    [M: BinaryModulus] Gf2mVartime<M, BYTES>;
    [const BITS: usize] BinaryTower<BITS, BYTES>;
}

impl<K: CanonicalBytes, M: ExtModulus<K>> CanonicalBytes for Ext<K, M>
where
    Self: Copy,
{
    const BYTES: usize = Self::DEGREE / K::DEGREE * K::BYTES;

    fn le_bytes(&self) -> impl DoubleEndedIterator<Item = u8> + use<K, M> {
        let parts = GenericArray::<_, M::Degree>::generate(|i| self.coordinates()[i].le_bytes());
        Chained { parts, part_len: K::BYTES, places: 0..Self::BYTES }
    }

    fn take_le_bytes(source: &mut impl Iterator<Item = u8>) -> Option<Self> {
        let mut is_whole = true;
        let element = Self::from_fn(|_| {
            let coordinate = K::take_le_bytes(source);
            is_whole &= coordinate.is_some();
            coordinate.unwrap_or_else(K::zero)
        });
        is_whole.then_some(element)
    }
}

/// Iterators of one length, end to end. `flat_map` would do, but built for size on thumbv6m it
/// branches on the bytes.
struct Chained<I, N: ArrayLength> {
    parts: GenericArray<I, N>,
    part_len: usize,
    places: Range<usize>,
}

impl<I: Iterator, N: ArrayLength> Iterator for Chained<I, N> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.parts.get_mut(self.places.next()?.checked_div(self.part_len)?)?.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.places.size_hint()
    }
}

impl<I: DoubleEndedIterator, N: ArrayLength> DoubleEndedIterator for Chained<I, N> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        self.parts.get_mut(self.places.next_back()?.checked_div(self.part_len)?)?.next_back()
    }
}
