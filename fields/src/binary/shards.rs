//! What the erasure codes of `frobenius-codes` take from the kernels. They check the shapes, and
//! these panic on a wrong one.

#[cfg(feature = "alloc")]
pub use super::additive_fft::shard_fft::ShardFft;
use crate::kernels::binary::byte_maps::Mapper;
pub use crate::kernels::binary::shards::matrix::{MAX_OUTPUTS, Term};
#[cfg(feature = "alloc")]
pub use crate::kernels::binary::shards::{
    planes::ROW_UNIT, planes::times_u, transfer::Source, transfer::Target,
};

/// Writes the sums of the terms, over GF(2^8) modulo 0x11d, to at most [`MAX_OUTPUTS`] outputs, or
/// adds them. All shards have one length.
#[cfg_attr(on_demand, inline)]
pub fn combine(outputs: &mut [&mut [u8]], terms: &[Term], adding: bool) {
    Mapper::detect().combine(outputs, terms, adding);
}
