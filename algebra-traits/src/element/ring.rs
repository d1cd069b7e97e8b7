#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt::Debug;
use core::ops::{AddAssign, MulAssign, Neg, Sub, SubAssign};

use crate::lanes::LaneJob;
use crate::unreduced::{Computation, Eager};
#[cfg(feature = "alloc")]
use crate::{Convolver, text::Height};
use crate::{
    Description, Direction, MatrixKernel, One, ProductShape, Result, Road, Static, Symbol, Zero,
    limbs, plain,
};

/// A commutative ring with one, in which equal elements compare equal.
///
/// Only [`CHARACTERISTIC`](Self::CHARACTERISTIC) and [`inverse`](Self::inverse) are required.
///
/// # Slice hooks
/// The functions on slices are where the algorithms spend their time. Each has a plain default,
/// and a ring with a faster way overrides it. Those that take two slices pair their elements as
/// [`Iterator::zip`] does, and so stop at the end of the shorter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring",
    note = "for a finite field of your own, implement `FieldDefinition` and call `impl_finite_field!`",
    note = "a ring that is chosen at run time is a value: pass it to the `_in` form of the function"
)]
pub trait Ring:
    Zero
    + One
    + Neg<Output = Self>
    + Sub<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + Clone
    + Eq
    + Debug
    + Send
    + Sync
    + 'static
{
    /// The characteristic as little-endian 64-bit limbs, with no leading zero limb: `&[7]` for 7,
    /// and `&[]` for zero.
    const CHARACTERISTIC: &'static [u64];

    /// How many table entries [`prepare_twiddles`](Self::prepare_twiddles) takes for one twiddle
    /// factor: 1 or 2.
    const TWIDDLE_ENTRIES: usize = 1;

    /// Set by a field, for code that takes any ring and has a shorter way in a field.
    #[doc(hidden)]
    const IS_FIELD: bool = false;

    /// How heavy jobs reach the kernels.
    #[doc(hidden)]
    const ROAD: Road = Road::Hooks;

    /// What stands behind [`add_matrix_product`](Self::add_matrix_product).
    #[doc(hidden)]
    const MATRIX_KERNEL: MatrixKernel = MatrixKernel::None;

    /// How many elements of a field with SIMD [lanes](crate::lanes) make up one of this ring, or
    /// zero if it has no lanes.
    #[doc(hidden)]
    const LANE_DEGREE: usize = 0;

    /// The inverse, if this is a unit.
    #[must_use]
    fn inverse(&self) -> Option<Self>;

    /// The image of an integer.
    fn from_i64(n: i64) -> Self {
        plain::from_i64(&Static::new(), n)
    }

    /// The image of a natural number, given as little-endian 64-bit limbs.
    fn from_limbs(n: &[u64]) -> Self {
        plain::from_limbs(&Static::new(), n)
    }

    /// What `name` stands for in text, if it is a generator or a variable of this ring.
    fn symbol(name: &str) -> Option<Symbol<Self>> {
        let _ = name;
        None
    }

    /// How large this is, if elements can grow. The default, for those that cannot, is zero.
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    fn naive_height(&self) -> Height {
        Height::default()
    }

    /// `self + other`, by reference.
    #[inline]
    #[must_use]
    fn add_ref(&self, other: &Self) -> Self {
        self.clone() + other.clone()
    }

    /// `self - other`, by reference.
    #[inline]
    #[must_use]
    fn sub_ref(&self, other: &Self) -> Self {
        self.clone() - other.clone()
    }

    /// `self * other`, by reference.
    #[inline]
    #[must_use]
    fn mul_ref(&self, other: &Self) -> Self {
        self.clone() * other.clone()
    }

    /// `self * self`.
    #[inline]
    #[must_use]
    fn square(&self) -> Self {
        self.mul_ref(self)
    }

    /// `self` to the power `exponent`, in O(log exponent) products. Zero to the power zero is one.
    #[inline]
    #[must_use]
    fn pow(&self, exponent: u64) -> Self {
        self.pow_limbs(&[exponent])
    }

    /// `self` to a power that is given as little-endian 64-bit limbs, in at most two products a bit.
    #[must_use]
    fn pow_limbs(&self, exponent: &[u64]) -> Self {
        plain::pow(&Static::new(), self, limbs::bits(exponent))
    }

    /// A `q` with `q * divisor == self`.
    ///
    /// The default divides by units only, so a [`Domain`](crate::Domain) that is no field
    /// overrides it.
    ///
    /// # Errors
    /// [`DivisionByZero`](crate::Error::DivisionByZero), or
    /// [`NotDivisible`](crate::Error::NotDivisible) if no quotient is found.
    fn div_exact(&self, divisor: &Self) -> Result<Self> {
        plain::div_by_unit(&Static::new(), self, divisor)
    }

    /// In a domain of characteristic p, the element whose p-th power this is, if there is one.
    ///
    /// The default finds the roots of the integers only, so an extension field overrides it.
    #[must_use]
    fn pth_root(&self) -> Option<Self> {
        plain::pth_root_in_prime_field(&Static::new(), self)
    }

    /// What field this is, if its elements give their coordinates.
    #[doc(hidden)]
    #[inline]
    fn field_description() -> Option<Description> {
        None
    }

    /// Writes the [words](Description::words) of each element, for a ring that has a description.
    #[doc(hidden)]
    fn export_coordinates(values: &[Self], words: &mut [u64]) {
        let _ = (values, words);
    }

    /// Undoes [`export_coordinates`](Self::export_coordinates).
    #[doc(hidden)]
    fn import_coordinates(values: &mut [Self], words: &[u64]) {
        let _ = (values, words);
    }

    /// On [`Road::Integers`] and [`Road::Rationals`], gives the numerators of `values` over their
    /// least common denominator, and then that.
    #[doc(hidden)]
    fn export_numerators(values: &[Self], sink: crate::IntegerSink<'_>) {
        let _ = (values, sink);
    }

    /// Up to this many terms, dot products beat the fast methods of multiplying and dividing.
    #[doc(hidden)]
    #[inline]
    fn max_schoolbook_len() -> usize {
        plain::MAX_SCHOOLBOOK_LEN
    }

    /// Writes the terms of `short·long` from the `first` on, if this ring has a schoolbook product
    /// that beats a [`dot`](Self::dot) for each. It takes variable time.
    #[doc(hidden)]
    #[inline]
    fn schoolbook_terms(out: &mut [Self], first: usize, short: &[Self], long: &[Self]) -> bool {
        let _ = (out, first, short, long);
        false
    }

    /// Runs a computation with this ring's form of [unreduced](crate::unreduced) sums of products.
    #[doc(hidden)]
    #[inline(always)]
    fn with_unreduced<C: Computation<Self>>(computation: C) -> C::Output {
        computation.run::<Eager<Self>>()
    }

    /// Runs a job on this ring's SIMD [lanes](crate::lanes), and gives the number of rows done: zero
    /// if it has none on this CPU.
    #[doc(hidden)]
    #[inline(always)]
    fn with_lanes(job: &mut impl LaneJob<Self>) -> usize {
        let _ = job;
        0
    }

    /// Whether [`with_scalar_lane`](Self::with_scalar_lane) is the best way to a sum of products.
    #[doc(hidden)]
    const HAS_SCALAR_LANE: bool = false;

    /// [`with_lanes`](Self::with_lanes) in ordinary registers, with one lane. Its lazy sums count
    /// their terms at compile time, where those of `with_unreduced` test each.
    #[doc(hidden)]
    #[inline(always)]
    fn with_scalar_lane(job: &mut impl LaneJob<Self>) -> usize {
        let _ = job;
        0
    }

    /// `a·b` modulo `z^4 - w`, for four coordinates each and a small w, if this ring has a kernel.
    #[doc(hidden)]
    #[inline(always)]
    fn quartic_product(a: &[Self], b: &[Self], w: i64) -> Option<[Self; 4]> {
        let _ = (a, b, w);
        None
    }

    /// Whether the ring has [`fixed_modular_product`](Self::fixed_modular_product).
    #[doc(hidden)]
    const HAS_FIXED_MODULAR_PRODUCT: bool = false;

    /// `a *= b` modulo `x^N` plus these terms, which end at `x^(N - gap)`, in constant time.
    #[doc(hidden)]
    #[inline(always)]
    fn fixed_modular_product<const N: usize>(
        a: &mut [Self; N],
        b: &[Self; N],
        terms: impl Iterator<Item = (usize, Self)> + Clone,
        gap: usize,
    ) {
        let _ = (a, b, terms, gap);
    }

    /// The sum of the products `a[i] * b[i]`.
    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        plain::dot(&Static::new(), a, b)
    }

    /// `sum[i] += values[i]`.
    #[inline]
    fn add_slice(sum: &mut [Self], values: &[Self]) {
        plain::add_slice(&Static::new(), sum, values);
    }

    /// `difference[i] -= values[i]`.
    #[inline]
    fn sub_slice(difference: &mut [Self], values: &[Self]) {
        plain::sub_slice(&Static::new(), difference, values);
    }

    /// `product[i] *= values[i]`.
    #[inline]
    fn mul_slice(product: &mut [Self], values: &[Self]) {
        plain::mul_slice(&Static::new(), product, values);
    }

    /// `values[i] *= factor`.
    #[inline]
    fn scale(values: &mut [Self], factor: &Self) {
        plain::scale(&Static::new(), values, factor);
    }

    /// `sum[i] += factor * values[i]`.
    #[inline]
    fn add_scaled(sum: &mut [Self], factor: &Self, values: &[Self]) {
        plain::add_scaled(&Static::new(), sum, factor, values);
    }

    /// `sum += a·b`, for matrices of this shape. Slices that are too short for it may panic.
    #[inline]
    fn add_matrix_product(sum: &mut [Self], a: &[Self], b: &[Self], shape: ProductShape) {
        plain::add_matrix_product(&Static::new(), sum, a, b, shape);
    }

    /// Writes the value of `formula` on each row of the input columns to the output columns.
    #[inline]
    fn eval_formula<const IN: usize, const OUT: usize>(
        formula: &impl crate::Formula<Self, IN, OUT>,
        inputs: [&[Self]; IN],
        outputs: [&mut [Self]; OUT],
    ) where
        Self: Copy,
    {
        plain::eval_formula(formula, inputs, outputs);
    }

    /// Writes the product of the polynomials `a` and `b`, modulo `x^out.len() - 1`, if this ring
    /// has a way that beats Karatsuba's at these lengths. Otherwise it returns `false`, as the
    /// default always does, and leaves `out` alone.
    #[inline]
    fn convolve(out: &mut [Self], a: &[Self], b: &[Self]) -> bool {
        let _ = (out, a, b);
        false
    }

    /// A way to multiply modulo `x^len - 1` from transformed operands, if this ring has one that
    /// pays at this length. The default has none.
    ///
    /// `len` is a power of two, and no coefficient of a result is a sum of more than `terms`
    /// products of elements.
    #[cfg(feature = "alloc")]
    #[inline]
    fn convolver(len: usize, terms: usize) -> Option<Box<dyn Convolver<Self>>> {
        let _ = (len, terms);
        None
    }

    /// Rewrites a table of twiddle factors in the form that [`butterflies`](Self::butterflies)
    /// takes. Override both or neither.
    ///
    /// For a root ω of order n, the table has [`TWIDDLE_ENTRIES`](Self::TWIDDLE_ENTRIES) times
    /// n/2 entries, and starts with ω^0 … ω^(n/2 - 1) in bit-reversed order. Afterwards its
    /// entries need not be elements, and are for `butterflies` alone.
    #[inline]
    fn prepare_twiddles(table: &mut [Self]) {
        let _ = table;
    }

    /// Runs every layer of a radix-2 transform down each column of a row-major matrix.
    ///
    /// The number of rows is a power of two, at most the n that `table` was prepared for. Other
    /// shapes may panic or give wrong values.
    #[inline]
    fn butterflies(values: &mut [Self], columns: usize, table: &[Self], direction: Direction) {
        plain::butterflies(&Static::new(), values, columns, table, direction);
    }

    /// Rewrites a table for [`tree_butterflies`](Self::tree_butterflies), whose first half holds
    /// the twiddle factors.
    #[doc(hidden)]
    #[inline]
    fn prepare_tree(table: &mut [Self]) {
        let _ = table;
    }

    /// [`butterflies`](Self::butterflies) with any twiddle factors. Block k has entry k of the
    /// table, and its halves are the blocks 2k and 2k + 1. `values` is the given block, from 1.
    #[doc(hidden)]
    #[inline]
    fn tree_butterflies(
        values: &mut [Self],
        columns: usize,
        table: &[Self],
        direction: Direction,
        block: usize,
    ) {
        plain::tree_butterflies(&Static::new(), values, columns, table, direction, block);
    }

    /// Butterflies for these twiddle factors that run on a copy of the values, in variable time.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn copying_butterflies(twiddles: &[Self]) -> Option<crate::Butterflies<Self>> {
        let _ = twiddles;
        None
    }

    /// Swaps the entries whose indices are each other's bits in reverse. The length is a power of
    /// two; another may panic.
    #[inline]
    fn bit_reverse(values: &mut [Self]) {
        plain::bit_reverse(values, 1);
    }
}
