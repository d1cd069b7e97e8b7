use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::{FiniteField, PrimeField, Static, constant_time, ct_less};

/// A finite field whose elements may be secret.
///
/// An impl promises that no branch, address or division depends on an element in `+`, `-`, `*`,
/// negation, `square`, `frobenius`, the slice hooks and the two supertraits from [`subtle`]. Every
/// method here has a default that is built from those, so the impl itself may be empty. Lengths
/// are public. Below, q is the size of the field.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a constant-time field",
    note = "a field with tables or with a run-time modulus cannot hold secrets",
    note = "for a field of your own, implement subtle's `ConstantTimeEq` and `ConditionallySelectable`, and then `CtField`"
)]
pub trait CtField: FiniteField + ConditionallySelectable + ConstantTimeEq {
    /// Whether this is zero.
    #[inline]
    #[must_use]
    fn ct_is_zero(&self) -> Choice {
        self.ct_eq(&Self::zero())
    }

    /// Whether the residue in `0..p` is odd. It relies on a branch-free
    /// [`to_limbs`](PrimeField::to_limbs).
    #[inline]
    #[must_use]
    fn ct_is_odd(&self) -> Choice
    where
        Self: PrimeField,
    {
        Choice::from(self.to_limbs().as_ref()[0] as u8 & 1)
    }

    /// Whether the residue in `0..p` is less than that of `other`.
    #[inline]
    #[must_use]
    fn ct_is_less(&self, other: &Self) -> Choice
    where
        Self: PrimeField,
    {
        ct_less(self.to_limbs().as_ref(), other.to_limbs().as_ref())
    }

    /// Whether the residue in `0..p` is above `p/2`, as the s of a low-S signature is not.
    #[inline]
    #[must_use]
    fn ct_is_high(&self) -> Choice
    where
        Self: PrimeField,
    {
        // Just then does doubling take off p, which is odd.
        (*self + *self).ct_is_odd()
    }

    /// `-self` if `choice` is set, and `self` if not.
    #[inline]
    #[must_use]
    fn ct_neg_if(&self, choice: Choice) -> Self {
        Self::conditional_select(self, &-*self, choice)
    }

    /// The inverse, unless this is zero, in O(log q) products.
    #[must_use]
    fn ct_inverse(&self) -> CtOption<Self> {
        CtOption::new(constant_time::reciprocal(&Static::new(), self), !self.ct_is_zero())
    }

    /// A square root, if there is one. Which of the two is not specified: choose with
    /// [`ct_neg_if`](Self::ct_neg_if).
    ///
    /// It costs O(log q + s²) products, where `2^s` is the largest power of two in `q - 1`.
    #[must_use]
    fn ct_sqrt(&self) -> CtOption<Self> {
        constant_time::sqrt(&Static::new(), self)
    }

    /// Whether this is a square, as zero is. It costs a [`ct_sqrt`](Self::ct_sqrt) at most, and
    /// over a wide prime about an inverse.
    #[doc(alias("Legendre symbol", "quadratic character"))]
    #[must_use]
    fn ct_is_square(&self) -> Choice {
        self.ct_sqrt().is_some()
    }

    /// A square root of `self/divisor`, and whether there is one, at the cost of one
    /// [`ct_sqrt`](Self::ct_sqrt). Zero counts as a square over any divisor.
    ///
    /// For a ratio that is no square, it gives a root of its product with a fixed non-square, which is
    /// -1 where q is 3 modulo 4. For a divisor of zero it gives zero.
    #[must_use]
    fn ct_sqrt_ratio(&self, divisor: &Self) -> (Self, Choice) {
        constant_time::sqrt_ratio(&Static::new(), self, divisor)
    }

    /// An element whose order has all the twos of `q - 1`, if the compiler has found one.
    #[doc(hidden)]
    #[inline]
    fn known_two_adic_root() -> Option<Self> {
        None
    }

    /// `self` to a secret power, given as little-endian 64-bit limbs, in 96 products a limb.
    #[must_use]
    fn ct_pow(&self, exponent: &[u64]) -> Self {
        constant_time::pow(&Static::new(), self, exponent)
    }

    /// The image of a secret natural number, given as little-endian 64-bit limbs.
    fn ct_from_limbs(n: &[u64]) -> Self {
        constant_time::from_limbs(&Static::new(), n)
    }

    /// The image of a secret integer.
    #[inline]
    fn ct_from_i64(n: i64) -> Self {
        // In two's complement, n is its 64 bits less 2^64 times its sign bit.
        let bits = n.cast_unsigned();
        Self::ct_from_limbs(&[bits]) - Self::ct_from_limbs(&[0, bits >> 63])
    }

    /// Replaces each value by its inverse, and leaves zeros as they are without showing where.
    /// It tells whether there was no zero.
    ///
    /// It costs three products a value, and one inversion for 32 values.
    fn ct_batch_inverse(values: &mut [Self]) -> Choice {
        constant_time::batch_inverse(&Static::new(), values)
    }

    /// Swaps `a[i]` and `b[i]` if `choice` is set, up to the end of the shorter.
    #[inline]
    fn ct_swap_slices(a: &mut [Self], b: &mut [Self], choice: Choice) {
        constant_time::swap_slices(a, b, choice);
    }

    /// Swaps slices of one length if `swap` is set, and then makes `row` into `a·row + b·pivot`.
    #[doc(hidden)]
    #[inline]
    fn ct_swap_and_combine(
        pivot: &mut [Self],
        row: &mut [Self],
        swap: Choice,
        factors: &[Self; 2],
    ) {
        constant_time::swap_and_combine(&Static::new(), [pivot, row], swap, factors);
    }

    /// Writes the value of f at each point, if this field has a kernel for so many.
    #[doc(hidden)]
    #[inline]
    fn ct_evaluate_at_points(f: &[Self], points: &[Self], values: &mut [Self]) -> bool {
        let _ = (f, points, values);
        false
    }

    /// Adds `Σ weights[i]·points[i]^j` to each `sums[j]`, and leaves the weights meaningless.
    #[doc(hidden)]
    #[inline]
    fn ct_add_power_sums(sums: &mut [Self], weights: &mut [Self], points: &[Self]) {
        constant_time::add_power_sums(sums, weights, points);
    }

    /// Runs all the divsteps of a gcd and gives δ, if this field has a kernel for their number. The
    /// state is loaded already, from a modulus and from `second`.
    #[doc(hidden)]
    #[inline]
    fn ct_divsteps(
        remainders: [&mut [Self]; 2],
        cofactors: [&mut [Self]; 2],
        second: &[Self],
        keep: usize,
    ) -> Option<usize> {
        let _ = (remainders, cofactors, second, keep);
        None
    }
}
