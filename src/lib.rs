#![cfg_attr(all(feature = "std", feature = "macros"), doc = include_str!("../README.md"))]
#![cfg_attr(
    not(all(feature = "std", feature = "macros")),
    doc = "Rings, finite fields and polynomials, with fast generic algorithms."
)]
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
//! Without the feature `alloc`, only Euclid's entry points, [`FixedFft`] and the twins are there.

#![no_std]
// The table links to items that need an allocator.
#![cfg_attr(not(feature = "alloc"), allow(rustdoc::broken_intra_doc_links))]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

pub use frobenius_algorithms::{
    FftColumns, FftPlan, ct, euclid_rows, euclid_rows_in, fft_primes, gcd, gcd_all, gcd_all_in,
    gcd_in, inverse_mod, inverse_mod_in, lcm, lcm_all, lcm_all_in, lcm_in, prover,
    rational_reconstruction, rational_reconstruction_in, xgcd, xgcd_in,
};
pub use frobenius_fields::{
    BinaryTower, DynFpWide, Extends, LazyWide, OneBase, Residue32, Residue64, ResidueWide,
    SmallExtension, WholeBytes, ZechVartime, hex_limbs, typenum,
};
pub use frobenius_kernels::cpu::backend_name;
pub use frobenius_traits::{
    ConstOne, ConstZero, Coordinates, Direction, Error, EuclidRow, EuclidRows, Position,
    ProductShape, Result, Symbol, Xgcd, impl_domain_for_field, impl_domain_ops_for_field,
    impl_ring_operators, rand_core, seeded_rng, subtle,
};
#[cfg(feature = "alloc")]
pub use {
    frobenius_algorithms::{
        BitMatrix, Crt, DiophantineSolutions, DynGf2m, DynZechVartime, Factorization,
        NegacyclicFft, RealFft, ResidueExt, ResidueZech, berlekamp, berlekamp_massey,
        berlekamp_massey_in, cantor_zassenhaus, check_irreducible, crt, crt_in,
        distinct_degree_factors, equal_degree_factors, factor, galois, is_irreducible,
        kaltofen_shoup, pade, rns, roots, solve_diophantine, solve_diophantine_in, squarefree,
    },
    frobenius_algorithms::{Primality, PrimalityOps, ResidueDomain, ResidueDomainOps, ResidueRing},
    frobenius_algorithms::{factor_multivariate, is_irreducible_multivariate},
    frobenius_fields::ResidueBig,
    frobenius_kernels::binary::AdditiveFft,
    frobenius_polys::{
        BitPoly, Composer, Division, LagrangeBasis, SeriesRing, SubproductTree,
        bivariate_resultant, discriminant, interpolate, interpolate_in, orders, resultant,
        series_inverse,
    },
    frobenius_traits::{Convolver, Spectrum, laws, text},
};

#[doc(inline)]
pub use frobenius_codes as codes;
#[cfg(feature = "ideals")]
#[doc(inline)]
pub use frobenius_ideals as ideals;
#[cfg(feature = "numbers")]
#[doc(inline)]
pub use frobenius_numbers as numbers;
#[cfg(feature = "structures")]
#[doc(inline)]
pub use frobenius_structures as structures;

#[doc(inline)]
pub use frobenius_fields::named as fields;
#[cfg(feature = "ark")]
pub use frobenius_fields::{Ark, ArkConfig};
#[cfg(feature = "ff")]
pub use frobenius_fields::{Ff, FfRepr};
#[cfg(feature = "crypto-bigint")]
pub use frobenius_fields::{MontyModulus, crypto_bigint};
#[doc(inline)]
pub use frobenius_polys::fixed;

#[doc(inline)]
pub use self::prelude::*;

/// The bound for generic code. It is not in the prelude, where its `double` would clash with those
/// of `ff` and arkworks.
pub mod generic {
    pub use frobenius_traits::FieldElement;
}
pub mod prelude;
#[cfg(feature = "rustcrypto")]
mod rustcrypto;

#[cfg(feature = "macros")]
#[doc(hidden)]
#[path = "field_macro.rs"]
pub mod __private;
