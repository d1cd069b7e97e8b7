//! Ideals of a Euclidean domain. Each is the multiples of one element, the gcd of its members.

use core::fmt;

use frobenius_algorithms::{
    PrimalityOps, ResidueDomainOps, ResidueRing, gcd_all, gcd_all_in, gcd_in, lcm_in,
};
use frobenius_traits::{DisplayOps, Error, EuclideanDomain, EuclideanDomainOps, Result, Static};

/// An ideal of a Euclidean domain, written as `(generator)`.
///
/// # Errors
/// An element or an ideal of another run-time ring gives
/// [`Error::RingMismatch`], or `false` where the answer is a `bool`.
/// The tests for prime and maximal ideals pass on the errors of the domain's test.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrincipalIdeal<E, R = Static<E>> {
    ring: R,
    generator: E,
}

impl<T: EuclideanDomain> PrincipalIdeal<T> {
    /// The ideal that these generate.
    pub fn new(generators: &[T]) -> Self {
        Self { ring: Static::new(), generator: gcd_all(generators) }
    }
}

impl<E: Clone, R: EuclideanDomainOps<Elem = E>> PrincipalIdeal<E, R> {
    /// [`new`](PrincipalIdeal::new), in a ring object.
    pub fn new_in(ring: R, generators: &[E]) -> Result<Self> {
        Ok(Self { generator: gcd_all_in(&ring, generators)?, ring })
    }

    /// The normal generator.
    #[must_use]
    pub fn generator(&self) -> &E {
        &self.generator
    }

    /// Whether `a` is a member.
    #[must_use]
    pub fn contains(&self, a: &E) -> bool {
        let ring = &self.ring;
        ring.contains(a) && (ring.is_zero(a) || ring.div_exact(a, &self.generator).is_ok())
    }

    /// Whether this lies in `other`.
    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.ring == other.ring && other.contains(&self.generator)
    }

    /// The sum, which the gcd generates.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        Ok(self.with_generator(&gcd_in(&self.ring, &self.generator, self.operand(other)?)?))
    }

    /// The intersection, which the least common multiple generates.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        Ok(self.with_generator(&lcm_in(&self.ring, &self.generator, self.operand(other)?)?))
    }

    /// The product.
    pub fn product(&self, other: &Self) -> Result<Self> {
        Ok(self.with_generator(&self.ring.mul(&self.generator, self.operand(other)?)))
    }

    /// Whether the quotient ring is a domain: the generator is zero or a prime.
    pub fn is_prime(&self) -> Result<bool>
    where
        R: PrimalityOps,
    {
        self.is_prime_by(|a| self.ring.is_prime_element(a))
    }

    /// Whether the quotient ring is a field: the generator is a prime. The domain must not be a
    /// field itself.
    pub fn is_maximal(&self) -> Result<bool>
    where
        R: PrimalityOps,
    {
        self.is_maximal_by(|a| self.ring.is_prime_element(a))
    }

    /// [`is_prime`](Self::is_prime) with a test of irreducibility, such as that of `Q[x]`. The test
    /// is never given zero or a unit, and its error is passed on.
    pub fn is_prime_by(&self, is_irreducible: impl FnOnce(&E) -> Result<bool>) -> Result<bool> {
        Ok(self.ring.is_zero(&self.generator) || self.is_maximal_by(is_irreducible)?)
    }

    /// [`is_maximal`](Self::is_maximal) with a test, as for [`is_prime_by`](Self::is_prime_by).
    pub fn is_maximal_by(&self, is_irreducible: impl FnOnce(&E) -> Result<bool>) -> Result<bool> {
        let is_trivial = self.ring.is_zero(&self.generator) || self.ring.is_one(&self.generator);
        Ok(!is_trivial && is_irreducible(&self.generator)?)
    }

    /// The domain modulo this ideal.
    #[must_use]
    pub fn quotient_ring(&self) -> ResidueRing<R>
    where
        R: ResidueDomainOps,
    {
        ResidueRing::new_in(self.ring.clone(), self.generator.clone()).expect("it is a member")
    }

    /// The generator of `other`, if that is an ideal of the same ring.
    fn operand<'a>(&self, other: &'a Self) -> Result<&'a E> {
        if self.ring == other.ring { Ok(&other.generator) } else { Err(Error::RingMismatch) }
    }

    fn with_generator(&self, generator: &E) -> Self {
        Self { ring: self.ring.clone(), generator: self.ring.normalized(generator) }
    }
}

impl<E, R: DisplayOps<Elem = E>> fmt::Display for PrincipalIdeal<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.ring.display(&self.generator))
    }
}
