//! Groups given by their Cayley tables.

use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Ordering;

use frobenius_integers::Z;
use frobenius_traits::{Error, Result};

use super::listing::{Listing, check_order};
use super::{FiniteGroup, listed_subgroups};
use crate::joins::closed_sets;
use crate::limits::MAX_SIZE;
use crate::{FiniteStructure, Group, Monoid};

/// A group on the elements `0..n`, with a table of its products.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableGroup {
    structure: Arc<FiniteStructure>,
    identity: usize,
    generators: Vec<usize>,
}

impl TableGroup {
    /// The group in which `a·b` is `rows[a][b]`.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless the table is square, or those of
    /// [`from_structure`](Self::from_structure) and [`FiniteStructure::with_table`].
    pub fn new(rows: &[impl AsRef<[usize]>]) -> Result<Self> {
        Self::from_structure(FiniteStructure::new(0..rows.len())?.with_rows("*", rows)?)
    }

    /// The group that a structure with one binary operation is, in O(n²·log n).
    ///
    /// The elements g with `(a·g)·b = a·(g·b)` for all a and b are closed under products, so it is
    /// enough to test generators (Light).
    ///
    /// # Errors
    /// [`Error::Counterexample`] if it is no group, or [`Error::InvalidArgument`] for another
    /// signature.
    pub fn from_structure(structure: FiniteStructure) -> Result<Self> {
        if !structure.signature().map(|(_, arity)| arity).eq([2]) {
            return Err(Error::invalid_argument("expected exactly one operation, a binary one"));
        }
        let identity = structure.group_identity()?;
        let mut group = Self { structure: Arc::new(structure), identity, generators: Vec::new() };
        let (n, mut is_reached) = (group.structure.size(), group.reach(&[]));
        while let Some(g) = is_reached.iter().position(|&is_reached| !is_reached) {
            let op = |a, b| group.op(&a, &b);
            let mut pairs = (0..n).flat_map(|a| (0..n).map(move |b| (a, b)));
            if let Some((a, b)) = pairs.find(|&(a, b)| op(op(a, g), b) != op(a, op(g, b))) {
                let [a, g, b] = [a, g, b].map(|a| group.label(&a));
                let witness = format!("({a}·{g})·{b} is not {a}·({g}·{b})");
                return Err(Error::counterexample("the operation is not associative", witness));
            }
            group.generators.push(g);
            is_reached = group.reach(&group.generators);
        }
        Ok(group)
    }

    /// The labels and the table.
    #[must_use]
    pub fn structure(&self) -> &FiniteStructure {
        &self.structure
    }

    /// The table of any group, and the elements that its indices stand for.
    pub(super) fn of<G: FiniteGroup>(group: &G) -> Result<(Self, Listing<G::Elem>)> {
        let mut edges = vec![Vec::new(); check_order(group, MAX_SIZE)?];
        let listing = Listing::walk(group, &group.generators(), |from, _, to| {
            let too_many = Error::invalid_argument("the generators reach more than the order");
            edges.get_mut(from).map(|edges| edges.push(to)).ok_or(too_many)
        })?;
        let labels = listing.elements.iter().map(|a| group.label(a));
        Ok((Self::of_cayley_graph(labels, &edges[..listing.elements.len()])?, listing))
    }

    /// Takes the product of each element with each generator, in breadth-first order from the
    /// identity. Then `a·(b·g) = (a·b)·g` fills each row from the left.
    pub(super) fn of_cayley_graph(
        labels: impl Iterator<Item = String>,
        edges: &[Vec<usize>],
    ) -> Result<Self> {
        let mut tree: Vec<(usize, usize)> = Vec::new();
        for (b, products) in edges.iter().enumerate() {
            for (g, &product) in products.iter().enumerate() {
                tree.extend((product == tree.len() + 1).then_some((b, g)));
            }
        }
        let mut table = Vec::with_capacity(edges.len().pow(2));
        for a in 0..edges.len() {
            let row = table.len();
            table.push(a);
            tree.iter().for_each(|&(b, g)| table.push(edges[table[row + b]][g]));
        }
        let structure = Arc::new(FiniteStructure::new(labels)?.with_table("*", 2, table)?);
        Ok(Self { structure, identity: 0, generators: edges[0].clone() })
    }

    /// Generators for each subgroup, by ascending order.
    pub(super) fn subgroup_generators(&self) -> Result<Vec<Vec<usize>>> {
        let n = self.structure.size();
        let mut subgroups = closed_sets((0..n).collect(), 2 * n, |seeds| Ok(self.reach(seeds)))?;
        subgroups.sort_by_cached_key(|(members, _)| members.iter().filter(|&&is_in| is_in).count());
        Ok(subgroups.into_iter().map(|(_, generators)| generators).collect())
    }

    /// Which elements are products of these.
    fn reach(&self, generators: &[usize]) -> Vec<bool> {
        let (mut is_reached, mut pending) =
            (vec![false; self.structure.size()], vec![self.identity]);
        is_reached[self.identity] = true;
        while let Some(a) = pending.pop() {
            let products = generators.iter().map(|g| self.op(&a, g));
            pending.extend(products.filter(|&b| !core::mem::replace(&mut is_reached[b], true)));
        }
        is_reached
    }
}

impl Monoid for TableGroup {
    type Elem = usize;

    fn identity(&self) -> usize {
        self.identity
    }

    fn op(&self, a: &usize, b: &usize) -> usize {
        self.structure.row(0, *a)[*b]
    }

    fn contains(&self, a: &usize) -> bool {
        *a < self.structure.size()
    }

    fn label(&self, a: &usize) -> String {
        self.structure.labels().get(*a).cloned().unwrap_or_else(|| a.to_string())
    }
}

impl Group for TableGroup {
    fn inverse(&self, a: &usize) -> usize {
        let mut row = self.structure.row(0, *a).iter();
        row.position(|&product| product == self.identity).expect("each row has the identity")
    }

    fn cmp_canonical(&self, a: &usize, b: &usize) -> Ordering {
        a.cmp(b)
    }
}

impl FiniteGroup for TableGroup {
    listed_subgroups!();

    fn order(&self) -> Z {
        self.structure.size().into()
    }

    fn generators(&self) -> Vec<usize> {
        self.generators.clone()
    }
}
