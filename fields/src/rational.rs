//! The rational numbers.

use core::fmt;

use dashu_ratio::RBig;
use frobenius_traits::{
    Error, Field, One, Result, Ring, Zero, impl_domain_for_field, impl_from_integers,
    impl_from_str, impl_ring_operators, limbs,
};

use crate::Z;

/// A rational number, in lowest terms.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Q(RBig);

impl Q {
    /// Zero.
    pub const ZERO: Self = Self(RBig::ZERO);

    /// One.
    pub const ONE: Self = Self(RBig::ONE);

    /// `numerator / denominator`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    pub fn new(numerator: impl Into<Z>, denominator: impl Into<Z>) -> Result<Self> {
        let (numerator, denominator): (Z, Z) = (numerator.into(), denominator.into());
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self(RBig::from_parts_signed(
            numerator.as_dashu().clone(),
            denominator.as_dashu().clone(),
        )))
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> Z {
        Z::from_dashu(self.0.numerator().clone())
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> Z {
        Z::from_dashu(self.0.denominator().clone())
    }
}

impl Zero for Q {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for Q {
    fn one() -> Self {
        Self::ONE
    }
}

impl Ring for Q {
    const CHARACTERISTIC: &'static [u64] = &[];

    fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self(RBig::ONE / &self.0))
    }

    fn from_i64(n: i64) -> Self {
        Self(n.into())
    }

    fn from_limbs(n: &[u64]) -> Self {
        Self(limbs::to_big(n).into())
    }

    fn add_ref(&self, other: &Self) -> Self {
        Self(&self.0 + &other.0)
    }

    fn sub_ref(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0)
    }

    fn mul_ref(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }

    /// A power of a fraction in lowest terms is one too, so it needs no gcd.
    fn pow(&self, exponent: u64) -> Self {
        i32::try_from(exponent)
            .map_or_else(|_| self.pow_limbs(&[exponent]), |e| Self(self.0.pow(e as _)))
    }
}

impl_ring_operators!(Q);
impl_domain_for_field!(Q);
impl_from_integers!([] Q);
impl_from_str!([] Q);

impl Field for Q {}

impl From<Z> for Q {
    fn from(n: Z) -> Self {
        Self(n.as_dashu().clone().into())
    }
}

impl fmt::Display for Q {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Q {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
