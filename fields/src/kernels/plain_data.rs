//! The traits of bytemuck, where they are sound.

use bytemuck::{Pod, Zeroable};
use frobenius_traits::Field;

use crate::named::{Aes, Gf2_128, Gf256, Gf65536};
use crate::{
    BinaryModulus, Ext, ExtModulus, Fp16, Fp32, Fp64, FpWide, Gf2m, Gf2mVartime, WideModulus,
};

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
    [K: Field + Zeroable, M: ExtModulus<K>] Ext<K, M>;
}

macro_rules! pod {
    ($($ty:ty),*) => {$(
        // SAFETY: the type is `repr(transparent)` over bytes, and its degree fills them, so any
        // bytes are an element.
        unsafe impl Pod for $ty {}
    )*};
}

pod!(Aes, Gf256, Gf65536, Gf2_128);
