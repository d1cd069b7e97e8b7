#![cfg_attr(all(feature = "std", feature = "macros"), doc = include_str!("../README.md"))]
#![cfg_attr(
    not(all(feature = "std", feature = "macros")),
    doc = "Rings, finite fields and polynomials, with fast generic algorithms."
)]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

pub use frobenius_algorithms::{
    FftColumns, FftPlan, ct, euclid_rows, euclid_rows_in, fft_primes, gcd, gcd_all, gcd_all_in,
    gcd_in, inverse_mod, inverse_mod_in, lcm, lcm_all, lcm_all_in, lcm_in, prover,
    rational_reconstruction, rational_reconstruction_in, xgcd, xgcd_in,
};
pub use frobenius_fields::{Extends, Residue32, Residue64, backend_name, hex_limbs, typenum};
pub use frobenius_traits::{
    ConstOne, ConstZero, Direction, Error, EuclidRow, EuclidRows, Position, ProductShape, Result,
    Symbol, Xgcd, impl_domain_for_field, impl_domain_ops_for_field, impl_ring_operators, rand_core,
    seeded_rng, subtle,
};
#[cfg(feature = "alloc")]
pub use {
    frobenius_algorithms::{
        BitMatrix, Crt, DiophantineSolutions, Factorization, RealFft, ResidueExt, berlekamp,
        berlekamp_massey, berlekamp_massey_in, cantor_zassenhaus, check_irreducible, crt, crt_in,
        distinct_degree_factors, equal_degree_factors, factor, galois, is_irreducible,
        kaltofen_shoup, pade, roots, solve_diophantine, solve_diophantine_in, squarefree,
    },
    frobenius_algorithms::{Primality, PrimalityOps, ResidueDomain, ResidueDomainOps, ResidueRing},
    frobenius_fields::{AdditiveFft, ResidueBig},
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

#[cfg(feature = "ark")]
pub use frobenius_fields::Ark;
#[doc(inline)]
pub use frobenius_fields::named as fields;
#[cfg(feature = "ff")]
pub use frobenius_fields::{Ff, FfRepr};
#[doc(inline)]
pub use frobenius_polys::fixed;

#[doc(inline)]
pub use self::prelude::*;

#[cfg(doctest)]
mod manual;
pub mod prelude;

#[cfg(feature = "macros")]
#[doc(hidden)]
#[path = "field_macro.rs"]
pub mod __private;
