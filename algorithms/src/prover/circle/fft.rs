//! The circle FFT, in (n/2)·log n products for each column.
//!
//! A function on the domain is `f₀(x) + y·f₁(x)`, by the pairs of a point and its negative. Each of
//! those is `g₀(π(x)) + x·g₁(π(x))`, by the pairs x and -x, where `π(x) = 2x² - 1`; and so on. So the
//! butterflies are those of any FFT, with y as the twiddle factor of the last layer and the iterates
//! of x above it.

use alloc::vec::Vec;
use core::fmt;

use frobenius_fields::Extends;
use frobenius_traits::{Error, Field, Result, Static};

use super::{CircleDomain, CirclePoint, doubled_x, reorder};
use crate::buffers::{check_shape, filled, reserve};
use crate::fft::Tree;
use crate::prover::fold::{Pairs, fold_pairs};
use crate::prover::products::weighted_rows;
use crate::prover::threads;

/// A reusable plan for the transforms on a [`CircleDomain`], down each column of a row-major matrix.
///
/// Coefficient j is that of the product of `y, x, π(x), π(π(x)), …` for the bits of j, lowest first,
/// where `π(x) = 2x² - 1`. Values are in the domain's order. A matrix without n rows gives
/// [`Error::LengthMismatch`], and is left as it was.
///
/// ```
/// # use frobenius_algorithms::prover::{CircleDomain, CircleFft};
/// # use frobenius_fields::named::Mersenne31 as F;
/// let domain = CircleDomain::<F>::new(4)?;
/// let mut values = [7, 1, 0, 2].map(F::new); // 7 + y + 2xy
/// CircleFft::new(&domain)?.forward(&mut values, 1)?;
/// let (x, y) = (domain.point(3).x(), domain.point(3).y());
/// assert_eq!(values[3], F::new(7) + y + F::new(2) * x * y);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "CFFT")]
pub struct CircleFft<F: Field> {
    domain: CircleDomain<F>,
    tree: Tree<Static<F>>,
    /// From index `m/2` on, each `1/t` for the fold of a layer of m values.
    inverses: Vec<F>,
}

impl<F: Field + Copy> CircleFft<F> {
    /// A plan for this domain, in O(n).
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if there is no memory for its tables.
    pub fn new(domain: &CircleDomain<F>) -> Result<Self> {
        let half = domain.len / 2;
        let mut twiddles = filled(F::one(), domain.len)?;
        // The first coset in bit-reversed order: each half is the one before it, plus one point.
        let (xs, ys) = twiddles.split_at_mut(half);
        (xs[0], ys[0]) = (domain.shift.x(), domain.shift.y());
        for known in (0..half.ilog2()).map(|level| 1usize << level) {
            let offset = domain.step.times((half / known / 2) as u64);
            let ((x, new_x), (y, new_y)) =
                (xs[..2 * known].split_at_mut(known), ys[..2 * known].split_at_mut(known));
            for (new, same, other, sign) in
                [(new_x, &*x, &*y, -offset.y()), (new_y, &*y, &*x, offset.y())]
            {
                new.copy_from_slice(same);
                F::scale(new, &offset.x());
                F::add_scaled(new, &sign, other);
            }
        }
        (0..half / 2).rev().for_each(|k| xs[half / 2 + k] = xs[2 * k]);
        (1..half / 2).rev().for_each(|block| xs[block] = doubled_x(xs[2 * block]));
        let mut inverses = twiddles.clone();
        F::batch_inverse(&mut inverses);
        Ok(Self {
            domain: *domain,
            tree: Tree::new(Static::new(), &twiddles, &inverses)?,
            inverses,
        })
    }

    /// The domain.
    #[must_use]
    pub fn domain(&self) -> &CircleDomain<F> {
        &self.domain
    }

    /// Replaces coefficients by values.
    pub fn forward(&self, values: &mut [F], columns: usize) -> Result<()> {
        check_shape(values, self.domain.len, columns)?;
        self.tree.forward(values, columns, 1);
        self.change_order(values, columns);
        Ok(())
    }

    /// Undoes [`forward`](Self::forward).
    pub fn inverse(&self, values: &mut [F], columns: usize) -> Result<()> {
        check_shape(values, self.domain.len, columns)?;
        self.change_order(values, columns);
        self.tree.inverse(values, columns);
        Ok(())
    }

    /// The low-degree extension: from values here to those of the same functions on `target`.
    ///
    /// # Errors
    /// Also [`Error::InvalidArgument`] if the target is the smaller, or [`Error::LimitExceeded`] if
    /// there is no memory for the result.
    #[doc(alias = "LDE")]
    pub fn extend(&self, values: &[F], columns: usize, target: &Self) -> Result<Vec<F>> {
        check_shape(values, self.domain.len, columns)?;
        let copies = target.domain.len / self.domain.len;
        if copies == 0 {
            return Err(Error::invalid_argument("an extension cannot go to a smaller domain"));
        }
        let mut out = reserve(values.len().saturating_mul(copies))?;
        out.extend_from_slice(values);
        self.inverse(&mut out, columns)?;
        // The higher coefficients are zero, so the top layers only copy.
        for copy in 1..copies {
            out.extend_from_within(..values.len());
            target.tree.forward(&mut out[copy * values.len()..], columns, copies + copy);
        }
        target.tree.forward(&mut out[..values.len()], columns, copies);
        target.change_order(&mut out, columns);
        Ok(out)
    }

    /// The value of each column at any point over the field or an extension of degree d, in
    /// O(d·n·(log n + columns)).
    pub fn eval_columns<E: Extends<F, Depth> + Copy, Depth>(
        &self,
        values: &[F],
        columns: usize,
        point: &CirclePoint<E>,
    ) -> Result<Vec<E>> {
        let len = self.domain.len;
        check_shape(values, len, columns)?;
        let (mut weights, mut x) = (reserve(len)?, point.x());
        weights.extend([E::one(), point.y()]);
        while weights.len() < len {
            let known = weights.len();
            weights.extend_from_within(..);
            E::scale(&mut weights[known..], &x);
            x = doubled_x(x);
        }
        let coordinates = E::flatten_mut(&mut weights);
        self.tree.transposed_inverse(coordinates, coordinates.len() / len);
        self.change_order(&mut weights, 1);
        let part = |rows: core::ops::Range<usize>| {
            weighted_rows(&values[rows.start * columns..], columns, &weights[rows])
        };
        Ok(threads::sum(0..len, columns * size_of::<F>(), &part, E::add_slice))
    }

    /// A round of FRI, which halves a layer. The n values of `f₀(x) + y·f₁(x)` become those of
    /// `f₀ + beta·f₁`. In a later layer, those of `g₀(π(x)) + x·g₁(π(x))` become those of
    /// `g₀ + beta·g₁`. A verifier has [`CircleDomain::fold_pair`].
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the length is a power of two from 2 to n, or
    /// [`Error::LimitExceeded`] if there is no memory for the result.
    pub fn fold<E: Extends<F, Depth> + Copy, Depth>(
        &self,
        values: &[E],
        beta: &E,
    ) -> Result<Vec<E>> {
        self.domain.check_layer(values.len())?;
        let mut values = alloc::borrow::Cow::Borrowed(values);
        if !self.domain.is_bit_reversed {
            reorder(values.to_mut(), 1);
        }
        let (len, half) = (values.len() / 2, F::one().div_exact(&F::from_i64(2))?);
        let mut out = filled(E::zero(), len)?;
        threads::each_run(&mut out, size_of::<E>(), |rows, out| {
            let twiddles = &self.inverses[len + rows.start..];
            fold_pairs(out, Pairs::Adjacent(&values[2 * rows.start..]), twiddles, *beta, half);
        });
        self.change_order(&mut out, 1);
        Ok(out)
    }

    /// Between the domain's order and that of the butterflies.
    fn change_order<T>(&self, values: &mut [T], columns: usize) {
        if !self.domain.is_bit_reversed {
            reorder(values, columns);
        }
    }
}

impl<F: Field> fmt::Debug for CircleFft<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CircleFft").field("domain", &self.domain).finish_non_exhaustive()
    }
}
