//! Groups, lattices and finite structures.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
