//! The operators, and the short and middle products.

use alloc::vec::Vec;
use core::ops::{Mul, Range};

use frobenius_traits::text::Height;
use frobenius_traits::{Result, RingOps, assert_members, impl_negation, impl_operator};

use super::{Poly, product};
use crate::sparse::or_panic;

impl<E: Clone, R: RingOps<Elem = E>> Poly<E, R> {
    /// This times a constant.
    #[must_use]
    pub fn scaled(&self, factor: &E) -> Self {
        assert_members(&self.base, [factor]);
        let mut coeffs = self.coeffs.clone();
        self.base.scale(&mut coeffs, factor);
        self.with_coeffs(coeffs)
    }

    /// The short product: `self·other` modulo `x^len`, in O(M(len)).
    ///
    /// # Errors
    /// [`Error::RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn mul_truncated(&self, other: &Self, len: usize) -> Result<Self> {
        self.mul_middle(other, 0..len)
    }

    /// The middle product: the terms of `self·other` with these exponents, shifted down to start
    /// at the constant. The middle third of an n by 2n product costs as much as an n by n product.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn mul_middle(&self, other: &Self, exponents: Range<usize>) -> Result<Self> {
        self.check_same_base(other)?;
        let end = exponents.end.min((self.coeffs.len() + other.coeffs.len()).saturating_sub(1));
        let range = exponents.start.min(end)..end;
        Ok(self.with_coeffs(product::terms(&self.base, &self.coeffs, &other.coeffs, range)))
    }

    /// [`mul_truncated`](Self::mul_truncated) as an operator, which panics on different rings.
    #[track_caller]
    pub(crate) fn short_product(&self, other: &Self, len: usize) -> Self {
        self.mul_truncated(other, len).expect("the operands belong to different rings")
    }

    #[track_caller]
    fn combined(&self, other: &Self, hook: fn(&R, &mut [E], &[E])) -> Self {
        self.assert_same_base(other);
        let len = self.coeffs.len().max(other.coeffs.len());
        let mut coeffs = Vec::with_capacity(len);
        coeffs.extend_from_slice(&self.coeffs);
        coeffs.resize(len, self.base.zero());
        hook(&self.base, &mut coeffs, &other.coeffs);
        self.with_coeffs(coeffs)
    }

    #[track_caller]
    pub(crate) fn assert_same_base(&self, other: &Self) {
        assert!(self.base == other.base, "the operands belong to different rings");
    }

    /// The largest height of a coefficient.
    pub(crate) fn coefficient_height(&self) -> Height {
        Height::of_parts(self.coeffs.iter().map(|c| self.base.naive_height(c)))
    }
}

impl_operator!([E: Clone, R: RingOps<Elem = E>] Poly<E, R>, Add::add, AddAssign::add_assign,
    |f, g| f.combined(g, R::add_slice));
impl_operator!([E: Clone, R: RingOps<Elem = E>] Poly<E, R>, Sub::sub, SubAssign::sub_assign,
    |f, g| f.combined(g, R::sub_slice));
impl_operator!([E: Clone, R: RingOps<Elem = E>] Poly<E, R>, Mul::mul, MulAssign::mul_assign, |f, g| {
    f.assert_same_base(g);
    f.with_coeffs(product::full(&f.base, &f.coeffs, &g.coeffs))
});
impl_operator!([E: Clone, R: RingOps<Elem = E>] Poly<E, R>, Div::div, DivAssign::div_assign,
    |f, g| or_panic(f.div_rem(g)).0);
impl_operator!([E: Clone, R: RingOps<Elem = E>] Poly<E, R>, Rem::rem, RemAssign::rem_assign,
    |f, g| or_panic(f.remainder(g)));
impl_negation!([E: Clone, R: RingOps<Elem = E>] Poly<E, R>, |f| &f.with_coeffs(Vec::new()) - f);

impl<E: Clone, R: RingOps<Elem = E>> Mul<E> for &Poly<E, R> {
    type Output = Poly<E, R>;

    fn mul(self, factor: E) -> Poly<E, R> {
        self.scaled(&factor)
    }
}

impl<E: Clone, R: RingOps<Elem = E>> Mul<E> for Poly<E, R> {
    type Output = Self;

    fn mul(self, factor: E) -> Self {
        self.scaled(&factor)
    }
}
