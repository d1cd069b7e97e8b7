//! Kernels for characteristic 2.
//!
//! None has a branch or an address that depends on the data, except for `four_russians`, and the
//! factors in `shards`.

#[cfg(x86_kernels)]
pub(crate) mod aes_field;
pub(crate) mod byte_maps;
pub(crate) mod clmul;
pub(crate) mod four_russians;
pub(crate) mod schoolbook;
pub(crate) mod shards;
pub(crate) mod small;
#[cfg(any(x86_kernels, neon_kernels))]
pub(crate) mod small_vectors;
#[cfg(test)]
mod tests;
pub(crate) mod words;

use super::cast::Transparent;
use super::cpu::widest;
use crate::{Gf2m, Gf2mVartime};

// SAFETY: the type is `repr(transparent)` over these bytes, and no unsafe code relies on their value.
unsafe impl<M, const B: usize> Transparent for Gf2m<M, B> {
    type Word = [u8; B];
}

// SAFETY: as above.
unsafe impl<M, const B: usize> Transparent for Gf2mVartime<M, B> {
    type Word = [u8; B];
}

/// `sum[i] ^= values[i]`, to the end of the shorter.
#[inline(always)]
pub(crate) fn xor<T: Copy + core::ops::BitXorAssign>(sum: &mut [T], values: &[T]) {
    for (sum, &value) in sum.iter_mut().zip(values) {
        *sum ^= value;
    }
}

/// [`xor`] for slices that are long enough to repay the choice of instructions.
pub(crate) fn xor_long(sum: &mut [u8], values: &[u8]) {
    widest(
        #[inline(always)]
        || xor(sum, values),
    );
}
