//! Galois groups in practice: factor patterns, the groups that fit them, and ruler and compass.

mod constructible;
mod patterns;
mod transitive;

pub use self::constructible::{is_constructible, is_constructible_polygon};
pub use self::patterns::{FactorPatterns, GaloisEvidence};
pub use self::transitive::TransitiveGroup;
