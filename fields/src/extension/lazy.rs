//! Products in extensions of low degree, with one reduction for each coordinate at the bottom of
//! the tower.
//!
//! An unreduced element is an array of the base's unreduced elements, so sums of products and the
//! folding by the modulus stay at double width through every level. All branches here depend on
//! the modulus alone.

use core::marker::PhantomData;

use frobenius_traits::Ring;
use frobenius_traits::unreduced::{Computation, Support, Unreduced};
use generic_array::GenericArray;
use generic_array::sequence::GenericSequence;

use super::{Coefficient, Ext, ExtModulus};

/// Above this degree, the base's SIMD kernels are faster.
pub(super) const MAX_DEGREE: usize = 8;

/// An unreduced element of `Ext<K, M>`, where `U` is one of `K`.
pub(super) struct Sums<K: Ring, M: ExtModulus<K>, U>(pub(super) GenericArray<U, M::Degree>);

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

    /// Whether the base has its own formula for this modulus, and wrote `a·b` or `a·a` by it.
    #[inline(always)]
    fn write_complex_product(&mut self, a: &[K], b: Option<&[K]>) -> bool {
        let (Some(out), Some(a)) = (self.0.first_chunk_mut(), a.first_chunk()) else {
            return false;
        };
        Ext::<K, M>::IS_COMPLEX && U::set_complex_product(out, a, b.and_then(<[K]>::first_chunk))
    }

    /// Writes `a·b`. If `SQUARE`, a is b. If b has a support, the products with its zeros are left out.
    ///
    /// Term 2i starts as `d_i = a_i·b_i`, and each `i < j` adds `a_i·b_j + a_j·b_i` to term i + j.
    /// That is `(a_i + a_j)(b_i + b_j) - d_i - d_j`, so n(n + 1)/2 products do.
    #[inline(always)]
    fn write_product<const SQUARE: bool>(&mut self, a: &[K], b: &[K], support: Option<Support>) {
        let (n, mut high) = (Self::N, Self::empty());
        let (high, [spare]) = high.0.split_at_mut(n - 1) else { unreachable!() };
        let mut terms = Terms { low: &mut self.0, high };
        let is_zero = |i: usize| support.is_some_and(|support| support.part(i, n).bits == 0);
        for i in 0..n {
            let out = terms.get(2 * i);
            match support {
                Some(_) if is_zero(i) => *out = U::empty(),
                Some(support) => out.set_sparse_product(&a[i], &b[i], support.part(i, n)),
                None if SQUARE => out.set_square(&a[i]),
                None => out.set_product(&a[i], &b[i]),
            }
        }
        // Up to degree 3, the one even term that changes is the last to be read.
        let diagonal = if const { Self::N > 3 } && (Self::KARATSUBA || support.is_some()) {
            Some(GenericArray::<U, M::Degree>::generate(|i| terms.get(2 * i).clone()))
        } else {
            None
        };
        for gap in 1..n {
            for i in 0..n - gap {
                // Neighbours come first, and start the odd terms.
                let (j, k) = (i + gap, 2 * i + gap);
                if gap > 1 && is_zero(i) && is_zero(j) {
                    continue;
                }
                let (out, d) = match &diagonal {
                    Some(saved) if gap == 1 => (terms.get(k), [&saved[i], &saved[j]]),
                    Some(saved) => (&mut *spare, [&saved[i], &saved[j]]),
                    None if gap == 1 => terms.with_neighbours(k),
                    None => (&mut *spare, [terms.read(2 * i), terms.read(2 * j)]),
                };
                let (a, b) = ([&a[i], &a[j]], [&b[i], &b[j]]);
                match (support, Self::KARATSUBA, SQUARE) {
                    (Some(support), ..) => {
                        sparse_cross_terms(out, a, b, d, [support.part(i, n), support.part(j, n)]);
                    }
                    (None, true, false) => out.set_cross_terms(a, b, d),
                    (None, true, true) => {
                        out.set_square(&a[0].add_ref(a[1]));
                        d.into_iter().for_each(|d| out.accumulate(true, d));
                    }
                    (None, false, true) => out.set_product(&a[0].add_ref(a[0]), a[1]),
                    (None, false, false) => {
                        out.set_product(a[0], b[1]);
                        out.accumulate(false, &U::product_of(a[1], b[0]));
                    }
                }
                if gap > 1 {
                    terms.get(k).accumulate(false, spare);
                }
            }
        }
        // Term `n + k` is zero if all coordinates of b above k are.
        for k in (0..n - 1).rev() {
            if support.is_some() && (k + 1..n).all(is_zero) {
                continue;
            }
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
    pub(super) fn accumulate_times(sum: &mut U, negate: bool, x: &U, coefficient: &Coefficient<K>) {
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

/// [`Unreduced::set_cross_terms`], for a b with these two supports.
#[inline]
fn sparse_cross_terms<K: Ring, U: Unreduced<K>>(
    out: &mut U,
    a: [&K; 2],
    b: [&K; 2],
    diagonal: [&U; 2],
    [first, second]: [Support; 2],
) {
    match (first.bits, second.bits) {
        (0, 0) => *out = U::empty(),
        (_, 0) => out.set_sparse_product(a[1], b[0], first),
        (0, _) => out.set_sparse_product(a[0], b[1], second),
        _ => {
            let both = Support { bits: first.bits | second.bits, ..first };
            out.set_sparse_product(&a[0].add_ref(a[1]), &b[0].add_ref(b[1]), both);
            diagonal.into_iter().for_each(|d| out.accumulate(true, d));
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
        if !self.write_complex_product(a.coordinates(), Some(b.coordinates())) {
            self.write_product::<false>(a.coordinates(), b.coordinates(), None);
        }
    }

    #[inline]
    fn set_sparse_product(&mut self, a: &Ext<K, M>, b: &Ext<K, M>, support: Support) {
        if support.bits.count_ones() == support.len {
            return self.set_product(a, b);
        }
        self.write_product::<false>(a.coordinates(), b.coordinates(), Some(support));
    }

    #[inline]
    fn set_square(&mut self, a: &Ext<K, M>) {
        let a = a.coordinates();
        if const { !Ext::<K, M>::IS_COMPLEX } {
            self.write_product::<true>(a, a, None);
        } else if !self.write_complex_product(a, None) {
            // Two products do, since a0² - a1² is (a0 + a1)(a0 - a1).
            self.0[0].set_product(&a[0].add_ref(&a[1]), &a[0].sub_ref(&a[1]));
            self.0[1].set_product(&a[0].add_ref(&a[0]), &a[1]);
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
        // A short element stays in registers.
        if const { size_of::<Ext<K, M>>() <= 128 } {
            return Ext::from_fn(|i| self.0[i].reduced());
        }
        let mut element = Ext::default();
        self.reduce_into(&mut element);
        element
    }

    #[inline(always)]
    fn reduce_into(&self, out: &mut Ext<K, M>) {
        self.0.iter().zip(&mut out.0).for_each(|(sum, out)| sum.reduce_into(out));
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

impl<K: Ring, M: ExtModulus<K>> Computation<K> for Product<'_, Ext<K, M>> {
    type Output = Ext<K, M>;

    #[inline(always)]
    fn run<U: Unreduced<K>>(self) -> Ext<K, M> {
        if const { Ext::<K, M>::IS_COMPLEX }
            && let (Some(a), Some(b)) = (self.0.0.first_chunk(), self.1.0.first_chunk())
            && let Some(product) = U::complex_product(a, b)
        {
            return Ext::from_fn(|i| product[i].clone());
        }
        let mut product = Sums::<K, M, U>::empty();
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
