//! The primes of a Euclidean domain.

use frobenius_integers::Z;
use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::{
    EuclideanDomain, EuclideanDomainOps, FiniteField, FiniteFieldOps, Result, RingOps, Static,
};

use crate::is_irreducible;

/// A Euclidean domain that can tell its primes.
pub trait Primality: EuclideanDomain {
    /// Whether this is neither zero, a unit, nor a product of two other elements that are no units.
    ///
    /// # Errors
    /// Those of the domain's test.
    fn is_prime_element(&self) -> Result<bool>;
}

/// The twin of [`Primality`].
pub trait PrimalityOps: EuclideanDomainOps {
    /// See [`Primality::is_prime_element`].
    ///
    /// # Errors
    /// The same.
    fn is_prime_element(&self, a: &Self::Elem) -> Result<bool>;
}

impl<T: Primality> PrimalityOps for Static<T> {
    fn is_prime_element(&self, a: &T) -> Result<bool> {
        a.is_prime_element()
    }
}

impl Primality for Z {
    #[inline]
    fn is_prime_element(&self) -> Result<bool> {
        Ok(self.abs().is_prime())
    }
}

impl<F: FiniteField> Primality for Poly<F> {
    fn is_prime_element(&self) -> Result<bool> {
        self.ring().is_prime_element(self)
    }
}

impl<R: FiniteFieldOps> PrimalityOps for PolyRing<R> {
    fn is_prime_element(&self, f: &Self::Elem) -> Result<bool> {
        self.check_members([f])?;
        Ok(is_irreducible(f))
    }
}
