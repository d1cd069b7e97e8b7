//! Subgroups as lists of elements.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_integers::Z;
use frobenius_traits::{Error, Result};

use super::listing::Listing;
use super::{FiniteGroup, cosets};
use crate::{AbelianGroup, Group, Monoid};

/// A finite subgroup of any group, with its elements listed. It is a group itself.
#[derive(Clone, Debug)]
pub struct Subgroup<G: Group> {
    parent: G,
    generators: Vec<G::Elem>,
    listing: Arc<Listing<G::Elem>>,
}

impl<G: Group> Subgroup<G> {
    /// The subgroup of `parent` that these generate, at a product for each element and generator.
    ///
    /// # Errors
    /// [`Counterexample`](frobenius_traits::Error::Counterexample) for one that is no member, or
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) once the list passes
    /// [`max_listed`](Group::max_listed), or [`MAX_SIZE`](crate::limits::MAX_SIZE) where elements
    /// cannot be sorted.
    pub fn new(parent: G, generators: &[G::Elem]) -> Result<Self> {
        generators.iter().try_for_each(|a| parent.check_member(a))?;
        let listing = Arc::new(Listing::walk(&parent, generators, |_, _, _| Ok(()))?);
        Ok(Self { parent, generators: generators.to_vec(), listing })
    }
}

impl<G: Group + Clone> Subgroup<G> {
    /// The index in `group`, which must multiply the members as the parent does. They are listed as
    /// they were reached, so each is known to lie in `group` before it is multiplied there.
    pub(crate) fn index_in<K>(&self, group: &K) -> Result<Z>
    where
        K: FiniteGroup<Elem = G::Elem, Subgroup = Self>,
    {
        let index = cosets::index(group, self)?;
        for a in &self.listing.elements {
            if let Some(b) = self.generators.iter().find(|&b| group.op(a, b) != self.op(a, b)) {
                let [a, b, product] = [a, b, &self.op(a, b)].map(|a| self.label(a));
                let witness = format!("it has {a}·{b} = {product}");
                return Err(Error::counterexample(cosets::FOREIGN, witness));
            }
        }
        Ok(index)
    }
}

/// Two subgroups are equal if they have the same members.
impl<G: Group> PartialEq for Subgroup<G> {
    fn eq(&self, other: &Self) -> bool {
        self.listing.elements.len() == other.listing.elements.len()
            && self.listing.elements.iter().all(|a| other.contains(a))
    }
}

impl<G: Group> Eq for Subgroup<G> {}

impl<G: Group> Monoid for Subgroup<G> {
    type Elem = G::Elem;

    fn identity(&self) -> G::Elem {
        self.parent.identity()
    }

    fn op(&self, a: &G::Elem, b: &G::Elem) -> G::Elem {
        self.parent.op(a, b)
    }

    fn contains(&self, a: &G::Elem) -> bool {
        self.parent.contains(a) && self.listing.position(&self.parent, a).is_some()
    }

    fn label(&self, a: &G::Elem) -> String {
        self.parent.label(a)
    }
}

impl<G: Group> Group for Subgroup<G> {
    fn inverse(&self, a: &G::Elem) -> G::Elem {
        self.parent.inverse(a)
    }

    fn cmp_canonical(&self, a: &G::Elem, b: &G::Elem) -> Ordering {
        self.parent.cmp_canonical(a, b)
    }

    fn max_listed(&self) -> usize {
        self.parent.max_listed()
    }
}

impl<G: AbelianGroup> AbelianGroup for Subgroup<G> {}

impl<G: Group + Clone> FiniteGroup for Subgroup<G> {
    type Subgroup = Self;

    fn order(&self) -> Z {
        self.listing.elements.len().into()
    }

    fn generators(&self) -> Vec<G::Elem> {
        self.generators.clone()
    }

    fn subgroup(&self, generators: &[G::Elem]) -> Result<Self> {
        generators.iter().try_for_each(|a| self.check_member(a))?;
        Self::new(self.parent.clone(), generators)
    }

    fn index(&self, subgroup: &Self) -> Result<Z> {
        subgroup.index_in(self)
    }
}
