//! The counts of shards, and the checks of a call that the codes share.

use frobenius_traits::{Error, Result};

use crate::checks::check_range;

/// What a call does with a shard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// It is one of the k that are read.
    Source,
    /// It is written.
    Target,
    /// It is sound, but not needed.
    Spare,
    /// It is lost, and not asked for.
    Absent,
    /// It is not stored, since it is zero in every stripe.
    #[cfg(feature = "alloc")]
    Zero,
}

/// How many shards there are of each kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) data: usize,
    pub(super) parity: usize,
}

impl Layout {
    /// For a field with `size` elements.
    pub(super) fn new(data: usize, parity: usize, size: u64) -> Result<Self> {
        let total = (data as u64).saturating_add(parity as u64);
        if data == 0 {
            Err(Error::out_of_range("the number of data shards", 0, 1, size))
        } else if total > size {
            Err(Error::out_of_range("the number of shards", total, 1, size))
        } else {
            Ok(Self { data, parity })
        }
    }

    pub(super) fn total(self) -> usize {
        self.data + self.parity
    }

    /// The length of the shards of an encoding.
    pub(super) fn check_encoding(
        self,
        data: &[impl AsRef<[u8]>],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<usize> {
        check_count("the number of data shards", data.len(), self.data)?;
        check_count("the number of parity shards", parity.len(), self.parity)?;
        let lengths = data.iter().map(|shard| shard.as_ref().len());
        common_length(lengths.chain(parity.iter_mut().map(|shard| shard.as_mut().len())))
    }

    /// The length of the shards of a whole stripe, but for those that any roles call absent.
    pub(super) fn check_stripe(self, shards: &[impl AsRef<[u8]>], roles: &[Role]) -> Result<usize> {
        check_count("the number of shards", shards.len(), self.total())?;
        let present =
            shards.iter().enumerate().filter(|(i, _)| roles.get(*i) != Some(&Role::Absent));
        common_length(present.map(|(_, shard)| shard.as_ref().len()))
    }

    /// The length of the shards of an update.
    pub(super) fn check_update(
        self,
        position: usize,
        versions: [&[u8]; 2],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<usize> {
        check_range("the position of a data shard", position, 0, self.data - 1)?;
        check_count("the number of parity shards", parity.len(), self.parity)?;
        let lengths = parity.iter_mut().map(|shard| shard.as_mut().len());
        common_length(versions.map(<[u8]>::len).into_iter().chain(lengths))
    }

    /// The length of the shards of a repair, whose roles this writes. Of the lost shards, those
    /// before position `wanted` are restored.
    pub(super) fn check_repair(
        self,
        shards: &mut [impl AsMut<[u8]>],
        lost: &[usize],
        wanted: usize,
        roles: &mut [Role],
    ) -> Result<usize> {
        check_count("the number of shards", shards.len(), self.total())?;
        self.mark_lost(lost, wanted, roles)?;
        let sound = roles.iter_mut().filter(|role| **role == Role::Spare);
        sound.take(self.data).for_each(|role| *role = Role::Source);
        let present = shards.iter_mut().zip(roles).filter(|(_, role)| **role != Role::Absent);
        common_length(present.map(|(shard, _)| shard.as_mut().len()))
    }

    /// Writes the roles of the lost shards, and calls all others spare.
    pub(super) fn mark_lost(self, lost: &[usize], wanted: usize, roles: &mut [Role]) -> Result<()> {
        const POSITION: &str = "the lost position";
        roles.fill(Role::Spare);
        for &position in lost {
            let (found, last) = (position as u64, self.total() as u64 - 1);
            match roles.get_mut(position) {
                None => return Err(Error::out_of_range(POSITION, found, 0, last)),
                Some(role @ Role::Spare) if position < wanted => *role = Role::Target,
                Some(role @ Role::Spare) => *role = Role::Absent,
                Some(_) => return Err(Error::repeated(POSITION, found)),
            }
        }
        if lost.len() > self.parity {
            return Err(Error::too_few_shards(self.data, self.total() - lost.len()));
        }
        Ok(())
    }
}

#[cfg(feature = "alloc")]
pub(super) fn even(len: usize) -> Result<usize> {
    let rule = "the length of a shard over GF(2^16) must be even";
    if len.is_multiple_of(2) { Ok(len) } else { Err(Error::invalid_argument(rule)) }
}

pub(super) fn check_count(what: &'static str, found: usize, expected: usize) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    Err(Error::out_of_range(what, found as u64, expected as u64, expected as u64))
}

pub(super) fn common_length(mut lengths: impl Iterator<Item = usize>) -> Result<usize> {
    let first = lengths.next().unwrap_or(0);
    let other = lengths.find(|&len| len != first);
    other.map_or(Ok(first), |found| Err(Error::length_mismatch(first, found)))
}
