//! Characteristic 2, with a bit for each coefficient: the fields GF(2^m), slices of GF(2)\[x\], and
//! the additive FFT, on which long products of those rest.

#[cfg(feature = "alloc")]
mod additive_fft;
mod arithmetic;
mod bitwise;
mod constant_time;
mod element;
mod field;
mod log_tables;
mod minimal_polynomial;
mod modulus;
pub mod packed;
pub mod shards;
mod slices;

#[cfg(feature = "alloc")]
pub use additive_fft::AdditiveFft;
pub use field::Gf2m;
pub use log_tables::Gf2mVartime;
pub use modulus::BinaryModulus;
