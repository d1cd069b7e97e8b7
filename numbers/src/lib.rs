//! Exact computation over Z, Q and number fields.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
