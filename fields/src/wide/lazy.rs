//! Lazy reduction: sums of products at double width, for users' formulas and for towers.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Add, Neg, Sub};

use frobenius_kernels::wide::{Form, complex, limbs, products, sums};
use frobenius_kernels::with_rows;
use frobenius_traits::unreduced::{Unreduced, cross_terms};

use super::{FpWide, WideModulus};

/// A sum of products in an [`FpWide`] that is not reduced yet. It is constant-time.
///
/// It has `+`, `-` and [`reduce`](Self::reduce), and cannot be a factor. It is a number of 2N limbs
/// modulo `p·2^(64·N)`, so no number of terms overflows it.
///
/// ```
/// # use frobenius_fields::named::p256::Fq;
/// let [a, b, c] = [3, 5, 7].map(Fq::new);
/// let discriminant = (b.lazy_square() - a.mul_small(4).lazy_mul(&c)).reduce();
/// assert_eq!(discriminant, -Fq::new(59));
/// ```
#[must_use]
pub struct LazyWide<M, const N: usize>(sums::Double<N>, PhantomData<fn() -> M>);

impl<M: WideModulus<N>, const N: usize> FpWide<M, N> {
    /// `self * other`, before its reduction.
    #[inline]
    pub fn lazy_mul(&self, other: &Self) -> LazyWide<M, N> {
        LazyWide(with_rows!(|rows| products::product(rows, &other.0, &self.0)), PhantomData)
    }

    /// `self * self`, before its reduction.
    #[inline]
    pub fn lazy_square(&self) -> LazyWide<M, N> {
        LazyWide(with_rows!(|rows| products::square(rows, &self.0)), PhantomData)
    }

    /// `self` times a small integer, in O(N) and in constant time.
    #[inline]
    #[must_use]
    pub fn mul_small(&self, n: u32) -> Self {
        Self::wrap(with_rows!(|rows| Self::FIELD.times_small(rows, &self.0, n)))
    }
}

impl<M: WideModulus<N>, const N: usize> LazyWide<M, N> {
    /// The element that this stands for.
    #[inline]
    #[must_use]
    pub fn reduce(&self) -> FpWide<M, N> {
        self.reduced()
    }
}

impl<M: WideModulus<N>, const N: usize> Add for LazyWide<M, N> {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, other: Self) -> Self {
        self.accumulate(false, &other);
        self
    }
}

impl<M: WideModulus<N>, const N: usize> Sub for LazyWide<M, N> {
    type Output = Self;

    #[inline(always)]
    fn sub(mut self, other: Self) -> Self {
        self.accumulate(true, &other);
        self
    }
}

impl<M: WideModulus<N>, const N: usize> Neg for LazyWide<M, N> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::empty() - self
    }
}

impl<M, const N: usize> Clone for LazyWide<M, N> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, const N: usize> Copy for LazyWide<M, N> {}

impl<M: WideModulus<N>, const N: usize> fmt::Debug for LazyWide<M, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reduce().fmt(f)
    }
}

impl<M: WideModulus<N>, const N: usize> Unreduced<FpWide<M, N>> for LazyWide<M, N> {
    #[inline(always)]
    fn empty() -> Self {
        Self([[0; N]; 2], PhantomData)
    }

    #[inline(always)]
    fn set_product(&mut self, a: &FpWide<M, N>, b: &FpWide<M, N>) {
        products::write(&mut self.0, &a.0, &b.0);
    }

    /// With a spare bit nothing needs correcting: the sums fit their limbs, the differences are
    /// exact, and the result is below `2p² < p·R`.
    #[inline(never)]
    fn set_cross_terms(
        &mut self,
        a: [&FpWide<M, N>; 2],
        b: [&FpWide<M, N>; 2],
        diagonal: [&Self; 2],
    ) {
        if const { FpWide::<M, N>::FIELD.spare_bits() == 0 } {
            return cross_terms(self, a, b, diagonal);
        }
        let (a, b) = (limbs::add(&a[0].0, &a[1].0).0, limbs::add(&b[0].0, &b[1].0).0);
        products::write(&mut self.0, &a, &b);
        sums::take_off(&mut self.0, &diagonal[0].0);
        sums::take_off(&mut self.0, &diagonal[1].0);
    }

    #[inline(always)]
    fn set_complex_product(
        [real, imaginary]: &mut [Self; 2],
        a: &[FpWide<M, N>; 2],
        b: Option<&[FpWide<M, N>; 2]>,
    ) -> bool {
        if const { !Self::SUITS_GAUSS } {
            return false;
        }
        let (p, out) = (&FpWide::<M, N>::FIELD.p, [&mut real.0, &mut imaginary.0]);
        match b {
            Some(b) => complex::product(p, out, [&a[0].0, &a[1].0], [&b[0].0, &b[1].0]),
            None => complex::square(p, out, [&a[0].0, &a[1].0]),
        }
        true
    }

    #[inline]
    fn complex_product(a: &[FpWide<M, N>; 2], b: &[FpWide<M, N>; 2]) -> Option<[FpWide<M, N>; 2]> {
        let (prime, a, b) = (FpWide::<M, N>::FIELD, [&a[0].0, &a[1].0], [&b[0].0, &b[1].0]);
        if const { !Self::SUITS_GAUSS } {
            return None;
        }
        Some(with_rows!(|rows| complex::montgomery(prime, rows, a, b)).map(FpWide::wrap))
    }

    #[inline(always)]
    fn accumulate(&mut self, negate: bool, other: &Self) {
        if const { N <= 4 } {
            sums::double(&FpWide::<M, N>::FIELD.p, &mut self.0, negate, &other.0);
        } else if negate {
            self.accumulate_by_call::<true>(other);
        } else {
            self.accumulate_by_call::<false>(other);
        }
    }

    #[inline(always)]
    fn reduced(&self) -> FpWide<M, N> {
        FpWide::wrap(with_rows!(|rows| FpWide::<M, N>::FIELD.reduce(rows, &self.0)))
    }

    #[inline(never)]
    fn reduce_into(&self, out: &mut FpWide<M, N>) {
        *out = self.reduced();
    }
}

impl<M: WideModulus<N>, const N: usize> LazyWide<M, N> {
    /// What the kernels modulo `i² + 1` need.
    const SUITS_GAUSS: bool = {
        let prime = FpWide::<M, N>::FIELD;
        prime.spare_bits() >= 2 && matches!(prime.form, Form::Montgomery)
    };

    /// A product in a tower has a hundred of these, which in line overflow the cache of decoded
    /// instructions.
    #[inline(never)]
    fn accumulate_by_call<const NEGATE: bool>(&mut self, other: &Self) {
        sums::double(&FpWide::<M, N>::FIELD.p, &mut self.0, NEGATE, &other.0);
    }
}
