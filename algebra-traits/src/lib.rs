//! What a ring is. Use this through the `frobenius` crate, which alone is a stable interface.
//!
//! There are two thin layers. The *element traits* ([`Ring`] to [`PrimeField`]) describe a ring
//! that is a type, with operators. The *ring objects* ([`RingOps`] to [`PrimeFieldOps`]) describe
//! a ring that is a value, and so can be chosen at run time. Algorithms are written once, on ring
//! objects, and [`Static`] makes any element type into one.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

// Lengths, exponents and constant-time masks all count on 32 bits in a `usize`.
#[cfg(target_pointer_width = "16")]
compile_error!("frobenius needs a target with pointers of 32 bits or more");

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod bytes;
mod constant_time;
#[cfg(feature = "alloc")]
mod convolver;
mod definition;
mod description;
mod direction;
mod element;
mod error;
mod euclid;
mod formula;
mod integers;
pub mod lanes;
#[cfg(feature = "alloc")]
pub mod laws;
pub mod limbs;
mod macros;
mod membership;
mod object;
pub mod parallel;
pub mod plain;
mod product_shape;
mod symbol;
#[cfg(feature = "alloc")]
pub mod text;
pub mod unreduced;
mod within;

pub use bytes::CanonicalBytes;
pub use constant_time::{add_power_sums, ct_equal, ct_less};
#[cfg(feature = "alloc")]
pub use convolver::{Butterflies, Convolver, Spectrum};
pub use definition::FieldDefinition;
pub use description::{Coordinates, Description, IntegerSink, MatrixKernel, Road};
pub use direction::Direction;
pub use element::{
    CtBytes, CtField, Domain, EuclideanDomain, Field, FieldElement, FiniteField, GcdDomain,
    PrimeField, Ring,
};
pub use error::{Error, Position, Result};
pub use euclid::{EuclidRow, EuclidRows, Xgcd};
pub use formula::{Algebra, Formula, MixedFormula};
pub use membership::{assert_members, assert_operands, check_operands};
pub use num_traits::{ConstOne, ConstZero, One, Zero};
pub use object::{
    CtFieldOps, DisplayOps, DomainOps, EuclideanDomainOps, FieldOps, FiniteFieldOps, GcdDomainOps,
    PrimeFieldOps, RingOps, Static,
};
pub use product_shape::ProductShape;
pub use rand_core::{self, Rng};
pub use subtle;
pub use symbol::Symbol;
pub use within::Within;

/// A generator that gives the same stream for the same seed, on every target and in every release.
///
/// It is SplitMix64: good for tests and for randomised algorithms, and unfit for secrets.
pub fn seeded_rng(seed: u64) -> impl Rng + Clone + Send + Sync {
    <rand_xoshiro::SplitMix64 as rand_core::SeedableRng>::seed_from_u64(seed)
}
