//! Exact computation over Z, Q and number fields.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

mod enclosures;
mod factor_ops;
mod galois_groups;
mod integral;
mod lll;
mod multivariate;
mod number_field;
mod rings;

pub use enclosures::{Enclosure, RealAlgebraic, complex_roots, count_real_roots, real_roots};
pub use factor_ops::{FactorOps, factor, is_irreducible, roots, sqrt, sqrt_in};
pub use galois_groups::{
    FactorPatterns, GaloisEvidence, TransitiveGroup, is_constructible, is_constructible_polygon,
};
pub use integral::{
    Eisenstein, annihilator_of_inverse, annihilator_of_product, annihilator_of_sum, eisenstein,
    minimal_polynomials_of_inverse, minimal_polynomials_of_product, minimal_polynomials_of_sum,
};
pub use multivariate::{factor_multivariate, is_irreducible_multivariate};
pub use number_field::{ComplexEmbedding, FieldMap, NumberField, NumberFieldElement};
pub use rings::{
    EisensteinInteger, Fraction, FractionField, GaussianInteger, NumberRing, PartialFraction,
    PartialFractions, QuadraticInteger, ZMod,
};
