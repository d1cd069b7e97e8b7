//! Matrices that stand for polynomials and for points.

use frobenius_polys::Poly;
use frobenius_traits::{Error, Result, Ring, RingOps, Static};

use super::Matrix;

impl<E: Ring> Matrix<E> {
    /// Vandermonde's matrix, with a row `1, x, …, x^(columns - 1)` for each point x. It takes the
    /// coefficients of a polynomial to its values.
    pub fn vandermonde(points: &[E], columns: usize) -> Self {
        Self::of_powers(Static::new(), points, columns)
    }
}

impl<E: Clone, R: RingOps<Elem = E>> Matrix<E, R> {
    /// [`vandermonde`](Matrix::vandermonde), over a ring object.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn vandermonde_in(base: R, points: &[E], columns: usize) -> Result<Self> {
        base.check_members(points)?;
        Ok(Self::of_powers(base, points, columns))
    }

    /// Sylvester's matrix, whose determinant is the resultant: `deg g` shifts of f above `deg f`
    /// shifts of g, with the highest coefficients first.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], or [`Error::InvalidArgument`] if either is zero.
    pub fn sylvester(f: &Poly<E, R>, g: &Poly<E, R>) -> Result<Self> {
        if f.base() != g.base() {
            return Err(Error::RingMismatch);
        }
        let zero = Error::invalid_argument("the zero polynomial has no Sylvester matrix");
        let (m, n) = f.degree().zip(g.degree()).ok_or(zero)?;
        Ok(Self::from_fn_in(f.base().clone(), m + n, m + n, |i, j| {
            let (poly, last) = if i < n { (f, m + i) } else { (g, i) };
            last.checked_sub(j).map_or_else(|| f.base().zero(), |exponent| poly.coeff(exponent))
        }))
    }

    fn of_powers(base: R, points: &[E], columns: usize) -> Self {
        let mut power = base.one();
        Self::from_fn_in(base.clone(), points.len(), columns, |i, j| {
            power = if j == 0 { base.one() } else { base.mul(&power, &points[i]) };
            power.clone()
        })
    }
}
