//! Lattices in which only the short vectors matter.
//!
//! The basis is exact, in integers that doubles hold without rounding. Its Gram–Schmidt form is
//! approximate, and only steers the reduction. The one step that could lose a short vector, which is
//! dropping a row, rests on a bound that allows for every rounding error.

mod pruning;

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

use crate::lll::real::{DoubleDouble, Real};
use crate::lll::{self, Basis, QUICK_DELTA, Step};

/// No entry of a basis is larger. So a row operation that ends in range has rounded nothing.
const MAX_ENTRY: f64 = (1u64 << 51) as f64;

/// Up to this, a row operation is tried in doubles.
const MAX_PLAIN_MULTIPLE: f64 = 1024.0;

/// Lovász's constant for the many rows that doubles fail on. It keeps their lengths closer together.
const STRONG_DELTA: f64 = 0.99;

const OUT_OF_PRECISION: Error = Error::limit_exceeded("the bits in an entry of a lattice", 51);

/// A lattice of integer vectors, which gains columns and loses rows.
pub(super) struct Lattice {
    basis: Vec<Vec<f64>>,
    /// The number of rows at which a reduction in doubles last failed.
    too_many_for_doubles: usize,
}

impl Lattice {
    /// The multiples of `scale` in this many dimensions.
    pub(super) fn cubic(dimension: usize, scale: i64) -> Self {
        let mut basis = vec![vec![0.0; dimension]; dimension];
        basis.iter_mut().enumerate().for_each(|(i, row)| row[i] = scale as f64);
        Self { basis, too_many_for_doubles: usize::MAX }
    }

    /// The rows of the basis, whose entries are integers.
    pub(super) fn rows(&self) -> &[Vec<f64>] {
        &self.basis
    }

    /// Appends an entry to each row, and adds a row that is `modulus` there and zero elsewhere.
    pub(super) fn add_congruence(&mut self, column: &[i128], modulus: i64) -> Result<()> {
        let mut first = vec![0.0; self.basis.first().map_or(0, Vec::len)];
        first.push(in_range(modulus.into())?);
        self.basis.iter_mut().for_each(|row| row.push(0.0));
        self.set_last_column(column)?;
        self.basis.insert(0, first);
        Ok(())
    }

    pub(super) fn set_last_column(&mut self, column: &[i128]) -> Result<()> {
        for (last, &entry) in self.basis.iter_mut().filter_map(|row| row.last_mut()).zip(column) {
            *last = in_range(entry)?;
        }
        Ok(())
    }

    /// Reduces the basis, and drops the rows that no vector needs whose length is at most `bound`.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if neither doubles nor pairs of them suffice.
    pub(super) fn reduce(&mut self, bound: f64) -> Result<()> {
        let rows = self.basis.len();
        if rows < self.too_many_for_doubles {
            let mut copy = self.basis.clone();
            if reduce_and_prune::<f64>(&mut copy, QUICK_DELTA, bound).is_some() {
                self.basis = copy;
                return Ok(());
            }
            self.too_many_for_doubles = rows;
        }
        reduce_and_prune::<DoubleDouble>(&mut self.basis, STRONG_DELTA, bound)
            .ok_or(OUT_OF_PRECISION)
    }
}

fn in_range(entry: i128) -> Result<f64> {
    let entry = i64::try_from(entry).ok().map(|entry| entry as f64);
    entry.filter(|entry| entry.abs() <= MAX_ENTRY).ok_or(OUT_OF_PRECISION)
}

fn reduce_and_prune<T: Real>(basis: &mut Vec<Vec<f64>>, delta: f64, bound: f64) -> Option<()> {
    let triangle = lll::reduce::<T>(basis, delta)?;
    let last_length = triangle.last().and_then(|row| row.last());
    if last_length.is_none_or(|length| length.rough().abs() <= bound) {
        return Some(());
    }
    basis.truncate(pruning::needed_rows::<T>(basis, bound)?);
    Some(())
}

/// Integers up to [`MAX_ENTRY`].
impl Basis for Vec<Vec<f64>> {
    fn approximation(&self) -> Cow<'_, [Vec<f64>]> {
        self.into()
    }

    /// Large multiples cancel only in the end, so they need room.
    fn subtract(&mut self, k: usize, steps: &[Step]) -> Option<()> {
        let (before, after) = self.split_at_mut(k);
        let row = &mut after[0];
        if steps.iter().any(|(_, multiple)| multiple.abs() > MAX_PLAIN_MULTIPLE) {
            let wide = |x: f64| i128::from(x as i64);
            for (i, x) in row.iter_mut().enumerate() {
                let step = |x: i128, &(j, multiple): &Step| {
                    x.checked_sub(wide(multiple) * wide(before[j][i]))
                };
                *x = in_range(steps.iter().try_fold(wide(*x), step)?).ok()?;
            }
            return Some(());
        }
        let mut overflows = false;
        for &(j, multiple) in steps {
            for (x, y) in row.iter_mut().zip(&before[j]) {
                *x -= multiple * y;
                overflows |= x.abs() > MAX_ENTRY;
            }
        }
        (!overflows).then_some(())
    }

    fn swap_rows(&mut self, i: usize, j: usize) {
        self.swap(i, j);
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
}
