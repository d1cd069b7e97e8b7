//! Arithmetic on slices of raw words: SIMD kernels, assembly, transforms and CPU detection. It
//! names no field type. Use this through the `frobenius` crate, which alone is a stable interface.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![expect(unsafe_code, reason = "this is its one home")]
#![allow(missing_docs, missing_debug_implementations, reason = "only this workspace calls it")]

#[cfg(any(feature = "alloc", test))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod barrier;
pub mod binary;
pub mod bitsliced;
pub mod cast;
pub mod coefficients;
#[cfg(feature = "alloc")]
pub mod convolution;
pub mod cpu;
#[cfg(feature = "alloc")]
pub mod heavy;
pub mod karatsuba;
mod lanes;
mod miller_rabin;
pub mod negacyclic;
mod prefetch;
#[cfg(all(test, proofs, x86_kernels))]
mod prover;
pub mod sampling;
pub mod shared;
pub mod shift;
pub mod signed;
mod unrolled;
pub mod wide;
pub mod word;
pub mod zech;
