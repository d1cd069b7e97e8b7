//! The elements that some generators reach, by a breadth-first walk.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::Result;

use super::FiniteGroup;
use crate::Group;
use crate::limits::{MAX_SIZE, at_most};

const ELEMENTS: &str = "the number of elements to list";

/// Distinct elements in the order of their discovery, which can be searched.
#[derive(Debug)]
pub(super) struct Listing<E> {
    pub(super) elements: Vec<E>,
    /// Their places, in canonical order.
    sorted: Vec<u32>,
}

impl<E: Clone + Eq> Listing<E> {
    pub(super) fn of<G: FiniteGroup<Elem = E>>(group: &G) -> Result<Self> {
        check_order(group, group.max_listed())?;
        Self::walk(group, &group.generators(), |_, _, _| Ok(()))
    }

    /// Calls `on_edge(from, generator, to)` with the places of each product.
    pub(super) fn walk<G: Group<Elem = E>>(
        group: &G,
        generators: &[E],
        mut on_edge: impl FnMut(usize, usize, usize) -> Result<()>,
    ) -> Result<Self> {
        let (mut listing, mut from) =
            (Self { elements: vec![group.identity()], sorted: vec![0] }, 0);
        while from < listing.elements.len() {
            for (i, generator) in generators.iter().enumerate() {
                let product = group.op(&listing.elements[from], generator);
                let to = match listing.search(group, &product) {
                    Ok(to) => to,
                    Err((rank, ties)) => {
                        let to = listing.elements.len();
                        at_most(ELEMENTS, to + 1, group.max_listed())?;
                        at_most("the number of unsorted elements to list", ties + 1, MAX_SIZE)?;
                        listing.sorted.insert(rank, to as u32);
                        listing.elements.push(product);
                        to
                    }
                };
                on_edge(from, i, to)?;
            }
            from += 1;
        }
        Ok(listing)
    }

    pub(super) fn position<G: Group<Elem = E>>(&self, group: &G, a: &E) -> Option<usize> {
        self.search(group, a).ok()
    }

    pub(super) fn select(&self, places: &[usize]) -> Vec<E> {
        places.iter().map(|&i| self.elements[i].clone()).collect()
    }

    /// The place of `a`, or else its rank and the number of elements that it ties with.
    fn search<G: Group<Elem = E>>(&self, group: &G, a: &E) -> Result<usize, (usize, usize)> {
        let compare = |&i: &u32| group.cmp_canonical(&self.elements[i as usize], a);
        let rank = self.sorted.partition_point(|i| compare(i).is_lt());
        let ties = self.sorted[rank..].iter().take_while(|i| compare(i).is_eq());
        let found = ties.clone().map(|&i| i as usize).find(|&i| self.elements[i] == *a);
        found.ok_or_else(|| (rank, ties.count()))
    }
}

/// Refuses a group that has more than `limit` elements, or more than it lets be listed.
pub(super) fn check_order<G: FiniteGroup>(group: &G, limit: usize) -> Result<usize> {
    at_most(ELEMENTS, group.order(), limit.min(group.max_listed()))
}
