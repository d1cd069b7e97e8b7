//! Prime fields of several limbs, against the arithmetic of big integers.

#[path = "../common/mod.rs"]
mod common;

mod arithmetic;
#[cfg(target_pointer_width = "64")]
mod carries;
mod interface;
mod moduli;
mod polynomials;
