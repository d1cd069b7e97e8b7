//! Products in extensions of low degree, with one reduction for each coordinate at the bottom of
//! the tower.
//!
//! An unreduced element is an array of the base's unreduced elements, so sums of products and the
//! folding by the modulus stay at double width through every level. All branches here depend on
//! the modulus alone.

use core::marker::PhantomData;

use frobenius_traits::Field;
use frobenius_traits::unreduced::{Formula, Unreduced};
use generic_array::GenericArray;
use generic_array::sequence::GenericSequence;

use super::{Coefficient, Ext, ExtModulus};

/// Above this degree, the base's vector kernels are faster.
pub(super) const MAX_DEGREE: usize = 8;

/// An unreduced element of `Ext<K, M>`, where `U` is one of `K`.
pub(super) struct Sums<K: Field, M: ExtModulus<K>, U>(GenericArray<U, M::Degree>);

impl<K: Field, M: ExtModulus<K>, U: Clone> Clone for Sums<K, M, U> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: Field, M: ExtModulus<K>, U: Unreduced<K>> Sums<K, M, U> {
    const N: usize = Ext::<K, M>::N;

    /// Karatsuba's method trades a product for four additions, which pays above a word.
    const KARATSUBA: bool = size_of::<K>() > 8;

    /// The polynomial whose terms are `Σ diagonal[i]·z^2i` and `cross(i, j)·z^(i+j)` for `i < j`,
    /// modulo m.
    #[inline(always)]
    fn assemble(diagonal: &[U], cross: impl Fn(usize, usize) -> U) -> Self {
        let n = Self::N;
        let mut low = GenericArray::generate(|k| Self::term(k, diagonal, &cross));
        if const { Ext::<K, M>::SHAPE.top_exponent <= 1 } {
            // No term folds onto another that has to fold.
            for k in 0..n - 1 {
                Self::fold(&mut low[k..], true, &Self::term(n + k, diagonal, &cross));
            }
            return Self(low);
        }
        let high = |k| if k + 1 < n { Self::term(n + k, diagonal, &cross) } else { U::empty() };
        let mut halves = [low, GenericArray::generate(high)];
        for k in (0..n - 1).rev() {
            let (below, top) =
                GenericArray::slice_from_chunks_mut(&mut halves)[k..].split_at_mut(n);
            Self::fold(below, true, &top[0]);
        }
        let [low, _] = halves;
        Self(low)
    }

    /// Term k of the polynomial that [`assemble`](Self::assemble) reduces.
    #[inline]
    fn term(k: usize, diagonal: &[U], cross: &impl Fn(usize, usize) -> U) -> U {
        let (first, end) = ((k + 1).saturating_sub(Self::N), k.div_ceil(2));
        if first == end {
            return diagonal[k / 2].clone();
        }
        let mut sum = cross(first, k - first);
        for i in first + 1..end {
            sum.accumulate(false, &cross(i, k - i));
        }
        if k.is_multiple_of(2) {
            sum.accumulate(false, &diagonal[k / 2]);
        }
        sum
    }

    /// Accumulates `x` times the terms of m below the leading one.
    ///
    /// The `const` conditions keep the cases that this modulus lacks from being compiled.
    #[inline]
    fn fold(sums: &mut [U], negate: bool, x: &U) {
        for (exponent, coefficient) in M::TERMS {
            let sum = &mut sums[*exponent];
            let Some((n, name)) = coefficient.as_small() else {
                if const { Ext::<K, M>::SHAPE.has_product } {
                    sum.accumulate(negate, &U::product_of(&x.reduced(), &coefficient.value()));
                }
                continue;
            };
            let scaled;
            let (negate, mut x) = (negate != (n < 0), x);
            if const { Ext::<K, M>::SHAPE.has_multiple } && n.abs() > 1 {
                scaled = multiple(x, n.unsigned_abs());
                x = &scaled;
            }
            match name {
                Some(name) if const { Ext::<K, M>::SHAPE.has_generator } => {
                    sum.accumulate_times_generator(negate, x, name);
                }
                _ => sum.accumulate(negate, x),
            }
        }
    }

    /// The square for `m = z² + 1`, in two products: `a0² - a1²` is `(a0 + a1)(a0 - a1)`.
    #[inline(always)]
    fn complex_square(a0: &K, a1: &K) -> Self {
        Self(GenericArray::generate(|i| match i {
            0 => U::product_of(&a0.add_ref(a1), &a0.sub_ref(a1)),
            _ => U::product_of(&a0.add_ref(a0), a1),
        }))
    }
}

impl<K: Field, M: ExtModulus<K>, U: Unreduced<K>> Unreduced<Ext<K, M>> for Sums<K, M, U> {
    #[inline]
    fn empty() -> Self {
        Self(GenericArray::generate(|_| U::empty()))
    }

    /// `a_i·b_j + a_j·b_i` is `(a_i + a_j)(b_i + b_j) - a_i·b_i - a_j·b_j`, so n(n + 1)/2 products do.
    #[inline]
    fn product_of(a: &Ext<K, M>, b: &Ext<K, M>) -> Self {
        let (a, b) = (a.coordinates(), b.coordinates());
        let diagonal = GenericArray::<U, M::Degree>::generate(|i| U::product_of(&a[i], &b[i]));
        Self::assemble(&diagonal, |i, j| {
            if Self::KARATSUBA {
                let mut sum = U::product_of(&a[i].add_ref(&a[j]), &b[i].add_ref(&b[j]));
                sum.accumulate(true, &diagonal[i]);
                sum.accumulate(true, &diagonal[j]);
                return sum;
            }
            let mut sum = U::product_of(&a[i], &b[j]);
            sum.accumulate(false, &U::product_of(&a[j], &b[i]));
            sum
        })
    }

    #[inline]
    fn square_of(a: &Ext<K, M>) -> Self {
        let a = a.coordinates();
        if const { Self::N == 2 && matches!(M::TERMS, [(0, Coefficient::Integer(1))]) } {
            return Self::complex_square(&a[0], &a[1]);
        }
        let diagonal = GenericArray::<U, M::Degree>::generate(|i| U::square_of(&a[i]));
        Self::assemble(&diagonal, |i, j| {
            if !Self::KARATSUBA {
                return U::product_of(&a[i].add_ref(&a[i]), &a[j]);
            }
            let mut sum = U::square_of(&a[i].add_ref(&a[j]));
            sum.accumulate(true, &diagonal[i]);
            sum.accumulate(true, &diagonal[j]);
            sum
        })
    }

    #[inline]
    fn accumulate(&mut self, negate: bool, other: &Self) {
        for i in 0..Self::N {
            self.0[i].accumulate(negate, &other.0[i]);
        }
    }

    #[inline]
    fn accumulate_times_generator(&mut self, negate: bool, other: &Self, name: &str) {
        if name == M::GENERATOR {
            for i in 1..Self::N {
                self.0[i].accumulate(negate, &other.0[i - 1]);
            }
            Self::fold(&mut self.0, !negate, &other.0[Self::N - 1]);
        } else {
            for i in 0..Self::N {
                self.0[i].accumulate_times_generator(negate, &other.0[i], name);
            }
        }
    }

    #[inline]
    fn reduced(&self) -> Ext<K, M> {
        Ext::from_fn(|i| self.0[i].reduced())
    }
}

/// `n·x` for `n > 0`, by doubling and adding.
#[inline]
fn multiple<K: Field, U: Unreduced<K>>(x: &U, n: u64) -> U {
    let mut sum = x.clone();
    for bit in (0..n.ilog2()).rev() {
        sum.accumulate(false, &sum.clone());
        if n >> bit & 1 == 1 {
            sum.accumulate(false, x);
        }
    }
    sum
}

/// A formula in `Ext<K, M>`, as one in `K`.
pub(super) struct Lowered<F, M>(pub(super) F, pub(super) PhantomData<M>);

impl<K: Field, M: ExtModulus<K>, F: Formula<Ext<K, M>>> Formula<K> for Lowered<F, M> {
    type Output = F::Output;

    #[inline(always)]
    fn run<U: Unreduced<K>>(self) -> F::Output {
        self.0.run::<Sums<K, M, U>>()
    }
}

/// `a * b`.
pub(super) struct Product<'a, T>(pub(super) &'a T, pub(super) &'a T);

impl<T: Field> Formula<T> for Product<'_, T> {
    type Output = T;

    #[inline(always)]
    fn run<U: Unreduced<T>>(self) -> T {
        U::product_of(self.0, self.1).reduced()
    }
}

/// `a * a`.
pub(super) struct Square<'a, T>(pub(super) &'a T);

impl<T: Field> Formula<T> for Square<'_, T> {
    type Output = T;

    #[inline(always)]
    fn run<U: Unreduced<T>>(self) -> T {
        U::square_of(self.0).reduced()
    }
}

/// The sum of the products `a[i] * b[i]`.
pub(super) struct Dot<'a, T>(pub(super) &'a [T], pub(super) &'a [T]);

impl<T: Field> Formula<T> for Dot<'_, T> {
    type Output = T;

    #[inline]
    fn run<U: Unreduced<T>>(self) -> T {
        let mut sum = U::empty();
        for (a, b) in self.0.iter().zip(self.1) {
            sum.accumulate(false, &U::product_of(a, b));
        }
        sum.reduced()
    }
}
