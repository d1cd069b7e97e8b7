//! The reduction of Lenstra, Lenstra and Lovász.
//!
//! Each row is shortened by those before it, and moves ahead of its neighbour if that shortens the
//! neighbour's Gram–Schmidt vector. One rotation then mends the triangle, so a swap takes O(n).

use alloc::vec::Vec;

use frobenius_traits::Result;

use super::real::{Real, subtract_multiple};
use super::{MAX_ENTRY, OUT_OF_PRECISION, Reduction, in_range};

/// A coordinate may be this many times the Gram–Schmidt length. Above a half, rounding cannot make
/// the reduction go back and forth.
const ETA: f64 = 0.51;

/// The same for a row that is still moving ahead. With no bound, it could grow at every swap.
const LOOSE_ETA: f64 = 4.0;

/// Far more than a reduction takes, unless rounding makes it go in circles.
const MAX_ROUNDS: usize = 2000;

/// Up to this, a row operation is tried in doubles.
const MAX_PLAIN_MULTIPLE: f64 = 1024.0;

/// A row, and the multiple of it that is taken away.
type Step = (usize, f64);

impl<T: Real> Reduction<'_, T> {
    /// Rounding errors build up in the triangle, so it is computed afresh after a number of swaps
    /// that cost about as much.
    pub(super) fn lll(&mut self, delta: f64) -> Result<()> {
        let swaps = self.basis.len().pow(2) / 8 + 1000;
        for _ in 0..MAX_ROUNDS {
            self.orthogonalise();
            if self.is_reduced_within(swaps, delta)? {
                return Ok(());
            }
        }
        Err(OUT_OF_PRECISION)
    }

    /// Reduces, and says whether this many swaps were enough.
    fn is_reduced_within(&mut self, mut swaps: usize, delta: f64) -> Result<bool> {
        let (mut k, mut steps) = (1, Vec::new());
        while k < self.basis.len() && swaps > 0 {
            steps.clear();
            steps.extend(self.shorten(k, k - 1, ETA));
            let (above, [x, y]) =
                (self.triangle[k - 1][k - 1].rough(), self.corner(k).map(T::rough));
            let moves_ahead = x * x + y * y < delta * above * above;
            if !moves_ahead || !steps.is_empty() {
                let eta = if moves_ahead { LOOSE_ETA } else { ETA };
                steps.extend((0..k - 1).rev().filter_map(|j| self.shorten(k, j, eta)));
                self.follow(k, &steps)?;
            }
            if moves_ahead {
                self.swap(k);
                (k, swaps) = ((k - 1).max(1), swaps - 1);
            } else {
                k += 1;
            }
        }
        Ok(swaps > 0)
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

    /// Takes the same steps in the basis. Large multiples cancel only in the end, so they need room.
    fn follow(&mut self, k: usize, steps: &[Step]) -> Result<()> {
        let (before, after) = self.basis.split_at_mut(k);
        let row = &mut after[0];
        if steps.iter().any(|(_, multiple)| multiple.abs() > MAX_PLAIN_MULTIPLE) {
            let wide = |x: f64| i128::from(x as i64);
            for (i, x) in row.iter_mut().enumerate() {
                let step = |x: i128, &(j, multiple): &Step| {
                    x.checked_sub(wide(multiple) * wide(before[j][i]))
                };
                *x = in_range(steps.iter().try_fold(wide(*x), step).ok_or(OUT_OF_PRECISION)?)?;
            }
            return Ok(());
        }
        let mut overflows = false;
        for &(j, multiple) in steps {
            for (x, y) in row.iter_mut().zip(&before[j]) {
                *x -= multiple * y;
                overflows |= x.abs() > MAX_ENTRY;
            }
        }
        if overflows { Err(OUT_OF_PRECISION) } else { Ok(()) }
    }

    /// Swaps the rows `k - 1` and k.
    fn swap(&mut self, k: usize) {
        let [x, y] = self.corner(k);
        let length = (x * x + y * y).sqrt();
        let (cos, sin) = (x / length, y / length);
        self.basis.swap(k - 1, k);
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
