//! Error-correcting and erasure codes, over any finite field.
//!
//! | code | on the heap | with no allocator |
//! |---|---|---|
//! | Reed–Solomon | `ReedSolomon` | [`FixedReedSolomon`], [`ccsds`] |
//! | the same on any points, and list decoding | `GeneralizedReedSolomon` | |
//! | binary BCH | `Bch` | [`FixedBch`] |
//! | binary Goppa | | [`Goppa`] |
//! | any linear code | `LinearCode` | |
//! | erasure codes on bytes | [`shards`] | |
//!
//! A decoder turns a word into the one codeword within its radius. If there is none, it fails and
//! leaves the word as it was. The methods named `ct_…` take constant time.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod bch;
mod bits;
mod builder;
pub mod ccsds;
mod checks;
mod division;
#[cfg(feature = "alloc")]
mod generalized;
mod goppa;
#[cfg(feature = "alloc")]
mod linear;
mod locator;
mod numbering;
mod powers;
mod reed_solomon;
pub mod shards;
mod storage;

pub use self::bch::{BchCodec, FixedBch};
pub use self::goppa::Goppa;
pub use self::numbering::NumberedOps;
pub use self::reed_solomon::{FixedReedSolomon, ReedSolomonCodec};
pub use self::storage::{Inline, Storage};
#[cfg(feature = "alloc")]
pub use self::{
    bch::Bch,
    generalized::GeneralizedReedSolomon,
    goppa::GoppaEncoder,
    linear::{LinearCode, SyndromeDecoder, macwilliams},
    reed_solomon::ReedSolomon,
    storage::{Heap, Workspace},
};
