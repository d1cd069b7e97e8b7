//! Products: term by term, or through one variable where the result is dense.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Result, RingOps};

use super::term_map::{TermMap, monomial_product};
use super::{MPoly, MonomialOrder};
use crate::dense;

/// A slot of a dense product costs about as much as this many pairs of terms.
const PAIRS_PER_SLOT: usize = 4;

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// `self * other`, in O(m·n·log(m·n)) for m and n terms, and faster where they are dense.
    ///
    /// # Errors
    /// [`RingMismatch`](frobenius_traits::Error::RingMismatch) or
    /// [`ExponentOverflow`](frobenius_traits::Error::ExponentOverflow).
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.ring.check_members([other])?;
        let (short, long) =
            if self.coeffs.len() <= other.coeffs.len() { (self, other) } else { (other, self) };
        if short.coeffs.len() <= 1 {
            // One term keeps the order of the others.
            let mut product = self.ring.zero();
            for ((a, c), (b, d)) in short.terms().cycle().zip(long.terms()) {
                product.push(&monomial_product(a, b)?, self.ring.base().mul(c, d));
            }
            return Ok(product);
        }
        let degrees = monomial_product(&short.degrees(), &long.degrees())?;
        let slots = degrees
            .iter()
            .try_fold(1usize, |slots, &d| slots.checked_mul((d as usize).checked_add(1)?));
        if slots.is_some_and(|slots| {
            slots <= short.coeffs.len().saturating_mul(long.coeffs.len()) / PAIRS_PER_SLOT
        }) {
            return Ok(short.kronecker_product(long, &degrees));
        }
        let mut product = TermMap::new(&self.ring);
        short.terms().try_for_each(|term| product.add_multiple(term, long.terms()))?;
        Ok(product.into_poly())
    }

    /// The degree in each variable.
    fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.ring.variable_names().len()];
        for (monomial, _) in self.terms() {
            degrees.iter_mut().zip(monomial).for_each(|(degree, &e)| *degree = e.max(*degree));
        }
        degrees
    }

    /// Reads each monomial as a number, whose digits are too large for the product to carry.
    fn kronecker_product(&self, other: &Self, degrees: &[u32]) -> Self {
        let base = self.ring.base();
        let slot = |monomial: &[u32]| {
            monomial
                .iter()
                .zip(degrees)
                .fold(0, |high, (&e, &d)| high * (d as usize + 1) + e as usize)
        };
        let spread = |f: &Self| {
            let mut coeffs =
                vec![base.zero(); f.terms().map(|(m, _)| slot(m) + 1).max().unwrap_or(0)];
            f.terms().for_each(|(monomial, c)| coeffs[slot(monomial)] = c.clone());
            coeffs
        };
        let coeffs = dense::product::full(base, &spread(self), &spread(other));
        let (mut product, mut monomial) = (self.ring.zero(), degrees.to_vec());
        for (mut slot, c) in coeffs.into_iter().enumerate().rev().filter(|(_, c)| !base.is_zero(c))
        {
            for (e, &d) in monomial.iter_mut().zip(degrees).rev() {
                (slot, *e) = (slot / (d as usize + 1), (slot % (d as usize + 1)) as u32);
            }
            product.push(&monomial, c);
        }
        product.sorted()
    }
}
