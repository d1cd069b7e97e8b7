use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

use crate::{ConstOne, ConstZero, FiniteField};

/// A [`FiniteField`] with all that plain code uses: `F::ZERO` and `F::ONE`, operators with a
/// reference on the right, `sum`, `product` and [`double`](Self::double).
///
/// Every finite field of this library has it, and so does one from `impl_finite_field!`.
///
/// ```
/// # use frobenius_traits::FieldElement;
/// fn inner_product<F: FieldElement>(a: &[F], b: &[F]) -> F {
///     a.iter().zip(b).map(|(&a, b)| a * b).sum()
/// }
/// ```
pub trait FieldElement:
    FiniteField
    + ConstZero
    + ConstOne
    + Sum
    + Product
    + for<'a> Sum<&'a Self>
    + for<'a> Product<&'a Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
    + for<'a> DivAssign<&'a Self>
{
    /// `self + self`.
    #[inline]
    #[must_use]
    fn double(&self) -> Self {
        self.add_ref(self)
    }
}

impl<F> FieldElement for F where
    F: FiniteField
        + ConstZero
        + ConstOne
        + Sum
        + Product
        + for<'a> Sum<&'a F>
        + for<'a> Product<&'a F>
        + for<'a> Add<&'a F, Output = F>
        + for<'a> Sub<&'a F, Output = F>
        + for<'a> Mul<&'a F, Output = F>
        + for<'a> Div<&'a F, Output = F>
        + for<'a> AddAssign<&'a F>
        + for<'a> SubAssign<&'a F>
        + for<'a> MulAssign<&'a F>
        + for<'a> DivAssign<&'a F>
{
}
