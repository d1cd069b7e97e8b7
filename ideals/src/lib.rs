//! Gröbner bases, ideals and varieties.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod groebner;

#[allow(unused_imports, unreachable_pub)]
pub use groebner::*;
