//! The element traits: a ring is a type, and its elements have operators.

mod ct_bytes;
mod ct_field;
mod domain;
mod field;
mod field_element;
mod ring;

pub use ct_bytes::CtBytes;
pub use ct_field::CtField;
pub use domain::{Domain, EuclideanDomain, GcdDomain};
pub use field::{Field, FiniteField, PrimeField};
pub use field_element::FieldElement;
pub use ring::Ring;
