//! The extended Euclidean algorithm.
//!
//! Every row has `r = s·a + t·b`. The first two are `a` and `b` themselves, and each later one is
//! the row two above, less q times the row above, where q is the quotient of their r. That keeps
//! the common divisors and shrinks r, so the last r before zero is a gcd.
//!
//! It takes O(n²) operations for polynomials of degree n, or for integers of n words.

use core::iter::FusedIterator;

use crate::EuclideanDomainOps;

/// A greatest common divisor with its Bézout cofactors: `gcd = s·a + t·b`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Xgcd<E> {
    /// The normal gcd: monic, or not negative.
    pub gcd: E,
    /// The cofactor of the first argument.
    pub s: E,
    /// The cofactor of the second argument.
    pub t: E,
}

/// One row of Euclid's table: `r = s·a + t·b`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct EuclidRow<E> {
    /// The quotient of the division that gave this row. The first two rows have none.
    pub q: Option<E>,
    /// The remainder.
    pub r: E,
    /// The cofactor of the first argument.
    pub s: E,
    /// The cofactor of the second argument.
    pub t: E,
}

/// The rows of Euclid's table, from `a` and `b` to the row whose remainder is zero.
///
/// A row is computed only when it is asked for, so stopping early saves the rest.
#[derive(Clone, Debug)]
pub struct EuclidRows<R: EuclideanDomainOps> {
    ring: R,
    older: EuclidRow<R::Elem>,
    newer: EuclidRow<R::Elem>,
    given: usize,
}

impl<R: EuclideanDomainOps> EuclidRows<R> {
    /// The table of `a` and `b`.
    ///
    /// # Panics
    /// If one is not in the ring.
    #[track_caller]
    pub fn new(ring: R, a: R::Elem, b: R::Elem) -> Self {
        crate::assert_members(&ring, [&a, &b]);
        let older = EuclidRow { q: None, r: a, s: ring.one(), t: ring.zero() };
        let newer = EuclidRow { q: None, r: b, s: ring.zero(), t: ring.one() };
        Self { ring, older, newer, given: 0 }
    }

    /// Runs to the last row before zero, and scales it to make the gcd normal.
    #[must_use]
    pub fn finish(mut self) -> Xgcd<R::Elem> {
        while self.advance() {}
        let Self { ring, older: EuclidRow { r, s, t, .. }, .. } = self;
        let unit = ring.normalizer(&r);
        Xgcd { gcd: ring.mul(&r, &unit), s: ring.mul(&s, &unit), t: ring.mul(&t, &unit) }
    }

    /// Runs to the first row, from that of `b` on, whose remainder is no larger than `bound`. Its
    /// quotient is left out.
    #[must_use]
    pub fn until(mut self, bound: &R::Elem) -> EuclidRow<R::Elem> {
        while self.ring.cmp_size(&self.newer.r, bound).is_gt() && self.advance() {}
        EuclidRow { q: None, ..self.newer }
    }

    fn advance(&mut self) -> bool {
        let Self { ring, older, newer, .. } = self;
        let Ok((q, r)) = ring.div_rem(&older.r, &newer.r) else { return false };
        let s = ring.sub(&older.s, &ring.mul(&q, &newer.s));
        let t = ring.sub(&older.t, &ring.mul(&q, &newer.t));
        *older = core::mem::replace(newer, EuclidRow { q: Some(q), r, s, t });
        true
    }
}

impl<R: EuclideanDomainOps> Iterator for EuclidRows<R> {
    type Item = EuclidRow<R::Elem>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.given >= 2 && !self.advance() {
            return None;
        }
        self.given += 1;
        Some(if self.given == 1 { &self.older } else { &self.newer }.clone())
    }
}

impl<R: EuclideanDomainOps> FusedIterator for EuclidRows<R> {}
