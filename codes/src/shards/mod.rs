//! Erasure codes on shards of bytes.
//!
//! From k *data* shards of one length, a code makes m *parity* shards of that length. Any k of the
//! `k + m` restore the others, unless the matrix of a `CustomCode` is weaker. A shard's *position*
//! counts from 0, data first. The caller must know which shards are lost: a damaged shard that is
//! passed as sound gives wrong bytes, so keep a checksum with each.
//!
//! | code | shards in all | cost for each column of symbols | allocator |
//! |---|---|---|---|
//! | [`MatrixCode`] | up to 256 | k products for each shard that it writes | no |
//! | `FftCode` | up to 65,536 | O(n log n) | when it is made |
//! | `LeopardCode`, which is reed-solomon-simd's | the same | the same | the same |
//! | `CustomCode`: any matrix, Backblaze, ISA-L, RAID-6, zfec, PAR2 | by the matrix | as the first | yes |
//!
//! The parity of each is fixed for good: it is the same in every release and on every CPU.

#[cfg(feature = "alloc")]
mod custom;
#[cfg(feature = "alloc")]
mod fft_code;
mod layout;
#[cfg(feature = "alloc")]
mod leopard_code;
#[cfg(feature = "alloc")]
mod locator;
mod matrix_code;
#[cfg(feature = "alloc")]
mod transforms;

pub use self::matrix_code::MatrixCode;
#[cfg(feature = "alloc")]
pub use self::{
    custom::{CustomCode, RepairPlan},
    fft_code::FftCode,
    leopard_code::LeopardCode,
};
