//! The reduction of Lenstra, Lenstra and Lovász.
//!
//! Each row is shortened by those before it, and moves ahead of its neighbour if that shortens the
//! neighbour's Gram–Schmidt vector. One rotation then mends the triangle, so a swap takes O(n).

use frobenius_traits::Result;

use super::{Lattice, MAX_ENTRY, OUT_OF_PRECISION, Rotation};

/// A swap must shrink a squared Gram–Schmidt length by this factor.
const DELTA: f64 = 0.9;

/// A coordinate may be this many times the Gram–Schmidt length. Above a half, rounding cannot make
/// the reduction go back and forth.
const ETA: f64 = 0.51;

impl Lattice {
    /// It ends whatever the rounding, since each swap shrinks a product of entries of the diagonal.
    #[inline(always)]
    pub(super) fn lll(&mut self) -> Result<()> {
        let mut k = 1;
        while k < self.basis.len() {
            self.shorten(k, k - 1)?;
            let (above, [x, y]) = (self.triangle[k - 1][k - 1], self.corner(k));
            if x * x + y * y < DELTA * above * above {
                self.swap(k);
                k = (k - 1).max(1);
            } else {
                for j in (0..k - 1).rev() {
                    self.shorten(k, j)?;
                }
                k += 1;
            }
        }
        Ok(())
    }

    /// The last two coordinates of row k.
    #[inline(always)]
    fn corner(&self, k: usize) -> [f64; 2] {
        [self.triangle[k][k - 1], self.triangle[k][k]]
    }

    /// Takes the nearest multiple of row j from row k.
    #[inline(always)]
    fn shorten(&mut self, k: usize, j: usize) -> Result<()> {
        let (coordinate, length) = (self.triangle[k][j], self.triangle[j][j]);
        if coordinate.abs() <= ETA * length.abs() {
            return Ok(());
        }
        let ratio = coordinate / length;
        let multiple = (ratio + 0.5f64.copysign(ratio)) as i64 as f64;
        let (before, after) = self.triangle.split_at_mut(k);
        after[0].iter_mut().zip(&before[j]).for_each(|(x, y)| *x -= multiple * y);

        let (before, after) = self.basis.split_at_mut(k);
        let mut overflows = false;
        for (x, y) in after[0].iter_mut().zip(&before[j]) {
            *x -= multiple * y;
            overflows |= x.abs() > MAX_ENTRY;
        }
        if overflows { Err(OUT_OF_PRECISION) } else { Ok(()) }
    }

    /// Swaps the rows `k - 1` and k.
    #[inline(always)]
    fn swap(&mut self, k: usize) {
        let (rotation, length) = Rotation::onto_first(self.corner(k));
        self.basis.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        self.triangle[k - 1].truncate(k);
        self.triangle[k - 1][k - 1] = length;
        self.triangle[k].push(0.0);
        for row in &mut self.triangle[k..] {
            let pair = &mut row[k - 1..=k];
            [pair[0], pair[1]] = rotation.apply([pair[0], pair[1]]);
        }
    }
}
