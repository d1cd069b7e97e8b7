//! Generic algorithms over rings and fields. Use this through the `frobenius` crate, which alone is
//! a stable interface.
//!
//! # The five algorithms
//!
//! | algorithm | entry points | constant-time twin | file |
//! |---|---|---|---|
//! | Euclid | [`gcd`], [`xgcd`] | [`ct::gcd`], [`ct::xgcd`] | `algorithms/src/euclid.rs` |
//! | … modulo m | [`inverse_mod`] | [`ct::inverse_mod`] | `algorithms/src/reconstruction.rs` |
//! | … row by row | [`euclid_rows`] | none | `algebra-traits/src/euclid.rs` |
//! | FFT (NTT) | [`Fft`] | [`fn@ct::fft`], [`ct::inverse_fft`] | `algorithms/src/fft/mod.rs` |
//! | … with no allocator | [`FixedFft`] | the same | `algorithms/src/fft/mod.rs` |
//! | Newton inverse | [`series_inverse`] | [`ct::series_inverse`] | `polys/src/dense/series.rs` |
//! | … to divide | [`Poly::div_rem`] | [`ct::div_rem`] | `polys/src/dense/division.rs` |
//! | Berlekamp | [`berlekamp`] | [`ct::split`] | `algorithms/src/factor/berlekamp.rs` |
//! | Multivariate division | [`MPoly::divide`] | [`ct::divide`] | `polys/src/sparse/division.rs` |
//!
//! The twins are in `algorithms/src/ct/`, and work on slices with no allocator. On long polynomials
//! over a finite field, Euclid runs as the half-gcd, in `polys/src/dense/half_gcd.rs`; its twins
//! run Bernstein–Yang divsteps (safegcd). [`ct::split`] takes a square-free polynomial over a small
//! field. To factor by the fastest method, Cantor–Zassenhaus or Kaltofen–Shoup, call [`fn@factor`].
//!
//! Newton's inverse and multivariate division live in `polys`, whose division needs them.
//!
//! [`Poly::div_rem`]: frobenius_polys::Poly::div_rem
//! [`MPoly::divide`]: frobenius_polys::MPoly::divide

#![no_std]
// The table links to items that need an allocator.
#![cfg_attr(not(feature = "alloc"), allow(rustdoc::broken_intra_doc_links))]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod binary_field;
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
#[doc(hidden)]
pub mod multivariate;
#[cfg(feature = "alloc")]
mod primality;
pub mod prover;
mod reconstruction;
#[cfg(feature = "alloc")]
mod residue_ring;
#[cfg(feature = "alloc")]
pub mod rns;
#[cfg(feature = "alloc")]
mod sort;
#[cfg(feature = "alloc")]
mod tower;
#[cfg(feature = "alloc")]
mod zech_field;

#[cfg(feature = "alloc")]
pub use binary_field::DynGf2m;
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
pub use fft::{Fft, NegacyclicFft, RealFft};
pub use fft::{FftColumns, FftPlan, FixedFft, fft_primes};
#[cfg(feature = "alloc")]
#[doc(no_inline)]
pub use frobenius_polys::{Division, series_inverse};
#[cfg(feature = "alloc")]
pub use matrix::Matrix;
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use multivariate::{factor_multivariate, is_irreducible_multivariate};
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
#[cfg(feature = "alloc")]
pub use zech_field::{DynZechVartime, ResidueZech};
