//! Fractions over an element type are an element type: these impls pass to [`FractionField`].

use core::fmt;

use frobenius_traits::text::Height;
use frobenius_traits::{
    DisplayOps, Field, FieldOps, GcdDomain, One, Result, Ring, RingOps, Static, Symbol, Zero,
    impl_domain_for_field, impl_ring_operators,
};

use super::FractionField;

/// A quotient of two elements of a domain with a gcd, in lowest terms and with a normal
/// denominator.
///
/// `Fraction<Poly<K>>` is the field `K(x)`. Over a domain that is chosen at run time, a
/// [`FractionField`] does the arithmetic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<E> {
    pub(super) numerator: E,
    pub(super) denominator: E,
}

pub(super) fn field<T: GcdDomain>() -> FractionField<Static<T>> {
    FractionField::new(Static::new())
}

impl<T: GcdDomain> Fraction<T> {
    /// `numerator / denominator`.
    ///
    /// # Errors
    /// [`DivisionByZero`](frobenius_traits::Error::DivisionByZero).
    pub fn new(numerator: T, denominator: T) -> Result<Self> {
        field().fraction(numerator, denominator)
    }
}

impl<E> Fraction<E> {
    /// The numerator.
    #[must_use]
    pub fn numerator(&self) -> &E {
        &self.numerator
    }

    /// The denominator.
    #[must_use]
    pub fn denominator(&self) -> &E {
        &self.denominator
    }

    /// The numerator and the denominator, by value.
    #[must_use]
    pub fn into_parts(self) -> (E, E) {
        (self.numerator, self.denominator)
    }
}

impl<T: GcdDomain> Zero for Fraction<T> {
    fn zero() -> Self {
        field().zero()
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

impl<T: GcdDomain> One for Fraction<T> {
    fn one() -> Self {
        field().one()
    }
}

impl<T: GcdDomain> Ring for Fraction<T> {
    const CHARACTERISTIC: &'static [u64] = T::CHARACTERISTIC;

    fn inverse(&self) -> Option<Self> {
        field().inverse(self)
    }

    fn from_i64(n: i64) -> Self {
        field().from_i64(n)
    }

    fn from_limbs(n: &[u64]) -> Self {
        field().from_limbs(n)
    }

    fn symbol(name: &str) -> Option<Symbol<Self>> {
        field().symbol(name)
    }

    fn naive_height(&self) -> Height {
        field().naive_height(self)
    }

    fn add_ref(&self, other: &Self) -> Self {
        field().add(self, other)
    }

    fn sub_ref(&self, other: &Self) -> Self {
        field().sub(self, other)
    }

    fn mul_ref(&self, other: &Self) -> Self {
        field().mul(self, other)
    }

    fn pow_limbs(&self, exponent: &[u64]) -> Self {
        field().pow_limbs(self, exponent)
    }

    fn pth_root(&self) -> Option<Self> {
        field().pth_root(self)
    }
}

impl_ring_operators!([T: GcdDomain] Fraction<T>);
impl_domain_for_field!([T: GcdDomain] Fraction<T>);
frobenius_traits::impl_from_str!([T: GcdDomain] Fraction<T>);

impl<T: GcdDomain> Field for Fraction<T> {
    fn batch_inverse(values: &mut [Self]) {
        field().batch_inverse(values);
    }
}

impl<T: GcdDomain> From<T> for Fraction<T> {
    fn from(a: T) -> Self {
        field().embed(a)
    }
}

impl<T: GcdDomain> Default for Fraction<T> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<T: GcdDomain + fmt::Display> fmt::Display for Fraction<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        field().write(self, f)
    }
}
