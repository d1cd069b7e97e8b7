//! Sums, products and powers, over any ring.

use alloc::vec::Vec;

use frobenius_kernels::heavy;
use frobenius_traits::{
    ProductShape, Result, RingOps, assert_members, impl_negation, impl_operator, limbs,
};

use super::Matrix;
use crate::BitMatrix;

/// From this many rows and columns, a product over GF(2) repays packing its factors.
const MIN_PACKED_SIDE: usize = 16;

impl<E: Clone, R: RingOps<Elem = E>> Matrix<E, R> {
    /// The sum.
    ///
    /// # Errors
    /// [`ShapeMismatch`](frobenius_traits::Error::ShapeMismatch) or
    /// [`RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.combined(other, R::add_slice)
    }

    /// The difference.
    ///
    /// # Errors
    /// Those of [`checked_add`](Self::checked_add).
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.combined(other, R::sub_slice)
    }

    /// The product, in O(n^2.81).
    ///
    /// # Errors
    /// Those of [`checked_add`](Self::checked_add).
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.check_operand(other, self.columns == other.rows)?;
        if self.rows.min(other.columns) >= MIN_PACKED_SIDE
            && let Some(a) = BitMatrix::from_matrix(self)
            && let Some(b) = BitMatrix::from_matrix(other)
        {
            return Ok((a * b).to_matrix_in(self.base.clone()));
        }
        let mut product = Self::zero_in(self.base.clone(), self.rows, other.columns);
        let shape = ProductShape::new(self.rows, self.columns, other.columns);
        heavy::add_matrix_product(
            &self.base,
            &mut product.entries,
            (&self.entries, &other.entries),
            shape,
        );
        Ok(product)
    }

    /// The product with a column vector, in O(n²).
    ///
    /// # Errors
    /// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) or
    /// [`RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn apply(&self, vector: &[E]) -> Result<Vec<E>> {
        Ok(self.checked_mul(&self.column_of(vector, self.columns)?)?.entries)
    }

    /// This times a constant.
    ///
    /// # Panics
    /// If the factor is not in the ring of the entries.
    #[track_caller]
    #[must_use]
    pub fn scaled(&self, factor: &E) -> Self {
        assert_members(&self.base, [factor]);
        let mut scaled = self.clone();
        self.base.scale(&mut scaled.entries, factor);
        scaled
    }

    /// This to a power, in O(log exponent) products.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) unless it is square.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        let n = self.side()?;
        if exponent == 0 {
            return Ok(Self::identity_in(self.base.clone(), n));
        }
        let step = |power: Self, bit| if bit { &power * &power * self } else { &power * &power };
        Ok(limbs::bits(&[exponent]).skip(1).fold(self.clone(), step))
    }

    /// The sum of the diagonal.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) unless it is square.
    pub fn trace(&self) -> Result<E> {
        Ok(self.base.sum((0..self.side()?).map(|i| self[(i, i)].clone())))
    }

    fn combined(&self, other: &Self, hook: impl Fn(&R, &mut [E], &[E])) -> Result<Self> {
        self.check_operand(other, self.shape() == other.shape())?;
        let mut result = self.clone();
        hook(&self.base, &mut result.entries, &other.entries);
        Ok(result)
    }
}

#[track_caller]
fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

impl_operator!([E: Clone, R: RingOps<Elem = E>] Matrix<E, R>, Add::add, AddAssign::add_assign,
    |a, b| or_panic(a.checked_add(b)));
impl_operator!([E: Clone, R: RingOps<Elem = E>] Matrix<E, R>, Sub::sub, SubAssign::sub_assign,
    |a, b| or_panic(a.checked_sub(b)));
impl_operator!([E: Clone, R: RingOps<Elem = E>] Matrix<E, R>, Mul::mul, MulAssign::mul_assign,
    |a, b| or_panic(a.checked_mul(b)));
impl_negation!([E: Clone, R: RingOps<Elem = E>] Matrix<E, R>, |a| a.scaled(&a.base.from_i64(-1)));
