//! The fields GF(2^m), with a bit for each coefficient.

mod constant_time;
mod element;
mod field;
mod log_tables;
mod tower;
mod whole_bytes;

pub use field::Gf2m;
pub use log_tables::Gf2mVartime;
pub use tower::BinaryTower;
pub use whole_bytes::WholeBytes;
