//! Error-correcting and erasure codes, over any finite field.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod shards;
