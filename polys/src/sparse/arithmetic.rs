//! Sums, powers, and the operators.

use alloc::vec::Vec;

use frobenius_traits::{Error, Result, RingOps, impl_negation, impl_operator, limbs};

use super::{MPoly, MonomialOrder};

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// `self + other`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.ring.check_members([other])?;
        Ok(self.ring.sum([self.clone(), other.clone()]))
    }

    /// `self - other`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.ring.check_members([other])?;
        Ok(self.ring.sum([self.clone(), -other]))
    }

    /// `self` to a power.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`], before any work.
    pub fn try_pow(&self, exponent: u64) -> Result<Self> {
        self.try_pow_limbs(&[exponent])
    }

    pub(super) fn try_pow_limbs(&self, exponent: &[u64]) -> Result<Self> {
        let times = limbs::to_u64(exponent).unwrap_or(u64::MAX);
        let raise = |&e: &u32| {
            u32::try_from(times.saturating_mul(e.into())).map_err(|_| Error::ExponentOverflow)
        };
        let raised = self.exponents.iter().map(raise).collect::<Result<Vec<u32>>>()?;
        if let [c] = &self.coeffs[..] {
            let base = self.ring.base();
            let power =
                if times < u64::MAX { base.pow(c, times) } else { base.pow_limbs(c, exponent) };
            let mut term = self.ring.zero();
            term.push(&raised, power);
            return Ok(term);
        }
        Ok(frobenius_traits::plain::pow(&self.ring, self, limbs::bits(exponent)))
    }

    /// This times a constant.
    pub fn scaled(&self, factor: &E) -> Self {
        let mut scaled = self.ring.zero();
        self.terms()
            .for_each(|(monomial, c)| scaled.push(monomial, self.ring.base().mul(c, factor)));
        scaled
    }

    /// Sorts terms that came in any order, and adds up those with one monomial. Runs that are
    /// already in order are merged in linear time.
    pub(super) fn sorted(self) -> Self {
        let (ring, mut indices) = (&self.ring, Vec::from_iter(0..self.coeffs.len()));
        indices.sort_by(|&i, &j| ring.order().compare(self.monomial(j), self.monomial(i)));
        let mut sorted = ring.zero();
        for like in indices.chunk_by(|&i, &j| self.monomial(i) == self.monomial(j)) {
            let sum = ring.base().sum(like.iter().map(|&i| self.coeffs[i].clone()));
            sorted.push(self.monomial(like[0]), sum);
        }
        sorted
    }
}

#[track_caller]
fn or_panic<T>(result: Result<T>) -> T {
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
