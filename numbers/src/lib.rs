//! Exact computation over Z, Q and number fields.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod integral;
mod rings;

#[allow(unused_imports, unreachable_pub)]
pub use integral::*;
pub use rings::*;
