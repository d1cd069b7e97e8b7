//! Dropping rows, with proof.
//!
//! Let G be the Gram matrix, of n rows with m entries, and D its diagonal. Computing G and then
//! Cholesky's triangle L in doubles gives `L·Lᵀ = G + E`, where `|Eᵢⱼ| <= (m + n + 2)·u·√(Dᵢ·Dⱼ)` to
//! first order in the unit roundoff u. So if `c·D` is first taken from G, for a c well above
//! `n·(m + n + 2)·u`, then `G - L·Lᵀ` is positive semidefinite. A vector whose last nonzero
//! coefficient is that of row i is then at least `Lᵢᵢ` long.

use frobenius_traits::Result;

use super::{Lattice, OUT_OF_PRECISION};

/// The number of sums that run side by side.
const LANES: usize = 16;

impl Lattice {
    /// Computes the triangle afresh, in O(n²·m), and drops the last rows while they are too long.
    #[inline(always)]
    pub(super) fn prune(&mut self, bound: f64) -> Result<()> {
        let (n, m) = (self.basis.len(), self.basis.first().map_or(0, |row| row.len()));
        let shrink = 1.0 - n as f64 * (m + n + 4) as f64 * f64::EPSILON;
        let mut needed = 0;
        for (i, row) in self.basis.iter().enumerate() {
            let (before, after) = self.triangle.split_at_mut(i);
            let coordinates = &mut after[0];
            for (j, earlier) in before.iter().enumerate() {
                let known = dot(&coordinates[..j], &earlier[..j]);
                coordinates[j] = (dot(row, &self.basis[j]) - known) / earlier[j];
            }
            let square = shrink * dot(row, row) - dot(&coordinates[..i], &coordinates[..i]);
            if square <= 0.0 || square.is_nan() {
                return Err(OUT_OF_PRECISION);
            }
            coordinates[i] = libm::sqrt(square);
            if shrink * square <= bound {
                needed = i + 1;
            }
        }
        self.basis.truncate(needed);
        self.triangle.truncate(needed);
        Ok(())
    }
}

/// For slices of one length.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}
