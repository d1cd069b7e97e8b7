//! Prime fields whose elements take several 64-bit limbs, with the prime fixed at compile time.
//!
//! [`Prime`] holds the constants and does the arithmetic on bare limbs, and [`FpWide`] wraps it.
//! Throughout, R is `2^(64·N)`.

mod arithmetic;
mod constant_time;
mod constants;
#[cfg(feature = "alloc")]
pub(crate) mod convolution;
mod element;
mod inverse;
pub(crate) mod limbs;
mod primality;
mod prime;
mod slices;
mod text;
mod unreduced;

pub use element::{FpWide, WideModulus};
pub(crate) use prime::{Form, Prime};
pub use text::hex_limbs;
#[cfg(feature = "ff")]
pub(crate) use text::write_decimal;
