//! Finite lattices.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;

use frobenius_traits::{Error, Result};
use hashbrown::HashMap;

use super::bits::Bits;
use super::{Lattice, PartialOrder, Poset};
use crate::limits::check_indices;

/// A [`Poset`] with all meets and joins, which it keeps in tables. It dereferences to that order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FiniteLattice<T> {
    poset: Poset<T>,
    meets: Vec<u16>,
    joins: Vec<u16>,
    bottom: usize,
    top: usize,
}

impl<T> FiniteLattice<T> {
    /// The lattice that `poset` is, in O(n³/64).
    ///
    /// # Errors
    /// [`Error::Counterexample`] if two elements lack a meet or a join, or
    /// [`Error::InvalidArgument`] if there are none.
    pub fn new(poset: Poset<T>) -> Result<Self> {
        let meets = table(&poset.below, &poset.labels, "meet")?;
        let joins = table(&poset.above, &poset.labels, "join")?;
        let empty = Error::invalid_argument("a lattice must have an element");
        let (bottom, top) = poset.least().zip(poset.greatest()).ok_or(empty)?;
        Ok(Self { poset, meets, joins, bottom, top })
    }

    /// The least element.
    #[must_use]
    pub fn bottom(&self) -> usize {
        self.bottom
    }

    /// The greatest element.
    #[must_use]
    pub fn top(&self) -> usize {
        self.top
    }

    /// The elements that cover the bottom.
    #[must_use]
    pub fn atoms(&self) -> Vec<usize> {
        (0..self.size()).filter(|&a| self.is_cover(self.bottom, a)).collect()
    }

    /// The elements that meet `a` in the bottom, and join it in the top.
    ///
    /// # Errors
    /// [`Error::OutOfRange`].
    pub fn complements(&self, a: usize) -> Result<Vec<usize>> {
        check_indices(&[a], self.size())?;
        Ok(self.complements_of(a).collect())
    }

    /// Whether every element has a complement, in O(n²).
    #[must_use]
    pub fn is_complemented(&self) -> bool {
        self.without_complement().is_none()
    }

    /// Whether `a ≤ c` gives `a ∨ (b ∧ c) = (a ∨ b) ∧ c`, in O(n³/64). That holds just if any a
    /// covers `a ∧ b` exactly when `a ∨ b` covers b.
    ///
    /// [`check_modular_lattice`](crate::laws::check_modular_lattice) shows elements at which it fails.
    #[must_use]
    pub fn is_modular(&self) -> bool {
        let agrees = |a: usize, b: usize| {
            self.is_cover(self.meet(&a, &b), a) == self.is_cover(b, self.join(&a, &b))
        };
        (0..self.size()).all(|a| (0..self.size()).all(|b| agrees(a, b)))
    }

    /// Whether meets distribute over joins, in O(n²).
    ///
    /// [`check_distributive_lattice`](crate::laws::check_distributive_lattice) shows elements at
    /// which they do not.
    #[must_use]
    pub fn is_distributive(&self) -> bool {
        self.without_distribution().is_none()
    }

    /// Whether this is distributive and complemented.
    #[must_use]
    pub fn is_boolean(&self) -> bool {
        self.is_distributive() && self.is_complemented()
    }

    /// The isomorphism of a Boolean algebra with a [`PowerSet`](crate::PowerSet): for each element,
    /// the mask of the [`atoms`](Self::atoms) below it.
    ///
    /// # Errors
    /// [`Error::Counterexample`] unless this is one.
    pub fn to_power_set(&self) -> Result<Vec<u64>> {
        if let Some(a) = self.without_complement() {
            return Err(Error::counterexample(
                "an element has no complement",
                self.labels[a].clone(),
            ));
        }
        if let Some(triple) = self.without_distribution() {
            let [a, b, c] = triple.map(|a| &self.labels[a]);
            let witness = format!("{a} ∧ ({b} ∨ {c}) is not ({a} ∧ {b}) ∨ ({a} ∧ {c})");
            return Err(Error::counterexample("the lattice is not distributive", witness));
        }
        let atoms = self.atoms();
        let mask = |a| atoms.iter().rfold(0, |high, atom| 2 * high + u64::from(self.leq(atom, &a)));
        Ok((0..self.size()).map(mask).collect())
    }

    fn complements_of(&self, a: usize) -> impl Iterator<Item = usize> {
        (0..self.size())
            .filter(move |b| self.meet(&a, b) == self.bottom && self.join(&a, b) == self.top)
    }

    fn without_complement(&self) -> Option<usize> {
        (0..self.size()).find(|&a| self.complements_of(a).next().is_none())
    }

    /// A lattice is distributive just if each a that is no join of smaller elements lies below a
    /// join `b ∨ c` only by lying below b or c.
    fn without_distribution(&self) -> Option<[usize; 3]> {
        let is_irreducible = |&a: &usize| {
            let smaller = self.below[a].members().filter(|&b| b != a);
            smaller.fold(self.bottom, |all, b| self.join(&all, &b)) != a
        };
        (0..self.size()).filter(is_irreducible).find_map(|a| {
            let mut others = (0..self.size()).filter(|c| !self.leq(&a, c));
            let grow = |b: usize, c: usize| {
                Some(self.join(&b, &c)).filter(|join| !self.leq(&a, join)).ok_or([a, b, c])
            };
            others.try_fold(self.bottom, grow).err()
        })
    }
}

/// For each pair, the element whose set is the intersection of theirs.
fn table(sets: &[Bits], labels: &[String], bound: &str) -> Result<Vec<u16>> {
    let (n, owners): (usize, HashMap<&Bits, u16>) = (sets.len(), sets.iter().zip(0..).collect());
    let mut table = alloc::vec![0; n * n];
    for (a, b) in (0..n).flat_map(|a| (a..n).map(move |b| (a, b))) {
        let &owner = owners.get(&sets[a].intersection(&sets[b])).ok_or_else(|| {
            let witness = format!("{} and {} have no {bound}", labels[a], labels[b]);
            Error::counterexample("the order is no lattice", witness)
        })?;
        (table[a * n + b], table[b * n + a]) = (owner, owner);
    }
    Ok(table)
}

impl<T> Deref for FiniteLattice<T> {
    type Target = Poset<T>;

    fn deref(&self) -> &Poset<T> {
        &self.poset
    }
}

impl<T> PartialOrder for FiniteLattice<T> {
    type Elem = usize;

    fn leq(&self, a: &usize, b: &usize) -> bool {
        self.poset.leq(a, b)
    }
}

impl<T> Lattice for FiniteLattice<T> {
    fn meet(&self, a: &usize, b: &usize) -> usize {
        self.meets[a * self.size()..][..self.size()][*b].into()
    }

    fn join(&self, a: &usize, b: &usize) -> usize {
        self.joins[a * self.size()..][..self.size()][*b].into()
    }
}
