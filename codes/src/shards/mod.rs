//! Erasure codes on shards of bytes.
//!
//! From k *data* shards of one length, a code makes m *parity* shards of that length. Any k of the
//! `k + m` restore the others. A shard's *position* counts from 0, data first. The caller must know
//! which shards are lost: a damaged shard that is passed as sound gives wrong bytes, so keep a
//! checksum with each.
//!
//! | code | shards in all | cost for each column of symbols | allocator |
//! |---|---|---|---|
//! | [`MatrixCode`] | up to 256 | k products for each shard that it writes | no |
//! | `FftCode` | up to 65,536 | O(n log n) | when it is made |
//!
//! The parity of each is fixed for good: it is the same in every release and on every CPU.

#[cfg(feature = "alloc")]
mod fft_code;
mod layout;
#[cfg(feature = "alloc")]
mod locator;
mod matrix_code;

#[cfg(feature = "alloc")]
pub use fft_code::FftCode;
pub use matrix_code::MatrixCode;
