//! Prime fields of several limbs, against the arithmetic of big integers.

#[path = "../common/mod.rs"]
mod common;

mod arithmetic;
mod interface;
mod moduli;
mod polynomials;
