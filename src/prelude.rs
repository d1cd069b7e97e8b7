//! The traits and the main types: `use frobenius::prelude::*`.
//!
//! Code that asks only for a [`Ring`] or a [`Field`] runs over any of them:
//!
//! ```
//! use frobenius::prelude::*;
//!
//! fn mean<F: Field>(a: F, b: F) -> Option<F> {
//!     Some((a + b) * F::from_i64(2).inverse()?)
//! }
//! type F = Fp32<7>;
//! assert_eq!(mean(F::new(1), F::new(2)), Some(F::new(5)));
//! ```

pub use frobenius_algorithms::FixedFft;
pub use frobenius_fields::{
    BinaryModulus, Coefficient, DynFp32, DynFp64, Ext, ExtModulus, ExtRing, Fp16, Fp32, Fp64,
    FpWide, Gf2m, Gf2mVartime, Secret, WideModulus, ZMod2k,
};
#[cfg(feature = "numbers")]
pub use frobenius_integers::Q;
pub use frobenius_traits::{
    CanonicalBytes, CtBytes, CtField, DisplayOps, Domain, DomainOps, EuclideanDomain,
    EuclideanDomainOps, Field, FieldDefinition, FieldOps, FiniteField, FiniteFieldOps, GcdDomain,
    GcdDomainOps, One, PrimeField, PrimeFieldOps, Ring, RingOps, Rng, Static, Zero,
    impl_finite_field,
};
#[cfg(feature = "alloc")]
pub use {
    frobenius_algorithms::DynExt,
    frobenius_algorithms::{Fft, Matrix},
    frobenius_codes::ReedSolomon,
    frobenius_fields::DynFpBig,
    frobenius_integers::Z,
    frobenius_polys::{MPoly, MPolyRing, MonomialOrder, Order, Poly, PolyRing, QuotientRing},
};

#[cfg(feature = "macros")]
pub use crate::field;
