//! LLL lattice reduction (Lenstra–Lenstra–Lovász), in floating point.
//!
//! Each row is size-reduced by those before it, and swaps with its neighbour if the Lovász
//! condition fails. One Givens rotation then restores the triangular form, so a swap takes O(n).
//!
//! The Gram–Schmidt form is approximate, and only chooses the row operations. A [`Basis`] does them
//! exactly, so poor ones give a poor basis, but never one of another lattice.

pub(crate) mod real;

use alloc::borrow::Cow;
use alloc::vec::Vec;

use self::real::{Real, dot, normalise, subtract_multiple};

/// Lovász's δ: a swap must shrink a squared Gram–Schmidt length by this factor.
pub(crate) const QUICK_DELTA: f64 = 0.9;

/// A coordinate may be this many times the Gram–Schmidt length. Above a half, rounding cannot make
/// the reduction go back and forth.
const ETA: f64 = 0.51;

/// The same for a row that is still moving ahead. With no bound, it could grow at every swap.
const LOOSE_ETA: f64 = 4.0;

/// Far more than a reduction takes, unless rounding makes it go in circles.
const MAX_ROUNDS: usize = 2000;

/// A row, and the multiple of it that is taken away.
pub(crate) type Step = (usize, f64);

/// Row i has the coordinates 0 to i of row i of a basis, along its Gram–Schmidt directions.
pub(crate) type Triangle<T> = Vec<Vec<T>>;

/// Independent rows, in whatever exact form suits their size.
pub(crate) trait Basis {
    /// The rows, up to rounding and a common scale.
    fn approximation(&self) -> Cow<'_, [Vec<f64>]>;

    /// Takes multiples of earlier rows from row k, unless an entry overflows.
    fn subtract(&mut self, k: usize, steps: &[Step]) -> Option<()>;

    fn swap_rows(&mut self, i: usize, j: usize);
}

/// Reduces `basis` in the precision of `T`, unless that is too low, and gives its triangle.
///
/// Rounding errors build up in the triangle, so it is computed afresh after a number of swaps that
/// cost about as much.
pub(crate) fn reduce<T: Real>(basis: &mut impl Basis, delta: f64) -> Option<Triangle<T>> {
    for _ in 0..MAX_ROUNDS {
        let triangle = orthogonalise(&basis.approximation());
        let swaps = triangle.len().pow(2) / 8 + 1000;
        let mut reduction = Reduction { basis, triangle };
        if reduction.is_reduced_within(swaps, delta)? {
            return Some(reduction.triangle);
        }
    }
    None
}

/// The modified Gram–Schmidt process, in O(n²·m) for n rows of m entries.
pub(crate) fn orthogonalise<T: Real>(rows: &[Vec<f64>]) -> Triangle<T> {
    let mut directions: Vec<Vec<T>> = Vec::with_capacity(rows.len());
    let mut triangle = Vec::with_capacity(rows.len());
    for row in rows {
        let mut rest: Vec<T> = row.iter().map(|&entry| entry.into()).collect();
        let mut coordinates = Vec::with_capacity(rows.len());
        for direction in &directions {
            let coordinate = dot(&rest, direction);
            subtract_multiple(&mut rest, coordinate, direction);
            coordinates.push(coordinate);
        }
        coordinates.push(normalise(&mut rest));
        triangle.push(coordinates);
        directions.push(rest);
    }
    triangle
}

struct Reduction<'a, B, T> {
    basis: &'a mut B,
    triangle: Triangle<T>,
}

impl<B: Basis, T: Real> Reduction<'_, B, T> {
    /// Reduces, and says whether this many swaps were enough.
    fn is_reduced_within(&mut self, mut swaps: usize, delta: f64) -> Option<bool> {
        let (mut k, mut steps) = (1, Vec::new());
        while k < self.triangle.len() && swaps > 0 {
            steps.clear();
            steps.extend(self.shorten(k, k - 1, ETA));
            let (above, [x, y]) =
                (self.triangle[k - 1][k - 1].rough(), self.corner(k).map(T::rough));
            let moves_ahead = x * x + y * y < delta * above * above;
            if !moves_ahead || !steps.is_empty() {
                let eta = if moves_ahead { LOOSE_ETA } else { ETA };
                steps.extend((0..k - 1).rev().filter_map(|j| self.shorten(k, j, eta)));
                self.basis.subtract(k, &steps)?;
            }
            if moves_ahead {
                self.swap(k);
                (k, swaps) = ((k - 1).max(1), swaps - 1);
            } else {
                k += 1;
            }
        }
        Some(swaps > 0)
    }

    /// The last two coordinates of row k.
    fn corner(&self, k: usize) -> [T; 2] {
        [self.triangle[k][k - 1], self.triangle[k][k]]
    }

    /// In the triangle, takes the nearest multiple of row j from row k, if that is above `eta`.
    #[inline(always)]
    fn shorten(&mut self, k: usize, j: usize, eta: f64) -> Option<Step> {
        let (coordinate, length) = (self.triangle[k][j].rough(), self.triangle[j][j].rough());
        (coordinate.abs() > eta * length.abs()).then(|| {
            let ratio = coordinate / length;
            let multiple = (ratio + 0.5f64.copysign(ratio)) as i64 as f64;
            let (before, after) = self.triangle.split_at_mut(k);
            subtract_multiple(&mut after[0], T::from(multiple), &before[j]);
            (j, multiple)
        })
    }

    /// Swaps the rows `k - 1` and k.
    fn swap(&mut self, k: usize) {
        let [x, y] = self.corner(k);
        let length = (x * x + y * y).sqrt();
        let (cos, sin) = (x / length, y / length);
        self.basis.swap_rows(k - 1, k);
        self.triangle.swap(k - 1, k);
        self.triangle[k - 1].truncate(k);
        self.triangle[k - 1][k - 1] = length;
        self.triangle[k].push(0.0.into());
        for row in &mut self.triangle[k..] {
            let (x, y) = (row[k - 1], row[k]);
            (row[k - 1], row[k]) = (cos * x + sin * y, cos * y - sin * x);
        }
    }
}
