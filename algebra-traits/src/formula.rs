//! Formulas that are written once, and run on elements, on extensions and on SIMD vectors.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// What a [`Formula`] over `F` computes with: `F` itself, an extension of it, or a vector with an
/// element of `F` in each lane.
///
/// It has the operators of a ring, also with an `F` on the right. It has no comparison, so a
/// formula cannot tell lanes apart. Every type with these operators implements it.
pub trait Algebra<F>:
    Copy
    + From<F>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Add<F, Output = Self>
    + Sub<F, Output = Self>
    + Mul<F, Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
{
}

impl<F, A> Algebra<F> for A where
    A: Copy
        + From<F>
        + Neg<Output = A>
        + Add<Output = A>
        + Sub<Output = A>
        + Mul<Output = A>
        + Add<F, Output = A>
        + Sub<F, Output = A>
        + Mul<F, Output = A>
        + AddAssign
        + SubAssign
        + MulAssign
{
}

/// A polynomial map over `F` from `IN` values to `OUT` values, such as the constraints on a row of
/// a trace. Its constants and challenges are the fields of `self`.
pub trait Formula<F, const IN: usize, const OUT: usize> {
    /// The outputs for one row, or for as many rows as `A` has lanes.
    ///
    /// Mark it, and the functions that it calls, `#[inline(always)]`. Only inlined code can use
    /// SIMD instructions directly: the rest gives the same values, but slowly.
    #[must_use]
    fn eval<A: Algebra<F>>(&self, row: [A; IN]) -> [A; OUT];
}

/// A polynomial map from `BASE` values in the field `F` and `EXT` values in its extension `E` to `OUT`
/// values in `E`, such as constraints that are combined by a challenge. `E` may be `F` itself.
pub trait MixedFormula<F, E, const BASE: usize, const EXT: usize, const OUT: usize> {
    /// The outputs for one row, or for as many rows as `A` and `B` have lanes. A `B` takes an `A` or
    /// a constant of `E` on its right, and is made from either by `B::from`.
    ///
    /// Mark it `#[inline(always)]`, as for a [`Formula`].
    #[must_use]
    fn eval<A: Algebra<F>, B: Algebra<E> + Algebra<A>>(
        &self,
        base: [A; BASE],
        ext: [B; EXT],
    ) -> [B; OUT];
}
