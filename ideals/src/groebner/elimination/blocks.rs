//! Elimination modulo a word prime: blocks of interleaved rows go through the pivots on a SIMD
//! kernel, and their remainders into a dense echelon form.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::word::sparse::{BlockField, Column, Pivots};
use frobenius_traits::{Result, parallel};

use super::dense::DenseEchelon;
use super::{Eliminator, IndependenceTest, Report, Row, exact_independence_test, rows};
use crate::groebner::macaulay::{Line, Macaulay};
use crate::groebner::options::Stage;

/// A thread takes so many rows between two reports: enough for a fast product of matrices.
const ROWS_PER_TASK: usize = 128;

/// Rows that are shorter on average, such as binomials, are likely to have sparse remainders.
const MIN_MEAN_LEN: usize = 4;

/// So many columns of a block are turned into rows at a time, to stay in L1 meanwhile.
const TILE: usize = 64;

/// The most entries that a dense echelon form could come to have.
const MAX_DENSE_LEN: usize = 1 << 27;

pub(in crate::groebner) struct ByBlocks<F: BlockField> {
    field: F,
    plan: Plan<F::Elem>,
}

impl<F: BlockField> ByBlocks<F> {
    pub(in crate::groebner) fn new(field: F) -> Self {
        Self { field, plan: Plan::default() }
    }
}

impl<F: BlockField> Eliminator for ByBlocks<F> {
    type Ring = F;

    fn ring(&self) -> &F {
        &self.field
    }

    fn echelon(
        &mut self,
        matrix: &Macaulay,
        coeffs: &[Vec<F::Elem>],
        report: Report<'_>,
    ) -> Result<Vec<Row<F::Elem>>> {
        let values = matrix.values(coeffs);
        self.plan.record(matrix, |index| values[index]);
        self.plan.echelon(&self.field, matrix, &values, report)
    }

    fn independence_test(&mut self, _: usize) -> Result<IndependenceTest<F::Elem>> {
        Ok(exact_independence_test(self.field.clone()))
    }
}

/// How to eliminate a matrix. Unless that is by rows, this has its [`Pivots`].
pub(super) struct Plan<T> {
    by_rows: bool,
    starts: Vec<usize>,
    entries: Vec<(u32, T)>,
}

impl<T> Default for Plan<T> {
    fn default() -> Self {
        Self { by_rows: true, starts: Vec::new(), entries: Vec::new() }
    }
}

impl<T: Copy + Send + Sync> Plan<T> {
    /// Makes this the plan for `matrix`, in the memory that it has.
    pub(super) fn record(&mut self, matrix: &Macaulay, value: impl Fn(usize) -> T) {
        let (targets, free) = (&matrix.targets, matrix.free());
        let terms: usize = targets.iter().map(|line| matrix.columns(line).len()).sum();
        self.by_rows = free == 0
            || terms <= MIN_MEAN_LEN * targets.len()
            || free.saturating_mul(targets.len().min(free)) > MAX_DENSE_LEN;
        if self.by_rows {
            return self.entries.clear();
        }
        let mut next = vec![0; matrix.width + 1];
        for line in &matrix.pivots {
            matrix.columns(line)[1..].iter().for_each(|&column| next[column as usize + 1] += 1);
        }
        (1..next.len()).for_each(|column| next[column] += next[column - 1]);
        self.starts.clone_from(&next);
        self.entries.resize(next[matrix.width], (0, value(0)));
        for (row, line) in matrix.pivots.iter().enumerate().rev() {
            for (column, index) in matrix.terms(line).skip(1) {
                self.entries[next[column]] = (row as u32, value(index));
                next[column] += 1;
            }
        }
    }

    pub(super) fn map<U>(&self, convert: impl Fn(T) -> U) -> Plan<U> {
        let entries = self.entries.iter().map(|&(row, value)| (row, convert(value))).collect();
        Plan { by_rows: self.by_rows, starts: self.starts.clone(), entries }
    }

    /// Needs the `matrix` that was recorded last, and its values.
    pub(super) fn echelon<F: BlockField<Elem = T>>(
        &self,
        field: &F,
        matrix: &Macaulay,
        values: &[F::Elem],
        report: Report<'_>,
    ) -> Result<Vec<Row<F::Elem>>> {
        if self.by_rows {
            return rows::echelon(field, matrix, values, report);
        }
        let (mut form, threads) = (DenseEchelon::new(field, matrix.free()), parallel::threads());
        let share = matrix.targets.len().div_ceil(threads).next_multiple_of(F::ROWS);
        for round in matrix.targets.chunks(ROWS_PER_TASK * threads) {
            report(Stage::Reducing, 0)?;
            let tasks = Vec::from_iter(round.chunks(share.min(ROWS_PER_TASK)));
            let remainders = parallel::map(tasks.len(), |task| {
                let mut rows = self.remainders(field, matrix, values, tasks[task]);
                form.reduce(&mut rows);
                rows
            });
            form.extend(&remainders.concat())?;
        }
        Ok(form.into_rows())
    }

    /// The free columns of some reduced targets, row after row.
    fn remainders<F: BlockField<Elem = T>>(
        &self,
        field: &F,
        matrix: &Macaulay,
        values: &[F::Elem],
        targets: &[Line],
    ) -> Vec<F::Elem> {
        let pivots = Pivots { starts: &self.starts, entries: &self.entries };
        let (mut block, mut rows) = (Vec::new(), Vec::with_capacity(targets.len() * matrix.free()));
        for targets in targets.chunks(F::ROWS) {
            block.clear();
            block.resize(matrix.width, Column::default());
            for (row, line) in targets.iter().enumerate() {
                for (column, value) in matrix.terms(line) {
                    F::set(&mut block[column], row, values[value]);
                }
            }
            field.reduce(&mut block, matrix.least_column(&targets[0]), pivots);
            let start = rows.len();
            rows.resize(start + targets.len() * matrix.free(), field.zero());
            for (tile, columns) in block[matrix.pivots.len()..].chunks(TILE).enumerate() {
                for (row, out) in rows[start..].chunks_mut(matrix.free()).enumerate() {
                    let pairs = out[tile * TILE..].iter_mut().zip(columns);
                    pairs.for_each(|(out, column)| *out = F::get(column, row));
                }
            }
        }
        rows
    }
}
