//! Gröbner bases, ideals and varieties.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
