//! Direct products.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_algorithms::lcm;
use frobenius_integers::Z;
use frobenius_traits::Result;

use super::{FiniteGroup, listed_subgroups};
use crate::{AbelianGroup, Group, Monoid};

/// The pairs from two monoids or groups, multiplied side by side. Nest it for more factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DirectProduct<G, H>(pub G, pub H);

impl<G: Monoid, H: Monoid> Monoid for DirectProduct<G, H> {
    type Elem = (G::Elem, H::Elem);

    fn identity(&self) -> Self::Elem {
        (self.0.identity(), self.1.identity())
    }

    fn op(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        (self.0.op(&a.0, &b.0), self.1.op(&a.1, &b.1))
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        self.0.contains(&a.0) && self.1.contains(&a.1)
    }

    fn label(&self, a: &Self::Elem) -> String {
        format!("({}, {})", self.0.label(&a.0), self.1.label(&a.1))
    }
}

impl<G: Group, H: Group> Group for DirectProduct<G, H> {
    fn inverse(&self, a: &Self::Elem) -> Self::Elem {
        (self.0.inverse(&a.0), self.1.inverse(&a.1))
    }

    fn cmp_canonical(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        self.0.cmp_canonical(&a.0, &b.0).then_with(|| self.1.cmp_canonical(&a.1, &b.1))
    }

    fn max_listed(&self) -> usize {
        self.0.max_listed().min(self.1.max_listed())
    }
}

impl<G: AbelianGroup, H: AbelianGroup> AbelianGroup for DirectProduct<G, H> {}

impl<G: FiniteGroup, H: FiniteGroup> FiniteGroup for DirectProduct<G, H> {
    listed_subgroups!();

    fn order(&self) -> Z {
        self.0.order() * self.1.order()
    }

    fn generators(&self) -> Vec<Self::Elem> {
        let left = self.0.generators().into_iter().map(|g| (g, self.1.identity()));
        left.chain(self.1.generators().into_iter().map(|h| (self.0.identity(), h))).collect()
    }

    fn order_of(&self, a: &Self::Elem) -> Result<Z> {
        self.check_member(a)?;
        Ok(lcm(&self.0.order_of(&a.0)?, &self.1.order_of(&a.1)?))
    }
}
