//! Kernels for characteristic 2, on carry-less products and SIMD.
//!
//! None has a branch or an address that depends on the data, except for `four_russians`, and the
//! factors in `shards`.

#[cfg(feature = "alloc")]
mod additive_fft;
#[cfg(x86_kernels)]
pub(crate) mod aes_field;
mod arithmetic;
pub mod bitwise;
pub(crate) mod byte_maps;
pub mod clmul;
pub mod folding;
pub(crate) mod four_russians;
pub mod lanes;
pub mod minimal_polynomial;
mod modulus;
pub mod packed;
#[cfg(feature = "alloc")]
pub mod run_time;
pub(crate) mod schoolbook;
pub mod shards;
mod slices;
pub(crate) mod small;
#[cfg(any(x86_kernels, neon_kernels))]
pub(crate) mod small_vectors;
#[cfg(test)]
mod tests;
pub mod tower;
pub mod words;

#[cfg(feature = "alloc")]
pub use self::additive_fft::AdditiveFft;
pub use self::modulus::{BinaryModulus, Modulus};
use super::cpu::widest;

/// `sum[i] ^= values[i]`, to the end of the shorter.
#[inline(always)]
pub fn xor<T: Copy + core::ops::BitXorAssign>(sum: &mut [T], values: &[T]) {
    for (sum, &value) in sum.iter_mut().zip(values) {
        *sum ^= value;
    }
}

/// [`xor`] for slices that are long enough to repay the run-time choice of SIMD instructions.
pub(crate) fn xor_long(sum: &mut [u8], values: &[u8]) {
    widest(
        #[inline(always)]
        || xor(sum, values),
    );
}
