//! Wiping: the default of each of these types is zero, stored as zero bits.

use zeroize::{DefaultIsZeroes, Zeroize};

use crate::{
    BinaryModulus, Ext, ExtModulus, Fp16, Fp32, Fp64, FpWide, Gf2m, Gf2mVartime, Residue32,
    Residue64, ResidueWide, WideModulus,
};

impl<const P: u16> DefaultIsZeroes for Fp16<P> {}
impl<const P: u32> DefaultIsZeroes for Fp32<P> {}
impl<const P: u64> DefaultIsZeroes for Fp64<P> {}
impl<M: WideModulus<N>, const N: usize> DefaultIsZeroes for FpWide<M, N> {}
impl<M: BinaryModulus, const BYTES: usize> DefaultIsZeroes for Gf2m<M, BYTES> {}
impl<M: BinaryModulus, const BYTES: usize> DefaultIsZeroes for Gf2mVartime<M, BYTES> {}
impl<K: frobenius_traits::Field, M: ExtModulus<K>> DefaultIsZeroes for Ext<K, M> where Self: Copy {}

/// The elements of run-time fields have no default.
macro_rules! impl_for_residues {
    ($([$($generics:tt)*] $ty:ty),*) => {$(
        impl<$($generics)*> Zeroize for $ty {
            fn zeroize(&mut self) {
                self.0.zeroize();
            }
        }
    )*};
}

impl_for_residues!([] Residue32, [] Residue64, [const N: usize] ResidueWide<N>);
