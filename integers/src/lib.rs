//! The integers and the fractions, primality, and the factoring of integers. Use this through the
//! `frobenius` crate, which alone is a stable interface.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

#[cfg(feature = "crypto-bigint")]
mod crypto_bigint;
mod integer;
mod numerators;
mod primality;
mod prime_factors;
#[cfg(feature = "numbers")]
mod rational;
#[cfg(feature = "serde")]
mod serde;

pub use integer::Z;
pub use numerators::{fractions, numerators};
#[cfg(feature = "numbers")]
pub use rational::Q;
