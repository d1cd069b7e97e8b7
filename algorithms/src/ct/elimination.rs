//! Gauss–Jordan elimination that visits every row for every pivot.

use frobenius_fields::{MaybeSecret, Secret, bare_mut};
use frobenius_traits::subtle::{Choice, ConditionallySelectable};
use frobenius_traits::{CtField, CtFieldOps, Error, Result, Static};

use super::slices::{count_if, invert, is_equal};
use crate::buffers::check_len;

/// Brings a row-major matrix `[A | B]` with a square A to `[I | A⁻¹·B]`, in O(rows²·columns).
///
/// It gives the rank of A, and whether that is full. If not, the matrix still has the same row
/// space, and each row of A is zero or has its leading one on the diagonal.
///
/// # Errors
/// Unless the matrix has `rows·columns` entries, with `rows <= columns`.
pub fn systematic_form<F: CtField, T: MaybeSecret<F>>(
    matrix: &mut [T],
    rows: usize,
    columns: usize,
) -> Result<(Secret<usize>, Choice)> {
    systematic_form_in(&Static::new(), matrix, rows, columns)
}

/// [`systematic_form`] in a ring object.
pub fn systematic_form_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    matrix: &mut [T],
    rows: usize,
    columns: usize,
) -> Result<(Secret<usize>, Choice)> {
    check_shape(matrix, rows, columns, columns)?;
    let rank = eliminate(field, bare_mut(matrix), rows, columns);
    Ok((Secret::new(rank), is_equal(rank, rows)))
}

/// [`systematic_form`] over GF(2), in O(rows²·columns/64). It tells whether A is invertible, and
/// keeps the row space if not.
///
/// Each row takes `⌈columns/64⌉` words, and column j is bit `j % 64` of its word `j / 64`.
///
/// # Errors
/// Unless the matrix has that many words, with `rows <= columns`.
pub fn systematic_form_bits<T: MaybeSecret<u64>>(
    matrix: &mut [T],
    rows: usize,
    columns: usize,
) -> Result<Choice> {
    let width = columns.div_ceil(64);
    check_shape(matrix, rows, columns, width)?;
    let (matrix, mut is_invertible) = (bare_mut(matrix), Choice::from(1));
    for i in 0..rows {
        let bit = |row: &[u64]| Choice::from((row[i / 64] >> (i % 64)) as u8 & 1);
        let (above, pivot, below) = around_row(matrix, i, width);
        for row in below.chunks_mut(width) {
            add_if(pivot, row, !bit(pivot));
        }
        is_invertible &= bit(pivot);
        for row in above.chunks_mut(width).chain(below.chunks_mut(width)) {
            add_if(row, pivot, bit(row));
        }
    }
    Ok(is_invertible)
}

/// Gives the rank of the square block. Its column i gets its pivot, if any, in row i.
pub(super) fn eliminate<R: CtFieldOps>(
    field: &R,
    matrix: &mut [R::Elem],
    rows: usize,
    columns: usize,
) -> usize {
    let mut rank = 0;
    for i in 0..rows {
        let (above, pivot, below) = around_row(matrix, i, columns);
        let pivot = &mut pivot[i..];
        // The rows that hold no pivot yet are zero before column i.
        for (j, row) in above.chunks_mut(columns).chain(below.chunks_mut(columns)).enumerate() {
            let is_free = if j < i { field.ct_is_zero(&row[j]) } else { Choice::from(1) };
            let swap = is_free & field.ct_is_zero(&pivot[0]);
            field.ct_swap_slices(pivot, &mut row[i..], swap);
        }
        let (inverse, has_pivot) = invert(field, &pivot[0]);
        rank = count_if(rank, has_pivot);
        field.scale(pivot, &R::Elem::conditional_select(&field.one(), &inverse, has_pivot));
        for row in above.chunks_mut(columns).chain(below.chunks_mut(columns)) {
            let factor = field.neg(&field.mul(&row[i], &pivot[0]));
            field.add_scaled(&mut row[i..], &factor, pivot);
        }
    }
    rank
}

fn check_shape<T>(matrix: &[T], rows: usize, columns: usize, width: usize) -> Result<()> {
    if rows > columns {
        return Err(Error::invalid_argument("a systematic form has no more rows than columns"));
    }
    check_len(matrix, rows.saturating_mul(width))
}

/// The rows above row i, that row, and those below.
fn around_row<T>(matrix: &mut [T], i: usize, width: usize) -> (&mut [T], &mut [T], &mut [T]) {
    let (above, rest) = matrix.split_at_mut(i * width);
    let (row, below) = rest.split_at_mut(width);
    (above, row, below)
}

#[inline]
fn add_if(sum: &mut [u64], row: &[u64], choice: Choice) {
    let mask = u64::conditional_select(&0, &u64::MAX, choice);
    sum.iter_mut().zip(row).for_each(|(sum, word)| *sum ^= word & mask);
}
