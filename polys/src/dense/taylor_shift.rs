//! The Taylor shift, `f(x + c)`.
//!
//! Its coefficient of `x^k`, times `k!`, is `Σ (i!·f_i)·c^(i-k)/(i-k)!`: one product, where the
//! factorials are units. Elsewhere it is a composition.

use alloc::vec::Vec;

use frobenius_traits::{RingOps, assert_members};

use super::{Poly, product};

impl<E: Clone, R: RingOps<Elem = E>> Poly<E, R> {
    /// `f(x + shift)`, in O(M(n)) if the characteristic is a prime above the degree, and else in
    /// O(M(n)·log n).
    #[must_use]
    pub fn taylor_shift(&self, shift: &E) -> Self {
        assert_members(&self.base, [shift]);
        // In characteristic zero, the factorials would outgrow the answer.
        let fast =
            if self.base.characteristic().is_empty() { None } else { self.shift_by_product(shift) };
        fast.unwrap_or_else(|| {
            self.substituted(&self.with_coeffs([shift.clone(), self.base.one()].into()))
        })
    }

    fn shift_by_product(&self, shift: &E) -> Option<Self> {
        let (ring, n) = (&self.base, self.degree()?);
        let integer = |i: usize| ring.from_limbs(&[i as u64]);
        let mut weighted = running_products(ring, ring.one(), (1..=n).map(integer));
        // From `1/n!` down to `1/0!`.
        let mut inverses =
            running_products(ring, ring.inverse(&weighted[n])?, (1..=n).rev().map(integer));
        let mut exponential = running_products(ring, ring.one(), (0..n).map(|_| shift.clone()));
        exponential.reverse();
        ring.mul_slice(&mut exponential, &inverses);
        ring.mul_slice(&mut weighted, &self.coeffs);

        let mut coeffs = product::terms(ring, &weighted, &exponential, n..2 * n + 1);
        inverses.reverse();
        ring.mul_slice(&mut coeffs, &inverses);
        Some(self.with_coeffs(coeffs))
    }
}

/// `first`, and then its product with more and more of the factors.
fn running_products<R: RingOps>(
    ring: &R,
    first: R::Elem,
    mut factors: impl Iterator<Item = R::Elem>,
) -> Vec<R::Elem> {
    core::iter::successors(Some(first), |product| Some(ring.mul(product, &factors.next()?)))
        .collect()
}
