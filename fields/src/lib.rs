//! Fields and rings of numbers, with their vector kernels. Use this through the `frobenius` crate,
//! which alone is a stable interface.

#![no_std]

#[cfg(any(feature = "alloc", test))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
mod big_prime;
mod binary;
#[cfg(feature = "alloc")]
mod convolution;
#[cfg(feature = "alloc")]
mod integer;
#[allow(unsafe_code)]
mod kernels;
#[cfg(feature = "alloc")]
mod primality;
#[cfg(feature = "numbers")]
mod rational;
mod wide;
mod word;

#[cfg(feature = "alloc")]
pub use big_prime::{DynFpBig, ResidueBig};
pub use binary::{BinaryModulus, Gf2m, Gf2mLog};
#[cfg(feature = "alloc")]
pub use integer::Z;
pub use kernels::cpu::backend_name;
#[cfg(feature = "numbers")]
pub use rational::Q;
pub use wide::{FpWide, WideModulus, hex_limbs};
pub use word::{DynFp32, DynFp64, Fp16, Fp32, Fp64, Residue32, Residue64};
