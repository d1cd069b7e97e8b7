//! Elimination over a finite field: blocks of interleaved rows go through the pivots, and their
//! remainders into a dense echelon form. Word primes have a SIMD kernel for that, and small binary
//! fields take a column of the block as one slice. Other fields go through the pivots row by row.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::word::sparse::{BlockField, Column, Pivots};
use frobenius_kernels::{heavy, on_twin};
use frobenius_traits::{FieldOps, Result, parallel};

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

/// The most words that a dense echelon form could come to have.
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

pub(in crate::groebner) struct BySlices<R>(pub(in crate::groebner) R);

impl<R: FieldOps> Eliminator for BySlices<R> {
    type Ring = R;

    fn ring(&self) -> &R {
        &self.0
    }

    fn echelon(
        &mut self,
        matrix: &Macaulay,
        coeffs: &[Vec<R::Elem>],
        report: Report<'_>,
    ) -> Result<Vec<Row<R::Elem>>> {
        by_slices(&self.0, matrix, &matrix.values(coeffs), report)
    }

    fn independence_test(&mut self, _: usize) -> Result<IndependenceTest<R::Elem>> {
        Ok(exact_independence_test(self.0.clone()))
    }
}

fn by_slices<R: FieldOps>(
    field: &R,
    matrix: &Macaulay,
    values: &[R::Elem],
    report: Report<'_>,
) -> Result<Vec<Row<R::Elem>>> {
    if let Some(rows) = on_twin!(R, field, |twin| {
        let rows = by_slices(&twin, matrix, &heavy::convert(field, &twin, values), report);
        let copied = |Row { columns, coeffs }| Row {
            columns,
            coeffs: heavy::convert(&twin, field, &coeffs),
        };
        rows.map(|rows| rows.into_iter().map(copied).collect())
    }) {
        return rows;
    }
    // Elements on the heap may grow, as fractions do, and a dense block of them is too large.
    if const { core::mem::needs_drop::<R::Elem>() } {
        return rows::echelon(field, matrix, values, report);
    }
    let size = size_of::<R::Elem>();
    if suits_rows(matrix) || dense_len(matrix) > MAX_DENSE_LEN / size.max(8) * 8 {
        return rows::echelon(field, matrix, values, report);
    }
    // A block also works on its zeros, which only the SIMD kernels of a small binary field repay.
    if size > 2 || field.characteristic() != [2] {
        let remainders = |targets: &[Line]| rows::remainders(field, matrix, values, targets);
        return gather(field, matrix, 1, report, remainders);
    }
    let mut plan = Plan::default();
    plan.record(matrix, |index| index as u32);
    gather(field, matrix, ROWS_PER_TASK, report, |targets| {
        plan.remainders_by_slices(field, matrix, values, targets)
    })
}

/// Whether the targets are too short for a dense form, or that would be too large.
fn suits_rows(matrix: &Macaulay) -> bool {
    let terms: usize = matrix.targets.iter().map(|line| matrix.columns(line).len()).sum();
    matrix.free() == 0
        || terms <= MIN_MEAN_LEN * matrix.targets.len()
        || dense_len(matrix) > MAX_DENSE_LEN
}

/// The echelon form of what `remainders` makes of the targets, in blocks of `block_rows`.
fn gather<F: FieldOps>(
    field: &F,
    matrix: &Macaulay,
    block_rows: usize,
    report: Report<'_>,
    remainders: impl Fn(&[Line]) -> Vec<F::Elem> + Sync,
) -> Result<Vec<Row<F::Elem>>> {
    let (mut form, threads) = (DenseEchelon::new(field, matrix.free()), parallel::threads());
    let share = matrix.targets.len().div_ceil(threads).next_multiple_of(block_rows);
    for round in matrix.targets.chunks(ROWS_PER_TASK * threads) {
        report(Stage::Reducing, 0)?;
        let tasks = Vec::from_iter(round.chunks(share.min(ROWS_PER_TASK)));
        let remainders = parallel::map(tasks.len(), |task| {
            let mut rows = remainders(tasks[task]);
            form.reduce(&mut rows);
            rows
        });
        form.extend(&remainders.concat())?;
    }
    Ok(form.into_rows())
}

fn dense_len(matrix: &Macaulay) -> usize {
    matrix.free().saturating_mul(matrix.targets.len().min(matrix.free()))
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
        self.by_rows = suits_rows(matrix);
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
        gather(field, matrix, F::ROWS, report, |targets| {
            self.remainders(field, matrix, values, targets)
        })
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

impl Plan<u32> {
    /// [`remainders`](Self::remainders), in characteristic 2, for a plan of the places of the values.
    fn remainders_by_slices<R: FieldOps>(
        &self,
        field: &R,
        matrix: &Macaulay,
        values: &[R::Elem],
        targets: &[Line],
    ) -> Vec<R::Elem> {
        let height = targets.len();
        let mut block = vec![field.zero(); matrix.width * height];
        for (row, line) in targets.iter().enumerate() {
            for (column, value) in matrix.terms(line) {
                block[column * height + row].clone_from(&values[value]);
            }
        }
        // In each column so far, the rows from the first to the last that is not zero.
        let mut spans: Vec<core::ops::Range<usize>> = Vec::with_capacity(matrix.width);
        for column in 0..matrix.width {
            let (earlier, rest) = block.split_at_mut(column * height);
            let sum = &mut rest[..height];
            for &(pivot, value) in &self.entries[self.starts[column]..self.starts[column + 1]] {
                let span = spans[pivot as usize].clone();
                if !span.is_empty() {
                    let multiples = &earlier[pivot as usize * height..][span.clone()];
                    heavy::add_scaled(field, &mut sum[span], &values[value as usize], multiples);
                }
            }
            let end = sum.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1);
            spans.push(sum[..end].iter().position(|c| !field.is_zero(c)).unwrap_or(0)..end);
        }
        let free = &block[matrix.pivots.len() * height..];
        (0..height).flat_map(|row| free[row..].iter().step_by(height)).cloned().collect()
    }
}
