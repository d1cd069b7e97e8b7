//! The cyclic group of the elements that are not zero.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt::Debug;
use core::marker::PhantomData;

use frobenius_integers::Z;
use frobenius_traits::{
    Error, FiniteField, FiniteFieldOps, GcdDomain, Result, Ring, RingOps, Static, seeded_rng,
};

use crate::group::{self, AbelianGroup, Factored, Group, Monoid};

/// The share of generators is above `1/(6·ln ln q)`, so this many failures show a broken sampler.
const MAX_CANDIDATES: u64 = 1 << 16;

/// The multiplicative group of a finite field of q elements, with `q - 1` factored once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MultiplicativeGroup<E, R = Static<E>> {
    field: R,
    order: Factored,
    elements: PhantomData<E>,
}

impl<F: FiniteField> MultiplicativeGroup<F> {
    /// The group of the field `F`.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if [`Z::prime_factors`] gives up on `q - 1`.
    pub fn new() -> Result<Self> {
        Self::new_in(Static::new())
    }

    /// The group of the field `F`, given `known` divisors of `q - 1` that would be too hard to find.
    /// They need be neither prime nor all: what they leave is factored as usual.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if one does not divide `q - 1`, or [`Error::LimitExceeded`].
    pub fn with_factors(known: &[Z]) -> Result<Self> {
        Self::with_factors_in(Static::new(), known)
    }
}

impl<E: Clone + Eq + Debug, R: FiniteFieldOps<Elem = E>> MultiplicativeGroup<E, R> {
    /// [`new`](MultiplicativeGroup::new), for a ring object.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`].
    pub fn new_in(field: R) -> Result<Self> {
        Self::with_factors_in(field, &[])
    }

    /// [`with_factors`](MultiplicativeGroup::with_factors), for a ring object.
    ///
    /// # Errors
    /// The same.
    pub fn with_factors_in(field: R, known: &[Z]) -> Result<Self> {
        let (p, n) = (field.characteristic(), field.degree());
        let size = Z::from_limbs(p).pow(n as u64) - Z::ONE;
        if known.iter().any(|divisor| size.div_exact(divisor).is_err()) {
            return Err(Error::invalid_argument("a known factor must divide the group's order"));
        }
        let order = order_with_factors(p, n, known)?;
        Ok(Self { field, order, elements: PhantomData })
    }

    /// The number of elements, `q - 1`.
    #[must_use]
    pub fn order(&self) -> Z {
        self.order.value()
    }

    /// The least `n > 0` with `a^n = 1`, in O(log q) products for each prime in `q - 1`.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for zero, or [`Error::RingMismatch`].
    pub fn order_of(&self, a: &E) -> Result<Z> {
        Ok(self.factored_order_of(a)?.value())
    }

    /// Whether every element but zero is a power of `a`, at the cost of [`order_of`](Self::order_of).
    #[must_use]
    pub fn is_generator(&self, a: &E) -> bool {
        self.contains(a) && generates(&self.field, a, &self.order)
    }

    /// A generator: the least in a prime field, and else the first that
    /// [`random`](FiniteField::random) draws from [`seeded_rng(0)`](seeded_rng).
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] after 2^16 candidates, which only a broken sampler reaches.
    pub fn generator(&self) -> Result<E> {
        let (field, mut rng) = (&self.field, seeded_rng(0));
        (1..=MAX_CANDIDATES)
            .map(|i| match field.degree() {
                1 => field.from_limbs(&[i]),
                _ => field.random(&mut rng),
            })
            .find(|candidate| self.is_generator(candidate))
            .ok_or(Error::limit_exceeded("the search for a generator", MAX_CANDIDATES))
    }

    /// The least `x ≥ 0` with `base^x = target`, by Pohlig and Hellman's algorithm. For each prime ℓ
    /// in the order of the base, as often as it occurs, it takes O(√ℓ + log q) products.
    ///
    /// # Errors
    /// [`Error::NoSolution`], [`Error::RingMismatch`], [`Error::NotInvertible`] if the base is zero,
    /// or [`Error::LimitExceeded`] if it must search a subgroup with ℓ above 2^40. That limit is 2^28
    /// in a field that leaves [`cmp_canonical`](FiniteField::cmp_canonical) as it is.
    #[doc(alias = "dlog", alias = "discrete logarithm", alias = "Pohlig-Hellman", alias = "BSGS")]
    pub fn log(&self, base: &E, target: &E) -> Result<Z> {
        self.field.check_members([target])?;
        group::log(self, base, target, &self.factored_order_of(base)?)
    }

    fn factored_order_of(&self, a: &E) -> Result<Factored> {
        self.field.check_members([a])?;
        if self.field.is_zero(a) {
            return Err(Error::not_invertible("zero"));
        }
        Ok(group::order(self, a, &self.order))
    }
}

/// `p^n - 1`. It is the product of the cyclotomic values `Φ_d(p)` for the d that divide n, which are
/// far easier to factor one by one.
#[inline]
pub(super) fn group_order(p: &[u64], n: usize) -> Result<Factored> {
    order_with_factors(p, n, &[])
}

#[inline]
fn order_with_factors(p: &[u64], n: usize, known: &[Z]) -> Result<Factored> {
    let (p, mut values, mut primes) = (Z::from_limbs(p), Vec::new(), BTreeMap::new());
    for d in (1..=n).filter(|&d| n.is_multiple_of(d)) {
        let lower = values.iter().filter(|(e, _)| d.is_multiple_of(*e)).map(|(_, value)| value);
        let value = (p.pow(d as u64) - Z::ONE) / lower.product::<Z>();
        let mut parts = Vec::from([value.clone()]);
        while let Some(part) = parts.pop() {
            let mut divisors = known.iter().map(|divisor| divisor.gcd(&part));
            if let Some(divisor) = divisors.find(|divisor| *divisor != Z::ONE && *divisor != part) {
                parts.extend([part / &divisor, divisor]);
                continue;
            }
            for (prime, exponent) in part.prime_factors()? {
                *primes.entry(prime).or_default() += exponent;
            }
        }
        values.push((d, value));
    }
    Ok(Factored(primes.into_iter().collect()))
}

/// Whether `a`, whose order divides `order`, has just that order.
pub(super) fn generates<R: RingOps>(ring: &R, a: &R::Elem, order: &Factored) -> bool {
    let n = order.value();
    order
        .0
        .iter()
        .all(|(prime, _)| !ring.is_one(&ring.pow_limbs(a, &(&n / prime).magnitude_limbs())))
}

impl<E: Clone + Eq + Debug, R: FiniteFieldOps<Elem = E>> Monoid for MultiplicativeGroup<E, R> {
    type Elem = E;

    fn identity(&self) -> E {
        self.field.one()
    }

    fn op(&self, a: &E, b: &E) -> E {
        self.field.mul(a, b)
    }

    fn contains(&self, a: &E) -> bool {
        self.field.contains(a) && !self.field.is_zero(a)
    }

    fn pow_limbs(&self, a: &E, exponent: &[u64]) -> E {
        self.field.pow_limbs(a, exponent)
    }
}

impl<E: Clone + Eq + Debug, R: FiniteFieldOps<Elem = E>> Group for MultiplicativeGroup<E, R> {
    fn inverse(&self, a: &E) -> E {
        self.field.inverse(a).expect("zero is not a member")
    }

    fn cmp_canonical(&self, a: &E, b: &E) -> Ordering {
        self.field.cmp_canonical(a, b)
    }
}

impl<E: Clone + Eq + Debug, R: FiniteFieldOps<Elem = E>> AbelianGroup
    for MultiplicativeGroup<E, R>
{
}
