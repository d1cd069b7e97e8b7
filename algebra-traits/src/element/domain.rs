use core::cmp::Ordering;

use crate::{EuclidRow, EuclidRows, Result, Ring, Static, Xgcd};

/// A ring with no zero divisors, in which [`div_exact`](Ring::div_exact) finds every quotient
/// that exists.
#[diagnostic::on_unimplemented(message = "`{Self}` is not an integral domain")]
pub trait Domain: Ring {
    /// The resultant of the polynomials with these coefficients, lowest first, if this ring has a
    /// way that beats subresultants. Neither is zero, and `f` is no shorter than `g`.
    #[doc(hidden)]
    #[inline]
    fn polynomial_resultant(f: &[Self], g: &[Self]) -> Option<Self> {
        let _ = (f, g);
        None
    }
}

/// A domain in which any two elements have a greatest common divisor.
///
/// Of the unit multiples of an element, one is *normal*: the non-negative integer, the monic
/// polynomial, the one of a field.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a domain with a gcd")]
pub trait GcdDomain: Domain {
    /// The normal greatest common divisor, which is zero only if both are.
    #[must_use]
    fn gcd(&self, other: &Self) -> Self;

    /// The unit that makes `self` normal when multiplied with it. For zero, it is one.
    #[must_use]
    fn normalizer(&self) -> Self;

    /// The normal unit multiple of `self`.
    #[must_use]
    fn normalized(&self) -> Self {
        self.mul_ref(&self.normalizer())
    }

    /// The normal gcd of the polynomials with these coefficients, lowest first, if this ring has a
    /// way that beats Euclid's. The default has none.
    #[cfg(feature = "alloc")]
    #[inline]
    fn polynomial_gcd(f: &[Self], g: &[Self]) -> Option<alloc::vec::Vec<Self>> {
        let _ = (f, g);
        None
    }
}

/// A domain with a division whose remainder is smaller than the divisor.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a Euclidean domain",
    note = "polynomials form one only over a field",
    note = "over a ring that is chosen at run time, use the `_in` form, as in `xgcd_in(&f.ring(), &f, &g)`"
)]
pub trait EuclideanDomain: GcdDomain {
    /// The quotient and the remainder.
    ///
    /// # Errors
    /// [`DivisionByZero`](crate::Error::DivisionByZero).
    fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)>;

    /// The remainder of [`div_rem`](Self::div_rem). An override spares the quotient's memory.
    #[doc(hidden)]
    fn euclid_remainder(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.1)
    }

    /// Compares by the size that remainders lower, such as the magnitude or the degree. Zero is
    /// smaller than all else.
    #[must_use]
    fn cmp_size(&self, other: &Self) -> Ordering;

    /// The hook behind `xgcd`. An override gives what [`EuclidRows::finish`] would, but sooner.
    #[must_use]
    fn xgcd(&self, other: &Self) -> Xgcd<Self> {
        EuclidRows::new(Static::new(), self.clone(), other.clone()).finish()
    }

    /// The hook behind `rational_reconstruction`. An override gives what [`EuclidRows::until`]
    /// would, but sooner.
    #[must_use]
    fn euclid_until(&self, other: &Self, bound: &Self) -> EuclidRow<Self> {
        EuclidRows::new(Static::new(), self.clone(), other.clone()).until(bound)
    }
}
