//! Exact computation over Z, Q and number fields.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod enclosures;
mod galois_groups;
mod integral;
mod lll;
mod number_field;
mod rings;

pub use enclosures::{Enclosure, RealAlgebraic, complex_roots, count_real_roots, real_roots};
pub use galois_groups::{
    FactorPatterns, GaloisEvidence, TransitiveGroup, is_constructible, is_constructible_polygon,
};
pub use integral::{
    Eisenstein, FactorOps, annihilator_of_inverse, annihilator_of_product, annihilator_of_sum,
    eisenstein, factor, is_irreducible, minimal_polynomials_of_inverse,
    minimal_polynomials_of_product, minimal_polynomials_of_sum, roots,
};
pub use number_field::{
    ComplexEmbedding, FieldMap, NumberField, NumberFieldElement, sqrt, sqrt_in,
};
pub use rings::*;
