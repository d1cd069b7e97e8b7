#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::{EuclidRow, EuclidRows, Result, RingOps, Xgcd};

/// A polynomial in several variables: its monomials end to end, and their coefficients.
#[cfg(feature = "alloc")]
type Terms<'a, E> = (&'a [u32], &'a [E]);

#[cfg(feature = "alloc")]
type OwnedTerms<E> = (Vec<u32>, Vec<E>);

/// The twin of [`Domain`](crate::Domain).
#[diagnostic::on_unimplemented(message = "`{Self}` is not an integral domain")]
pub trait DomainOps: RingOps {
    /// See [`Domain::polynomial_resultant`](crate::Domain::polynomial_resultant).
    #[doc(hidden)]
    #[inline]
    fn polynomial_resultant(&self, f: &[Self::Elem], g: &[Self::Elem]) -> Option<Self::Elem> {
        let _ = (f, g);
        None
    }

    /// The resultant in the first of so many variables, if this ring has a modular way to it.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    #[inline]
    fn resultant_of_terms(
        &self,
        variables: usize,
        pair: [Terms<'_, Self::Elem>; 2],
    ) -> Option<OwnedTerms<Self::Elem>> {
        let _ = (variables, pair);
        None
    }
}

/// The twin of [`GcdDomain`](crate::GcdDomain).
#[diagnostic::on_unimplemented(message = "`{Self}` is not a domain with a gcd")]
pub trait GcdDomainOps: DomainOps {
    /// See [`GcdDomain::gcd`](crate::GcdDomain::gcd).
    #[must_use]
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// See [`GcdDomain::normalizer`](crate::GcdDomain::normalizer).
    #[must_use]
    fn normalizer(&self, a: &Self::Elem) -> Self::Elem;

    /// See [`GcdDomain::normalized`](crate::GcdDomain::normalized).
    #[must_use]
    fn normalized(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, &self.normalizer(a))
    }

    /// See [`GcdDomain::polynomial_gcd`](crate::GcdDomain::polynomial_gcd).
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    fn polynomial_gcd(&self, f: &[Self::Elem], g: &[Self::Elem]) -> Option<Vec<Self::Elem>> {
        let _ = (f, g);
        None
    }

    /// Likewise the gcd and Bézout's two cofactors.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    #[inline]
    fn polynomial_xgcd(&self, f: &[Self::Elem], g: &[Self::Elem]) -> Option<[Vec<Self::Elem>; 3]> {
        let _ = (f, g);
        None
    }

    /// Likewise a gcd of two polynomials that have the same variables, and no monomial factor.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    #[inline]
    fn gcd_of_terms(
        &self,
        variables: usize,
        pair: [Terms<'_, Self::Elem>; 2],
    ) -> Option<Result<OwnedTerms<Self::Elem>>> {
        let _ = (variables, pair);
        None
    }
}

/// The twin of [`EuclideanDomain`](crate::EuclideanDomain).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a Euclidean domain",
    note = "polynomials form one only over a field"
)]
pub trait EuclideanDomainOps: GcdDomainOps {
    /// See [`EuclideanDomain::div_rem`](crate::EuclideanDomain::div_rem).
    fn div_rem(&self, a: &Self::Elem, divisor: &Self::Elem) -> Result<(Self::Elem, Self::Elem)>;

    /// See [`EuclideanDomain::euclid_remainder`](crate::EuclideanDomain::euclid_remainder).
    #[doc(hidden)]
    fn euclid_remainder(&self, a: &Self::Elem, divisor: &Self::Elem) -> Result<Self::Elem> {
        Ok(self.div_rem(a, divisor)?.1)
    }

    /// See [`EuclideanDomain::cmp_size`](crate::EuclideanDomain::cmp_size).
    #[must_use]
    fn cmp_size(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering;

    /// See [`EuclideanDomain::xgcd`](crate::EuclideanDomain::xgcd).
    #[must_use]
    fn xgcd(&self, a: &Self::Elem, b: &Self::Elem) -> Xgcd<Self::Elem> {
        EuclidRows::new(self.clone(), a.clone(), b.clone()).finish()
    }

    /// See [`EuclideanDomain::euclid_until`](crate::EuclideanDomain::euclid_until).
    #[must_use]
    fn euclid_until(
        &self,
        a: &Self::Elem,
        b: &Self::Elem,
        bound: &Self::Elem,
    ) -> EuclidRow<Self::Elem> {
        EuclidRows::new(self.clone(), a.clone(), b.clone()).until(bound)
    }
}
