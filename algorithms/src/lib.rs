//! Generic algorithms over rings and fields. Use this through the `frobenius` crate, which alone is
//! a stable interface.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod bit_matrix;
#[doc(hidden)]
pub mod buffers;
#[cfg(feature = "alloc")]
mod crt;
pub mod ct;
#[cfg(feature = "alloc")]
mod diophantine;
mod euclid;
#[cfg(feature = "alloc")]
mod factor;
mod fft;
#[cfg(feature = "alloc")]
pub mod galois;
#[cfg(feature = "alloc")]
pub mod group;
#[cfg(feature = "alloc")]
mod matrix;
#[cfg(feature = "alloc")]
mod primality;
pub mod prover;
mod reconstruction;
#[cfg(feature = "alloc")]
mod residue_ring;
#[cfg(feature = "alloc")]
mod sort;
#[cfg(feature = "alloc")]
mod tower;

#[cfg(feature = "alloc")]
pub use bit_matrix::BitMatrix;
#[cfg(feature = "alloc")]
pub use crt::{Crt, crt, crt_in};
#[cfg(feature = "alloc")]
pub use diophantine::{DiophantineSolutions, solve_diophantine, solve_diophantine_in};
pub use euclid::{
    euclid_rows, euclid_rows_in, gcd, gcd_all, gcd_all_in, gcd_in, lcm, lcm_all, lcm_all_in,
    lcm_in, xgcd, xgcd_in,
};
#[cfg(feature = "alloc")]
pub use factor::{
    Factorization, berlekamp, cantor_zassenhaus, distinct_degree_factors, equal_degree_factors,
    factor, is_irreducible, kaltofen_shoup, roots, squarefree,
};
#[cfg(feature = "alloc")]
pub use fft::{Fft, RealFft};
pub use fft::{FftColumns, FftPlan, FixedFft, fft_primes};
#[cfg(feature = "alloc")]
pub use matrix::Matrix;
#[cfg(feature = "alloc")]
pub use primality::{Primality, PrimalityOps};
#[cfg(feature = "alloc")]
pub use reconstruction::{berlekamp_massey, berlekamp_massey_in, pade};
pub use reconstruction::{
    inverse_mod, inverse_mod_in, rational_reconstruction, rational_reconstruction_in,
};
#[cfg(feature = "alloc")]
pub use residue_ring::{ResidueDomain, ResidueDomainOps, ResidueRing};
#[cfg(feature = "alloc")]
pub use tower::{DynExt, ResidueExt, check_irreducible};
