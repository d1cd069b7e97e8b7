//! Polynomials whose length is part of their type. They never trim, and need no allocator.
//!
//! Over a [`CtField`](frobenius_traits::CtField), only `==` and `Debug` depend on the coefficients
//! for a branch, an address or a division. A polynomial of [`Secret`] coefficients has neither.
//!
//! [`Secret`]: frobenius_fields::Secret

mod bits;
mod bits_inverse;
pub(crate) mod karatsuba;
mod linear;
mod modulus;
mod packing;
mod poly;
mod rounding;
mod sampling;
mod transformed;

pub use bits::{BitWord, CyclicBits};
pub use frobenius_fields::{FixedCoefficient, WordPrimeField};
pub use modulus::{Cyclic, FixedModulus, Negacyclic, Ntt};
pub use poly::FixedPoly;
pub use transformed::Transformed;
