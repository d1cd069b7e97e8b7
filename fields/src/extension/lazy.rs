//! Products in extensions of low degree, with one reduction for each coordinate at the bottom of
//! the tower.
//!
//! An unreduced element is an array of the base's unreduced elements, so sums of products and the
//! folding by the modulus stay at double width through every level. All branches here depend on
//! the modulus alone.

use core::marker::PhantomData;

use frobenius_traits::Ring;
use frobenius_traits::unreduced::{Computation, Unreduced};
use generic_array::GenericArray;
use generic_array::sequence::GenericSequence;

use super::{Coefficient, Ext, ExtModulus};

/// Above this degree, the base's SIMD kernels are faster.
pub(super) const MAX_DEGREE: usize = 8;

/// An unreduced element of `Ext<K, M>`, where `U` is one of `K`.
pub(super) struct Sums<K: Ring, M: ExtModulus<K>, U>(GenericArray<U, M::Degree>);

impl<K: Ring, M: ExtModulus<K>, U: Clone> Clone for Sums<K, M, U> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: Ring, M: ExtModulus<K>, U: Unreduced<K>> Sums<K, M, U> {
    const N: usize = Ext::<K, M>::N;

    /// Karatsuba's method trades a product for four additions, which pays above a word.
    const KARATSUBA: bool = size_of::<K>() > 8;

    /// Writes `a·b`. If `SQUARE`, a is b.
    ///
    /// Term 2i starts as `d_i = a_i·b_i`, and each `i < j` adds `a_i·b_j + a_j·b_i` to term i + j.
    /// That is `(a_i + a_j)(b_i + b_j) - d_i - d_j`, so n(n + 1)/2 products do.
    #[inline(always)]
    fn write_product<const SQUARE: bool>(&mut self, a: &[K], b: &[K]) {
        let (n, mut high) = (Self::N, Self::empty());
        let (high, [spare]) = high.0.split_at_mut(n - 1) else { unreachable!() };
        let mut terms = Terms { low: &mut self.0, high };
        for i in 0..n {
            let out = terms.get(2 * i);
            if SQUARE { out.set_square(&a[i]) } else { out.set_product(&a[i], &b[i]) }
        }
        // Up to degree 3, the one even term that changes is the last to be read.
        let diagonal = if const { Self::KARATSUBA && Self::N > 3 } {
            Some(GenericArray::<U, M::Degree>::generate(|i| terms.get(2 * i).clone()))
        } else {
            None
        };
        for gap in 1..n {
            for i in 0..n - gap {
                // Neighbours come first, and start the odd terms.
                let (j, k) = (i + gap, 2 * i + gap);
                let (out, d) = match &diagonal {
                    Some(saved) if gap == 1 => (terms.get(k), [&saved[i], &saved[j]]),
                    Some(saved) => (&mut *spare, [&saved[i], &saved[j]]),
                    None if gap == 1 => terms.with_neighbours(k),
                    None => (&mut *spare, [terms.read(2 * i), terms.read(2 * j)]),
                };
                match (Self::KARATSUBA, SQUARE) {
                    (true, false) => out.set_cross_terms([&a[i], &a[j]], [&b[i], &b[j]], d),
                    (true, true) => {
                        out.set_square(&a[i].add_ref(&a[j]));
                        d.into_iter().for_each(|d| out.accumulate(true, d));
                    }
                    (false, true) => out.set_product(&a[i].add_ref(&a[i]), &a[j]),
                    (false, false) => {
                        out.set_product(&a[i], &b[j]);
                        out.accumulate(false, &U::product_of(&a[j], &b[i]));
                    }
                }
                if gap > 1 {
                    terms.get(k).accumulate(false, spare);
                }
            }
        }
        for k in (0..n - 1).rev() {
            for (exponent, coefficient) in M::TERMS {
                let (sum, top) = terms.pair(k + exponent, k + n);
                Self::accumulate_times(sum, true, top, coefficient);
            }
        }
    }

    /// Accumulates `x` times a coefficient of m.
    ///
    /// The `const` conditions keep the cases that this modulus lacks from being compiled.
    #[inline]
    fn accumulate_times(sum: &mut U, negate: bool, x: &U, coefficient: &Coefficient<K>) {
        let Some((n, name)) = coefficient.as_small() else {
            if const { Ext::<K, M>::SHAPE.has_product } {
                sum.accumulate(negate, &U::product_of(&x.reduced(), &coefficient.value()));
            }
            return;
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

/// The `2n - 1` terms of a product, of which the low n stay where the result goes.
struct Terms<'a, U> {
    low: &'a mut [U],
    high: &'a mut [U],
}

impl<U> Terms<'_, U> {
    #[inline(always)]
    fn get(&mut self, k: usize) -> &mut U {
        let n = self.low.len();
        if k < n { &mut self.low[k] } else { &mut self.high[k - n] }
    }

    #[inline(always)]
    fn read(&self, k: usize) -> &U {
        let n = self.low.len();
        if k < n { &self.low[k] } else { &self.high[k - n] }
    }

    /// Term k, and those on each side of it.
    #[inline(always)]
    fn with_neighbours(&mut self, k: usize) -> (&mut U, [&U; 2]) {
        let mut run = self.low.iter_mut().chain(&mut *self.high).skip(k - 1);
        let (Some(before), Some(term), Some(after)) = (run.next(), run.next(), run.next()) else {
            unreachable!()
        };
        (term, [before, after])
    }

    /// Two different terms.
    #[inline(always)]
    fn pair(&mut self, target: usize, source: usize) -> (&mut U, &U) {
        let n = self.low.len();
        let (half, start) = match (target < n, source < n) {
            (true, false) => return (&mut self.low[target], &self.high[source - n]),
            (false, true) => return (&mut self.high[target - n], &self.low[source]),
            (true, true) => (&mut *self.low, 0),
            (false, false) => (&mut *self.high, n),
        };
        let Ok([target, source]) = half.get_disjoint_mut([target - start, source - start]) else {
            unreachable!()
        };
        (target, source)
    }
}

impl<K: Ring, M: ExtModulus<K>, U: Unreduced<K>> Unreduced<Ext<K, M>> for Sums<K, M, U> {
    #[inline]
    fn empty() -> Self {
        Self(GenericArray::generate(|_| U::empty()))
    }

    #[inline]
    fn set_product(&mut self, a: &Ext<K, M>, b: &Ext<K, M>) {
        self.write_product::<false>(a.coordinates(), b.coordinates());
    }

    #[inline]
    fn set_square(&mut self, a: &Ext<K, M>) {
        let a = a.coordinates();
        if const { Self::N == 2 && matches!(M::TERMS, [(0, Coefficient::Integer(1))]) } {
            // Modulo z² + 1 two products do, since a0² - a1² is (a0 + a1)(a0 - a1).
            self.0[0].set_product(&a[0].add_ref(&a[1]), &a[0].sub_ref(&a[1]));
            self.0[1].set_product(&a[0].add_ref(&a[0]), &a[1]);
        } else {
            self.write_product::<true>(a, a);
        }
    }

    #[inline]
    fn accumulate(&mut self, negate: bool, other: &Self) {
        for i in 0..Self::N {
            self.0[i].accumulate(negate, &other.0[i]);
        }
    }

    #[inline]
    fn accumulate_times_generator(&mut self, negate: bool, other: &Self, name: &str) {
        if name == M::NAME {
            for i in 1..Self::N {
                self.0[i].accumulate(negate, &other.0[i - 1]);
            }
            for (exponent, coefficient) in M::TERMS {
                Self::accumulate_times(
                    &mut self.0[*exponent],
                    !negate,
                    &other.0[Self::N - 1],
                    coefficient,
                );
            }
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
fn multiple<K: Ring, U: Unreduced<K>>(x: &U, n: u64) -> U {
    let mut sum = x.clone();
    for bit in (0..n.ilog2()).rev() {
        sum.accumulate(false, &sum.clone());
        if n >> bit & 1 == 1 {
            sum.accumulate(false, x);
        }
    }
    sum
}

/// A computation in `Ext<K, M>`, as one in `K`.
pub(super) struct Lowered<F, M>(pub(super) F, pub(super) PhantomData<M>);

impl<K: Ring, M: ExtModulus<K>, F: Computation<Ext<K, M>>> Computation<K> for Lowered<F, M> {
    type Output = F::Output;

    #[inline(always)]
    fn run<U: Unreduced<K>>(self) -> F::Output {
        self.0.run::<Sums<K, M, U>>()
    }
}

/// `a * b`.
pub(super) struct Product<'a, T>(pub(super) &'a T, pub(super) &'a T);

impl<T: Ring> Computation<T> for Product<'_, T> {
    type Output = T;

    #[inline(always)]
    fn run<U: Unreduced<T>>(self) -> T {
        let mut product = U::empty();
        product.set_product(self.0, self.1);
        product.reduced()
    }
}

/// `a * a`.
pub(super) struct Square<'a, T>(pub(super) &'a T);

impl<T: Ring> Computation<T> for Square<'_, T> {
    type Output = T;

    #[inline(always)]
    fn run<U: Unreduced<T>>(self) -> T {
        let mut square = U::empty();
        square.set_square(self.0);
        square.reduced()
    }
}

/// The sum of the products `a[i] * b[i]`.
pub(super) struct Dot<'a, T>(pub(super) &'a [T], pub(super) &'a [T]);

impl<T: Ring> Computation<T> for Dot<'_, T> {
    type Output = T;

    #[inline]
    fn run<U: Unreduced<T>>(self) -> T {
        let (mut sum, mut product) = (U::empty(), U::empty());
        for (a, b) in self.0.iter().zip(self.1) {
            product.set_product(a, b);
            sum.accumulate(false, &product);
        }
        sum.reduced()
    }
}
