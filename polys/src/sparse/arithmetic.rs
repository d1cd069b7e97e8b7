//! Sums, powers, and the operators.

use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_traits::{
    Error, Result, RingOps, assert_members, impl_negation, impl_operator, limbs,
};

use super::keys::Keys;
use super::kronecker::slots;
use super::{MPoly, MonomialOrder};
use crate::dense::product::dense_pays;

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// `self + other`, by a merge in linear time.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.ring.check_members([other])?;
        Ok(self.merged(other, R::add, |_, c| c.clone()))
    }

    /// `self - other`, by a merge in linear time.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.ring.check_members([other])?;
        Ok(self.merged(other, R::sub, R::neg))
    }

    /// `self` to a power, by squaring, or one factor at a time where that has fewer pairs of terms.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`], before any work.
    pub fn try_pow(&self, exponent: u64) -> Result<Self> {
        self.try_pow_limbs(&[exponent])
    }

    pub(super) fn try_pow_limbs(&self, exponent: &[u64]) -> Result<Self> {
        let times = limbs::to_u64(exponent).unwrap_or(u64::MAX);
        let exponents = raised(&self.exponents, times)?;
        if let [c] = &self.coeffs[..] {
            let base = self.ring.base();
            let power =
                if times < u64::MAX { base.pow(c, times) } else { base.pow_limbs(c, exponent) };
            if base.is_zero(&power) {
                return Ok(self.ring.zero());
            }
            return Ok(Self { coeffs: [power].into(), exponents, ring: self.ring.clone() });
        }
        if self.is_zero() || times == 0 {
            return Ok(if times == 0 { self.ring.one() } else { self.clone() });
        }
        // Past the characteristic, the powers between two squares may be far longer than either.
        let p = limbs::to_u64(self.ring.characteristic()).filter(|&p| p > 0);
        let (mut power, mut growth) = (self.clone(), 1);
        for bit in (0..times.ilog2()).rev() {
            let (half, len) = (times >> (bit + 1), power.coeffs.len());
            let pairs = [half as usize, self.coeffs.len(), len, growth.max(2) / 2];
            let pairs = pairs.into_iter().fold(1, usize::saturating_mul);
            let slots = slots(&raised(&self.degrees(), 2 * half)?);
            power = if p.is_none_or(|p| p > times)
                && pairs < len.saturating_mul(len)
                && slots.is_none_or(|slots| !dense_pays(slots, pairs, 1))
            {
                (0..half).try_fold(power, |power, _| power.try_mul(self))?
            } else {
                power.try_mul(&power)?
            };
            growth = power.coeffs.len() / len.max(1);
            if times >> bit & 1 == 1 {
                power = power.try_mul(self)?;
            }
        }
        Ok(power)
    }

    /// This times a constant, in one product for each term.
    ///
    /// # Panics
    /// If the factor is not in the ring of the coefficients.
    #[track_caller]
    #[must_use]
    pub fn scaled(&self, factor: &E) -> Self {
        assert_members(self.ring.base(), [factor]);
        let mut scaled = self.ring.zero();
        self.terms()
            .for_each(|(monomial, c)| scaled.push(monomial, self.ring.base().mul(c, factor)));
        scaled
    }

    /// This divided by a constant, which must divide each coefficient.
    pub(super) fn div_constant(&self, divisor: &E) -> Result<Self> {
        let base = self.ring.base();
        if let Some(inverse) = base.inverse(divisor) {
            return Ok(self.scaled(&inverse));
        }
        let coeffs = self.coeffs.iter().map(|c| base.div_exact(c, divisor));
        let coeffs = coeffs.collect::<Result<_>>()?;
        Ok(Self { coeffs, exponents: self.exponents.clone(), ring: self.ring.clone() })
    }

    /// Combines like terms by `both`, and maps those that only `other` has by `second`.
    fn merged(
        &self,
        other: &Self,
        both: impl Fn(&R, &E, &E) -> E,
        second: impl Fn(&R, &E) -> E,
    ) -> Self {
        let (base, order, mut merged) = (self.ring.base(), self.ring.order(), self.ring.zero());
        merged.coeffs.reserve(self.coeffs.len() + other.coeffs.len());
        merged.exponents.reserve(self.exponents.len() + other.exponents.len());
        let (mut i, mut j) = (0, 0);
        while i < self.coeffs.len() && j < other.coeffs.len() {
            let (a, b) = (self.monomial(i), other.monomial(j));
            let verdict = order.compare(a, b);
            match verdict {
                Ordering::Greater => merged.push(a, self.coeffs[i].clone()),
                Ordering::Less => merged.push(b, second(base, &other.coeffs[j])),
                Ordering::Equal => merged.push(a, both(base, &self.coeffs[i], &other.coeffs[j])),
            }
            (i, j) = (i + usize::from(verdict.is_ge()), j + usize::from(verdict.is_le()));
        }
        self.terms().skip(i).for_each(|(a, c)| merged.push(a, c.clone()));
        other.terms().skip(j).for_each(|(b, c)| merged.push(b, second(base, c)));
        merged
    }

    /// Sorts terms that came in any order, and adds up those with one monomial. Runs that are
    /// already in order are merged in linear time.
    pub(super) fn sorted(self) -> Self {
        let ring = &self.ring;
        if self.monomials().is_sorted_by(|a, b| ring.order().compare(a, b).is_gt()) {
            return self;
        }
        let indices = descending(ring.order(), &self.exponents, self.coeffs.len());
        let mut sorted = ring.zero();
        for like in indices.chunk_by(|&i, &j| self.monomial(i) == self.monomial(j)) {
            let sum = ring.base().sum(like.iter().map(|&i| self.coeffs[i].clone()));
            sorted.push(self.monomial(like[0]), sum);
        }
        sorted
    }
}

/// The indices of `count > 0` monomials that lie end to end, from the highest down. A sort is much
/// code, so it is compiled for each order and not for each ring of coefficients too.
fn descending<O: MonomialOrder>(order: &O, exponents: &[u32], count: usize) -> Vec<usize> {
    let variables = exponents.len() / count;
    if let Some(indices) = Keys::descending(order.as_plain_order(), exponents, variables) {
        return indices;
    }
    let monomial = |term: usize| &exponents[term * variables..][..variables];
    let mut indices = Vec::from_iter(0..count);
    indices.sort_by(|&i, &j| order.compare(monomial(j), monomial(i)));
    indices
}

/// Each exponent, multiplied by `times`.
fn raised(exponents: &[u32], times: u64) -> Result<Vec<u32>> {
    let mut raised = exponents.to_vec();
    for e in &mut raised {
        *e = times.saturating_mul((*e).into()).try_into().map_err(|_| Error::ExponentOverflow)?;
    }
    Ok(raised)
}

#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

impl_operator!([E: Clone, R: RingOps<Elem = E>, O: MonomialOrder] MPoly<E, R, O>,
    Add::add, AddAssign::add_assign, |f, g| or_panic(f.try_add(g)));
impl_operator!([E: Clone, R: RingOps<Elem = E>, O: MonomialOrder] MPoly<E, R, O>,
    Sub::sub, SubAssign::sub_assign, |f, g| or_panic(f.try_sub(g)));
impl_operator!([E: Clone, R: RingOps<Elem = E>, O: MonomialOrder] MPoly<E, R, O>,
    Mul::mul, MulAssign::mul_assign, |f, g| or_panic(f.try_mul(g)));
impl_negation!([E: Clone, R: RingOps<Elem = E>, O: MonomialOrder] MPoly<E, R, O>, |f| MPoly {
    coeffs: f.coeffs.iter().map(|c| f.ring.base().neg(c)).collect(),
    exponents: f.exponents.clone(),
    ring: f.ring.clone(),
});
