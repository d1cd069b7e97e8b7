//! How much may be listed. Passing one of these is an [`Error::LimitExceeded`], which comes before
//! the work wherever the size is known ahead.

pub use frobenius_algorithms::group::MAX_ELEMENTS;
use frobenius_integers::Z;
use frobenius_traits::{Error, Result};

/// The most elements in a structure with tables, in an order, or in a lattice: 2048.
pub const MAX_SIZE: usize = 1 << 11;

/// The most entries in a table, or in all the maps of a list: 2^22.
pub const MAX_ENTRIES: usize = MAX_SIZE * MAX_SIZE;

/// The largest point of a permutation: 2^20.
pub const MAX_POINT: usize = 1 << 20;

/// The most look-ups in tables that one search or check takes: 2^31.
pub const MAX_STEPS: u64 = 1 << 31;

/// The most words in a list of permutations or of matrices.
pub(crate) const MAX_WORDS: usize = 1 << 26;

/// `count`, if it is at most `limit`.
pub(crate) fn at_most(what: &'static str, count: impl Into<Z>, limit: usize) -> Result<usize> {
    let count = usize::try_from(&count.into()).ok().filter(|&count| count <= limit);
    count.ok_or(Error::limit_exceeded(what, limit as u64))
}

/// A number of elements, if it is at most [`MAX_SIZE`].
pub(crate) fn check_size(count: impl Into<Z>) -> Result<usize> {
    at_most("the number of elements", count, MAX_SIZE)
}

/// Whether there is room for this many maps of this length.
pub(crate) fn check_maps(count: usize, len: usize) -> Result<usize> {
    at_most("the number of maps", count, MAX_ENTRIES / len.max(1))
}

/// Whether each index stands for one of `size` elements.
pub(crate) fn check_indices(indices: &[usize], size: usize) -> Result<()> {
    match (indices.iter().find(|&&index| index >= size), size.checked_sub(1)) {
        (None, _) => Ok(()),
        (Some(&index), Some(last)) => {
            Err(Error::out_of_range("an element", index as u64, 0, last as u64))
        }
        (Some(_), None) => Err(Error::invalid_argument("an empty set has no elements")),
    }
}

/// Whether `map` takes each of `source` elements to one of `target`.
pub(crate) fn check_map(map: &[usize], source: usize, target: usize) -> Result<()> {
    if map.len() != source {
        return Err(Error::length_mismatch(source, map.len()));
    }
    check_indices(map, target)
}

/// Counts work towards [`MAX_STEPS`].
#[derive(Default)]
pub(crate) struct Steps(u64);

impl Steps {
    /// Counts `count` pieces of work, of `cost` each.
    pub(crate) fn take(&mut self, count: usize, cost: usize) -> Result<()> {
        self.0 = self.0.saturating_add((count as u64).saturating_mul(cost as u64));
        let exceeded = || Error::limit_exceeded("the number of steps", MAX_STEPS);
        (self.0 <= MAX_STEPS).then_some(()).ok_or_else(exceeded)
    }
}
