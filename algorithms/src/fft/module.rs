//! Transforms of data that the ring only acts on, such as points of an elliptic curve.
//!
//! The plan's table is in a form for the ring's SIMD kernels, so each twiddle is computed where it
//! is used: one product in the ring, beside a product in the module.

use core::ops::{Add, Sub};

use frobenius_traits::{Result, RingOps, plain};

use super::FftPlan;
#[cfg(feature = "alloc")]
use super::mixed_radix;
use crate::buffers::check_len;

impl<R: RingOps, T> FftPlan<R, T> {
    /// [`forward`](Self::forward) on elements of a module over the ring, in which
    /// `times(element, scalar)` is the product.
    ///
    /// At a power of two it calls `times` fewer than `(n/2)·log n` times, and allocates nothing.
    /// Each odd prime factor ℓ of n adds about `ℓ·n` calls.
    pub fn forward_module<M>(
        &self,
        values: &mut [M],
        times: impl Fn(&M, &R::Elem) -> M,
    ) -> Result<()>
    where
        M: Clone + Add<Output = M> + Sub<Output = M>,
    {
        check_len(values, self.len)?;
        #[cfg(feature = "alloc")]
        if !self.len.is_power_of_two() {
            self.split_module(values, times);
            return Ok(());
        }
        radix_2(&self.ring, values, 1, &self.root, &times);
        Ok(())
    }

    /// Undoes [`forward_module`](Self::forward_module).
    pub fn inverse_module<M>(
        &self,
        values: &mut [M],
        times: impl Fn(&M, &R::Elem) -> M,
    ) -> Result<()>
    where
        M: Clone + Add<Output = M> + Sub<Output = M>,
    {
        self.forward_module(values, &times)?;
        values[1..].reverse();
        values.iter_mut().for_each(|value| *value = times(value, &self.len_inverse));
        Ok(())
    }

    #[cfg(feature = "alloc")]
    fn split_module<M>(&self, values: &mut [M], times: impl Fn(&M, &R::Elem) -> M)
    where
        M: Clone + Add<Output = M> + Sub<Output = M>,
    {
        let power = |i: usize| self.ring.pow(&self.root, i as u64);
        let short_transform = |values: &mut [M], scratch: &mut [M], radix: usize| {
            let stride = self.len / radix;
            if radix.is_power_of_two() {
                return radix_2(&self.ring, values, stride, &power(stride), &times);
            }
            mixed_radix::by_definition(values, scratch, radix, |sums, i, row| {
                let factor = power(i * stride);
                for (sum, x) in sums.iter_mut().zip(row) {
                    *sum = sum.clone() + if i == 0 { x.clone() } else { times(x, &factor) };
                }
            });
        };
        mixed_radix::split(values, self.len, 1, short_transform, |row, i| {
            let factor = power(i);
            row.iter_mut().for_each(|x| *x = times(x, &factor));
        });
    }
}

/// Transforms each column in natural order. The number of rows is the order of `root`, a power of
/// two.
///
/// The values at the even powers are those of `low + high` at the root's square, and the values at
/// the odd powers are those of `low - high` with its row i times `root^i`.
fn radix_2<R: RingOps, M: Clone + Add<Output = M> + Sub<Output = M>>(
    ring: &R,
    values: &mut [M],
    columns: usize,
    root: &R::Elem,
    times: &impl Fn(&M, &R::Elem) -> M,
) {
    let (mut half, mut root) = (values.len() / 2, root.clone());
    while half >= columns {
        for block in values.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            for (a, b) in low.iter_mut().zip(&mut *high) {
                (*a, *b) = (a.clone() + b.clone(), a.clone() - b.clone());
            }
            let mut factor = ring.one();
            for row in high.chunks_exact_mut(columns).skip(1) {
                factor = ring.mul(&factor, &root);
                row.iter_mut().for_each(|x| *x = times(x, &factor));
            }
        }
        (half, root) = (half / 2, ring.square(&root));
    }
    plain::bit_reverse(values, columns);
}
