//! Partitions of a finite set.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::{self, Display};

use crate::joined;

/// A partition of `0..n` into blocks, which are numbered in the order of their least elements. It
/// is written as `{0,2}{1}`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Partition(Vec<usize>);

impl Partition {
    /// The partition in which two places share a block if they have the same key. For the values of
    /// a map, that is its kernel.
    pub fn from_keys(keys: impl IntoIterator<Item: Ord>) -> Self {
        let mut numbers = BTreeMap::new();
        let number = |key| {
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        };
        Self(keys.into_iter().map(number).collect())
    }

    /// The number of each element's block. That is the map onto the quotient.
    #[must_use]
    pub fn block_numbers(&self) -> &[usize] {
        &self.0
    }

    /// The blocks, each ascending.
    #[must_use]
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        let mut blocks = vec![Vec::new(); self.0.iter().max().map_or(0, |last| last + 1)];
        self.0.iter().enumerate().for_each(|(a, &block)| blocks[block].push(a));
        blocks
    }

    /// Whether `other` is on the same set, and each block of this lies in one of its blocks.
    #[must_use]
    pub fn refines(&self, other: &Self) -> bool {
        let mut outer = Vec::new();
        self.0.len() == other.0.len()
            && self.0.iter().zip(&other.0).all(|(&inner, &block)| {
                outer.extend((inner == outer.len()).then_some(block));
                outer[inner] == block
            })
    }

    /// Each block as text.
    pub(crate) fn block_labels<T: Display>(&self, label: impl Fn(usize) -> T) -> Vec<String> {
        let write =
            |block: Vec<usize>| format!("{{{}}}", joined(block.into_iter().map(&label), ","));
        self.blocks().into_iter().map(write).collect()
    }
}

impl Display for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.block_labels(|a| a).concat())
    }
}
