//! Gauss–Jordan elimination, reduced to products, in O(m·n·rank).
//!
//! Reduce the upper half of the rows, and clear its pivot columns from the lower half with one
//! product. Then reduce the lower half, and clear its pivot columns from the upper. Pivot columns
//! are swapped to the front, so that the products run on whole blocks and skip what is known.

use alloc::vec::Vec;
use core::ops::Range;

use frobenius_kernels::{heavy, on_twin};
use frobenius_traits::{FieldOps, ProductShape};

use super::Matrix;
use crate::bit_matrix::{BitMatrix, other_columns};

/// From this many rows and columns, elimination repays a copy to the field's twin.
const MIN_TWIN_SIDE: usize = 6;

/// A matrix in reduced echelon form, but for the order of its rows and columns.
pub(super) struct Echelon<R: FieldOps> {
    /// It starts with an identity of the size of the rank, and has zeros below that.
    pub(super) matrix: Matrix<R::Elem, R>,
    pub(super) rank: usize,
    /// The original place of each column.
    pub(super) places: Vec<usize>,
    /// The determinant, if the matrix is square and of full rank.
    pub(super) determinant: R::Elem,
}

impl<R: FieldOps> Echelon<R> {
    pub(super) fn new(matrix: Matrix<R::Elem, R>) -> Self {
        if let Some(mut bits) = BitMatrix::from_matrix(&matrix) {
            let (Matrix { rows, columns, base, .. }, pivots) = (matrix, bits.eliminate());
            let places: Vec<usize> =
                pivots.iter().copied().chain(other_columns(&pivots, columns)).collect();
            let (values, determinant) = ([base.zero(), base.one()], base.one());
            let entry =
                |i, j: usize| values[usize::from(bits.get(i, places[j]) == Some(true))].clone();
            let matrix = Matrix::from_fn_in(base, rows, columns, entry);
            return Self { matrix, rank: pivots.len(), places, determinant };
        }
        let field = &matrix.base;
        if matrix.rows.min(matrix.columns) >= MIN_TWIN_SIDE
            && let Some(echelon) =
                on_twin!(R, field, |twin| Echelon::new(copied(&matrix, &twin)).copied_to(field))
        {
            return echelon;
        }
        let (places, determinant) = ((0..matrix.columns).collect(), matrix.base.one());
        let mut echelon = Self { matrix, rank: 0, places, determinant };
        echelon.reduce(0..echelon.matrix.rows);
        echelon
    }

    fn copied_to<S: FieldOps>(self, field: &S) -> Echelon<S> {
        let Self { matrix, rank, places, determinant } = self;
        let determinant = heavy::convert(&matrix.base, field, &[determinant]).swap_remove(0);
        Echelon { matrix: copied(&matrix, field), rank, places, determinant }
    }

    /// The original places of the pivots, by row.
    pub(super) fn pivots(&self) -> &[usize] {
        &self.places[..self.rank]
    }

    /// Takes rows that are zero in the pivot columns so far, and appends theirs to the pivot rows.
    fn reduce(&mut self, rows: Range<usize>) {
        if rows.is_empty() || self.rank == self.matrix.columns {
            return;
        }
        if rows.len() == 1 {
            return self.take_pivot(rows.start);
        }
        let (middle, first) = (rows.start.midpoint(rows.end), self.rank);
        self.reduce(rows.start..middle);
        let upper = first..self.rank;
        self.clear(middle..rows.end, upper.clone());
        self.reduce(middle..rows.end);
        self.clear(upper.clone(), upper.end..self.rank);
    }

    /// Makes a pivot of the entry of this row that comes first in the original order, if any.
    fn take_pivot(&mut self, i: usize) {
        let (field, next, row) = (self.matrix.base.clone(), self.rank, self.matrix.row(i));
        let candidates = (next..row.len()).filter(|&j| !field.is_zero(&row[j]));
        let Some(j) = candidates.min_by_key(|&j| self.places[j]) else { return };
        let Some(inverse) = field.inverse(&row[j]) else { return };
        self.determinant = field.mul(&self.determinant, &row[j]);
        if i != next {
            self.matrix.swap_rows(i, next);
        }
        if j != next {
            self.matrix.swap_columns(j, next);
            self.places.swap(j, next);
            self.determinant = field.neg(&self.determinant);
        }
        let row = &mut self.matrix.row_mut(next)[next..];
        let mut scaled = alloc::vec![field.zero(); row.len()];
        heavy::add_scaled(&field, &mut scaled, &inverse, row);
        row.swap_with_slice(&mut scaled);
        self.rank += 1;
    }

    /// Subtracts multiples of the latest pivot rows from other rows, to make them zero in those
    /// pivots' columns.
    fn clear(&mut self, rows: Range<usize>, pivots: Range<usize>) {
        if rows.is_empty() || pivots.is_empty() {
            return;
        }
        let Matrix { entries, columns: stride, base: field, .. } = &mut self.matrix;
        let (stride, inner) = (*stride, pivots.len());
        let mut factors = alloc::vec![field.zero(); rows.len() * inner];
        for (i, factors) in rows.clone().zip(factors.chunks_mut(inner)) {
            let cleared = &mut entries[i * stride..][pivots.clone()];
            field.sub_slice(factors, cleared);
            cleared.fill(field.zero());
        }
        let (targets, sources) = (rows.start * stride, pivots.start * stride);
        let (above, below) = entries.split_at_mut(targets.max(sources));
        let (sum, b) = if targets < sources {
            (&mut above[targets..], below)
        } else {
            (below, &mut above[sources..])
        };
        let shape = ProductShape { rows: rows.len(), inner, columns: stride - pivots.end, stride };
        heavy::add_matrix_product(
            field,
            &mut sum[pivots.end..],
            (&factors, &b[pivots.end..]),
            shape,
        );
    }
}

/// The matrix over another form of its field.
fn copied<R: FieldOps, S: FieldOps>(matrix: &Matrix<R::Elem, R>, field: &S) -> Matrix<S::Elem, S> {
    let Matrix { entries, rows, columns, base } = matrix;
    let entries = heavy::convert(base, field, entries);
    Matrix { entries, rows: *rows, columns: *columns, base: field.clone() }
}
