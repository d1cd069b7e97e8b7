//! Polynomials over an element type are an element type: these impls pass to [`PolyRing`].

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use frobenius_traits::text::Height;
use frobenius_traits::{
    DisplayOps, Domain, DomainOps, Error, EuclidRow, EuclideanDomain, EuclideanDomainOps, Field,
    GcdDomain, GcdDomainOps, One, Result, Ring, RingOps, Static, Symbol, Xgcd, Zero, impl_folds,
};

use super::{Poly, PolyRing};

fn ring<E: Ring>() -> PolyRing<Static<E>> {
    PolyRing::new(Static::new())
}

impl<E: Ring> Zero for Poly<E> {
    fn zero() -> Self {
        ring().zero()
    }

    fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }
}

impl<E: Ring> One for Poly<E> {
    fn one() -> Self {
        ring().one()
    }
}

impl<E: Ring> Ring for Poly<E> {
    const CHARACTERISTIC: &'static [u64] = E::CHARACTERISTIC;

    fn inverse(&self) -> Option<Self> {
        ring().inverse(self)
    }

    fn from_i64(n: i64) -> Self {
        ring().from_i64(n)
    }

    fn from_limbs(n: &[u64]) -> Self {
        ring().from_limbs(n)
    }

    fn symbol(name: &str) -> Option<Symbol<Self>> {
        ring().symbol(name)
    }

    fn naive_height(&self) -> Height {
        ring().naive_height(self)
    }

    fn add_ref(&self, other: &Self) -> Self {
        self + other
    }

    fn sub_ref(&self, other: &Self) -> Self {
        self - other
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    fn pth_root(&self) -> Option<Self> {
        ring().pth_root(self)
    }

    fn div_exact(&self, divisor: &Self) -> Result<Self> {
        ring().div_exact(self, divisor)
    }
}

impl<E: Domain> Domain for Poly<E> {
    fn polynomial_resultant(f: &[Self], g: &[Self]) -> Option<Self> {
        f[0].ring().polynomial_resultant(f, g)
    }
}

impl<E: GcdDomain> GcdDomain for Poly<E> {
    fn gcd(&self, other: &Self) -> Self {
        ring().gcd(self, other)
    }

    fn normalizer(&self) -> Self {
        ring().normalizer(self)
    }
}

impl<E: Field> EuclideanDomain for Poly<E> {
    fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        ring().div_rem(self, divisor)
    }

    fn euclid_remainder(&self, divisor: &Self) -> Result<Self> {
        self.remainder(divisor)
    }

    fn cmp_size(&self, other: &Self) -> Ordering {
        ring().cmp_size(self, other)
    }

    fn xgcd(&self, other: &Self) -> Xgcd<Self> {
        ring().xgcd(self, other)
    }

    fn euclid_until(&self, other: &Self, bound: &Self) -> EuclidRow<Self> {
        ring().euclid_until(self, other, bound)
    }
}

impl_folds!([E: Ring] Poly<E>);

impl<E: Ring> Default for Poly<E> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<E: Ring> From<E> for Poly<E> {
    fn from(constant: E) -> Self {
        Self::constant(constant)
    }
}

/// Collects coefficients, lowest first.
impl<E: Ring> FromIterator<E> for Poly<E> {
    fn from_iter<I: IntoIterator<Item = E>>(coeffs: I) -> Self {
        Self::from_coeffs(Vec::from_iter(coeffs))
    }
}

impl<E: Ring> FromStr for Poly<E> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        ring().parse(text)
    }
}

impl<E: Clone, R: DisplayOps<Elem = E>> fmt::Display for Poly<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ring().write(self, f)
    }
}
