//! Substructures and homomorphisms.

use alloc::format;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

use super::FiniteStructure;
use super::search::{Kind, Search};
use crate::joins::closed_sets;
use crate::limits::{check_indices, check_map};

impl FiniteStructure {
    /// The elements that the operations reach from these and from the constants, ascending. It
    /// takes time linear in the tables.
    pub fn generated(&self, generators: &[usize]) -> Result<Vec<usize>> {
        check_indices(generators, self.size())?;
        Search::reach(self, generators)
    }

    /// The structure on these `members`, which it numbers in their order.
    ///
    /// # Errors
    /// [`Error::Counterexample`] unless they are closed under the operations, or [`Error::Repeated`].
    pub fn substructure(&self, members: &[usize]) -> Result<Self> {
        check_indices(members, self.size())?;
        let mut numbers = alloc::vec![None; self.size()];
        for (number, &a) in members.iter().enumerate() {
            if numbers[a].replace(number).is_some() {
                return Err(Error::repeated("the element", a as u64));
            }
        }
        for f in &self.operations {
            let is_inside = |place: usize| self.arguments(f, place).all(|a| numbers[a].is_some());
            if let Some(place) =
                (0..f.table.len()).find(|&i| numbers[f.table[i]].is_none() && is_inside(i))
            {
                return Err(Error::counterexample(
                    "the subset is not closed",
                    self.entry(f, place),
                ));
            }
        }
        self.derive(members.iter().map(|&a| &self.labels[a]), |i, arguments| {
            let value = self.value(&self.operations[i], arguments.iter().map(|&a| members[a]));
            numbers[value].expect("the members are closed")
        })
    }

    /// All closed subsets, the smallest first. That one is empty unless there are constants.
    /// Each costs a call of [`generated`](Self::generated) for every element.
    pub fn substructures(&self) -> Result<Vec<Vec<usize>>> {
        let cost = self.size() + self.argument_count();
        let found = closed_sets((0..self.size()).collect(), cost, |seeds| self.generated(seeds))?;
        let mut subsets: Vec<Vec<usize>> = found.into_iter().map(|(members, _)| members).collect();
        subsets.sort_by_key(Vec::len);
        Ok(subsets)
    }

    /// Checks that `map` keeps every operation, in one pass over the tables.
    ///
    /// # Errors
    /// [`Error::Counterexample`] if it does not, or [`Error::LengthMismatch`].
    pub fn check_homomorphism(&self, target: &Self, map: &[usize]) -> Result<()> {
        self.check_signature(target)?;
        check_map(map, self.size(), target.size())?;
        for (f, g) in self.operations.iter().zip(&target.operations) {
            for (place, &value) in f.table.iter().enumerate() {
                let image =
                    self.arguments(f, place).fold(0, |high, a| high * target.size() + map[a]);
                if g.table[image] != map[value] {
                    let (entry, image) = (self.entry(f, place), target.entry(g, image));
                    let witness =
                        format!("{entry} goes to {}, but {image}", target.labels[map[value]]);
                    return Err(Error::counterexample("the map is no homomorphism", witness));
                }
            }
        }
        Ok(())
    }

    /// All homomorphisms into `target`, by trying images for a few generators. For g of
    /// those and m elements in the target, that is at most m^g passes over the tables.
    pub fn homomorphisms(&self, target: &Self) -> Result<Vec<Vec<usize>>> {
        Search::maps(self, target, Kind::Homomorphism, usize::MAX)
    }

    /// An isomorphism onto `other`, if there is one, at no more than the cost of
    /// [`homomorphisms`](Self::homomorphisms).
    pub fn isomorphism(&self, other: &Self) -> Result<Option<Vec<usize>>> {
        Ok(Search::maps(self, other, Kind::Isomorphism, 1)?.pop())
    }

    /// All isomorphisms onto itself, at the same cost.
    pub fn automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        Search::maps(self, self, Kind::Isomorphism, usize::MAX)
    }

    /// The first `wanted` isomorphisms between the tables of two groups.
    pub(crate) fn group_isomorphisms(
        &self,
        other: &Self,
        wanted: usize,
    ) -> Result<Vec<Vec<usize>>> {
        Search::maps(self, other, Kind::GroupIsomorphism, wanted)
    }
}
