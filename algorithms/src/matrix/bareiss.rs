//! Elimination without fractions.
//!
//! After k steps of Bareiss's method, each entry that is left is a minor of order `k + 1`. By
//! Sylvester's identity, the next is a 2 × 2 determinant of those, divided by the last pivot.

use frobenius_traits::{DomainOps, Result};

use super::Matrix;

impl<E: Clone, R: DomainOps<Elem = E>> Matrix<E, R> {
    /// The determinant over any domain, such as Z or a ring of polynomials, in O(n³) operations on
    /// elements that are no larger than its minors.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) unless it is square.
    #[doc(alias = "Bareiss")]
    pub fn fraction_free_determinant(&self) -> Result<E> {
        let (n, ring, mut minors) = (self.side()?, &self.base, self.clone());
        let (mut last_pivot, mut is_negated) = (ring.one(), false);
        for k in 0..n {
            let Some(row) = (k..n).find(|&i| !ring.is_zero(&minors[(i, k)])) else {
                return Ok(ring.zero());
            };
            minors.swap_rows(row, k);
            is_negated ^= row != k;
            let (pivot, pivot_row) = (minors[(k, k)].clone(), minors.row(k)[k + 1..].to_vec());
            for i in k + 1..n {
                let factor = ring.neg(&minors[(i, k)]);
                let rest = &mut minors.row_mut(i)[k + 1..];
                ring.scale(rest, &pivot);
                ring.add_scaled(rest, &factor, &pivot_row);
                for entry in rest {
                    *entry = ring.div_exact(entry, &last_pivot)?;
                }
            }
            last_pivot = pivot;
        }
        Ok(if is_negated { ring.neg(&last_pivot) } else { last_pivot })
    }
}
