//! Sets of elements, which are compared and intersected a word at a time.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bits(Vec<u64>);

impl Bits {
    pub(super) fn from_fn(len: usize, mut is_member: impl FnMut(usize) -> bool) -> Self {
        let mut bits = Self(vec![0; len.div_ceil(64)]);
        (0..len).filter(|&a| is_member(a)).for_each(|a| bits.insert(a));
        bits
    }

    pub(super) fn insert(&mut self, a: usize) {
        self.0[a / 64] |= 1 << (a % 64);
    }

    pub(super) fn contains(&self, a: usize) -> bool {
        self.0[a / 64] >> (a % 64) & 1 == 1
    }

    pub(super) fn members(&self) -> impl Iterator<Item = usize> {
        (0..64 * self.0.len()).filter(|&a| self.contains(a))
    }

    pub(super) fn count_common(&self, other: &Self) -> usize {
        iter::zip(&self.0, &other.0).map(|(a, b)| (a & b).count_ones() as usize).sum()
    }

    pub(super) fn count(&self) -> usize {
        self.count_common(self)
    }

    pub(super) fn intersection(&self, other: &Self) -> Self {
        Self(iter::zip(&self.0, &other.0).map(|(a, b)| a & b).collect())
    }

    pub(super) fn union(&self, other: &Self) -> Self {
        Self(iter::zip(&self.0, &other.0).map(|(a, b)| a | b).collect())
    }

    /// The first member that `other` lacks.
    pub(super) fn first_outside(&self, other: &Self) -> Option<usize> {
        let mut words = iter::zip(&self.0, &other.0).map(|(a, b)| a & !b).enumerate();
        words.find(|&(_, word)| word != 0).map(|(i, word)| 64 * i + word.trailing_zeros() as usize)
    }
}
