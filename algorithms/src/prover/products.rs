//! Linear algebra with one factor in a field and the other in an extension of degree d, at d products
//! in the field for each entry.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::slice;

use frobenius_fields::{Extends, MixedJob};
use frobenius_traits::lanes::{ExtSum, MixedLanes, Packed, unrolled};
use frobenius_traits::{Error, Field, Result, Ring};

use super::threads;
use crate::buffers::{check_len, filled};

/// The rows of a matrix that stay in L1 while each vector of columns runs down them.
const BLOCK_BYTES: usize = 1 << 14;

/// From this many columns on, a field without lanes has slice hooks that pay.
const MIN_HOOK_COLUMNS: usize = 32;

/// The sum of the products `ext[i] * base[i]`.
///
/// # Errors
/// [`Error::LengthMismatch`].
pub fn dot_mixed<F: Field, E: Extends<F, Depth>, Depth>(ext: &[E], base: &[F]) -> Result<E> {
    check_len(base, ext.len())?;
    Ok(strided_dot(ext, base, 1))
}

/// `sum[i] += factor * values[i]`, for values in the base.
///
/// # Errors
/// [`Error::LengthMismatch`].
pub fn add_scaled_mixed<F: Field, E: Extends<F, Depth>, Depth>(
    sum: &mut [E],
    factor: &E,
    values: &[F],
) -> Result<()> {
    check_len(values, sum.len())?;
    add_scaled_rows(sum, factor, values);
    Ok(())
}

/// The linear combination of the columns of a row-major matrix, with a weight for each column.
///
/// # Errors
/// [`Error::InvalidArgument`] unless there are weights and the rows are whole, or
/// [`Error::LimitExceeded`] if there is no memory for the result.
#[doc(alias = "random linear combination")]
pub fn combine_columns<F: Field + Copy, E: Extends<F, Depth> + Copy, Depth>(
    matrix: &[F],
    weights: &[E],
) -> Result<Vec<E>> {
    if weights.is_empty() || !matrix.len().is_multiple_of(weights.len()) {
        return Err(Error::invalid_argument(
            "the matrix must have whole rows, with an entry for each weight",
        ));
    }
    let mut out = filled(E::zero(), matrix.len() / weights.len())?;
    threads::each_run(&mut out, weights.len() * size_of::<F>(), |rows, out| {
        Combination { out, matrix: &matrix[rows.start * weights.len()..], weights }
            .run_all(0..rows.len());
    });
    Ok(out)
}

/// The linear combination of the first rows of a row-major matrix, one for each weight.
pub(super) fn weighted_rows<F: Field, E: Extends<F, Depth>, Depth>(
    matrix: &[F],
    columns: usize,
    weights: &[E],
) -> Vec<E> {
    let mut sums = vec![E::zero(); columns];
    let done = E::with_mixed_lanes(&mut Opening { sums: &mut sums, matrix, weights }, 0..columns);
    if columns - done < MIN_HOOK_COLUMNS {
        (done..columns).for_each(|c| sums[c] = strided_dot(weights, &matrix[c..], columns));
        return sums;
    }
    // Row c holds coordinate c of every result.
    let degree = E::flatten(&sums).len() / columns;
    let mut transposed = vec![F::zero(); degree * columns];
    for (row, weight) in matrix.chunks(columns).zip(E::flatten(weights).chunks(degree)) {
        transposed.chunks_mut(columns).zip(weight).for_each(|(sum, c)| F::add_scaled(sum, c, row));
    }
    for (i, coordinate) in E::flatten_mut(&mut sums).iter_mut().enumerate() {
        coordinate.clone_from(&transposed[i % degree * columns + i / degree]);
    }
    sums
}

/// [`add_scaled_mixed`], for at least as many values as sums.
pub(super) fn add_scaled_rows<F: Field, E: Extends<F, Depth>, Depth>(
    sum: &mut [E],
    factor: &E,
    values: &[F],
) {
    let len = sum.len();
    let done = E::with_mixed_lanes(&mut AddScaled { sum, factor, values }, 0..len);
    sum.iter_mut().zip(values).skip(done).for_each(|(sum, k)| add_product(sum, factor, k));
}

/// The sum of the products `ext[i] * base[i·stride]`.
fn strided_dot<F: Field, E: Extends<F, Depth>, Depth>(ext: &[E], base: &[F], stride: usize) -> E {
    let mut job = Dot { sum: E::zero(), ext, base, stride };
    let done = E::with_mixed_lanes(&mut job, 0..ext.len());
    (done..ext.len()).for_each(|i| add_product(&mut job.sum, &ext[i], &base[i * stride]));
    job.sum
}

#[inline]
fn add_product<F: Field, E: Extends<F, Depth>, Depth>(sum: &mut E, a: &E, k: &F) {
    F::add_scaled(E::flatten_mut(slice::from_mut(sum)), k, E::flatten(slice::from_ref(a)));
}

struct AddScaled<'a, F, E> {
    sum: &'a mut [E],
    factor: &'a E,
    values: &'a [F],
}

impl<F, E> MixedJob<F, E> for AddScaled<'_, F, E> {
    #[inline(always)]
    fn run<T: MixedLanes<F, E>>(&mut self, rows: Range<usize>) {
        let factor = T::Ext::splat(self.factor);
        for row in rows.step_by(T::Ext::WIDTH) {
            T::times_base(factor, T::Base::load(&self.values[row..])).add_to(&mut self.sum[row..]);
        }
    }
}

struct Dot<'a, F, E> {
    sum: E,
    ext: &'a [E],
    base: &'a [F],
    stride: usize,
}

impl<F, E: Ring> MixedJob<F, E> for Dot<'_, F, E> {
    #[inline(always)]
    fn run<T: MixedLanes<F, E>>(&mut self, rows: Range<usize>) {
        let (mut sum, mut k) = (T::Ext::empty(), T::Base::zeros());
        for row in rows.step_by(T::Ext::WIDTH) {
            T::Base::load_rows(
                &self.base[row * self.stride..],
                self.stride,
                slice::from_mut(&mut k),
            );
            T::Ext::carry(&mut sum);
            T::add_base_product(&mut sum, T::Ext::load(&self.ext[row..]), k);
        }
        self.sum = T::Ext::reduced(sum).total();
    }
}

/// Its lanes are rows of the matrix, which are transposed four columns at a time.
struct Combination<'a, F, E> {
    out: &'a mut [E],
    matrix: &'a [F],
    weights: &'a [E],
}

impl<F, E> MixedJob<F, E> for Combination<'_, F, E> {
    #[inline(always)]
    fn run<T: MixedLanes<F, E>>(&mut self, rows: Range<usize>) {
        let (columns, (groups, rest)) = (self.weights.len(), self.weights.as_chunks::<4>());
        for row in rows.step_by(T::Ext::WIDTH) {
            let (mut sum, entries) = (T::Ext::empty(), &self.matrix[row * columns..]);
            for (i, weights) in groups.iter().enumerate() {
                add_group::<F, E, T, 4>(&mut sum, &entries[4 * i..], columns, weights);
            }
            for (i, weight) in rest.iter().enumerate() {
                let weights = core::array::from_ref(weight);
                add_group::<F, E, T, 1>(
                    &mut sum,
                    &entries[4 * groups.len() + i..],
                    columns,
                    weights,
                );
            }
            T::Ext::reduced(sum).store(&mut self.out[row..]);
        }
    }
}

#[inline(always)]
fn add_group<F, E, T: MixedLanes<F, E>, const N: usize>(
    sum: &mut ExtSum<T, F, E>,
    entries: &[F],
    stride: usize,
    weights: &[E; N],
) {
    let mut group = [T::Base::zeros(); N];
    T::Base::load_rows(entries, stride, &mut group);
    T::Ext::carry(sum);
    unrolled::<N>(
        #[inline(always)]
        |i| T::add_base_product(sum, T::Ext::splat(&weights[i]), group[i]),
    );
}

/// Its lanes are columns of the matrix.
struct Opening<'a, F, E> {
    sums: &'a mut [E],
    matrix: &'a [F],
    weights: &'a [E],
}

impl<F, E> MixedJob<F, E> for Opening<'_, F, E> {
    #[inline(always)]
    fn run<T: MixedLanes<F, E>>(&mut self, lanes: Range<usize>) {
        let columns = self.sums.len();
        let block_rows =
            (BLOCK_BYTES / (columns * size_of::<F>()).max(1)).max(16).next_multiple_of(2);
        for (i, weights) in self.weights.chunks(block_rows).enumerate() {
            let (block, (pairs, last)) =
                (&self.matrix[i * block_rows * columns..], weights.as_chunks::<2>());
            for c in lanes.clone().step_by(T::Ext::WIDTH) {
                let (mut sum, mut place) = (T::Ext::empty(), c);
                for pair in pairs {
                    T::Ext::carry(&mut sum);
                    for weight in pair {
                        T::add_base_product(
                            &mut sum,
                            T::Ext::splat(weight),
                            T::Base::load(&block[place..]),
                        );
                        place += columns;
                    }
                }
                if let [weight] = last {
                    T::add_base_product(
                        &mut sum,
                        T::Ext::splat(weight),
                        T::Base::load(&block[place..]),
                    );
                }
                T::Ext::reduced(sum).add_to(&mut self.sums[c..]);
            }
        }
    }
}
