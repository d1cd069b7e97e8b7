//! Several elements side by side, one in each SIMD lane, for code that is written once for all of
//! word primes, wide primes, binary fields and their extensions.
//!
//! The type of a vector depends on the CPU, so a ring names it by passing it to a [`LaneJob`], in
//! [`Ring::with_lanes`]. The job is then inside a function that is compiled for that CPU, and only
//! what is inlined into it can use the instructions: all here is `#[inline(always)]`.

mod mixed;
mod operators;
pub mod slices;

use core::slice;

pub use self::mixed::{ExtSum, ExtVector, MixedLanes};
pub use self::operators::Vector;
use crate::{Ring, unreduced};

/// The most lanes in any vector.
const MAX_WIDTH: usize = 32;

/// [`WIDTH`](Self::WIDTH) elements of `T`. No branch depends on them.
pub trait Packed<T>: Copy {
    /// The number of lanes, a power of two.
    const WIDTH: usize;

    /// A sum of products that is not reduced yet. It may count its terms, to know when it must
    /// [`carry`](Self::carry), and in straight-line code the compiler does that counting.
    type Sum: Copy;

    /// Zero in every lane.
    fn zeros() -> Self;

    /// `value` in every lane.
    fn splat(value: &T) -> Self;

    /// Reads the first entries of `WIDTH` rows, which start `stride` apart, with a row in each lane.
    fn load_rows(values: &[T], stride: usize, columns: &mut [Self]);

    /// Undoes [`load_rows`](Self::load_rows).
    fn store_rows(values: &mut [T], stride: usize, columns: &[Self]);

    /// `self + other`.
    #[must_use]
    fn plus(self, other: Self) -> Self;

    /// `self - other`.
    #[must_use]
    fn minus(self, other: Self) -> Self;

    /// The sum of no products.
    fn empty() -> Self::Sum;

    /// `sum += a·b`. What depends on `b` alone is hoisted from a loop, so a fixed factor goes there.
    fn add_product(sum: &mut Self::Sum, a: Self, b: Self);

    /// Makes room for more products. It is never needed, but at the top of a loop it tells the
    /// compiler how many terms the sum has.
    #[inline(always)]
    fn carry(sum: &mut Self::Sum) {
        let _ = sum;
    }

    /// The elements that a sum stands for.
    fn reduced(sum: Self::Sum) -> Self;

    /// `self·other`.
    #[inline(always)]
    #[must_use]
    fn times(self, other: Self) -> Self {
        let mut product = Self::empty();
        Self::add_product(&mut product, self, other);
        Self::reduced(product)
    }

    /// `self·constant`, in a time that may depend on the constant.
    #[inline(always)]
    #[must_use]
    fn times_public(self, constant: &T) -> Self {
        self.times(Self::splat(constant))
    }

    /// The product with the generator of `T` that has this name.
    #[inline(always)]
    #[must_use]
    fn times_generator(self, name: &str) -> Self
    where
        T: Ring,
    {
        self.times(Self::splat(&unreduced::generator(name)))
    }

    /// The first `WIDTH` values.
    #[inline(always)]
    fn load(values: &[T]) -> Self {
        let mut vector = Self::zeros();
        Self::load_rows(values, 1, slice::from_mut(&mut vector));
        vector
    }

    /// Undoes [`load`](Self::load).
    #[inline(always)]
    fn store(self, values: &mut [T]) {
        Self::store_rows(values, 1, &[self]);
    }

    /// Adds the lanes to the first `WIDTH` values.
    #[inline(always)]
    fn add_to(self, values: &mut [T]) {
        self.plus(Self::load(values)).store(values);
    }

    /// The sum of the lanes.
    #[inline(always)]
    fn total(self) -> T
    where
        T: Ring,
    {
        if const { Self::WIDTH == 1 } {
            let mut lane = T::zero();
            self.store(slice::from_mut(&mut lane));
            return lane;
        }
        let mut lanes: [T; MAX_WIDTH] = core::array::from_fn(|_| T::zero());
        self.store(&mut lanes);
        lanes[1..Self::WIDTH].iter().fold(lanes[0].clone(), |sum, lane| sum.add_ref(lane))
    }
}

/// Work on elements of `T` that runs on any kind of vector.
pub trait LaneJob<T> {
    /// Does the rows that fill whole vectors, and gives their number.
    fn run<P: Packed<T>>(&mut self) -> usize;
}

/// One element, as a vector of one lane.
impl<T: Ring + Copy> Packed<T> for T {
    const WIDTH: usize = 1;

    type Sum = T;

    #[inline(always)]
    fn zeros() -> T {
        T::zero()
    }

    #[inline(always)]
    fn splat(value: &T) -> T {
        *value
    }

    #[inline(always)]
    fn load_rows(values: &[T], _: usize, columns: &mut [T]) {
        columns.copy_from_slice(&values[..columns.len()]);
    }

    #[inline(always)]
    fn store_rows(values: &mut [T], _: usize, columns: &[T]) {
        values[..columns.len()].copy_from_slice(columns);
    }

    #[inline(always)]
    fn plus(self, other: T) -> T {
        self + other
    }

    #[inline(always)]
    fn minus(self, other: T) -> T {
        self - other
    }

    #[inline(always)]
    fn times(self, other: T) -> T {
        self * other
    }

    #[inline(always)]
    fn empty() -> T {
        T::zero()
    }

    #[inline(always)]
    fn add_product(sum: &mut T, a: T, b: T) {
        *sum += a * b;
    }

    #[inline(always)]
    fn reduced(sum: T) -> T {
        sum
    }

    #[inline(always)]
    fn total(self) -> T {
        self
    }
}

/// Calls `step` with `0..N`, for N up to 9. It is unrolled, so that arrays of vectors stay in
/// registers, except in a debug build, where the copies would only take long to compile.
#[inline(always)]
pub fn unrolled<const N: usize>(mut step: impl FnMut(usize)) {
    const { assert!(N <= 9) };
    macro_rules! steps {
        ($($i:literal)*) => {$(
            if const { $i < N } {
                step($i);
            }
        )*};
    }
    if cfg!(debug_assertions) {
        for i in 0..N {
            step(i);
        }
    } else {
        steps!(0 1 2 3 4 5 6 7 8);
    }
}
