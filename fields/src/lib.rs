//! Fields and rings of numbers, with their vector kernels. Use this through the `frobenius` crate,
//! which alone is a stable interface.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(any(feature = "alloc", test))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
mod big_prime;
mod binary;
#[cfg(feature = "alloc")]
mod convolution;
mod ct_encoding;
mod encoding;
mod extension;
mod fixed_coefficient;
#[cfg(feature = "alloc")]
mod integer;
mod interop;
#[allow(unsafe_code)]
mod kernels;
mod mod_2k;
pub mod named;
#[doc(hidden)]
pub mod notation;
#[cfg(feature = "alloc")]
mod primality;
#[cfg(feature = "alloc")]
mod prime_factors;
#[cfg(feature = "numbers")]
mod rational;
mod secret;
mod wide;
mod word;

#[cfg(feature = "alloc")]
pub use big_prime::{DynFpBig, ResidueBig};
#[cfg(feature = "alloc")]
pub use binary::AdditiveFft;
#[doc(hidden)]
pub use binary::shards;
pub use binary::{BinaryModulus, Gf2m, Gf2mVartime, packed};
#[doc(hidden)]
pub use extension::slices as extension_slices;
pub use extension::{Coefficient, Ext, ExtModulus, ExtRing, Extends};
pub use fixed_coefficient::FixedCoefficient;
#[cfg(feature = "alloc")]
pub use integer::Z;
#[cfg(feature = "ark")]
pub use interop::Ark;
#[cfg(feature = "ff")]
pub use interop::{Ff, FfRepr};
pub use kernels::cpu::backend_name;
pub use kernels::secret::{MaybeSecret, Secret, bare, bare_array, bare_array_mut, bare_mut};
pub use kernels::shared::bit_reverse_rows;
#[cfg(feature = "numbers")]
#[doc(hidden)]
pub use kernels::word::sparse::{BlockField, Column, Pivots};
pub use mod_2k::ZMod2k;
#[cfg(feature = "numbers")]
pub use rational::Q;
pub use typenum;
#[doc(hidden)]
pub use wide::limbs::inverse_modulo_limb;
pub use wide::{FpWide, WideModulus, hex_limbs};
pub use word::{
    DynFp32, DynFp64, Fp16, Fp32, Fp64, Residue32, Residue64, WordKernels, WordPrimeField,
};
