//! Rings built from the integers and from other domains: residues, algebraic integers, fractions.

mod fraction;
mod fraction_field;
mod gaussian;
mod number_ring;
mod partial_fractions;
mod quadratic;
mod z_mod;

pub use self::fraction::Fraction;
pub use self::fraction_field::FractionField;
pub use self::gaussian::{EisensteinInteger, GaussianInteger};
pub use self::number_ring::NumberRing;
pub use self::partial_fractions::{PartialFraction, PartialFractions};
pub use self::quadratic::QuadraticInteger;
pub use self::z_mod::ZMod;
