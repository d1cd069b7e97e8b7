//! The fast Fourier transform, in O(n log n): from the coefficients of a polynomial to its values
//! at the powers of a root of unity, and back.
//!
//! The butterflies are a [hook](frobenius_traits::Ring::butterflies) of the ring. Transforming
//! twice gives n times the input with its indices negated, so the inverse needs no second table.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};
use core::fmt;

use frobenius_traits::{
    Direction, Error, FiniteField, FiniteFieldOps, Result, Ring, RingOps, Static, plain,
};

/// A reusable plan for transforms of one length, with its table on the heap.
///
/// Its constructors and methods are listed under [`FftPlan`].
#[cfg(feature = "alloc")]
pub type Fft<E, R = Static<E>> = FftPlan<R, Vec<E>>;

/// A plan for transforms of length `N` that holds its table inline, and needs no allocator.
///
/// Its constructors and methods are listed under [`FftPlan`].
pub type FixedFft<F, const N: usize> = FftPlan<Static<F>, [F; N]>;

/// What [`FixedFft`] and `Fft` share: a root of unity ω, and a table of its powers in a `T`.
///
/// Transforms work in place and allocate nothing. Each takes a slice of exactly the plan's length,
/// and otherwise gives [`Error::LengthMismatch`] and leaves it as it was.
#[derive(Clone)]
pub struct FftPlan<R: RingOps, T> {
    ring: R,
    len: usize,
    root: R::Elem,
    len_inverse: R::Elem,
    table: T,
}

#[cfg(feature = "alloc")]
impl<F: Ring> Fft<F> {
    /// A plan for `len` values, at the field's [default root](FiniteField::root_of_unity).
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`], or [`Error::InvalidArgument`] unless `len` is a power of two.
    pub fn new(len: usize) -> Result<Self>
    where
        F: FiniteField,
    {
        Self::new_in(Static::new(), len)
    }

    /// A plan for `len` values, at a given root. Any ring in which 2 is a unit will do.
    ///
    /// # Errors
    /// [`Error::WrongOrder`], or [`Error::InvalidArgument`] unless `len` is a power of two.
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
        Self::build(ring, len, root, |zero, entries| {
            let mut table = vec![];
            let too_large =
                Error::limit_exceeded("the size of the plan in bytes", isize::MAX as u64);
            table.try_reserve_exact(entries).map_err(|_| too_large)?;
            table.resize(entries, zero);
            Ok(table)
        })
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
        ring.check_members([&root])?;
        if !plain::has_order(&ring, &root, len as u64) {
            return Err(Error::wrong_order(len as u64));
        }
        if !len.is_power_of_two() {
            return Err(Error::invalid_argument(
                "the length of a transform must be a power of two",
            ));
        }
        // In a ring with zero divisors, the order alone does not make the transform invertible.
        if len > 1 && !ring.is_zero(&ring.add(&ring.pow(&root, len as u64 / 2), &ring.one())) {
            return Err(Error::invalid_argument("half the order of the root must take it to -1"));
        }
        let len_inverse = ring
            .inverse(&ring.from_limbs(&[len as u64]))
            .ok_or(Error::not_invertible("the length of the transform"))?;
        let entries = ring.twiddle_entries() * (len / 2);
        let mut table = storage(ring.zero(), entries)?;
        plain::fill_twiddles(&ring, &mut table.as_mut()[..len / 2], &root);
        ring.prepare_twiddles(&mut table.as_mut()[..entries]);
        Ok(Self { ring, len, root, len_inverse, table })
    }

    /// How many values a transform takes.
    #[expect(clippy::len_without_is_empty, reason = "a plan is never empty")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The root ω, whose order is the length.
    pub fn root(&self) -> R::Elem {
        self.root.clone()
    }

    /// Replaces coefficients, lowest first, by the values at `ω^0, ω^1, …`.
    pub fn forward(&self, values: &mut [R::Elem]) -> Result<()> {
        self.forward_bit_reversed(values)?;
        self.ring.bit_reverse(values);
        Ok(())
    }

    /// Undoes [`forward`](Self::forward).
    pub fn inverse(&self, values: &mut [R::Elem]) -> Result<()> {
        self.check_len(values)?;
        self.ring.bit_reverse(values);
        self.inverse_bit_reversed(values)
    }

    /// [`forward`](Self::forward) without its last pass: the value at `ω^i` stands at the index
    /// that is i with its bits reversed.
    pub fn forward_bit_reversed(&self, values: &mut [R::Elem]) -> Result<()> {
        self.check_len(values)?;
        self.butterflies(values, Direction::ToBitReversed);
        Ok(())
    }

    /// Undoes [`forward_bit_reversed`](Self::forward_bit_reversed).
    pub fn inverse_bit_reversed(&self, values: &mut [R::Elem]) -> Result<()> {
        self.check_len(values)?;
        self.butterflies(values, Direction::FromBitReversed);
        values[1..].reverse();
        self.ring.scale(values, &self.len_inverse);
        Ok(())
    }

    /// Replaces coefficients by the values at `shift·ω^0, shift·ω^1, …`.
    ///
    /// # Errors
    /// Also [`Error::NotInvertible`] if `shift` is no unit, and so makes no coset.
    pub fn forward_coset(&self, values: &mut [R::Elem], shift: &R::Elem) -> Result<()> {
        self.check_len(values)?;
        self.invert_shift(shift)?;
        self.scale_by_powers(values, shift);
        self.forward(values)
    }

    /// Undoes [`forward_coset`](Self::forward_coset).
    pub fn inverse_coset(&self, values: &mut [R::Elem], shift: &R::Elem) -> Result<()> {
        let shift_inverse = self.invert_shift(shift)?;
        self.inverse(values)?;
        self.scale_by_powers(values, &shift_inverse);
        Ok(())
    }

    fn butterflies(&self, values: &mut [R::Elem], direction: Direction) {
        let table = &self.table.as_ref()[..self.ring.twiddle_entries() * (self.len / 2)];
        self.ring.butterflies(values, 1, table, direction);
    }

    /// `values[i] *= base^i`, a run of powers at a time, so that the slice hooks do the work.
    fn scale_by_powers(&self, values: &mut [R::Elem], base: &R::Elem) {
        const RUN: usize = 32;
        let mut step = self.ring.one();
        let mut powers: [R::Elem; RUN] = core::array::from_fn(|_| {
            let next = self.ring.mul(&step, base);
            core::mem::replace(&mut step, next)
        });
        for run in values.chunks_mut(RUN) {
            self.ring.mul_slice(run, &powers);
            self.ring.scale(&mut powers, &step);
        }
    }

    fn invert_shift(&self, shift: &R::Elem) -> Result<R::Elem> {
        self.ring.check_members([shift])?;
        self.ring.inverse(shift).ok_or(Error::not_invertible("the shift of the coset"))
    }

    fn check_len(&self, values: &[R::Elem]) -> Result<()> {
        if values.len() == self.len {
            Ok(())
        } else {
            Err(Error::length_mismatch(self.len, values.len()))
        }
    }
}

impl<R: RingOps, T> fmt::Debug for FftPlan<R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fft")
            .field("len", &self.len)
            .field("root", &self.root)
            .finish_non_exhaustive()
    }
}
