//! Ring objects: a ring is a value, and its methods do the arithmetic.
//!
//! Each method has the contract of its namesake on the element traits.

mod ct_field;
mod domain;
mod field;
mod ring;
mod static_ring;

pub use ct_field::CtFieldOps;
pub use domain::{DomainOps, EuclideanDomainOps, GcdDomainOps};
pub use field::{FieldOps, FiniteFieldOps, PrimeFieldOps};
pub use ring::{DisplayOps, RingOps};
pub use static_ring::Static;
