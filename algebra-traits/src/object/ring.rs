#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt::{self, Debug, Display};

use crate::lanes::LaneJob;
#[cfg(feature = "alloc")]
use crate::{Convolver, text::Height};
use crate::{
    Description, Direction, Error, MatrixKernel, ProductShape, Result, Road, Symbol,
    assert_operands, limbs, plain,
};

/// A commutative ring as a value: the twin of [`Ring`](crate::Ring) for rings chosen at run time.
///
/// It should be cheap to clone, since containers carry it. Two values compare equal if their
/// elements can be mixed.
///
/// # Panics
/// Where an element tells which ring it is of, as a polynomial or an element of a tower does, the
/// methods panic on one of another ring. Those with a `Result` give [`Error::RingMismatch`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring object",
    note = "`Static::<T>::new()` is the ring object of an element type `T`"
)]
#[expect(clippy::wrong_self_convention, reason = "the two layers share their names")]
pub trait RingOps: Clone + Eq + Debug + Send + Sync + 'static {
    /// The type of the elements. Equal elements compare equal.
    type Elem: Clone + Eq + Debug + Send + Sync + 'static;

    /// See [`Ring::IS_FIELD`](crate::Ring::IS_FIELD).
    #[doc(hidden)]
    const IS_FIELD: bool = false;

    /// See [`Ring::ROAD`](crate::Ring::ROAD).
    #[doc(hidden)]
    const ROAD: Road = Road::Hooks;

    /// See [`Ring::MATRIX_KERNEL`](crate::Ring::MATRIX_KERNEL).
    #[doc(hidden)]
    const MATRIX_KERNEL: MatrixKernel = MatrixKernel::None;

    /// See [`Ring::LANE_DEGREE`](crate::Ring::LANE_DEGREE).
    #[doc(hidden)]
    const LANE_DEGREE: usize = 0;

    /// See [`Ring::CHARACTERISTIC`](crate::Ring::CHARACTERISTIC).
    #[must_use]
    fn characteristic(&self) -> &[u64];

    /// Zero.
    #[must_use]
    fn zero(&self) -> Self::Elem;

    /// One.
    #[must_use]
    fn one(&self) -> Self::Elem;

    /// `a + b`.
    #[must_use]
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a - b`.
    #[must_use]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a * b`.
    #[must_use]
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The inverse of `a`, if it is a unit.
    #[must_use]
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem>;

    /// `-a`.
    #[inline]
    #[must_use]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// `a * a`.
    #[inline]
    #[must_use]
    fn square(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, a)
    }

    /// Whether `a` is zero.
    #[inline]
    #[must_use]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        assert_operands(self, [a]);
        *a == self.zero()
    }

    /// Whether `a` is one.
    #[inline]
    #[must_use]
    fn is_one(&self, a: &Self::Elem) -> bool {
        assert_operands(self, [a]);
        *a == self.one()
    }

    /// Whether `a` belongs to this ring, as far as the element can tell.
    #[inline]
    #[must_use]
    fn contains(&self, a: &Self::Elem) -> bool {
        let _ = a;
        true
    }

    /// Whether `a` carries another ring. It takes O(1), since every operation asks.
    #[doc(hidden)]
    #[inline]
    fn is_of_other_ring(&self, a: &Self::Elem) -> bool {
        let _ = a;
        false
    }

    /// [`contains`](Self::contains) for several elements, as a `Result`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    #[inline]
    fn check_members<'a>(&self, elements: impl IntoIterator<Item = &'a Self::Elem>) -> Result<()> {
        // With no early exit, the loop runs on vectors.
        let all = elements.into_iter().fold(true, |all, a| all & self.contains(a));
        if all { Ok(()) } else { Err(Error::RingMismatch) }
    }

    /// The sum of many terms. A sparse ring overrides it, to merge them all at once.
    #[must_use]
    fn sum(&self, terms: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        let terms = terms.into_iter().inspect(|term| assert_operands(self, [term]));
        terms.reduce(|sum, term| self.add(&sum, &term)).unwrap_or_else(|| self.zero())
    }

    /// The image of an integer.
    #[must_use]
    fn from_i64(&self, n: i64) -> Self::Elem {
        plain::from_i64(self, n)
    }

    /// See [`Ring::from_limbs`](crate::Ring::from_limbs).
    #[must_use]
    fn from_limbs(&self, n: &[u64]) -> Self::Elem {
        plain::from_limbs(self, n)
    }

    /// See [`Ring::symbol`](crate::Ring::symbol).
    #[must_use]
    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        let _ = name;
        None
    }

    /// See [`Ring::naive_height`](crate::Ring::naive_height).
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    fn naive_height(&self, a: &Self::Elem) -> Height {
        let _ = a;
        Height::default()
    }

    /// Reads an expression, in the syntax of [`text`](crate::text).
    ///
    /// # Errors
    /// [`Error::Syntax`], [`Error::LimitExceeded`], or the error of a division in it.
    #[cfg(feature = "alloc")]
    fn parse(&self, text: &str) -> Result<Self::Elem> {
        crate::text::read(self, text)
    }

    /// See [`Ring::pow`](crate::Ring::pow).
    #[inline]
    #[must_use]
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        self.pow_limbs(a, &[exponent])
    }

    /// See [`Ring::pow_limbs`](crate::Ring::pow_limbs).
    #[must_use]
    fn pow_limbs(&self, a: &Self::Elem, exponent: &[u64]) -> Self::Elem {
        assert_operands(self, [a]);
        plain::pow(self, a, limbs::bits(exponent))
    }

    /// See [`Ring::div_exact`](crate::Ring::div_exact).
    fn div_exact(&self, a: &Self::Elem, divisor: &Self::Elem) -> Result<Self::Elem> {
        plain::div_by_unit(self, a, divisor)
    }

    /// See [`Ring::pth_root`](crate::Ring::pth_root).
    #[must_use]
    fn pth_root(&self, a: &Self::Elem) -> Option<Self::Elem> {
        assert_operands(self, [a]);
        plain::pth_root_in_prime_field(self, a)
    }

    /// See [`Ring::field_description`](crate::Ring::field_description).
    #[doc(hidden)]
    #[inline]
    fn field_description(&self) -> Option<Description> {
        None
    }

    /// See [`Ring::export_coordinates`](crate::Ring::export_coordinates).
    #[doc(hidden)]
    fn export_coordinates(&self, values: &[Self::Elem], words: &mut [u64]) {
        let _ = (values, words);
    }

    /// See [`Ring::import_coordinates`](crate::Ring::import_coordinates).
    #[doc(hidden)]
    fn import_coordinates(&self, values: &mut [Self::Elem], words: &[u64]) {
        let _ = (values, words);
    }

    /// See [`Ring::export_numerators`](crate::Ring::export_numerators).
    #[doc(hidden)]
    fn export_numerators(&self, values: &[Self::Elem], sink: crate::IntegerSink<'_>) {
        let _ = (values, sink);
    }

    /// See [`Ring::max_schoolbook_len`](crate::Ring::max_schoolbook_len).
    #[doc(hidden)]
    #[inline]
    fn max_schoolbook_len(&self) -> usize {
        plain::MAX_SCHOOLBOOK_LEN
    }

    /// See [`Ring::schoolbook_terms`](crate::Ring::schoolbook_terms).
    #[doc(hidden)]
    #[inline]
    fn schoolbook_terms(
        &self,
        out: &mut [Self::Elem],
        first: usize,
        short: &[Self::Elem],
        long: &[Self::Elem],
    ) -> bool {
        let _ = (out, first, short, long);
        false
    }

    /// See [`Ring::with_lanes`](crate::Ring::with_lanes).
    #[doc(hidden)]
    #[inline(always)]
    fn with_lanes(&self, job: &mut impl LaneJob<Self::Elem>) -> usize {
        let _ = job;
        0
    }

    /// See [`Ring::dot`](crate::Ring::dot).
    #[inline]
    #[must_use]
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        plain::dot(self, a, b)
    }

    /// See [`Ring::add_slice`](crate::Ring::add_slice).
    #[inline]
    fn add_slice(&self, sum: &mut [Self::Elem], values: &[Self::Elem]) {
        plain::add_slice(self, sum, values);
    }

    /// See [`Ring::sub_slice`](crate::Ring::sub_slice).
    #[inline]
    fn sub_slice(&self, difference: &mut [Self::Elem], values: &[Self::Elem]) {
        plain::sub_slice(self, difference, values);
    }

    /// See [`Ring::mul_slice`](crate::Ring::mul_slice).
    #[inline]
    fn mul_slice(&self, product: &mut [Self::Elem], values: &[Self::Elem]) {
        plain::mul_slice(self, product, values);
    }

    /// See [`Ring::scale`](crate::Ring::scale).
    #[inline]
    fn scale(&self, values: &mut [Self::Elem], factor: &Self::Elem) {
        plain::scale(self, values, factor);
    }

    /// See [`Ring::add_scaled`](crate::Ring::add_scaled).
    #[inline]
    fn add_scaled(&self, sum: &mut [Self::Elem], factor: &Self::Elem, values: &[Self::Elem]) {
        plain::add_scaled(self, sum, factor, values);
    }

    /// See [`Ring::add_matrix_product`](crate::Ring::add_matrix_product).
    #[inline]
    fn add_matrix_product(
        &self,
        sum: &mut [Self::Elem],
        a: &[Self::Elem],
        b: &[Self::Elem],
        shape: ProductShape,
    ) {
        plain::add_matrix_product(self, sum, a, b, shape);
    }

    /// See [`Ring::convolve`](crate::Ring::convolve).
    #[inline]
    fn convolve(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) -> bool {
        let _ = (out, a, b);
        false
    }

    /// See [`Ring::convolver`](crate::Ring::convolver).
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    fn convolver(&self, len: usize, terms: usize) -> Option<Box<dyn Convolver<Self::Elem>>> {
        let _ = (len, terms);
        None
    }

    /// See [`Ring::TWIDDLE_ENTRIES`](crate::Ring::TWIDDLE_ENTRIES).
    #[inline]
    #[must_use]
    fn twiddle_entries(&self) -> usize {
        1
    }

    /// See [`Ring::prepare_twiddles`](crate::Ring::prepare_twiddles).
    #[inline]
    fn prepare_twiddles(&self, table: &mut [Self::Elem]) {
        let _ = table;
    }

    /// See [`Ring::butterflies`](crate::Ring::butterflies).
    #[inline]
    fn butterflies(
        &self,
        values: &mut [Self::Elem],
        columns: usize,
        table: &[Self::Elem],
        direction: Direction,
    ) {
        plain::butterflies(self, values, columns, table, direction);
    }

    /// See [`Ring::prepare_tree`](crate::Ring::prepare_tree).
    #[doc(hidden)]
    #[inline]
    fn prepare_tree(&self, table: &mut [Self::Elem]) {
        let _ = table;
    }

    /// See [`Ring::tree_butterflies`](crate::Ring::tree_butterflies).
    #[doc(hidden)]
    #[inline]
    fn tree_butterflies(
        &self,
        values: &mut [Self::Elem],
        columns: usize,
        table: &[Self::Elem],
        direction: Direction,
        block: usize,
    ) {
        plain::tree_butterflies(self, values, columns, table, direction, block);
    }

    /// See [`Ring::copying_butterflies`](crate::Ring::copying_butterflies).
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn copying_butterflies(
        &self,
        twiddles: &[Self::Elem],
    ) -> Option<crate::Butterflies<Self::Elem>> {
        let _ = twiddles;
        None
    }

    /// See [`Ring::bit_reverse`](crate::Ring::bit_reverse).
    #[inline]
    fn bit_reverse(&self, values: &mut [Self::Elem]) {
        plain::bit_reverse(values, 1);
    }
}

/// A ring object that can write its elements, in a form that [`RingOps::parse`] reads back.
#[diagnostic::on_unimplemented(
    message = "the elements of `{Self}` cannot be printed",
    note = "implement `Display` for the type of the coefficients"
)]
pub trait DisplayOps: RingOps {
    /// Writes `a`.
    fn write(&self, a: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// `a`, as a value to format.
    #[must_use]
    fn display(&self, a: &Self::Elem) -> impl Display {
        fmt::from_fn(move |f| self.write(a, f))
    }
}
