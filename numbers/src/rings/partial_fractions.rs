//! Partial fractions, over any Euclidean domain.
//!
//! If the denominator is `p^e·c` with c coprime to p, the part of `n/(p^e·c)` that belongs to p is
//! `(n/c mod p^e)/p^e`. The digits of that numerator in base p go over the powers of p.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use frobenius_algorithms::inverse_mod_in;
use frobenius_traits::{
    DisplayOps, Error, EuclideanDomain, EuclideanDomainOps, Result, RingOps, Static,
};

use super::fraction::field;
use super::fraction_field::bracketed;
use super::{Fraction, FractionField};

const NOT_THE_FACTORS: Error = Error::invalid_argument(
    "expected coprime factors, none of them a unit, whose product is the denominator",
);

/// The term `numerator / base^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PartialFraction<E> {
    /// It is smaller than the base, and not zero.
    pub numerator: E,
    /// A factor of the denominator.
    pub base: E,
    /// It is at least 1.
    pub exponent: usize,
}

/// A fraction as an element of the domain plus terms with small numerators. It is written as that sum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartialFractions<E, R = Static<E>> {
    domain: R,
    whole: E,
    terms: Vec<PartialFraction<E>>,
}

impl<E, R> PartialFractions<E, R> {
    /// The part with no denominator.
    #[must_use]
    pub fn whole(&self) -> &E {
        &self.whole
    }

    /// The terms, in the order of the factors, and for each by ascending exponent.
    #[must_use]
    pub fn terms(&self) -> &[PartialFraction<E>] {
        &self.terms
    }
}

impl<T: EuclideanDomain> Fraction<T> {
    /// The partial fractions over these `factors` of the denominator, such as `factor`, `squarefree`
    /// and `Z::prime_factors` give. It costs an extended gcd for each, and divisions for each term.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the factors are coprime, are no units, and multiply to the
    /// denominator up to a unit.
    pub fn partial_fractions(
        &self,
        factors: impl IntoIterator<Item = (T, usize)>,
    ) -> Result<PartialFractions<T>> {
        field().partial_fractions(self, factors)
    }
}

impl<R: EuclideanDomainOps> FractionField<R> {
    /// [`Fraction::partial_fractions`], for a ring object.
    ///
    /// # Errors
    /// The same, or [`Error::RingMismatch`].
    pub fn partial_fractions(
        &self,
        fraction: &Fraction<R::Elem>,
        factors: impl IntoIterator<Item = (R::Elem, usize)>,
    ) -> Result<PartialFractions<R::Elem, R>> {
        self.check_members([fraction])?;
        let (domain, (mut numerator, mut rest)) = (self.base(), fraction.clone().into_parts());
        let (mut whole, mut terms) = (domain.zero(), Vec::new());
        for (base, most) in factors {
            domain.check_members([&base])?;
            if domain.inverse(&base).is_some() {
                return Err(NOT_THE_FACTORS);
            }
            // Dividing step by step refuses a wild exponent before its power is formed.
            for _ in 0..most {
                rest = domain.div_exact(&rest, &base).map_err(|_| NOT_THE_FACTORS)?;
            }
            let power = domain.pow(&base, most as u64);
            let inverse = inverse_mod_in(domain, &rest, &power).map_err(|_| NOT_THE_FACTORS)?;
            let mut part = domain.euclid_remainder(&domain.mul(&numerator, &inverse), &power)?;
            numerator =
                domain.div_exact(&domain.sub(&numerator, &domain.mul(&part, &rest)), &power)?;
            let first = terms.len();
            for exponent in (1..=most).rev() {
                let (higher, digit) = domain.div_rem(&part, &base)?;
                if !domain.is_zero(&digit) {
                    terms.push(PartialFraction { numerator: digit, base: base.clone(), exponent });
                }
                part = higher;
            }
            terms[first..].reverse();
            whole = domain.add(&whole, &part);
        }
        let unit = domain.inverse(&rest).ok_or(NOT_THE_FACTORS)?;
        let whole = domain.add(&whole, &domain.mul(&numerator, &unit));
        Ok(PartialFractions { domain: domain.clone(), whole, terms })
    }
}

impl<E, R: DisplayOps<Elem = E>> fmt::Display for PartialFractions<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut is_first = RingOps::is_zero(&self.domain, &self.whole) && !self.terms.is_empty();
        if !is_first {
            write!(f, "{}", self.domain.display(&self.whole))?;
        }
        for PartialFraction { numerator, base, exponent } in &self.terms {
            let above = bracketed(self.domain.display(numerator), &['+', '-']);
            let below = self.domain.display(base);
            let below = match bracketed(below, &['+', '-', '*', '/', '^']) {
                below if *exponent == 1 => below,
                below if below.starts_with('-') => format!("({below})^{exponent}"),
                below => format!("{below}^{exponent}"),
            };
            match above.strip_prefix('-') {
                _ if is_first => write!(f, "{above}/{below}")?,
                Some(magnitude) => write!(f, " - {magnitude}/{below}")?,
                None => write!(f, " + {above}/{below}")?,
            }
            is_first = false;
        }
        Ok(())
    }
}
