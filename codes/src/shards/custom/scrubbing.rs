//! Checks of a whole stripe, after Metzner and Kapturowski.
//!
//! A check is a sum of multiples of shards that is zero in every stripe. Where some fail, one is
//! spent to make the others hold at that place. The checks that hold everywhere in the end have no
//! term for a corrupt shard.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::Matrix;
use frobenius_kernels::binary::shards::STRIP_BYTES;
use frobenius_traits::{Error, FiniteFieldOps, Result, RingOps};

use super::CustomCode;
use super::repair::UNREPAIRABLE;
use crate::shards::layout::Role;

/// The sums of all checks on a strip take at most this many bytes, or 128 for each.
const SUM_BYTES: usize = 1 << 20;

/// A factor for each shard.
type Check = Vec<[u8; 2]>;

impl CustomCode {
    /// Whether the parity shards of a stripe are those of its data.
    pub fn verify(&self, shards: &[impl AsRef<[u8]>]) -> Result<bool> {
        let len = self.field.whole(self.layout.check_stripe(shards, &[])?)?;
        let shards: Vec<&[u8]> = shards.iter().map(AsRef::as_ref).collect();
        Ok(self.first_failure(&self.checks(), &shards, 0, len).is_none())
    }

    /// The positions of the corrupt shards in a stripe, ascending, to be passed to a repair with the
    /// `lost` ones. Those are not read, and may have any length.
    ///
    /// Let s be m less the number of lost shards, in a code that repairs any m. From s = 2 on, this
    /// finds one corrupt shard. It finds up to s - 1 if their errors are linearly independent, as when
    /// they lie at different offsets or fill many bytes at random. Other damage to e shards is refused,
    /// or if `2e > s` may be blamed on others.
    ///
    /// # Errors
    /// [`Error::Uncorrectable`] if the stripe is damaged, and the parity does not tell where.
    /// [`Error::TooFewShards`] if s is below 1, and [`Error::NoSolution`] as for a repair.
    pub fn find_corrupt(&self, shards: &[impl AsRef<[u8]>], lost: &[usize]) -> Result<Vec<usize>> {
        let (n, roles) = (self.layout.total(), &mut vec![Role::Spare; self.layout.total()]);
        self.layout.mark_lost(lost, 0, roles)?;
        let len = self.field.whole(self.layout.check_stripe(shards, roles)?)?;
        if lost.len() == self.layout.parity {
            return Err(Error::too_few_shards(self.layout.data + 1, self.layout.data));
        }
        let mut checks = self.checks();
        for &position in lost {
            let column: Check = checks.iter().map(|check| check[position]).collect();
            self.spend(&mut checks, column).ok_or(UNREPAIRABLE)?;
        }
        let is_checked = |checks: &[Check], j: usize| checks.iter().any(|check| check[j] != [0; 2]);
        let positions: Vec<usize> = (0..n).filter(|&j| is_checked(&checks, j)).collect();
        let shards: Vec<&[u8]> = positions.iter().map(|&j| shards[j].as_ref()).collect();
        checks.iter_mut().for_each(|check| *check = positions.iter().map(|&j| check[j]).collect());

        let (all, mut start) = (checks.clone(), 0);
        while let Some((offset, sums)) = self.first_failure(&checks, &shards, start, len) {
            self.spend(&mut checks, sums);
            start = offset;
        }
        // The suspects must account for the checks that were spent, and in just one way.
        let suspects: Vec<usize> = (0..shards.len()).filter(|&j| !is_checked(&checks, j)).collect();
        let entry = |i: usize, j: usize| all[i][suspects[j]];
        let columns =
            Matrix::from_fn_in(self.field.entries.clone(), all.len(), suspects.len(), entry);
        if suspects.len() + checks.len() != all.len() || columns.rank() < suspects.len() {
            return Err(Error::Uncorrectable);
        }
        Ok(suspects.into_iter().map(|j| positions[j]).collect())
    }

    /// The rows of `[matrix, I]`.
    #[inline]
    fn checks(&self) -> Vec<Check> {
        let check = |(i, row): (usize, &[u16])| {
            let unit = (0..self.layout.parity).map(|j| u16::from(i == j));
            row.iter().copied().chain(unit).map(u16::to_le_bytes).collect()
        };
        self.parity_matrix().enumerate().map(check).collect()
    }

    /// Removes a check whose value is not zero, and cancels the values of the others with it.
    #[inline]
    fn spend(&self, checks: &mut Vec<Check>, mut values: Vec<[u8; 2]>) -> Option<()> {
        let (field, pivot) = (&self.field.entries, values.iter().position(|a| *a != [0; 2])?);
        let (spent, inverse) = (checks.remove(pivot), field.inverse(&values.remove(pivot))?);
        for (check, value) in checks.iter_mut().zip(values) {
            field.add_scaled(check, &field.mul(&value, &inverse), &spent);
        }
        Some(())
    }

    /// The first strip from `start` on where a check fails, and the values of all at one such symbol.
    #[inline]
    fn first_failure(
        &self,
        checks: &[Check],
        shards: &[&[u8]],
        start: usize,
        len: usize,
    ) -> Option<(usize, Vec<[u8; 2]>)> {
        let strip = (SUM_BYTES.checked_div(checks.len())? / 128 * 128).clamp(128, STRIP_BYTES);
        let matrix: Vec<u16> = checks.iter().flatten().map(|&a| u16::from_le_bytes(a)).collect();
        let (size, mut sums) =
            (self.field.entries.degree() / 8, vec![0; checks.len() * strip.min(len)]);
        (start..len).step_by(strip).find_map(|start| {
            let width = strip.min(len - start);
            let sums = &mut sums[..checks.len() * width];
            let inputs: Vec<&[u8]> = shards.iter().map(|shard| &shard[start..][..width]).collect();
            let outputs = &mut Vec::from_iter(sums.chunks_mut(width));
            self.field.shards.multiply(outputs, &matrix, &inputs, false);
            // With no early exit, this loop runs on vectors.
            if sums.iter().fold(0, |any, byte| any | byte) == 0 {
                return None;
            }
            let at = sums.iter().position(|&byte| byte != 0)? % width / size * size;
            let value = |sum: &[u8]| [sum[at], if size == 2 { sum[at + 1] } else { 0 }];
            Some((start, sums.chunks(width).map(value).collect()))
        })
    }
}
