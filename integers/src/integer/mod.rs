//! The integers, of any size.

mod half_gcd;
mod kronecker;
pub(crate) mod products;

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use dashu_base::AbsOrd;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{Abs, BitTest, DivRemEuclid, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig, Word};
use frobenius_kernels::word;
use frobenius_traits::text::Height;
use frobenius_traits::{
    Domain, Error, EuclidRow, EuclideanDomain, GcdDomain, IntegerSink, One, Result, Ring, Road,
    Xgcd, Zero, impl_from_str, impl_operator, impl_ring_operators, limbs,
};

/// An integer of any size.
///
/// Division is Euclid's: the remainder of `div_rem` and of `%` is never negative, and `/` rounds to
/// match. `FromStr` reads any expression, such as `2^255 - 19`.
///
/// ```
/// # use frobenius_integers::Z;
/// let n: Z = "2^64 + 1".parse()?;
/// assert_eq!(n.prime_factors()?[0], (Z::from(274_177), 1));
/// assert_eq!(Z::from(-7) % Z::from(3), Z::from(2));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[doc(alias("BigInt", "bignum"))]
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Z(IBig);

impl Z {
    /// Zero.
    pub const ZERO: Self = Self(IBig::ZERO);

    /// One.
    pub const ONE: Self = Self(IBig::ONE);

    /// Whether this is below zero.
    #[must_use]
    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    /// The magnitude.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self((&self.0).abs())
    }

    /// The number of bits in the magnitude, which is 0 for zero.
    #[must_use]
    pub fn bit_len(&self) -> usize {
        let words = self.0.as_sign_words().1;
        let unused = words.last().map_or(0, |top| top.leading_zeros() as usize);
        words.len() * Word::BITS as usize - unused
    }

    /// The magnitude as little-endian 64-bit limbs, with no leading zero limb.
    #[must_use]
    pub fn magnitude_limbs(&self) -> Vec<u64> {
        self.0.as_ubig().map_or_else(|| limbs::from_big(&self.magnitude()), limbs::from_big)
    }

    /// Whether this is a positive prime. Below 2^64 that is proved. Above, it is the Baillie–PSW
    /// test, which no known composite passes, in O(n·M(n)) for n bits.
    #[doc(alias("Baillie-PSW", "BPSW", "Miller-Rabin"))]
    #[cfg_attr(on_demand, inline)]
    #[must_use]
    pub fn is_prime(&self) -> bool {
        self.0.as_ubig().is_some_and(crate::primality::is_prime)
    }

    /// The b and the highest k with `b^k` equal to this. Below 2, they are this and 1.
    ///
    /// It costs a root for each prime up to the number of bits.
    #[cfg_attr(on_demand, inline)]
    #[must_use]
    pub fn perfect_power(&self) -> (Self, usize) {
        self.perfect_power_from(1)
    }

    /// [`perfect_power`](Self::perfect_power), where b is known to be at least `2^log_least`.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn perfect_power_from(&self, log_least: usize) -> (Self, usize) {
        let Some(mut base) = self.0.as_ubig().cloned() else { return (self.clone(), 1) };
        let (mut exponent, mut k) = (1, 2);
        while k * log_least < base.bit_len() {
            #[allow(deprecated, reason = "the trait that replaces it is not in every dashu 0.6")]
            let root = word::is_prime(k as u64).then(|| base.nth_root(k));
            match root.filter(|root| root.pow(k) == base) {
                Some(root) => (base, exponent) = (root, exponent * k),
                None => k += 1,
            }
        }
        (Self(base.into()), exponent)
    }

    /// This to the power `exponent`, as a residue in `0..|modulus|`, in O(log exponent) products.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::InvalidArgument`] for a negative exponent.
    #[cfg_attr(on_demand, inline)]
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Result<Self> {
        let negative = Error::invalid_argument("the exponent must not be negative");
        let (exponent, modulus) =
            (exponent.as_dashu().as_ubig().ok_or(negative)?, modulus.magnitude());
        if modulus <= UBig::ONE {
            return if modulus.is_one() { Ok(Self::ZERO) } else { Err(Error::DivisionByZero) };
        }
        let ring = ConstDivisor::new(modulus);
        Ok(Self::from_dashu(ring.reduce(self.as_dashu().clone()).pow(exponent).residue()))
    }

    /// The image in any ring.
    #[must_use]
    pub fn image_in<R: frobenius_traits::RingOps>(&self, ring: &R) -> R::Elem {
        if let Ok(small) = i64::try_from(&self.0) {
            return ring.from_i64(small);
        }
        let magnitude = ring.from_limbs(&self.magnitude_limbs());
        if self.is_negative() { ring.neg(&magnitude) } else { magnitude }
    }

    pub(crate) fn export(&self, sink: IntegerSink<'_>) {
        match i64::try_from(&self.0) {
            Ok(small) => sink(small < 0, &[small.unsigned_abs()]),
            Err(_) => sink(self.is_negative(), &self.magnitude_limbs()),
        }
    }

    /// For the other crates of this workspace: dashu is no part of the stable interface.
    #[doc(hidden)]
    pub const fn as_dashu(&self) -> &IBig {
        &self.0
    }

    #[doc(hidden)]
    pub fn from_dashu(n: impl Into<IBig>) -> Self {
        Self(n.into())
    }

    pub(crate) fn magnitude(&self) -> UBig {
        (&self.0).unsigned_abs()
    }
}

impl Zero for Z {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for Z {
    fn one() -> Self {
        Self::ONE
    }
}

impl Ring for Z {
    const CHARACTERISTIC: &'static [u64] = &[];
    const ROAD: Road = Road::Integers;

    fn export_numerators(values: &[Self], sink: IntegerSink<'_>) {
        values.iter().chain([&Self::ONE]).for_each(|n| n.export(sink));
    }

    fn inverse(&self) -> Option<Self> {
        self.0.abs_cmp(&IBig::ONE).is_eq().then(|| self.clone())
    }

    fn naive_height(&self) -> Height {
        Height::of_bits(self.bit_len())
    }

    fn from_i64(n: i64) -> Self {
        n.into()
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

    fn square(&self) -> Self {
        Self(self.0.sqr().into())
    }

    fn pow(&self, exponent: u64) -> Self {
        // dashu takes out the twos, which makes powers of two a shift.
        u32::try_from(exponent)
            .map_or_else(|_| self.pow_limbs(&[exponent]), |e| Self(self.0.pow(e as usize)))
    }

    fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::NotDivisible) }
    }

    #[cfg_attr(on_demand, inline)]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        products::dot(a, b)
    }

    fn add_slice(sum: &mut [Self], values: &[Self]) {
        sum.iter_mut().zip(values).for_each(|(sum, value)| sum.0 += &value.0);
    }

    fn sub_slice(difference: &mut [Self], values: &[Self]) {
        difference.iter_mut().zip(values).for_each(|(rest, value)| rest.0 -= &value.0);
    }

    #[cfg_attr(on_demand, inline)]
    fn convolve(out: &mut [Self], a: &[Self], b: &[Self]) -> bool {
        let product = kronecker::product(a, b);
        product.map(|product| products::wrap_into(out, product)).is_some()
    }

    fn add_scaled(sum: &mut [Self], factor: &Self, values: &[Self]) {
        for (sum, value) in sum.iter_mut().zip(values) {
            sum.0 += &factor.0 * &value.0;
        }
    }
}

impl Domain for Z {}

impl GcdDomain for Z {
    fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() { other.abs() } else { Self((&self.0).gcd(&other.0).into()) }
    }

    fn normalizer(&self) -> Self {
        Self::from(if self.is_negative() { -1 } else { 1 })
    }
}

impl EuclideanDomain for Z {
    fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (quotient, remainder) = (&self.0).div_rem_euclid(&divisor.0);
        Ok((Self(quotient), Self(remainder.into())))
    }

    fn cmp_size(&self, other: &Self) -> Ordering {
        self.0.abs_cmp(&other.0)
    }

    #[inline]
    fn xgcd(&self, other: &Self) -> Xgcd<Self> {
        half_gcd::xgcd(self, other)
    }

    #[inline]
    fn euclid_until(&self, other: &Self, bound: &Self) -> EuclidRow<Self> {
        half_gcd::until(self, other, bound)
    }
}

impl_ring_operators!(Z);
impl_operator!([] Z, Div::div, DivAssign::div_assign, |a, b| a.div_rem(b).expect("division by zero").0);
impl_operator!([] Z, Rem::rem, RemAssign::rem_assign, |a, b| a.div_rem(b).expect("division by zero").1);
impl_from_str!([] Z);

impl fmt::Display for Z {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Z {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

macro_rules! conversions {
    ($($ty:ty),*) => {$(
        impl From<$ty> for Z {
            fn from(n: $ty) -> Self {
                Self(n.into())
            }
        }

        impl TryFrom<&Z> for $ty {
            type Error = Error;

            fn try_from(n: &Z) -> Result<Self> {
                let rule = concat!("the integer is outside the range of `", stringify!($ty), "`");
                Self::try_from(&n.0).map_err(|_| Error::invalid_argument(rule))
            }
        }
    )*};
}

conversions!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
