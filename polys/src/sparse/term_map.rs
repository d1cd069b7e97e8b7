//! A polynomial under construction, for algorithms that add terms in no order.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::collections::btree_map::Entry;
use core::cmp::Ordering;

use frobenius_traits::{Error, Result, RingOps};

use super::{MPoly, MPolyRing, MonomialOrder};

/// A monomial that knows its order.
#[derive(PartialEq, Eq)]
struct Key<'a, O>(Box<[u32]>, &'a O);

impl<O: MonomialOrder> Ord for Key<'_, O> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.compare(&self.0, &other.0)
    }
}

impl<O: MonomialOrder> PartialOrd for Key<'_, O> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

pub(super) struct TermMap<'a, R: RingOps, O> {
    ring: &'a MPolyRing<R, O>,
    terms: BTreeMap<Key<'a, O>, R::Elem>,
}

impl<'a, R: RingOps, O: MonomialOrder> TermMap<'a, R, O> {
    pub(super) fn new(ring: &'a MPolyRing<R, O>) -> Self {
        Self { ring, terms: BTreeMap::new() }
    }

    pub(super) fn add_term(&mut self, monomial: Box<[u32]>, coefficient: R::Elem) {
        match self.terms.entry(Key(monomial, self.ring.order())) {
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(mut entry) => {
                drop(entry.insert(self.ring.base().add(entry.get(), &coefficient)))
            }
        }
    }

    /// Adds the product of one term with `terms`.
    pub(super) fn add_multiple<'t>(
        &mut self,
        (monomial, factor): (&[u32], &R::Elem),
        terms: impl Iterator<Item = (&'t [u32], &'t R::Elem)>,
    ) -> Result<()> {
        for (other, c) in terms {
            self.add_term(monomial_product(monomial, other)?, self.ring.base().mul(factor, c));
        }
        Ok(())
    }

    /// Takes out the highest term that is not zero.
    pub(super) fn pop_leading(&mut self) -> Option<(Box<[u32]>, R::Elem)> {
        let mut descending = core::iter::from_fn(|| self.terms.pop_last());
        descending.find(|(_, c)| !self.ring.base().is_zero(c)).map(|(key, c)| (key.0, c))
    }

    pub(super) fn into_poly(self) -> MPoly<R::Elem, R, O> {
        let mut poly = self.ring.zero();
        self.terms.into_iter().rev().for_each(|(key, c)| poly.push(&key.0, c));
        poly
    }
}

pub(super) fn monomial_product(a: &[u32], b: &[u32]) -> Result<Box<[u32]>> {
    a.iter().zip(b).map(|(a, b)| a.checked_add(*b).ok_or(Error::ExponentOverflow)).collect()
}
