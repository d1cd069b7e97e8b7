//! What the echelon form tells: rank, kernel, solutions, inverse and determinant.

use alloc::vec::Vec;

use frobenius_traits::{Error, FieldOps, Result};

use super::Matrix;
use super::echelon::Echelon;

impl<E: Clone, R: FieldOps<Elem = E>> Matrix<E, R> {
    /// The reduced row echelon form, of the same shape, in O(m·n·rank).
    #[must_use]
    pub fn reduced_echelon_form(&self) -> Self {
        let echelon = Echelon::new(self.clone());
        let mut order: Vec<usize> = (0..echelon.rank).collect();
        sort_by_place(&mut order, &echelon.places);
        let mut form = Self::zero_in(self.base.clone(), self.rows, self.columns);
        for (to, from) in order.into_iter().enumerate() {
            let row = form.row_mut(to);
            row[echelon.places[from]] = self.base.one();
            for j in echelon.rank..self.columns {
                row[echelon.places[j]] = echelon.matrix[(from, j)].clone();
            }
        }
        form
    }

    /// The columns that are no combination of those before them, ascending, in O(m·n·rank).
    #[must_use]
    pub fn pivot_columns(&self) -> Vec<usize> {
        let mut pivots = Echelon::new(self.clone()).pivots().to_vec();
        pivots.sort_unstable();
        pivots
    }

    /// The rank, in O(m·n·rank).
    #[must_use]
    pub fn rank(&self) -> usize {
        Echelon::new(self.clone()).rank
    }

    /// A matrix whose rows are a basis of the v with `self·v = 0`, in O(m·n·rank + n²).
    ///
    /// There is a row for each column that is no pivot, in their order. It is one there, and zero
    /// at the other such columns.
    #[doc(alias = "nullspace")]
    #[must_use]
    pub fn kernel(&self) -> Self {
        let echelon = Echelon::new(self.clone());
        let mut free: Vec<usize> = (echelon.rank..self.columns).collect();
        sort_by_place(&mut free, &echelon.places);
        let mut basis = Self::zero_in(self.base.clone(), free.len(), self.columns);
        for (k, j) in free.into_iter().enumerate() {
            basis[(k, echelon.places[j])] = self.base.one();
            for (i, &pivot) in echelon.pivots().iter().enumerate() {
                basis[(k, pivot)] = self.base.neg(&echelon.matrix[(i, j)]);
            }
        }
        basis
    }

    /// An x with `self·x = target`, in O(m·n·rank). Of several it is the one that is zero outside
    /// the [pivot columns](Self::pivot_columns); the others differ by the [`kernel`](Self::kernel).
    ///
    /// # Errors
    /// [`Error::NoSolution`], [`Error::LengthMismatch`] or [`Error::RingMismatch`].
    pub fn solve(&self, target: &[E]) -> Result<Vec<E>> {
        Ok(self.solve_matrix(&self.column_of(target, self.rows)?)?.entries)
    }

    /// An X with `self·X = targets`: [`solve`](Self::solve) for each column, with one elimination.
    ///
    /// # Errors
    /// [`Error::NoSolution`], [`Error::ShapeMismatch`] or [`Error::RingMismatch`].
    pub fn solve_matrix(&self, targets: &Self) -> Result<Self> {
        self.check_operand(targets, self.rows == targets.rows)?;
        let n = self.columns;
        let mut joined = Self::zero_in(self.base.clone(), self.rows, n + targets.columns);
        for i in 0..self.rows {
            joined.row_mut(i)[..n].clone_from_slice(self.row(i));
            joined.row_mut(i)[n..].clone_from_slice(targets.row(i));
        }
        let echelon = Echelon::new(joined);
        if echelon.pivots().iter().any(|&pivot| pivot >= n) {
            return Err(Error::no_solution("the linear system"));
        }
        // With no pivot among them, the columns of the targets have not moved.
        let mut solution = Self::zero_in(self.base.clone(), n, targets.columns);
        for (&pivot, row) in echelon.pivots().iter().zip(echelon.matrix.rows()) {
            solution.row_mut(pivot).clone_from_slice(&row[n..]);
        }
        Ok(solution)
    }

    /// The inverse, in O(n³).
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if it is singular, or [`Error::InvalidArgument`] unless it is square.
    pub fn inverse(&self) -> Result<Self> {
        self.solve_matrix(&Self::identity_in(self.base.clone(), self.side()?))
            .map_err(|_| Error::not_invertible("a singular matrix"))
    }

    /// The determinant, in O(n³).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless it is square.
    pub fn determinant(&self) -> Result<E> {
        let (n, echelon) = (self.side()?, Echelon::new(self.clone()));
        Ok(if echelon.rank == n { echelon.determinant } else { self.base.zero() })
    }
}

/// It stands apart from the generic methods, so that the sort is compiled once.
fn sort_by_place(columns: &mut [usize], places: &[usize]) {
    columns.sort_unstable_by_key(|&j| places[j]);
}
