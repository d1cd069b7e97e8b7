//! Prime fields whose elements take several 64-bit limbs.
//!
//! The kernels' `Prime` holds the constants and does the arithmetic on bare limbs, and [`FpWide`]
//! wraps it. Throughout, R is `2^(64·N)`.

mod constant_time;
mod constants;
mod element;
mod lazy;
mod run_time;

pub use element::{FpWide, WideModulus};
pub use lazy::LazyWide;
pub use run_time::{DynFpWide, ResidueWide};
