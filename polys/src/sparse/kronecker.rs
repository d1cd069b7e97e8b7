//! Kronecker's substitution: the exponents are the digits of one exponent, in radices so large that
//! a product has no carry.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{RingOps, Road};

use super::{MPoly, MonomialOrder, images};
use crate::Poly;
use crate::dense::product::{dense_pays, full};

/// How many monomials there are up to these degrees.
#[inline]
pub(super) fn slots(degrees: &[u32]) -> Option<usize> {
    degrees.iter().try_fold(1usize, |slots, &d| slots.checked_mul((d as usize).checked_add(1)?))
}

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// The product, which has these degrees, if it is dense.
    pub(super) fn dense_product(&self, other: &Self, degrees: &[u32]) -> Option<Self> {
        dense_pays(slots(degrees)?, self.coeffs.len(), other.coeffs.len()).then(|| {
            let product = full(self.ring.base(), &self.spread(degrees), &other.spread(degrees));
            self.gathered(product, degrees)
        })
    }

    /// The quotient of this, which has these degrees, if it is dense and the division is exact.
    pub(super) fn dense_quotient(&self, divisor: &Self, degrees: &[u32]) -> Option<Self> {
        let base = self.ring.base();
        let room = degrees.iter().zip(divisor.degrees()).map(|(d, e)| d.checked_sub(e));
        let (room, all) = (room.collect::<Option<Vec<u32>>>()?, slots(degrees)?);
        let likely_terms = slots(&room)? / all.div_ceil(self.coeffs.len());
        // Newton's inverse would swell in any other ring.
        let is_modular = cfg!(feature = "numbers") && R::ROAD == Road::Integers;
        if !dense_pays(all, divisor.coeffs.len(), likely_terms)
            || !is_modular && !images::is_finite(base)
        {
            return None;
        }
        let [f, g] = [self, divisor].map(|f| Poly::from_members(base.clone(), f.spread(degrees)));
        if !is_modular {
            base.inverse(g.leading_coeff()?)?;
        }
        let quotient = self.gathered(f.ring().div_exact(&f, &g).ok()?.into_coeffs(), degrees);
        quotient.degrees().iter().zip(&room).all(|(d, room)| d <= room).then_some(quotient)
    }

    fn spread(&self, degrees: &[u32]) -> Vec<E> {
        let push = |high, (&e, &d): (&u32, &u32)| high * (d as usize + 1) + e as usize;
        let slots = Vec::from_iter(self.monomials().map(|m| m.iter().zip(degrees).fold(0, push)));
        let mut coeffs = vec![self.ring.base().zero(); slots.iter().max().map_or(0, |top| top + 1)];
        slots.iter().zip(&self.coeffs).for_each(|(&slot, c)| coeffs[slot] = c.clone());
        coeffs
    }

    /// Undoes [`spread`](Self::spread), in the ring of this.
    fn gathered(&self, coeffs: Vec<E>, degrees: &[u32]) -> Self {
        let (base, mut sum, mut monomial) = (self.ring.base(), self.ring.zero(), degrees.to_vec());
        for (mut slot, c) in coeffs.into_iter().enumerate().rev().filter(|(_, c)| !base.is_zero(c))
        {
            for (e, &d) in monomial.iter_mut().zip(degrees).rev() {
                (slot, *e) = (slot / (d as usize + 1), (slot % (d as usize + 1)) as u32);
            }
            sum.push(&monomial, c);
        }
        sum.sorted()
    }
}
