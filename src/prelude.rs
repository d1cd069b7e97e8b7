//! The traits and the main types: `use frobenius::prelude::*`.

pub use frobenius_algorithms::FixedFft;
#[cfg(feature = "numbers")]
pub use frobenius_fields::Q;
pub use frobenius_fields::{
    BinaryModulus, Coefficient, DynFp32, DynFp64, Ext, ExtModulus, ExtRing, Fp16, Fp32, Fp64,
    FpWide, Gf2m, Gf2mVartime, Secret, WideModulus, ZMod2k,
};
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
    frobenius_fields::{DynFpBig, Z},
    frobenius_polys::{MPoly, MPolyRing, MonomialOrder, Order, Poly, PolyRing, QuotientRing},
};

#[cfg(feature = "macros")]
pub use crate::field;
