//! Congruences and quotients.
//!
//! A partition is a congruence if changing one argument within its block keeps each value within
//! its block. It is enough to try that on pairs that connect each block.

use alloc::format;
use alloc::vec::Vec;
use core::cmp::Reverse;

use frobenius_traits::{Error, Result};

use super::{FiniteStructure, Operation, Partition};
use crate::joins::closed_sets;
use crate::limits::check_indices;

impl FiniteStructure {
    /// The finest congruence that joins each of these pairs, in time linear in the tables.
    pub fn congruence(&self, pairs: &[(usize, usize)]) -> Result<Partition> {
        pairs.iter().try_for_each(|&(a, b)| check_indices(&[a, b], self.size()))?;
        let (mut blocks, mut pending) = (Vec::from_iter(0..self.size()), pairs.to_vec());
        while let Some((a, b)) = pending.pop() {
            let (kept, merged) = (blocks[a], blocks[b]);
            if kept == merged {
                continue;
            }
            blocks.iter_mut().filter(|block| **block == merged).for_each(|block| *block = kept);
            for operation @ Operation { table, .. } in &self.operations {
                let values = self.substitutions(operation, a, b).map(|(i, j)| (table[i], table[j]));
                pending.extend(values.filter(|&(x, y)| blocks[x] != blocks[y]));
            }
        }
        Ok(Partition::from_keys(blocks))
    }

    /// All congruences, the finest first. They are the joins of those that one pair generates, so
    /// each costs a call of [`congruence`](Self::congruence) for every pair at most.
    pub fn congruences(&self) -> Result<Vec<Partition>> {
        let n = self.size();
        let pairs = (0..n).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
        let cost = n * n + self.argument_count();
        let found = closed_sets(pairs, cost, |pairs| self.congruence(pairs))?;
        let mut congruences: Vec<Partition> = found.into_iter().map(|(blocks, _)| blocks).collect();
        congruences.sort_by_cached_key(|congruence| Reverse(congruence.blocks().len()));
        Ok(congruences)
    }

    /// The structure on the blocks of a `congruence`, in time linear in the tables.
    ///
    /// # Errors
    /// [`Error::Counterexample`] if it is none, or [`Error::LengthMismatch`].
    pub fn quotient(&self, congruence: &Partition) -> Result<Self> {
        let (numbers, blocks) = (congruence.block_numbers(), congruence.blocks());
        if numbers.len() != self.size() {
            return Err(Error::length_mismatch(self.size(), numbers.len()));
        }
        for operation @ Operation { table, .. } in &self.operations {
            let neighbours = blocks.iter().flat_map(|block| block.windows(2));
            let mut places =
                neighbours.flat_map(|pair| self.substitutions(operation, pair[0], pair[1]));
            if let Some((i, j)) = places.find(|&(i, j)| numbers[table[i]] != numbers[table[j]]) {
                let [first, second] = [i, j].map(|place| self.entry(operation, place));
                let witness = format!("{first} and {second} lie in different blocks");
                return Err(Error::counterexample("the partition is no congruence", witness));
            }
        }
        self.derive(congruence.block_labels(|a| &self.labels[a]), |i, arguments| {
            numbers
                [self.value(&self.operations[i], arguments.iter().map(|&block| blocks[block][0]))]
        })
    }

    /// The pairs of places in a table that differ only in one argument, which is `a` or `b`.
    fn substitutions(
        &self,
        operation: &Operation,
        a: usize,
        b: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        let (n, len) = (self.size(), operation.table.len());
        (0..operation.arity as u32).map(move |digit| n.pow(digit)).flat_map(move |stride| {
            let others = (0..len).step_by(stride * n).flat_map(move |high| high..high + stride);
            others.map(move |place| (place + a * stride, place + b * stride))
        })
    }
}
