//! Elimination over any field: each row is spread into a dense one, and swept from left to right.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{FieldOps, Result, parallel};

use super::{Report, Row};
use crate::groebner::macaulay::{Line, Macaulay};
use crate::groebner::options::Stage;

/// A thread takes so many rows between two reports.
const ROWS_PER_TASK: usize = 16;

pub(super) fn echelon<R: FieldOps>(
    field: &R,
    matrix: &Macaulay,
    values: &[R::Elem],
    report: Report<'_>,
) -> Result<Vec<Row<R::Elem>>> {
    // The monic row that starts in each free column.
    let mut found: Vec<Option<Row<R::Elem>>> = (0..matrix.free()).map(|_| None).collect();
    let mut dense = vec![field.zero(); matrix.free()];
    for round in matrix.targets.chunks(ROWS_PER_TASK * parallel::threads()) {
        report(Stage::Reducing, 0)?;
        let tasks = Vec::from_iter(round.chunks(ROWS_PER_TASK));
        let remainders = parallel::map(tasks.len(), |task| {
            let mut dense = vec![field.zero(); matrix.width];
            let remainder = |target| {
                subtract_pivots(field, matrix, values, target, &mut dense);
                take_remainder(field, &found, &mut dense[matrix.pivots.len()..], 0)
            };
            Vec::from_iter(tasks[task].iter().filter_map(remainder))
        });
        for row in remainders.into_iter().flatten() {
            insert(field, &mut found, &mut dense, row);
        }
    }
    for column in (0..found.len()).rev() {
        if let Some(row) = found[column].take() {
            report(Stage::Reducing, 0)?;
            insert(field, &mut found, &mut dense, row);
        }
    }
    Ok(found.into_iter().flatten().collect())
}

/// The free columns of some reduced targets, row after row.
pub(super) fn remainders<R: FieldOps>(
    field: &R,
    matrix: &Macaulay,
    values: &[R::Elem],
    targets: &[Line],
) -> Vec<R::Elem> {
    let (mut dense, mut rows) = (vec![field.zero(); matrix.width], Vec::new());
    for target in targets {
        subtract_pivots(field, matrix, values, target, &mut dense);
        let free = dense[matrix.pivots.len()..].iter_mut();
        rows.extend(free.map(|c| core::mem::replace(c, field.zero())));
    }
    rows
}

/// Takes zeros in `dense`, and leaves the remainder of `target` there.
fn subtract_pivots<R: FieldOps>(
    field: &R,
    matrix: &Macaulay,
    values: &[R::Elem],
    target: &Line,
    dense: &mut [R::Elem],
) {
    matrix.terms(target).for_each(|(column, value)| dense[column] = values[value].clone());
    for (column, pivot) in matrix.pivots.iter().enumerate() {
        if !field.is_zero(&dense[column]) {
            subtract(field, dense, matrix.columns(pivot), &values[pivot.values as usize..]);
        }
    }
}

/// Clears the first column of a monic row from `dense`.
#[inline]
fn subtract<R: FieldOps>(field: &R, dense: &mut [R::Elem], columns: &[u32], values: &[R::Elem]) {
    let factor = core::mem::replace(&mut dense[columns[0] as usize], field.zero());
    for (&column, value) in columns[1..].iter().zip(&values[1..]) {
        let entry = &mut dense[column as usize];
        *entry = field.sub(entry, &field.mul(&factor, value));
    }
}

/// Reduces `dense`, which is zero before `first`, by the rows found. Leaves zeros.
fn take_remainder<R: FieldOps>(
    field: &R,
    found: &[Option<Row<R::Elem>>],
    dense: &mut [R::Elem],
    first: usize,
) -> Option<Row<R::Elem>> {
    let mut rest = Row { columns: Vec::new(), coeffs: Vec::new() };
    for column in first..dense.len() {
        if field.is_zero(&dense[column]) {
            continue;
        }
        if let Some(row) = &found[column] {
            subtract(field, dense, &row.columns, &row.coeffs);
        } else {
            rest.columns.push(column as u32);
            rest.coeffs.push(core::mem::replace(&mut dense[column], field.zero()));
        }
    }
    (!rest.columns.is_empty()).then_some(rest)
}

/// Reduces `row` by the rows found, and adds what is left to them.
fn insert<R: FieldOps>(
    field: &R,
    found: &mut [Option<Row<R::Elem>>],
    dense: &mut [R::Elem],
    row: Row<R::Elem>,
) {
    let first = row.pivot();
    row.columns.iter().zip(row.coeffs).for_each(|(&column, c)| dense[column as usize] = c);
    if let Some(mut row) = take_remainder(field, found, dense, first) {
        let (pivot, inverse) = (row.pivot(), field.normalizer(&row.coeffs[0]));
        field.scale(&mut row.coeffs, &inverse);
        found[pivot] = Some(row);
    }
}
