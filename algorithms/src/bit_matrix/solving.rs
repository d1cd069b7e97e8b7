//! What the echelon form tells: rank, kernel, solutions and inverse.

use alloc::vec::Vec;

use frobenius_kernels::binary::packed;
use frobenius_traits::{Error, Result};

use super::BitMatrix;

impl BitMatrix {
    /// The reduced row echelon form, of the same shape, in O(m·n·rank/256).
    #[must_use]
    pub fn reduced_echelon_form(&self) -> Self {
        let mut form = self.clone();
        form.eliminate();
        form
    }

    /// The columns that are no sum of those before them, ascending, in O(m·n·rank/256).
    #[must_use]
    pub fn pivot_columns(&self) -> Vec<usize> {
        self.clone().eliminate()
    }

    /// The rank, in O(m·n·rank/256).
    #[must_use]
    pub fn rank(&self) -> usize {
        self.pivot_columns().len()
    }

    /// A matrix whose rows are a basis of the v with `self·v = 0`, at the cost of the echelon form.
    ///
    /// There is a row for each column that is no pivot, in their order. It is one there, and zero
    /// at the other such columns.
    #[must_use]
    pub fn kernel(&self) -> Self {
        let mut form = self.clone();
        let pivots = form.eliminate();
        // With each row at the place of its pivot, the form is a projection along the kernel. So
        // the columns of its difference from the identity span the kernel.
        let projection = form.with_rows_at(&pivots, self.columns).transposed();
        let free: Vec<usize> = other_columns(&pivots, self.columns).collect();
        let mut basis = Self::from_bits(free.len(), self.columns, |k| (projection.row(free[k]), 0));
        free.iter().enumerate().for_each(|(k, &j)| basis.flip(k, j));
        basis
    }

    /// An X with `self·X = targets`, at the cost of one echelon form. Of several it is the one whose
    /// rows are zero outside the [pivot columns](Self::pivot_columns).
    ///
    /// # Errors
    /// [`Error::NoSolution`] or [`Error::ShapeMismatch`].
    pub fn solve_matrix(&self, targets: &Self) -> Result<Self> {
        self.check_operand(targets, self.rows == targets.rows)?;
        let n = self.columns;
        let mut joined = Self::from_bits(self.rows, n + targets.columns, |i| (self.row(i), 0));
        (0..self.rows).for_each(|i| packed::add_shifted(joined.row_mut(i), targets.row(i), n));
        let pivots = joined.eliminate();
        if pivots.last().is_some_and(|&pivot| pivot >= n) {
            return Err(Error::no_solution("the linear system"));
        }
        let values = Self::from_bits(pivots.len(), targets.columns, |i| (joined.row(i), n));
        Ok(values.with_rows_at(&pivots, n))
    }

    /// The inverse, in O(n³/256).
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if it is singular, or [`Error::InvalidArgument`] unless it is square.
    pub fn inverse(&self) -> Result<Self> {
        if self.rows != self.columns {
            return Err(Error::invalid_argument("the matrix is not square"));
        }
        self.solve_matrix(&Self::identity(self.rows))
            .map_err(|_| Error::not_invertible("a singular matrix"))
    }

    /// A matrix of this many rows, with row i at `places[i]`, and zero elsewhere.
    fn with_rows_at(&self, places: &[usize], rows: usize) -> Self {
        let mut matrix = Self::zero(rows, self.columns);
        places.iter().zip(self.rows()).for_each(|(&i, row)| matrix.row_mut(i).copy_from_slice(row));
        matrix
    }
}

/// The columns that are not among the ascending `pivots`.
pub(crate) fn other_columns(pivots: &[usize], columns: usize) -> impl Iterator<Item = usize> {
    (0..columns).filter(|j| pivots.binary_search(j).is_err())
}
