//! Lattices in which only the short vectors matter.
//!
//! The basis is exact, in integers that doubles hold without rounding. Its Gram–Schmidt form is
//! approximate, and only steers the reduction. The one step that could lose a short vector, which is
//! dropping a row, rests on a bound that allows for every rounding error.

mod lll;
mod pruning;

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

/// No entry of a basis is larger. So a row operation that ends in range has rounded nothing.
const MAX_ENTRY: f64 = (1u64 << 51) as f64;

const OUT_OF_PRECISION: Error = Error::limit_exceeded("the precision of a lattice, in bits", 53);

/// A lattice of integer vectors, which gains columns and loses rows.
pub(crate) struct Lattice {
    basis: Vec<Vec<f64>>,
    /// Row i has the coordinates 0 to i of row i of the basis, along its Gram–Schmidt directions.
    triangle: Vec<Vec<f64>>,
}

impl Lattice {
    /// The multiples of `scale` in this many dimensions.
    pub(crate) fn cubic(dimension: usize, scale: i64) -> Self {
        let row = |i: usize, len: usize| {
            let mut row = vec![0.0; len];
            row[i] = scale as f64;
            row
        };
        Self {
            basis: (0..dimension).map(|i| row(i, dimension)).collect(),
            triangle: (0..dimension).map(|i| row(i, i + 1)).collect(),
        }
    }

    /// The rows of the basis, whose entries are integers.
    pub(crate) fn rows(&self) -> &[Vec<f64>] {
        &self.basis
    }

    /// Appends an entry to each row, and adds a row that is `modulus` there and zero elsewhere.
    pub(crate) fn add_congruence(&mut self, column: &[i128], modulus: i64) -> Result<()> {
        let mut first = vec![0.0; self.basis.first().map_or(0, Vec::len)];
        first.push(modulus as f64);
        for ((row, coordinates), &entry) in
            self.basis.iter_mut().zip(&mut self.triangle).zip(column)
        {
            row.push(in_range(entry)?);
            coordinates.insert(0, entry as f64);
        }
        self.basis.insert(0, first);
        self.triangle.insert(0, vec![modulus as f64]);
        Ok(())
    }

    /// Replaces the last column with a much larger one.
    ///
    /// Rotations fold it into the triangle. The old one stays there until the next pruning, and is
    /// too small to mislead.
    pub(crate) fn magnify_last_column(&mut self, column: &[i128]) -> Result<()> {
        let mut rotations: Vec<Rotation> = Vec::with_capacity(column.len());
        for ((row, coordinates), &entry) in
            self.basis.iter_mut().zip(&mut self.triangle).zip(column)
        {
            let mut rest = in_range(entry)?;
            row.last_mut().into_iter().for_each(|last| *last = rest);
            let diagonal = rotations.len();
            for (coordinate, rotation) in coordinates.iter_mut().zip(&rotations) {
                [*coordinate, rest] = rotation.apply([*coordinate, rest]);
            }
            let (rotation, length) = Rotation::onto_first([coordinates[diagonal], rest]);
            coordinates[diagonal] = length;
            rotations.push(rotation);
        }
        Ok(())
    }

    /// Reduces the basis, and drops the rows that no vector needs whose squared length is at most
    /// `bound`.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if doubles do not suffice.
    pub(crate) fn reduce(&mut self, bound: f64) -> Result<()> {
        self.lll()?;
        self.prune(bound)
    }
}

fn in_range(entry: i128) -> Result<f64> {
    Some(entry as f64).filter(|entry| entry.abs() <= MAX_ENTRY).ok_or(OUT_OF_PRECISION)
}

/// An isometry of the plane.
#[derive(Clone, Copy)]
struct Rotation {
    cos: f64,
    sin: f64,
}

impl Rotation {
    /// The one that takes `[x, y]` to `[length, 0]`, and that length.
    #[inline(always)]
    fn onto_first([x, y]: [f64; 2]) -> (Self, f64) {
        let length = libm::sqrt(x * x + y * y);
        (Self { cos: x / length, sin: y / length }, length)
    }

    #[inline(always)]
    fn apply(self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.cos * x + self.sin * y, self.cos * y - self.sin * x]
    }
}
