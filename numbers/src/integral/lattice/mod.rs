//! Lattices in which only the short vectors matter.
//!
//! The basis is exact, in integers that doubles hold without rounding. Its Gram–Schmidt form is
//! approximate, and only steers the reduction. The one step that could lose a short vector, which is
//! dropping a row, rests on a bound that allows for every rounding error.

mod lll;
mod pruning;
mod real;

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

use self::real::{DoubleDouble, Real, dot, normalise, subtract_multiple};

/// No entry of a basis is larger. So a row operation that ends in range has rounded nothing.
const MAX_ENTRY: f64 = (1u64 << 51) as f64;

/// A swap must shrink a squared Gram–Schmidt length by this factor.
const QUICK_DELTA: f64 = 0.9;

/// The same for the many rows that doubles fail on. It keeps their lengths closer together.
const STRONG_DELTA: f64 = 0.99;

const OUT_OF_PRECISION: Error = Error::limit_exceeded("the bits in an entry of a lattice", 51);

/// A lattice of integer vectors, which gains columns and loses rows.
pub(crate) struct Lattice {
    basis: Vec<Vec<f64>>,
    /// The number of rows at which a reduction in doubles last failed.
    too_many_for_doubles: usize,
}

impl Lattice {
    /// The multiples of `scale` in this many dimensions.
    pub(crate) fn cubic(dimension: usize, scale: i64) -> Self {
        let mut basis = vec![vec![0.0; dimension]; dimension];
        basis.iter_mut().enumerate().for_each(|(i, row)| row[i] = scale as f64);
        Self { basis, too_many_for_doubles: usize::MAX }
    }

    /// The rows of the basis, whose entries are integers.
    pub(crate) fn rows(&self) -> &[Vec<f64>] {
        &self.basis
    }

    /// Appends an entry to each row, and adds a row that is `modulus` there and zero elsewhere.
    pub(crate) fn add_congruence(&mut self, column: &[i128], modulus: i64) -> Result<()> {
        let mut first = vec![0.0; self.basis.first().map_or(0, Vec::len)];
        first.push(in_range(modulus.into())?);
        self.basis.iter_mut().for_each(|row| row.push(0.0));
        self.set_last_column(column)?;
        self.basis.insert(0, first);
        Ok(())
    }

    pub(crate) fn set_last_column(&mut self, column: &[i128]) -> Result<()> {
        for (last, &entry) in self.basis.iter_mut().filter_map(|row| row.last_mut()).zip(column) {
            *last = in_range(entry)?;
        }
        Ok(())
    }

    /// Reduces the basis, and drops the rows that no vector needs whose length is at most `bound`.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if neither doubles nor pairs of them suffice.
    pub(crate) fn reduce(&mut self, bound: f64) -> Result<()> {
        let rows = self.basis.len();
        if rows < self.too_many_for_doubles {
            let mut copy = self.basis.clone();
            if Reduction::<f64>::run(&mut copy, QUICK_DELTA, bound).is_ok() {
                self.basis = copy;
                return Ok(());
            }
            self.too_many_for_doubles = rows;
        }
        Reduction::<DoubleDouble>::run(&mut self.basis, STRONG_DELTA, bound)
    }
}

fn in_range(entry: i128) -> Result<f64> {
    let entry = i64::try_from(entry).ok().map(|entry| entry as f64);
    entry.filter(|entry| entry.abs() <= MAX_ENTRY).ok_or(OUT_OF_PRECISION)
}

/// Work on a basis, in the precision of `T`.
struct Reduction<'a, T> {
    basis: &'a mut Vec<Vec<f64>>,
    /// Row i has the coordinates 0 to i of row i of the basis, along its Gram–Schmidt directions.
    triangle: Vec<Vec<T>>,
}

impl<'a, T: Real> Reduction<'a, T> {
    fn run(basis: &'a mut Vec<Vec<f64>>, delta: f64, bound: f64) -> Result<()> {
        let mut reduction = Self { basis, triangle: Vec::new() };
        reduction.lll(delta)?;
        reduction.prune(bound)
    }

    /// Computes the triangle afresh, by the modified Gram–Schmidt process, in O(n²·m).
    fn orthogonalise(&mut self) {
        let mut directions: Vec<Vec<T>> = Vec::with_capacity(self.basis.len());
        self.triangle.clear();
        for row in self.basis.iter() {
            let mut rest: Vec<T> = row.iter().map(|&entry| entry.into()).collect();
            let mut coordinates = Vec::with_capacity(self.basis.len());
            for direction in &directions {
                let coordinate = dot(&rest, direction);
                subtract_multiple(&mut rest, coordinate, direction);
                coordinates.push(coordinate);
            }
            coordinates.push(normalise(&mut rest));
            self.triangle.push(coordinates);
            directions.push(rest);
        }
    }
}

#[cfg(test)]
mod tests {
    use frobenius_traits::{Rng, seeded_rng};

    use super::*;

    /// Each congruence holds for the sum of the first four rows, and is otherwise random.
    #[test]
    fn both_precisions_keep_just_a_planted_vector() {
        for too_many_for_doubles in [usize::MAX, 0] {
            let (rng, modulus) = (&mut seeded_rng(1), 1 << 30);
            let mut lattice = Lattice { too_many_for_doubles, ..Lattice::cubic(20, 1) };
            for _ in 0..4 {
                let mut residues: Vec<i128> = (0..20).map(|_| rng.next_u32().into()).collect();
                residues[0] = -residues[1..4].iter().sum::<i128>();
                let sum = |row: &Vec<f64>| -> i128 {
                    row.iter().zip(&residues).map(|(&weight, r)| weight as i128 * r).sum()
                };
                let column: Vec<i128> =
                    lattice.rows().iter().map(|row| sum(row) % modulus).collect();
                lattice.add_congruence(&column, modulus as i64).unwrap();
                lattice.reduce(2.0).unwrap();
            }
            let [row] = lattice.rows() else { panic!("{} rows", lattice.rows().len()) };
            assert!(row.iter().enumerate().all(|(i, x)| x.abs() == f64::from(i < 4)));
        }
    }

    #[test]
    fn pairs_of_doubles_keep_a_hundred_bits() {
        let [one, three] = [1.0, 3.0].map(DoubleDouble::from);
        assert!((one / three * three - one).rough().abs() < 1e-30);
        assert!((three.sqrt() * three.sqrt() - three).rough().abs() < 1e-30);
        assert_eq!((one + 1e-25.into() - one).rough(), 1e-25);
    }
}
