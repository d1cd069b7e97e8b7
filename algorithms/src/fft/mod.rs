//! The fast Fourier transform, in O(n log n): from the coefficients of a polynomial to its values
//! at the powers of a root of unity, and back. Over a finite field this discrete Fourier transform
//! (DFT) is also called the number-theoretic transform (NTT).
//!
//! At a power of two, the forward transform runs Cooley–Tukey butterflies and the inverse runs
//! Gentleman–Sande ones. Both are a [hook](frobenius_traits::Ring::butterflies) of the ring, where
//! its SIMD kernels come in. Other lengths take mixed-radix Cooley–Tukey, with Bluestein's
//! algorithm for large prime factors.
//!
//! Transforming twice gives n times the input with its indices negated, so the inverse needs no
//! second table of twiddle factors.

#[cfg(feature = "alloc")]
mod bluestein;
mod columns;
mod extension;
#[cfg(feature = "alloc")]
mod mixed_radix;
mod module;
#[cfg(feature = "alloc")]
mod negacyclic;
mod powers;
mod primes;
#[cfg(feature = "alloc")]
mod real;
#[cfg(feature = "alloc")]
mod tree;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

#[cfg(feature = "alloc")]
use frobenius_traits::FiniteFieldOps;
use frobenius_traits::{Error, FiniteField, Result, Ring, RingOps, Static, plain};

pub use self::columns::FftColumns;
pub(crate) use self::columns::invert_shift;
#[cfg(feature = "alloc")]
pub use self::negacyclic::NegacyclicFft;
pub(crate) use self::powers::scale_by_powers;
pub use self::primes::fft_primes;
#[cfg(feature = "alloc")]
pub use self::real::RealFft;
#[cfg(feature = "alloc")]
pub(crate) use self::tree::Tree;
#[cfg(feature = "alloc")]
use crate::buffers::filled;

/// A reusable plan for the FFT (or NTT) of one length, with its table on the heap.
///
/// Its constructors and methods are listed under [`FftPlan`].
///
/// ```
/// # use frobenius_algorithms::Fft;
/// # use frobenius_fields::Fp32;
/// type F = Fp32<17>;
/// let plan = Fft::<F>::with_root(4, F::new(4))?;
/// let mut values = [1, 2, 3, 4].map(F::new); // 1 + 2x + 3x² + 4x³
/// plan.forward(&mut values)?;
/// assert_eq!(values, [10, 7, 15, 6].map(F::new)); // its values at 1, 4, 16 and 13
/// plan.inverse(&mut values)?;
/// assert_eq!(values, [1, 2, 3, 4].map(F::new));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[cfg(feature = "alloc")]
#[doc(
    alias = "NTT",
    alias = "DFT",
    alias = "Cooley-Tukey",
    alias = "Gentleman-Sande",
    alias = "Bluestein"
)]
pub type Fft<E, R = Static<E>> = FftPlan<R, Vec<E>>;

/// A plan for transforms of length `N` that holds its table inline, and needs no allocator.
///
/// Its constructors and methods are listed under [`FftPlan`].
#[doc(alias = "NTT", alias = "DFT")]
pub type FixedFft<F, const N: usize> = FftPlan<Static<F>, [F; N]>;

/// What [`FixedFft`] and `Fft` share: a root of unity ω, and a table of its powers in a `T`.
///
/// Making a plan of length n takes O(n), and a transform O(n log n). Transforms work in place, and
/// at a power of two they allocate nothing, but for the scratch space of a long one over a wide
/// prime or a field of arkworks. With the feature `rayon`, long ones use all its threads.
///
/// Each takes a slice of exactly the plan's length, and otherwise gives [`Error::LengthMismatch`] and
/// leaves it as it was. So it does, with [`Error::RingMismatch`], if a value is not in the ring.
#[derive(Clone)]
pub struct FftPlan<R: RingOps, T> {
    ring: R,
    len: usize,
    root: R::Elem,
    len_inverse: R::Elem,
    /// The prepared twiddles of the largest power of two in the length. Unless that is the whole
    /// length, all the powers of ω follow.
    table: T,
    /// The transform, if the length is no power of two. Only a plan on the heap names it, so a
    /// fixed plan does not compile it.
    mixed_radix: Option<Transform<Self, R::Elem>>,
    /// What runs in place of the ring's own butterflies. Only a plan on the heap has it.
    #[cfg(feature = "alloc")]
    copying: Option<frobenius_traits::Butterflies<R::Elem>>,
}

/// A shorter transform does not repay a copy of its values.
#[cfg(feature = "alloc")]
const MIN_COPIED_LEN: usize = 256;

/// Transforms the columns of a row-major matrix, given the plan and the number of columns.
type Transform<P, E> = fn(&P, &mut [E], usize);

#[cfg(feature = "alloc")]
impl<F: Ring> Fft<F> {
    /// A plan for `len` values, at the field's [default root](FiniteField::root_of_unity).
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`] unless `len` divides the number of units, or
    /// [`Error::LimitExceeded`] if there is no memory for the table.
    pub fn new(len: usize) -> Result<Self>
    where
        F: FiniteField,
    {
        Self::new_in(Static::new(), len)
    }

    /// A plan for `len` values, at a given root, in any ring.
    ///
    /// # Errors
    /// [`Error::WrongOrder`], or [`Error::LimitExceeded`] if there is no memory for the table.
    /// Outside a field, [`Error::NotInvertible`] or [`Error::InvalidArgument`] if the transform
    /// would have no inverse.
    pub fn with_root(len: usize, root: F) -> Result<Self> {
        Self::with_root_in(Static::new(), len, root)
    }
}

#[cfg(feature = "alloc")]
impl<R: RingOps> Fft<R::Elem, R> {
    /// [`new`](Self::new) in a ring object.
    pub fn new_in(ring: R, len: usize) -> Result<Self>
    where
        R: FiniteFieldOps,
    {
        let root = ring.root_of_unity(len as u64)?;
        Self::with_root_in(ring, len, root)
    }

    /// [`with_root`](Self::with_root) in a ring object.
    pub fn with_root_in(ring: R, len: usize, root: R::Elem) -> Result<Self> {
        let powers = if len.is_power_of_two() { 0 } else { len };
        let mut plan = Self::build(ring, len, root, |zero, twiddles| {
            filled(zero, twiddles.saturating_add(powers))
        })?;
        if powers == 0 && len >= MIN_COPIED_LEN {
            plan.copying = plan.ring.copying_butterflies(&plan.table[..len / 2]);
        }
        if powers > 0 {
            let start = plan.table.len() - powers;
            plan.table[start..].fill(plan.ring.one());
            scale_by_powers(&plan.ring, &mut plan.table[start..], 1, &plan.root);
            plan.mixed_radix = Some(mixed_radix::transform);
        }
        Ok(plan)
    }
}

impl<F: Ring, const N: usize> FixedFft<F, N> {
    /// A plan at the field's [default root](FiniteField::root_of_unity).
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`], or [`Error::InvalidArgument`] unless `N` is a power of two.
    pub fn new() -> Result<Self>
    where
        F: FiniteField,
    {
        Self::with_root(F::root_of_unity(N as u64)?)
    }

    /// A plan at a given root. Any ring in which 2 is a unit will do.
    ///
    /// # Errors
    /// [`Error::WrongOrder`], or [`Error::InvalidArgument`] unless `N` is a power of two.
    pub fn with_root(root: F) -> Result<Self> {
        if !N.is_power_of_two() {
            return Err(Error::invalid_argument(
                "the length of a fixed plan must be a power of two",
            ));
        }
        Self::build(Static::new(), N, root, |zero, _| Ok(core::array::from_fn(|_| zero.clone())))
    }
}

impl<R: RingOps, T: AsRef<[R::Elem]> + AsMut<[R::Elem]>> FftPlan<R, T> {
    fn build(
        ring: R,
        len: usize,
        root: R::Elem,
        storage: impl FnOnce(R::Elem, usize) -> Result<T>,
    ) -> Result<Self> {
        check_root(&ring, &root, len)?;
        let len_inverse = ring
            .inverse(&ring.from_limbs(&[len as u64]))
            .ok_or(Error::not_invertible("the length of the transform"))?;
        let (odd, half) = (len >> len.trailing_zeros(), half_of_even_part(len));
        let entries = ring.twiddle_entries() * half;
        let mut table = storage(ring.zero(), entries)?;
        plain::fill_twiddles(&ring, &mut table.as_mut()[..half], &ring.pow(&root, odd as u64));
        ring.prepare_twiddles(&mut table.as_mut()[..entries]);
        Ok(Self {
            ring,
            len,
            root,
            len_inverse,
            table,
            mixed_radix: None,
            #[cfg(feature = "alloc")]
            copying: None,
        })
    }

    /// How many values a transform takes.
    #[expect(clippy::len_without_is_empty, reason = "a plan is never empty")]
    #[must_use]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The root ω, whose order is the length.
    #[must_use]
    pub fn root(&self) -> R::Elem {
        self.root.clone()
    }

    /// Replaces coefficients, lowest first, by the values at `ω^0, ω^1, …`.
    pub fn forward(&self, values: &mut [R::Elem]) -> Result<()> {
        self.columns(1).forward(values)
    }

    /// Undoes [`forward`](Self::forward).
    pub fn inverse(&self, values: &mut [R::Elem]) -> Result<()> {
        self.columns(1).inverse(values)
    }

    /// [`forward`](Self::forward) without its last pass: the value at `ω^i` stands at the index
    /// that is i with its bits reversed.
    ///
    /// # Errors
    /// Also [`Error::InvalidArgument`] unless the length is a power of two.
    pub fn forward_bit_reversed(&self, values: &mut [R::Elem]) -> Result<()> {
        self.columns(1).forward_bit_reversed(values)
    }

    /// Undoes [`forward_bit_reversed`](Self::forward_bit_reversed).
    pub fn inverse_bit_reversed(&self, values: &mut [R::Elem]) -> Result<()> {
        self.columns(1).inverse_bit_reversed(values)
    }

    /// Replaces coefficients by the values at `shift·ω^0, shift·ω^1, …`.
    ///
    /// # Errors
    /// Also [`Error::NotInvertible`] if `shift` is no unit, and so makes no coset.
    pub fn forward_coset(&self, values: &mut [R::Elem], shift: &R::Elem) -> Result<()> {
        self.columns(1).forward_coset(values, shift)
    }

    /// Undoes [`forward_coset`](Self::forward_coset).
    pub fn inverse_coset(&self, values: &mut [R::Elem], shift: &R::Elem) -> Result<()> {
        self.columns(1).inverse_coset(values, shift)
    }

    pub(crate) fn check_power_of_two(&self) -> Result<()> {
        let rule = "bit-reversed order needs a length that is a power of two";
        self.len.is_power_of_two().then_some(()).ok_or(Error::invalid_argument(rule))
    }

    fn twiddles(&self) -> &[R::Elem] {
        &self.table.as_ref()[..self.ring.twiddle_entries() * half_of_even_part(self.len)]
    }
}

/// Half the largest power of two that divides `len > 0`, rounded down.
fn half_of_even_part(len: usize) -> usize {
    (1 << len.trailing_zeros()) / 2
}

/// Checks the order of the root. In a ring with zero divisors that is not enough: the powers of
/// each root of prime order must also sum to zero.
fn check_root<R: RingOps>(ring: &R, root: &R::Elem, len: usize) -> Result<()> {
    let order = len as u64;
    ring.check_members([root])?;
    if !plain::has_order(ring, root, order) {
        return Err(Error::wrong_order(order));
    }
    for prime in plain::prime_divisors(order) {
        let power = ring.pow(root, order / prime);
        if prime == 2 && !ring.is_zero(&ring.add(&power, &ring.one())) {
            return Err(Error::invalid_argument("half the order of the root must take it to -1"));
        }
        if prime > 2 && ring.inverse(&ring.sub(&power, &ring.one())).is_none() {
            return Err(Error::not_invertible("the difference of two powers of the root"));
        }
    }
    Ok(())
}

impl<R: RingOps, T> fmt::Debug for FftPlan<R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fft")
            .field("len", &self.len)
            .field("root", &self.root)
            .finish_non_exhaustive()
    }
}
