//! The rational numbers.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use frobenius_traits::text::Height;
use frobenius_traits::{
    Error, Field, IntegerSink, One, Result, Ring, Road, Zero, impl_domain_for_field,
    impl_from_integers, impl_from_str, impl_ring_operators, limbs,
};

use crate::Z;
use crate::integer::products::wrap_into;

/// A rational number, in lowest terms.
///
/// ```
/// # use frobenius_integers::{Q, Z};
/// let sum = Q::new(1, 2)? + Q::new(1, 6)?;
/// assert_eq!(sum.to_string(), "2/3");
/// assert_eq!(sum.denominator(), Z::from(3));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[doc(alias("BigRational", "fraction"))]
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
    #[must_use]
    pub fn numerator(&self) -> Z {
        Z::from_dashu(self.0.numerator().clone())
    }

    /// The denominator, which is positive.
    #[must_use]
    pub fn denominator(&self) -> Z {
        Z::from_dashu(self.0.denominator().clone())
    }

    /// The numerators of `values` over their least common denominator, and that denominator.
    pub fn clear_denominators(values: &[Self]) -> (Vec<Z>, Z) {
        let mut common = UBig::ONE;
        for denominator in values.iter().map(|value| value.0.denominator()) {
            if !denominator.is_one() && *denominator != common {
                common *= denominator / (&common).gcd(denominator);
            }
        }
        let scaled = |Self(value): &Self| value.numerator() * (&common / value.denominator());
        (values.iter().map(scaled).map(Z::from_dashu).collect(), Z::from_dashu(common))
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
    const IS_FIELD: bool = true;
    const ROAD: Road = Road::Rationals;

    fn export_numerators(values: &[Self], sink: IntegerSink<'_>) {
        let (numerators, denominator) = Self::clear_denominators(values);
        numerators.iter().chain([&denominator]).for_each(|n| n.export(sink));
    }

    fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self(RBig::ONE / &self.0))
    }

    fn naive_height(&self) -> Height {
        Height::of_bits(self.0.numerator().bit_len().max(self.0.denominator().bit_len()))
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

    /// The sum is brought to lowest terms only once.
    fn dot(a: &[Self], b: &[Self]) -> Self {
        let (mut sum, mut common) = (IBig::ZERO, UBig::ONE);
        for (Self(a), Self(b)) in a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            let (term, denominator) =
                (a.numerator() * b.numerator(), a.denominator() * b.denominator());
            if denominator == common {
                sum += term;
            } else {
                let shared = (&common).gcd(&denominator);
                let missing = denominator / &shared;
                sum = sum * &missing + term * (&common / shared);
                common *= missing;
            }
        }
        Self(RBig::from_parts(sum, common))
    }

    /// Clears the denominators, and multiplies over Z.
    fn convolve(out: &mut [Self], a: &[Self], b: &[Self]) -> bool {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() < 3 {
            return false;
        }
        let [(mut short, first), (long, second)] = [short, long].map(Self::clear_denominators);
        let common = (first * second).magnitude();
        // A term of the product has only the denominators of a window as wide as the short factor.
        // If they are unrelated, the common one is far larger.
        let widest =
            a.iter().chain(b).map(|c| c.0.denominator().as_words().len()).fold(1, usize::max);
        if common.as_words().len() > 4 * short.len() * widest {
            return false;
        }
        let mut numerators = vec![Z::ZERO; out.len()];
        if !Z::convolve(&mut numerators, &short, &long) {
            short.reverse();
            let top = short.len() - 1;
            let term =
                |k: usize| Z::dot(&short[top.saturating_sub(k)..], &long[k.saturating_sub(top)..]);
            wrap_into(&mut numerators, (0..top + long.len()).map(term));
        }
        for (out, numerator) in out.iter_mut().zip(numerators) {
            out.0 = RBig::from_parts(numerator.as_dashu().clone(), common.clone());
        }
        true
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
