//! Prime fields whose elements take several 64-bit limbs, with the prime fixed at compile time.
//!
//! The kernels' `Prime` holds the constants and does the arithmetic on bare limbs, and [`FpWide`]
//! wraps it. Throughout, R is `2^(64·N)`.

mod constant_time;
mod constants;
mod element;
mod unreduced;

pub use element::{FpWide, WideModulus};
