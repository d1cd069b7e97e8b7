//! The binary fields GF(2^m), with a bit for each coefficient.

mod arithmetic;
mod bitwise;
mod element;
mod field;
mod log_tables;
mod minimal_polynomial;
mod modulus;

pub use field::Gf2m;
pub use log_tables::Gf2mLog;
pub use modulus::BinaryModulus;
