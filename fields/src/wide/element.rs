//! [`FpWide`] and its traits.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use frobenius_traits::unreduced::{Computation, Eager};
#[cfg(feature = "alloc")]
use frobenius_traits::{Convolver, ProductShape};
use frobenius_traits::{
    CtField, Direction, Error, Field, FiniteField, MatrixKernel, One, PrimeField, Result, Ring,
    Rng, Static, Zero, impl_domain_for_field, impl_from_integers, impl_from_str,
    impl_ring_operators, plain,
};

use super::LazyWide;
use frobenius_kernels::barrier::mask64;
use frobenius_kernels::sampling::sample_below;
#[cfg(feature = "alloc")]
use frobenius_kernels::wide::convolution;
use frobenius_kernels::wide::limbs::{self, small};
use frobenius_kernels::wide::sums;
use frobenius_kernels::wide::{FixedPrime, Form, Prime, by_limbs, slices, write_decimal};
use frobenius_kernels::with_rows;

/// Names the prime of an [`FpWide`] with `N` limbs.
pub trait WideModulus<const N: usize>: 'static {
    /// An odd prime as little-endian 64-bit limbs, on every target. The last limb is not zero.
    /// [`hex_limbs`](crate::hex_limbs) reads them from text.
    const PRIME: [u64; N];

    /// A generator g of the multiplicative group. If there is one, the default root of unity of
    /// order n is `g^((p - 1)/n)`.
    const GENERATOR: Option<u64> = None;

    /// Set this if the prime has been tested elsewhere, and the compiler skips its own test.
    const CHECKED: bool = false;
}

/// The integers modulo the prime that `M` names, in `N` 64-bit limbs, for N from 1 to 64.
///
/// The operators `+`, `-`, `*` and `==` and the inverse have no branches, and the `const_` methods
/// do the same arithmetic in constants. Products take O(N²), by folding if p is a pseudo-Mersenne
/// prime, a little below a power of two, and by Montgomery's method (CIOS) if not. The inverse is
/// by Bernstein–Yang divsteps (safegcd).
///
/// Unless [`CHECKED`](WideModulus::CHECKED) is set, the modulus is tested when the program
/// is built, though not under `cargo check`. It must have no factor below 256, and up to 640 bits
/// it must be a strong probable prime to the bases 2 and 3. That catches a slip, but not a
/// composite that was made to pass.
///
/// ```
/// # use frobenius_fields::{FpWide, WideModulus};
/// # use frobenius_traits::Ring;
/// struct Mersenne127;
/// impl WideModulus<2> for Mersenne127 {
///     const PRIME: [u64; 2] = [u64::MAX, u64::MAX >> 1];
/// }
/// type F = FpWide<Mersenne127, 2>;
/// assert_eq!(F::new(2).inverse(), Some(F::new(2).pow(126)));
/// ```
#[doc(alias("Montgomery", "CIOS", "pseudo-Mersenne", "safegcd", "Bernstein-Yang"))]
#[repr(transparent)]
pub struct FpWide<M, const N: usize>(pub(crate) [u64; N], PhantomData<fn() -> M>);

impl<M: WideModulus<N>, const N: usize> FpWide<M, N> {
    pub(crate) const FIELD: &'static Prime<N> = &{
        assert!(N >= 1 && N <= 64, "`FpWide` takes from 1 to 64 limbs");
        assert!(M::PRIME[N - 1] != 0, "the modulus of `FpWide` must reach into its last limb");
        assert!(N > 1 || M::PRIME[0] > 2, "the modulus of `FpWide` must be above 2");
        assert!(M::PRIME[0] % 2 == 1, "the modulus of `FpWide` is not prime");
        let prime = Prime::new(M::PRIME);
        assert!(M::CHECKED || prime.may_be_prime(), "the modulus of `FpWide` is not prime");
        prime
    };

    /// Every constructor comes through here, so that no element of a refused modulus can exist.
    #[inline(always)]
    pub(crate) const fn wrap(stored: [u64; N]) -> Self {
        let _ = Self::FIELD;
        Self(stored, PhantomData)
    }

    fn decode(&self) -> [u64; N] {
        with_rows!(|rows| Self::FIELD.decode(rows, &self.0))
    }

    /// Rows read their long factor from memory, and in a chain of products the fresh one is `self`.
    #[inline]
    fn stored_product(&self, other: &Self) -> [u64; N] {
        with_rows!(|rows| Self::FIELD.times(rows, &other.0, &self.0))
    }

    #[inline]
    fn stored_square(&self) -> [u64; N] {
        with_rows!(|rows| Self::FIELD.squared(rows, &self.0))
    }
}

impl<M: WideModulus<N>, const N: usize> FixedPrime<N> for FpWide<M, N> {
    const PRIME: &'static Prime<N> = Self::FIELD;
}

impl<M: WideModulus<N>, const N: usize> slices::WideField<N> for FpWide<M, N> {}

#[cfg(feature = "alloc")]
impl<M: WideModulus<N>, const N: usize> convolution::Stored for FpWide<M, N> {
    fn read(&self, limbs: &mut [u64]) {
        limbs.copy_from_slice(&self.0);
    }

    fn from_stored(limbs: &[u64]) -> Self {
        Self::wrap(limbs.try_into().unwrap_or([0; N]))
    }
}

#[cfg(feature = "alloc")]
impl<M: WideModulus<N>, const N: usize> FpWide<M, N> {
    fn crt() -> Option<alloc::sync::Arc<convolution::Crt>> {
        convolution::shared_crt(
            &Self::FIELD.p,
            Self::EXCESS_BITS,
            convolution::Purpose::Polynomials,
        )
    }

    /// A product of stored values is too large by 2 to this power.
    #[cfg(feature = "alloc")]
    const EXCESS_BITS: usize =
        if matches!(Self::FIELD.form, Form::Montgomery) { 64 * N } else { 0 };
}

impl<M: WideModulus<N>, const N: usize> Zero for FpWide<M, N> {
    #[inline(always)]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }
}

impl<M: WideModulus<N>, const N: usize> One for FpWide<M, N> {
    #[inline(always)]
    fn one() -> Self {
        Self::ONE
    }
}

impl<M: WideModulus<N>, const N: usize> Ring for FpWide<M, N> {
    const CHARACTERISTIC: &'static [u64] = &Self::FIELD.p;
    const IS_FIELD: bool = true;
    const MATRIX_KERNEL: MatrixKernel = MatrixKernel::Blocks;
    const TWIDDLE_ENTRIES: usize = slices::twiddle_entries(N);
    const LANE_DEGREE: usize = slices::has_lanes::<Self, N>() as usize;

    fn inverse(&self) -> Option<Self> {
        self.ct_inverse().into()
    }

    /// In two's complement, `n` is its 64 bits less 2^64 times its sign bit.
    fn from_i64(n: i64) -> Self {
        let radix = const { Self::wrap(Self::FIELD.doubled(Self::FIELD.unit(), 64)) };
        let excess = limbs::select(mask64((n >> 63) as u64), &radix.0, &[0; N]);
        Self::from_limbs(&[n as u64]) - Self::wrap(excess)
    }

    fn from_limbs(n: &[u64]) -> Self {
        Self::wrap(Self::FIELD.encode_limbs(Self::FIELD.encoder(), n))
    }

    #[inline(always)]
    fn add_ref(&self, other: &Self) -> Self {
        Self::wrap(sums::single(Self::FIELD, &self.0, false, &other.0))
    }

    #[inline(always)]
    fn sub_ref(&self, other: &Self) -> Self {
        Self::wrap(sums::single(Self::FIELD, &self.0, true, &other.0))
    }

    #[inline(always)]
    fn mul_ref(&self, other: &Self) -> Self {
        Self::wrap(by_limbs(self.stored_product(other)))
    }

    #[inline(always)]
    fn square(&self) -> Self {
        Self::wrap(by_limbs(self.stored_square()))
    }

    #[inline(always)]
    fn with_unreduced<C: Computation<Self>>(computation: C) -> C::Output {
        if const { matches!(Self::FIELD.form, Form::Montgomery) } {
            computation.run::<LazyWide<M, N>>()
        } else {
            computation.run::<Eager<Self>>()
        }
    }

    fn pth_root(&self) -> Option<Self> {
        Some(*self)
    }

    #[inline]
    fn with_lanes(job: &mut impl frobenius_traits::lanes::LaneJob<Self>) -> usize {
        slices::with_lanes(job)
    }

    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        slices::dot(a, b)
    }

    #[inline]
    fn mul_slice(product: &mut [Self], values: &[Self]) {
        slices::mul_slice(product, values);
    }

    #[inline]
    fn scale(values: &mut [Self], factor: &Self) {
        slices::scale(values, factor);
    }

    #[inline]
    fn add_scaled(sum: &mut [Self], factor: &Self, values: &[Self]) {
        slices::add_scaled(sum, factor, values);
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn max_schoolbook_len() -> usize {
        convolution::max_schoolbook_len(N)
    }

    #[cfg(feature = "alloc")]
    fn add_matrix_product(sum: &mut [Self], a: &[Self], b: &[Self], shape: ProductShape) {
        convolution::add_matrix_product(&Static::new(), Self::EXCESS_BITS, sum, (a, b), shape);
    }

    #[cfg(feature = "alloc")]
    fn convolve(out: &mut [Self], a: &[Self], b: &[Self]) -> bool {
        convolution::convolve(Self::crt, out, a, b)
    }

    #[cfg(feature = "alloc")]
    fn convolver(len: usize, terms: usize) -> Option<Box<dyn Convolver<Self>>> {
        convolution::convolver(Self::crt, len, terms)
    }

    fn prepare_twiddles(table: &mut [Self]) {
        slices::prepare_twiddles(table);
    }

    fn butterflies(values: &mut [Self], columns: usize, table: &[Self], direction: Direction) {
        slices::butterflies(values, columns, table, direction);
    }

    fn bit_reverse(values: &mut [Self]) {
        frobenius_kernels::shared::bit_reverse_rows(values, 1);
    }
}

impl_ring_operators!([M: WideModulus<N>, const N: usize] FpWide<M, N>);
impl_domain_for_field!([M: WideModulus<N>, const N: usize] FpWide<M, N>);
frobenius_traits::impl_const_identities!([M: WideModulus<N>, const N: usize] FpWide<M, N>);
impl_from_str!([M: WideModulus<N>, const N: usize] FpWide<M, N>);
impl_from_integers!([M: WideModulus<N>, const N: usize] FpWide<M, N>);

impl<M: WideModulus<N>, const N: usize> Field for FpWide<M, N> {}

impl<M: WideModulus<N>, const N: usize> FiniteField for FpWide<M, N> {
    const DEGREE: usize = 1;

    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
        let mut residue = [0; N];
        sample_below(Self::CHARACTERISTIC, &mut residue, rng);
        Self::from_limbs(&residue)
    }

    #[inline(always)]
    fn frobenius(&self) -> Self {
        *self
    }

    /// With a [`GENERATOR`](WideModulus::GENERATOR) g this is `g^((p - 1)/order)`, or
    /// [`Error::WrongOrder`] if that shows g to be none.
    fn root_of_unity(order: u64) -> Result<Self> {
        let Some(generator) = M::GENERATOR else {
            return plain::root_of_unity(&Static::new(), order);
        };
        let mut cofactor = limbs::sub(&M::PRIME, &small(1)).0;
        if order == 0 || limbs::divide(&mut cofactor, order) != 0 {
            return Err(Error::no_root_of_unity(order));
        }
        let root = Self::from(generator).pow_limbs(&cofactor);
        let is_primitive = plain::has_order(&Static::new(), &root, order);
        is_primitive.then_some(root).ok_or(Error::wrong_order(order))
    }

    /// By divsteps, in O(N²).
    fn quadratic_character(&self) -> i8 {
        Self::FIELD.legendre_symbol(&self.0)
    }

    fn cmp_canonical(&self, other: &Self) -> Ordering {
        self.decode().iter().rev().cmp(other.decode().iter().rev())
    }
}

impl<M: WideModulus<N>, const N: usize> PrimeField for FpWide<M, N> {
    fn to_limbs(&self) -> impl AsRef<[u64]> + use<M, N> {
        self.decode()
    }
}

impl<M, const N: usize> Clone for FpWide<M, N> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, const N: usize> Copy for FpWide<M, N> {}

impl<M, const N: usize> PartialEq for FpWide<M, N> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        limbs::mismatch(&self.0, &other.0) == 0
    }
}

impl<M, const N: usize> Eq for FpWide<M, N> {}

impl<M, const N: usize> Hash for FpWide<M, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<M: WideModulus<N>, const N: usize> Default for FpWide<M, N> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<M: WideModulus<N>, const N: usize> fmt::Display for FpWide<M, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_decimal(self.decode(), f)
    }
}

impl<M: WideModulus<N>, const N: usize> fmt::Debug for FpWide<M, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
