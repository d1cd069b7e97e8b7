//! The field types: prime, binary and extension fields. Use this through the `frobenius` crate,
//! which alone is a stable interface.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod big_prime;
mod binary;
mod ct_encoding;
mod encoding;
mod extension;
mod fixed_coefficient;
mod hex;
mod interop;
#[expect(unsafe_code, reason = "only these types can vouch for their layout")]
mod layout;
mod mod_2k;
pub mod named;
#[doc(hidden)]
pub mod notation;
mod secret;
mod wide;
mod word;
mod zech;

#[cfg(feature = "alloc")]
pub use big_prime::{DynFpBig, ResidueBig};
pub use binary::{BinaryTower, Gf2m, Gf2mVartime, WholeBytes};
#[doc(hidden)]
pub use extension::MixedJob;
#[doc(hidden)]
pub use extension::slices as extension_slices;
pub use extension::{Coefficient, Ext, ExtModulus, ExtRing, Extends, OneBase};
pub use fixed_coefficient::FixedCoefficient;
pub use frobenius_kernels::binary::BinaryModulus;
pub use frobenius_kernels::wide::hex_limbs;
#[cfg(feature = "ark")]
pub use interop::{Ark, ArkConfig};
#[cfg(feature = "ff")]
pub use interop::{Ff, FfRepr};
pub use layout::{MaybeSecret, Secret, bare, bare_array, bare_array_mut, bare_mut};
pub use mod_2k::ZMod2k;
pub use typenum;
pub use wide::{DynFpWide, FpWide, LazyWide, ResidueWide, WideModulus};
pub use word::{
    DynFp32, DynFp64, Fp16, Fp32, Fp64, Residue32, Residue64, WordKernels, WordPrimeField,
};
pub use zech::{SmallExtension, ZechVartime};
#[cfg(feature = "crypto-bigint")]
pub use {crypto_bigint, interop::MontyModulus};
