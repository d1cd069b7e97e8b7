//! Gcds, factors and resultants, from their images in one or two variables over a finite field.
//!
//! | file | job |
//! |---|---|
//! | `tilt` | changes the exponents, so that the leading coefficient is a monomial |
//! | `zippel` | interpolates factors from images in two variables, which `planes` evaluates |
//! | `grid` | interpolates a resultant from a dense set of values |
//! | `ground` | gives a finite field an extension with enough points |
//! | `primes` | recovers coefficients in characteristic 0 |
//!
//! Whatever the coefficients are, these run on just two types of field, a [`WordField`] or an
//! [`AnyField`]. So a program compiles them twice, and only if it calls them.

mod any_field;
mod grid;
mod ground;
mod planes;
#[cfg(feature = "numbers")]
mod primes;
mod tilt;
mod word_field;
mod zippel;

use alloc::vec::Vec;

use frobenius_traits::{Error, Result, RingOps};

pub use self::any_field::{AnyElement, AnyField};
pub use self::grid::Grid;
pub(crate) use self::ground::is_finite;
pub use self::ground::{Embedded, Extension, Ground};
pub(crate) use self::planes::Nodes;
pub use self::planes::{Plane, image_at, powers, product};
#[cfg(feature = "numbers")]
pub use self::primes::{Integers, Lifter, Modular};
pub use self::tilt::{Support, Tilt};
pub use self::word_field::WordField;
pub use self::zippel::{Anchored, Stage};
#[cfg(feature = "numbers")]
pub use super::gcd::modular_gcd;
use crate::Poly;

/// A polynomial in one variable over the ring object `F`.
pub type Dense<F> = Poly<<F as RingOps>::Elem, F>;

/// The error of an attempt that another point, prime or field may get past.
pub const UNLUCKY: Error = Error::no_solution("an unlucky point");

/// A polynomial with no ring.
#[derive(Clone, Debug)]
pub struct Terms<E> {
    /// The monomials, end to end.
    pub exponents: Vec<u32>,
    /// One for each monomial.
    pub coeffs: Vec<E>,
}

impl<E> Terms<E> {
    /// No terms.
    pub const fn new() -> Self {
        Self { exponents: Vec::new(), coeffs: Vec::new() }
    }

    /// With the image of each coefficient, if all have one.
    pub fn mapped<T>(self, map: &dyn Fn(&E) -> Option<T>) -> Option<Terms<T>> {
        let coeffs = self.coeffs.iter().map(map).collect::<Option<_>>()?;
        Some(Terms { exponents: self.exponents, coeffs })
    }
}

impl<E> Default for Terms<E> {
    fn default() -> Self {
        Self::new()
    }
}

/// The factors of a polynomial, in tilted exponents. One is left out, for a division to find.
pub type Parts<E> = Vec<Option<Terms<E>>>;

/// The result of an attempt, or `None` if it is worth another.
pub fn unless_unlucky<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error @ Error::LimitExceeded { .. }) => Err(error),
        result => Ok(result.ok()),
    }
}
