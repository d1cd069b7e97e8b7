#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::{EuclidRow, EuclidRows, Result, RingOps, Xgcd};

/// The twin of [`Domain`](crate::Domain).
#[diagnostic::on_unimplemented(message = "`{Self}` is not an integral domain")]
pub trait DomainOps: RingOps {}

/// The twin of [`GcdDomain`](crate::GcdDomain).
#[diagnostic::on_unimplemented(message = "`{Self}` is not a domain with a gcd")]
pub trait GcdDomainOps: DomainOps {
    /// See [`GcdDomain::gcd`](crate::GcdDomain::gcd).
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// See [`GcdDomain::normalizer`](crate::GcdDomain::normalizer).
    fn normalizer(&self, a: &Self::Elem) -> Self::Elem;

    /// See [`GcdDomain::normalized`](crate::GcdDomain::normalized).
    fn normalized(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, &self.normalizer(a))
    }

    /// The normal gcd of the polynomials with these coefficients, lowest first, if this ring has a
    /// way that beats Euclid's. The default has none.
    #[cfg(feature = "alloc")]
    #[inline]
    fn polynomial_gcd(&self, f: &[Self::Elem], g: &[Self::Elem]) -> Option<Vec<Self::Elem>> {
        let _ = (f, g);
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
    fn cmp_size(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering;

    /// See [`EuclideanDomain::xgcd`](crate::EuclideanDomain::xgcd).
    fn xgcd(&self, a: &Self::Elem, b: &Self::Elem) -> Xgcd<Self::Elem> {
        EuclidRows::new(self.clone(), a.clone(), b.clone()).finish()
    }

    /// See [`EuclideanDomain::euclid_until`](crate::EuclideanDomain::euclid_until).
    fn euclid_until(
        &self,
        a: &Self::Elem,
        b: &Self::Elem,
        bound: &Self::Elem,
    ) -> EuclidRow<Self::Elem> {
        EuclidRows::new(self.clone(), a.clone(), b.clone()).until(bound)
    }
}
