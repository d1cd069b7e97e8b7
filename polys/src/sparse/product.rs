//! Products: by Kronecker substitution where the result is dense, else by a heap, or in a hash table
//! where the order or the degrees leave the monomials no [`Keys`].

use alloc::vec::Vec;

use frobenius_traits::{Error, Result, RingOps};

use super::heap::Products;
use super::keys::Keys;
use super::packing::Packing;
use super::term_table::TermTable;
use super::{MPoly, MonomialOrder};

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// `self * other`, in O(m·n·log m) for m ≤ n terms, and faster where they are dense.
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
        #[cfg(feature = "numbers")]
        if let Some(product) = short.rational_product(long) {
            return product;
        }
        let degrees = monomial_product(&short.degrees(), &long.degrees())?;
        if let Some(product) = short.dense_product(long, &degrees) {
            return Ok(product);
        }
        Ok(match Keys::new(self.ring.order().as_plain_order(), &degrees) {
            Some(keys) => short.merged_product(long, &keys),
            None => short.hashed_product(long, &degrees),
        })
    }

    fn merged_product(&self, other: &Self, keys: &Keys) -> Self {
        let (base, mut product) = (self.ring.base(), self.ring.zero());
        let mut products = Products::new(keys, &keys.of(&self.exponents));
        keys.of(&other.exponents).into_iter().for_each(|key| products.push_column(key));
        while let Some(key) = products.top() {
            let c = products.pop(base, &self.coeffs, &other.coeffs);
            if !base.is_zero(&c) {
                keys.unpack(key, &mut product.exponents);
                product.coeffs.push(c);
            }
        }
        product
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
}

pub(super) fn monomial_product(a: &[u32], b: &[u32]) -> Result<Vec<u32>> {
    a.iter().zip(b).map(|(a, b)| a.checked_add(*b).ok_or(Error::ExponentOverflow)).collect()
}
