//! Dense matrices.

mod arithmetic;
mod bareiss;
mod berkowitz;
mod echelon;
mod polynomials;
mod solving;
mod special;

use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};
use core::ops::{Index, IndexMut};

use frobenius_traits::{DisplayOps, Error, Result, Ring, RingOps, Static, assert_members};

/// A dense matrix with entries of type `E`, in the ring `R`.
///
/// `Matrix<F>` is all that a compile-time ring needs. Arithmetic works over any ring, and
/// elimination over any field. Indices are `(row, column)`, from zero.
///
/// ```
/// # use frobenius_algorithms::Matrix;
/// # use frobenius_fields::Fp32;
/// type F = Fp32<7>;
/// let a = Matrix::from_rows([[1, 2], [3, 4]].map(|row| row.map(F::new)))?;
/// assert_eq!(a.determinant()?, F::new(5));
/// assert_eq!(a.solve(&[1, 0].map(F::new))?, [5, 5].map(F::new));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Panics
/// The operators panic wherever the `checked_` methods give an error, and indexing panics outside
/// the matrix.
#[derive(Clone, PartialEq, Eq)]
pub struct Matrix<E, R = Static<E>> {
    /// Row by row.
    entries: Vec<E>,
    rows: usize,
    columns: usize,
    base: R,
}

impl<E: Ring> Matrix<E> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if they differ in length.
    pub fn from_rows(rows: impl IntoIterator<Item: AsRef<[E]>>) -> Result<Self> {
        Self::from_rows_in(Static::new(), rows)
    }

    /// The matrix with `entry(i, j)` in row i and column j, which is called row by row.
    pub fn from_fn(rows: usize, columns: usize, entry: impl FnMut(usize, usize) -> E) -> Self {
        Self::from_fn_in(Static::new(), rows, columns, entry)
    }

    /// The zero matrix.
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self::zero_in(Static::new(), rows, columns)
    }

    /// The n × n identity.
    pub fn identity(n: usize) -> Self {
        Self::identity_in(Static::new(), n)
    }
}

impl<E: Clone, R: RingOps<Elem = E>> Matrix<E, R> {
    /// [`from_rows`](Matrix::from_rows), over a ring object.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] or [`Error::RingMismatch`].
    pub fn from_rows_in(base: R, rows: impl IntoIterator<Item: AsRef<[E]>>) -> Result<Self> {
        let mut matrix = Self::zero_in(base, 0, 0);
        for row in rows {
            let row = row.as_ref();
            if matrix.rows > 0 && row.len() != matrix.columns {
                return Err(Error::length_mismatch(matrix.columns, row.len()));
            }
            matrix.entries.extend_from_slice(row);
            (matrix.rows, matrix.columns) = (matrix.rows + 1, row.len());
        }
        matrix.base.check_members(&matrix.entries)?;
        Ok(matrix)
    }

    /// [`from_fn`](Matrix::from_fn), over a ring object.
    ///
    /// # Panics
    /// If an entry is not in `base`.
    #[track_caller]
    pub fn from_fn_in(
        base: R,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> E,
    ) -> Self {
        let mut entries = Vec::with_capacity(rows.saturating_mul(columns));
        (0..rows).for_each(|i| entries.extend((0..columns).map(|j| entry(i, j))));
        assert_members(&base, &entries);
        Self { entries, rows, columns, base }
    }

    /// [`zero`](Matrix::zero), over a ring object.
    pub fn zero_in(base: R, rows: usize, columns: usize) -> Self {
        let entries = alloc::vec![base.zero(); rows.saturating_mul(columns)];
        Self { entries, rows, columns, base }
    }

    /// [`identity`](Matrix::identity), over a ring object.
    pub fn identity_in(base: R, n: usize) -> Self {
        let (one, mut identity) = (base.one(), Self::zero_in(base, n, n));
        (0..n).for_each(|i| identity[(i, i)] = one.clone());
        identity
    }

    /// The numbers of rows and of columns.
    #[must_use]
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The ring of the entries.
    #[must_use]
    pub fn base(&self) -> &R {
        &self.base
    }

    /// All entries, row by row.
    #[must_use]
    pub fn entries(&self) -> &[E] {
        &self.entries
    }

    /// The entry at this place, if it is inside the matrix.
    #[must_use]
    pub fn get(&self, row: usize, column: usize) -> Option<&E> {
        (row < self.rows && column < self.columns).then(|| &self[(row, column)])
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[E]> + ExactSizeIterator + Clone {
        (0..self.rows).map(|i| self.row(i))
    }

    /// The transpose.
    #[must_use]
    pub fn transposed(&self) -> Self {
        Self::from_fn_in(self.base.clone(), self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// Whether every entry is zero.
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(|entry| self.base.is_zero(entry))
    }

    fn row(&self, i: usize) -> &[E] {
        &self.entries[i * self.columns..][..self.columns]
    }

    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [E] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    fn swap_rows(&mut self, i: usize, j: usize) {
        (0..self.columns)
            .for_each(|k| self.entries.swap(i * self.columns + k, j * self.columns + k));
    }

    fn swap_columns(&mut self, i: usize, j: usize) {
        (0..self.rows).for_each(|k| self.row_mut(k).swap(i, j));
    }

    /// The n of an n × n matrix.
    fn side(&self) -> Result<usize> {
        let not_square = Error::invalid_argument("the matrix is not square");
        if self.rows == self.columns { Ok(self.rows) } else { Err(not_square) }
    }

    /// Checks that an operation may take these two, given whether their shapes `fit`.
    fn check_operand(&self, other: &Self, fit: bool) -> Result<()> {
        if self.base != other.base {
            return Err(Error::RingMismatch);
        }
        if fit { Ok(()) } else { Err(Error::shape_mismatch(self.shape(), other.shape())) }
    }

    /// `vector` as a matrix of one column, if it has the length `len`.
    fn column_of(&self, vector: &[E], len: usize) -> Result<Self> {
        if vector.len() != len {
            return Err(Error::length_mismatch(len, vector.len()));
        }
        self.base.check_members(vector)?;
        Ok(Self { entries: vector.to_vec(), rows: len, columns: 1, base: self.base.clone() })
    }
}

impl<E, R> Matrix<E, R> {
    #[track_caller]
    fn offset(&self, (row, column): (usize, usize)) -> usize {
        assert!(row < self.rows && column < self.columns, "the index is outside the matrix");
        row * self.columns + column
    }
}

impl<E, R> Index<(usize, usize)> for Matrix<E, R> {
    type Output = E;

    #[track_caller]
    fn index(&self, place: (usize, usize)) -> &E {
        &self.entries[self.offset(place)]
    }
}

impl<E, R> IndexMut<(usize, usize)> for Matrix<E, R> {
    #[track_caller]
    fn index_mut(&mut self, place: (usize, usize)) -> &mut E {
        let offset = self.offset(place);
        &mut self.entries[offset]
    }
}

impl<E: Debug, R> Debug for Matrix<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = (0..self.rows).map(|i| &self.entries[i * self.columns..][..self.columns]);
        f.write_str("Matrix")?;
        f.debug_list().entries(rows).finish()
    }
}

/// Writes `[1, 2; 3, 4]`.
impl<E: Clone, R: DisplayOps<Elem = E>> Display for Matrix<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (k, entry) in self.entries.iter().enumerate() {
            if k > 0 {
                f.write_str(if k % self.columns == 0 { "; " } else { ", " })?;
            }
            write!(f, "{}", self.base.display(entry))?;
        }
        f.write_str("]")
    }
}
