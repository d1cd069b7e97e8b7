//! A reduced echelon form that grows by batches of dense rows, through products of matrices.

use alloc::vec::Vec;

use frobenius_algorithms::Matrix;
use frobenius_kernels::heavy;
use frobenius_traits::{FieldOps, ProductShape, Result};

use super::Row;

pub(super) struct DenseEchelon<'a, R: FieldOps> {
    field: &'a R,
    width: usize,
    /// The rows, end to end, in no order.
    entries: Vec<R::Elem>,
    pivots: Vec<usize>,
}

impl<'a, R: FieldOps> DenseEchelon<'a, R> {
    /// Needs a `width` above zero.
    pub(super) fn new(field: &'a R, width: usize) -> Self {
        Self { field, width, entries: Vec::new(), pivots: Vec::new() }
    }

    /// Clears the pivot columns from some rows, which lie end to end.
    pub(super) fn reduce(&self, rows: &mut [R::Elem]) {
        let Self { field, width, entries, pivots } = self;
        if rows.is_empty() || pivots.is_empty() {
            return;
        }
        let shape = ProductShape::new(rows.len() / width, pivots.len(), *width);
        let mut factors = Vec::with_capacity(shape.rows * shape.inner);
        for row in rows.chunks(*width) {
            factors.extend(pivots.iter().map(|&pivot| field.neg(&row[pivot])));
        }
        heavy::add_matrix_product(*field, rows, (&factors, entries), shape);
    }

    /// Adds rows that are zero in the pivot columns so far.
    pub(super) fn extend(&mut self, rows: &[R::Elem]) -> Result<()> {
        let (field, width) = (self.field, self.width);
        let start = |row: &[R::Elem]| row.iter().position(|c| !field.is_zero(c));
        let nonzero = rows.chunks(width).filter(|row| start(row).is_some());
        let form = Matrix::from_rows_in(field.clone(), nonzero)?.reduced_echelon_form();
        let pivots = Vec::from_iter(form.rows().map_while(start));
        let entries = form.entries()[..pivots.len() * width].to_vec();
        let mut new = Self { field, width, entries, pivots };
        new.reduce(&mut self.entries);
        self.entries.append(&mut new.entries);
        self.pivots.append(&mut new.pivots);
        Ok(())
    }

    pub(super) fn into_rows(self) -> Vec<Row<R::Elem>> {
        let sparse = |row: &[R::Elem]| {
            let mut columns =
                Vec::with_capacity(row.iter().filter(|c| !self.field.is_zero(c)).count());
            columns
                .extend((0..row.len() as u32).filter(|&j| !self.field.is_zero(&row[j as usize])));
            Row { coeffs: columns.iter().map(|&j| row[j as usize].clone()).collect(), columns }
        };
        let mut rows = Vec::from_iter(self.entries.chunks(self.width).map(sparse));
        rows.sort_unstable_by_key(Row::pivot);
        rows
    }
}
