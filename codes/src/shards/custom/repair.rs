//! Repair by elimination. For a lost data shards, it takes the first a sound parity shards whose
//! rows are independent on those, and inverts that a × a matrix.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_algorithms::Matrix;
use frobenius_traits::{Error, Result};

use super::{CustomCode, Field};
use crate::shards::layout::{Role, check_count, common_length};

pub(super) const UNREPAIRABLE: Error = Error::no_solution("the repair of these lost shards");

/// The repair of one pattern of losses, prepared for any number of stripes.
#[derive(Clone)]
pub struct RepairPlan {
    field: Field,
    roles: Vec<Role>,
    sources: Vec<usize>,
    /// A row for each target, and a column for each source.
    matrix: Vec<u16>,
}

impl CustomCode {
    /// Restores the shards at the `lost` positions, in any order. `shards` has a buffer for every
    /// position, and what the lost ones hold does not matter.
    ///
    /// # Errors
    /// Also those of [`plan_repair`](Self::plan_repair).
    pub fn repair(&self, shards: &mut [impl AsMut<[u8]>], lost: &[usize]) -> Result<()> {
        self.repair_before(shards, lost, self.layout.total())
    }

    /// [`repair`](Self::repair) for the data shards alone. A lost parity shard is left as it is,
    /// and may have any length.
    pub fn repair_data(&self, shards: &mut [impl AsMut<[u8]>], lost: &[usize]) -> Result<()> {
        self.repair_before(shards, lost, self.layout.data)
    }

    /// Prepares [`repair`](Self::repair), in O(a·(a·k + a·m)) products for a lost shards.
    ///
    /// # Errors
    /// [`Error::TooFewShards`] if more are lost than there are parity shards, and
    /// [`Error::NoSolution`] if the others do not determine them.
    #[inline]
    pub fn plan_repair(&self, lost: &[usize]) -> Result<RepairPlan> {
        self.plan_before(lost, self.layout.total())
    }

    /// Prepares [`repair_data`](Self::repair_data), with the errors of
    /// [`plan_repair`](Self::plan_repair).
    #[inline]
    pub fn plan_data_repair(&self, lost: &[usize]) -> Result<RepairPlan> {
        self.plan_before(lost, self.layout.data)
    }

    fn repair_before(
        &self,
        shards: &mut [impl AsMut<[u8]>],
        lost: &[usize],
        wanted: usize,
    ) -> Result<()> {
        let roles = &mut vec![Role::Spare; self.layout.total()];
        self.field.whole(self.layout.check_repair(shards, lost, wanted, roles)?)?;
        self.plan_before(lost, wanted)?.repair(shards)
    }

    #[inline]
    fn plan_before(&self, lost: &[usize], wanted: usize) -> Result<RepairPlan> {
        let (k, mut roles) = (self.layout.data, vec![Role::Spare; self.layout.total()]);
        self.layout.mark_lost(lost, wanted, &mut roles)?;
        let with_role =
            |roles: &[Role], role| Vec::from_iter((0..roles.len()).filter(|&i| roles[i] == role));
        let [known, unknown] = [Role::Spare, Role::Target].map(|role| with_role(&roles[..k], role));
        let [sound, missing] = [Role::Spare, Role::Target].map(|role| with_role(&roles[k..], role));
        let matrix = |rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> [u8; 2]| {
            Matrix::from_fn_in(self.field.entries.clone(), rows, columns, entry)
        };
        let on_unknown = |rows: &[usize]| {
            matrix(rows.len(), unknown.len(), &|i, j| self.entry(rows[i], unknown[j]))
        };
        let independent = on_unknown(&sound).transposed().pivot_columns();
        let chosen: Vec<usize> = independent.into_iter().map(|i| sound[i]).collect();
        if chosen.len() < unknown.len() {
            return Err(UNREPAIRABLE);
        }
        // The k columns are the known data and then the chosen parity. A row of these, plus its part
        // on the unknown data, is zero for chosen parity, and gives any other.
        let on_sources = |rows: &[usize]| {
            matrix(rows.len(), k, &|i, j| match j.checked_sub(known.len()) {
                None => self.entry(rows[i], known[j]),
                Some(j) => [(rows[i] == chosen[j]).into(), 0],
            })
        };
        let data = on_unknown(&chosen).solve_matrix(&on_sources(&chosen))?;
        let parity = on_unknown(&missing).checked_mul(&data)?.checked_add(&on_sources(&missing))?;

        let rows = || data.rows().chain(parity.rows());
        let used: Vec<usize> = (0..k).filter(|&j| rows().any(|row| row[j] != [0; 2])).collect();
        let position =
            |&j: &usize| known.get(j).copied().unwrap_or_else(|| k + chosen[j - known.len()]);
        let sources: Vec<usize> = used.iter().map(position).collect();
        sources.iter().for_each(|&i| roles[i] = Role::Source);
        let entries = rows().flat_map(|row| used.iter().map(|&j| u16::from_le_bytes(row[j])));
        Ok(RepairPlan { field: self.field.clone(), roles, sources, matrix: entries.collect() })
    }
}

impl RepairPlan {
    /// The positions of the shards that it reads, ascending. There are at most k.
    #[must_use]
    pub fn sources(&self) -> &[usize] {
        &self.sources
    }

    /// Restores the lost shards of a stripe. `shards` has a buffer for every position, but one that
    /// is neither read nor written may have any length.
    ///
    /// # Errors
    /// Those that all methods of [`CustomCode`] have.
    pub fn repair(&self, shards: &mut [impl AsMut<[u8]>]) -> Result<()> {
        check_count("the number of shards", shards.len(), self.roles.len())?;
        let (mut inputs, mut outputs) = (Vec::with_capacity(self.sources.len()), Vec::new());
        for (shard, role) in shards.iter_mut().zip(&self.roles) {
            match role {
                Role::Source => inputs.push(&*shard.as_mut()),
                Role::Target => outputs.push(shard.as_mut()),
                _ => {}
            }
        }
        let lengths = inputs.iter().map(|shard| shard.len());
        self.field.whole(common_length(lengths.chain(outputs.iter().map(|shard| shard.len())))?)?;
        self.field.shards.multiply(&mut outputs, &self.matrix, &inputs, false);
        Ok(())
    }
}

impl fmt::Debug for RepairPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RepairPlan").field("sources", &self.sources).finish_non_exhaustive()
    }
}
