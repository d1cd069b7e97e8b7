//! The slice hooks on lanes. Each does the elements that fill whole vectors, and hands what is left,
//! if anything, to `rest`.

use super::{LaneJob, Packed};
use crate::Ring;

/// Shorter slices do not repay the choice of instructions.
const MIN_LEN: usize = 8;

/// A ring whose slice hooks may run on lanes.
pub trait OnLanes: Ring {
    /// Whether they do.
    const PAYS: bool;
}

/// A `const` pointer keeps the compiler from even visiting the lanes of a ring that does not use them.
#[inline(always)]
fn start<T: OnLanes, J: LaneJob<T>>(len: usize, job: &mut J) -> usize {
    match const { if T::PAYS { Some(T::with_lanes as fn(&mut J) -> usize) } else { None } } {
        Some(run) if len >= MIN_LEN => run(job),
        _ => 0,
    }
}

/// The hook [`Ring::mul_slice`].
#[inline]
pub fn mul_slice<T: OnLanes>(product: &mut [T], values: &[T], rest: impl FnOnce(&mut [T], &[T])) {
    let len = product.len().min(values.len());
    let done = start(len, &mut Mul(&mut product[..len], values));
    if done < len {
        rest(&mut product[done..], &values[done..]);
    }
}

struct Mul<'a, T>(&'a mut [T], &'a [T]);

impl<T: Ring> LaneJob<T> for Mul<'_, T> {
    #[inline(always)]
    fn run<P: Packed<T>>(&mut self) -> usize {
        for (a, b) in self.0.chunks_exact_mut(P::WIDTH).zip(self.1.chunks_exact(P::WIDTH)) {
            P::load(a).times(P::load(b)).store(a);
        }
        self.0.len() / P::WIDTH * P::WIDTH
    }
}

/// The hook [`Ring::scale`].
#[inline]
pub fn scale<T: OnLanes>(values: &mut [T], factor: &T, rest: impl FnOnce(&mut [T])) {
    let done = start(values.len(), &mut Scale(values, factor));
    if done < values.len() {
        rest(&mut values[done..]);
    }
}

struct Scale<'a, T>(&'a mut [T], &'a T);

impl<T: Ring> LaneJob<T> for Scale<'_, T> {
    #[inline(always)]
    fn run<P: Packed<T>>(&mut self) -> usize {
        let factor = P::splat(self.1);
        for values in self.0.chunks_exact_mut(P::WIDTH) {
            P::load(values).times(factor).store(values);
        }
        self.0.len() / P::WIDTH * P::WIDTH
    }
}

/// The hook [`Ring::add_scaled`].
#[inline]
pub fn add_scaled<T: OnLanes>(
    sum: &mut [T],
    factor: &T,
    values: &[T],
    rest: impl FnOnce(&mut [T], &[T]),
) {
    let len = sum.len().min(values.len());
    let done = start(len, &mut AddScaled(&mut sum[..len], factor, values));
    if done < len {
        rest(&mut sum[done..], &values[done..]);
    }
}

struct AddScaled<'a, T>(&'a mut [T], &'a T, &'a [T]);

impl<T: Ring> LaneJob<T> for AddScaled<'_, T> {
    #[inline(always)]
    fn run<P: Packed<T>>(&mut self) -> usize {
        let factor = P::splat(self.1);
        for (sum, values) in self.0.chunks_exact_mut(P::WIDTH).zip(self.2.chunks_exact(P::WIDTH)) {
            P::load(values).times(factor).add_to(sum);
        }
        self.0.len() / P::WIDTH * P::WIDTH
    }
}

/// The hook [`Ring::dot`].
#[inline]
pub fn dot<T: OnLanes>(a: &[T], b: &[T], rest: impl FnOnce(&[T], &[T]) -> T) -> T {
    let len = a.len().min(b.len());
    let mut job = Dot(T::zero(), &a[..len], b);
    let done = start::<T, _>(len, &mut job);
    match done {
        0 => rest(a, b),
        _ if done == len => job.0,
        _ => job.0 + rest(&a[done..], &b[done..]),
    }
}

/// [`dot`] for a ring that has a [scalar lane](Ring::with_scalar_lane).
#[inline]
pub fn scalar_dot<T: Ring>(a: &[T], b: &[T]) -> T {
    let mut job = Dot(T::zero(), a, b);
    T::with_scalar_lane(&mut job);
    job.0
}

struct Dot<'a, T>(T, &'a [T], &'a [T]);

impl<T: Ring> LaneJob<T> for Dot<'_, T> {
    #[inline(always)]
    fn run<P: Packed<T>>(&mut self) -> usize {
        let mut sum = P::empty();
        for (a, b) in self.1.chunks_exact(P::WIDTH).zip(self.2.chunks_exact(P::WIDTH)) {
            P::carry(&mut sum);
            P::add_product(&mut sum, P::load(a), P::load(b));
        }
        self.0 = P::reduced(sum).total();
        self.1.len() / P::WIDTH * P::WIDTH
    }
}
