//! Lazy reduction: a sum of products is kept at double width, and reduced once.
//!
//! An associated type cannot have a default, so a ring names its double-width type by passing it
//! to a [`Formula`], in [`Ring::with_unreduced`]. The default passes the ring's own type.

use crate::Ring;

/// A sum of products in `T` that is not reduced yet. Any number of terms may be added.
pub trait Unreduced<T: Ring>: Clone {
    /// Zero.
    fn empty() -> Self;

    /// `self = a * b`. It writes in place, since copies of wide sums cost as much as additions.
    fn set_product(&mut self, a: &T, b: &T);

    /// `self = a * a`.
    #[inline(always)]
    fn set_square(&mut self, a: &T) {
        self.set_product(a, a);
    }

    /// `self = a[0] * b[1] + a[1] * b[0]`, by Karatsuba's one product. `diagonal[i]` must be
    /// `a[i] * b[i]`, as [`set_product`](Self::set_product) wrote it.
    #[inline(always)]
    fn set_cross_terms(&mut self, a: [&T; 2], b: [&T; 2], diagonal: [&Self; 2]) {
        cross_terms(self, a, b, diagonal);
    }

    /// Writes the two coordinates of `a * b` modulo `i² + 1`, or of `a * a` if there is no b. It may
    /// decline, and then gives `false`.
    #[inline(always)]
    fn set_complex_product(out: &mut [Self; 2], a: &[T; 2], b: Option<&[T; 2]>) -> bool {
        let _ = (out, a, b);
        false
    }

    /// That product with its reductions, if doing both at once is faster.
    #[inline(always)]
    fn complex_product(a: &[T; 2], b: &[T; 2]) -> Option<[T; 2]> {
        let _ = (a, b);
        None
    }

    /// `self = a * b`, where b is zero outside its support.
    #[inline(always)]
    fn set_sparse_product(&mut self, a: &T, b: &T, support: Support) {
        let _ = support;
        self.set_product(a, b);
    }

    /// `a * b`.
    #[inline(always)]
    fn product_of(a: &T, b: &T) -> Self {
        let mut product = Self::empty();
        product.set_product(a, b);
        product
    }

    /// `self += other`, or `self -= other` if `negate`, which is public.
    fn accumulate(&mut self, negate: bool, other: &Self);

    /// [`accumulate`](Self::accumulate), of `other` times the generator of `T` with this name.
    ///
    /// # Panics
    /// If `T` has no such [`symbol`](Ring::symbol).
    #[inline]
    fn accumulate_times_generator(&mut self, negate: bool, other: &Self, name: &str) {
        self.accumulate(negate, &Self::product_of(&other.reduced(), &generator(name)));
    }

    /// The element that this stands for.
    #[must_use]
    fn reduced(&self) -> T;

    /// [`reduced`](Self::reduced), in place: a copy of limbs that were just stored stalls.
    #[inline(always)]
    fn reduce_into(&self, out: &mut T) {
        *out = self.reduced();
    }
}

/// The coordinates of an element of a tower, over one of its levels, that may be other than zero.
/// It is public.
#[derive(Clone, Copy, Debug)]
pub struct Support {
    /// A bit for each coordinate, lowest first.
    pub bits: u64,
    /// The number of coordinates, from 1 to 64.
    pub len: u32,
}

impl Support {
    /// The support of coordinate `i` of `n`, one step down the tower.
    #[inline(always)]
    #[must_use]
    pub fn part(self, i: usize, n: usize) -> Self {
        let len = self.len / n as u32;
        Self { bits: self.bits >> (i as u32 * len) & u64::MAX >> (64 - len), len }
    }
}

/// The default of [`Unreduced::set_cross_terms`].
#[inline(always)]
pub fn cross_terms<T: Ring, U: Unreduced<T>>(
    out: &mut U,
    a: [&T; 2],
    b: [&T; 2],
    diagonal: [&U; 2],
) {
    out.set_product(&a[0].add_ref(a[1]), &b[0].add_ref(b[1]));
    out.accumulate(true, diagonal[0]);
    out.accumulate(true, diagonal[1]);
}

/// A computation in `T` that works with any form of unreduced sums.
pub trait Computation<T: Ring> {
    /// Its result.
    type Output;

    /// Runs it with sums of type `U`.
    #[must_use]
    fn run<U: Unreduced<T>>(self) -> Self::Output;
}

/// The generator of `T` that a modulus names.
///
/// # Panics
/// If there is none, which is a mistake in the program and not in its data.
#[inline]
pub fn generator<T: Ring>(name: &str) -> T {
    match T::symbol(name) {
        Some(symbol) => symbol.into_value(),
        None => panic!("the modulus uses `{name}`, which is no generator of its base"),
    }
}

/// Sums that are reduced at every step.
#[derive(Clone, Debug)]
pub struct Eager<T>(T);

impl<T: Ring> Unreduced<T> for Eager<T> {
    #[inline(always)]
    fn empty() -> Self {
        Self(T::zero())
    }

    #[inline(always)]
    fn set_product(&mut self, a: &T, b: &T) {
        self.0 = a.mul_ref(b);
    }

    #[inline(always)]
    fn set_square(&mut self, a: &T) {
        self.0 = a.square();
    }

    #[inline(always)]
    fn accumulate(&mut self, negate: bool, other: &Self) {
        self.0 = if negate { self.0.sub_ref(&other.0) } else { self.0.add_ref(&other.0) };
    }

    #[inline(always)]
    fn reduced(&self) -> T {
        self.0.clone()
    }
}
