//! The SIMD kernels of erasure codes. Their factors are public, and index tables.

#[cfg(feature = "alloc")]
mod any_field;
#[cfg(feature = "alloc")]
mod leopard;
pub(crate) mod matrix;
#[cfg(feature = "alloc")]
pub(crate) mod planes;
#[cfg(all(test, feature = "alloc"))]
mod tests;
#[cfg(feature = "alloc")]
pub(crate) mod transfer;

pub use self::matrix::{MAX_OUTPUTS, MAX_TERMS, STRIP_BYTES, Term};
#[cfg(feature = "alloc")]
pub use self::{any_field::ShardField, leopard::CantorSpelling, leopard::CosetSum};
#[cfg(feature = "alloc")]
pub use self::{planes::ROW_UNIT, planes::times_u, transfer::Source, transfer::Target};
#[cfg(feature = "alloc")]
pub use super::additive_fft::shard_fft::ShardFft;
use super::byte_maps::Mapper;

/// Writes the sums of the terms, over GF(2^8) modulo 0x11d, to at most [`MAX_OUTPUTS`] outputs, or
/// adds them. It panics unless all shards have one length.
#[cfg_attr(on_demand, inline)]
pub fn combine(outputs: &mut [&mut [u8]], terms: &[Term], adding: bool) {
    Mapper::detect().combine(outputs, terms, adding);
}

/// A block that starts with these bytes, of which there are at most `N`.
#[inline(always)]
fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    let mut block = [0; N];
    block[..bytes.len()].copy_from_slice(bytes);
    block
}

/// Prefetches the `N` bytes from `offset`, which may lie past the end.
#[inline(always)]
fn prefetch_block<const N: usize>(bytes: &[u8], offset: usize) {
    for line in 0..N / 64 {
        crate::prefetch::prefetch(bytes.as_ptr().wrapping_add(offset + 64 * line));
    }
}
