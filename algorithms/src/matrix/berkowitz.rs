//! The determinant and the characteristic polynomial over a ring that may have zero divisors.

use alloc::vec;

use frobenius_polys::Poly;
use frobenius_traits::{Result, RingOps, plain};

use super::Matrix;

impl<E: Clone, R: RingOps<Elem = E>> Matrix<E, R> {
    /// `det(x - self)` over any commutative ring, by Berkowitz's method, in n⁴/4 products.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) unless it is square.
    #[doc(alias = "Berkowitz")]
    pub fn division_free_characteristic_polynomial(&self) -> Result<Poly<E, R>> {
        let (n, ring) = (self.side()?, &self.base);
        let apply = |vector: &[E], image: &mut [E]| {
            image.iter_mut().zip(self.rows()).for_each(|(c, row)| *c = ring.dot(row, vector));
        };
        let mut coeffs = vec![ring.zero(); n + 1];
        plain::berkowitz(ring, apply, &mut coeffs, &mut vec![ring.zero(); 3 * n]);
        coeffs.reverse();
        Ok(Poly::from_coeffs_in(ring.clone(), coeffs))
    }

    /// The determinant over any commutative ring, in n⁴/4 products.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) unless it is square.
    pub fn division_free_determinant(&self) -> Result<E> {
        let constant = self.division_free_characteristic_polynomial()?.coeff(0);
        Ok(if self.rows.is_multiple_of(2) { constant } else { self.base.neg(&constant) })
    }
}
