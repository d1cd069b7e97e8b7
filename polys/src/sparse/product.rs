//! Products: term by term in a hash table, or by Kronecker substitution where the result is dense.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result, RingOps};

use super::packing::Packing;
use super::term_table::TermTable;
use super::{MPoly, MonomialOrder};
use crate::dense;

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// `self * other`, in O(m·n + D·log D) for m and n terms whose products have D distinct
    /// monomials, and faster where they are dense.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] or [`Error::ExponentOverflow`].
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.ring.check_members([other])?;
        let (short, long) =
            if self.coeffs.len() <= other.coeffs.len() { (self, other) } else { (other, self) };
        if short.coeffs.len() <= 1 {
            // A monomial order respects products, so a product with one term needs no sorting.
            let (mut product, mut overflows) = (self.ring.zero(), false);
            for ((a, c), (b, d)) in short.terms().cycle().zip(long.terms()) {
                product.push_with(b, self.ring.base().mul(c, d), |b| {
                    for (b, a) in b.iter_mut().zip(a) {
                        overflows |= b.checked_add(*a).map(|sum| *b = sum).is_none();
                    }
                });
            }
            return if overflows { Err(Error::ExponentOverflow) } else { Ok(product) };
        }
        let degrees = monomial_product(&short.degrees(), &long.degrees())?;
        let slots = degrees
            .iter()
            .try_fold(1usize, |slots, &d| slots.checked_mul((d as usize).checked_add(1)?));
        let (m, n) = (short.coeffs.len(), long.coeffs.len());
        if slots.is_some_and(|slots| dense::product::dense_pays(slots, m, n)) {
            return Ok(short.kronecker_product(long, &degrees));
        }
        Ok(short.hashed_product(long, &degrees))
    }

    fn hashed_product(&self, other: &Self, degrees: &[u32]) -> Self {
        let (base, packing) = (self.ring.base(), Packing::new(degrees));
        let [shifts, keys] = [self, other].map(|f| packing.pack_all(f.monomials()));
        let shifts = shifts.chunks_exact(packing.words());
        let mut table = TermTable::new(packing, self.coeffs.len() + other.coeffs.len());
        for (shift, c) in shifts.zip(&self.coeffs) {
            table.add_shifted(base, shift, &keys, other.coeffs.iter().map(|d| base.mul(c, d)));
        }
        let mut product = self.ring.zero();
        for (term, c) in core::mem::take(&mut table.coeffs).into_iter().enumerate() {
            if !base.is_zero(&c) {
                table.unpack(term, &mut product.exponents);
                product.coeffs.push(c);
            }
        }
        product.sorted()
    }

    /// Kronecker substitution: the exponents are the digits of one exponent, in radices so large
    /// that the product has no carry.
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

pub(super) fn monomial_product(a: &[u32], b: &[u32]) -> Result<Vec<u32>> {
    a.iter().zip(b).map(|(a, b)| a.checked_add(*b).ok_or(Error::ExponentOverflow)).collect()
}
