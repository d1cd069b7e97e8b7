//! The SIMD [lanes](frobenius_traits::lanes) of an extension: a vector of its base for each
//! coordinate.
//!
//! The product `a·b` is the sum of the `a_i·(b·z^i)`, so each of its coordinates is one lazy sum of n
//! products. For a fixed b, the n multiples are its matrix, and are computed once.

use core::marker::PhantomData;

use frobenius_traits::Ring;
use frobenius_traits::lanes::slices::OnLanes;
use frobenius_traits::lanes::{LaneJob, Packed, unrolled};

use super::{Coefficient, Ext, ExtModulus, flatten, flatten_mut, lazy};

/// The function whose last parameter is the degree, which as a typenum number cannot be passed; or
/// `None` if there are no lanes. As a `const` pointer, it keeps the compiler from visiting the others.
macro_rules! for_degree {
    ($ext:ty, $function:ident::<$($parameter:ty),*> as $pointer:ty) => {
        const {
            let all: [$pointer; 8] = [
                $function::<$($parameter),*, 1>, $function::<$($parameter),*, 2>,
                $function::<$($parameter),*, 3>, $function::<$($parameter),*, 4>,
                $function::<$($parameter),*, 5>, $function::<$($parameter),*, 6>,
                $function::<$($parameter),*, 7>, $function::<$($parameter),*, 8>,
            ];
            if <$ext>::LANE_DEGREE > 0 { Some(all[<$ext>::N - 1]) } else { None }
        }
    };
}
pub(super) use for_degree;

/// The most vectors in an element, through all levels of a tower.
const MAX_LANE_DEGREE: usize = 16;

impl<K: Ring, M: ExtModulus<K>> Ext<K, M> {
    pub(super) const VECTORS: usize = match K::LANE_DEGREE * Self::N {
        vectors if Self::N <= lazy::MAX_DEGREE && vectors <= MAX_LANE_DEGREE => vectors,
        _ => 0,
    };

    #[inline(always)]
    fn times_z<P: Packed<K>, const N: usize>(a: [P; N]) -> [P; N] {
        let mut product = [P::zeros(); N];
        product[1..].copy_from_slice(&a[..N - 1]);
        // A term of degree zero that comes first has nothing to be added to.
        for (i, (exponent, coefficient)) in M::TERMS.iter().enumerate() {
            let (is_negative, multiple) = Self::times_coefficient(a[N - 1], coefficient);
            let sum = &mut product[*exponent];
            *sum = match is_negative {
                true if i == 0 && *exponent == 0 => multiple,
                true => sum.plus(multiple),
                false => sum.minus(multiple),
            };
        }
        product
    }

    /// The product with a coefficient of m, as a sign and a magnitude. The `const` conditions keep
    /// the cases that this modulus lacks from being compiled.
    #[inline(always)]
    fn times_coefficient<P: Packed<K>>(x: P, coefficient: &Coefficient<K>) -> (bool, P) {
        let Some((n, name)) = coefficient.as_small() else {
            let product = if const { Self::SHAPE.has_product } {
                x.times(P::splat(&coefficient.value()))
            } else {
                x
            };
            return (false, product);
        };
        let mut multiple = x;
        if const { Self::SHAPE.has_multiple } {
            for bit in (0..n.unsigned_abs().ilog2()).rev() {
                multiple = multiple.plus(multiple);
                if n.unsigned_abs() >> bit & 1 == 1 {
                    multiple = multiple.plus(x);
                }
            }
        }
        match name {
            Some(name) if const { Self::SHAPE.has_generator } => {
                (n < 0, multiple.times_generator(name))
            }
            _ => (n < 0, multiple),
        }
    }
}

#[doc(hidden)]
impl<K: Ring, M: ExtModulus<K>> OnLanes for Ext<K, M> {
    /// Over a wide prime, Karatsuba's single products win.
    const PAYS: bool = Self::VECTORS > 0 && K::CHARACTERISTIC.len() == 1;
}

/// An array with this entry at each index.
macro_rules! array {
    ($blank:expr; |$i:ident| $entry:expr) => {{
        let mut array = [$blank; N];
        unrolled::<N>(
            #[inline(always)]
            |$i| array[$i] = $entry,
        );
        array
    }};
}

impl<K: Ring, M: ExtModulus<K>, P: Packed<K>, const N: usize> Packed<Ext<K, M>> for [P; N] {
    const WIDTH: usize = P::WIDTH;

    type Sum = [P::Sum; N];

    #[inline(always)]
    fn zeros() -> Self {
        [P::zeros(); N]
    }

    #[inline(always)]
    fn splat(value: &Ext<K, M>) -> Self {
        array![P::zeros(); |i| P::splat(&value.coordinates()[i])]
    }

    #[inline(always)]
    fn load_rows(values: &[Ext<K, M>], stride: usize, columns: &mut [Self]) {
        P::load_rows(flatten(values), stride * N, columns.as_flattened_mut());
    }

    #[inline(always)]
    fn store_rows(values: &mut [Ext<K, M>], stride: usize, columns: &[Self]) {
        P::store_rows(flatten_mut(values), stride * N, columns.as_flattened());
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        array![self[0]; |i| self[i].plus(other[i])]
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        array![self[0]; |i| self[i].minus(other[i])]
    }

    #[inline(always)]
    fn times_public(self, constant: &Ext<K, M>) -> Self {
        match constant.coordinates() {
            [k, rest @ ..] if rest.iter().all(K::is_zero) => {
                array![self[0]; |i| self[i].times_public(k)]
            }
            _ => Packed::<Ext<K, M>>::times(self, Self::splat(constant)),
        }
    }

    #[inline(always)]
    fn times_generator(self, name: &str) -> Self {
        if name == M::NAME {
            return Ext::<K, M>::times_z(self);
        }
        array![self[0]; |i| self[i].times_generator(name)]
    }

    #[inline(always)]
    fn empty() -> Self::Sum {
        [P::empty(); N]
    }

    #[inline(always)]
    fn add_product(sum: &mut Self::Sum, a: Self, b: Self) {
        let mut matrix = [b; N];
        unrolled::<N>(
            #[inline(always)]
            |i| {
                if i > 0 {
                    matrix[i] = Ext::<K, M>::times_z(matrix[i - 1]);
                }
            },
        );
        unrolled::<N>(
            #[inline(always)]
            |k| {
                unrolled::<N>(
                    #[inline(always)]
                    |i| P::add_product(&mut sum[k], a[i], matrix[i][k]),
                );
            },
        );
    }

    #[inline(always)]
    fn carry(sum: &mut Self::Sum) {
        unrolled::<N>(
            #[inline(always)]
            |i| P::carry(&mut sum[i]),
        );
    }

    #[inline(always)]
    fn reduced(sum: Self::Sum) -> Self {
        array![P::zeros(); |i| P::reduced(sum[i])]
    }
}

/// The hook [`Ring::with_lanes`].
#[inline]
pub(super) fn with_lanes<K: Ring, M: ExtModulus<K>, J: LaneJob<Ext<K, M>>>(job: &mut J) -> usize {
    #[inline]
    fn run<K: Ring, M: ExtModulus<K>, J: LaneJob<Ext<K, M>>, const N: usize>(job: &mut J) -> usize {
        K::with_lanes(&mut Lowered::<J, M, N>(job, PhantomData))
    }
    for_degree!(Ext<K, M>, run::<K, M, J> as fn(&mut J) -> usize).map_or(0, |run| run(job))
}

/// The hook [`Ring::with_scalar_lane`].
#[inline(always)]
pub(super) fn with_scalar_lane<K: Ring, M: ExtModulus<K>, J: LaneJob<Ext<K, M>>>(
    job: &mut J,
) -> usize {
    #[inline(always)]
    fn run<K: Ring, M: ExtModulus<K>, J: LaneJob<Ext<K, M>>, const N: usize>(job: &mut J) -> usize {
        K::with_scalar_lane(&mut Lowered::<J, M, N>(job, PhantomData))
    }
    match for_degree!(Ext<K, M>, run::<K, M, J> as fn(&mut J) -> usize) {
        Some(run) => run(job),
        None => 0,
    }
}

/// `a·b`, in place.
pub(super) struct Product<'a, T>(pub(super) T, pub(super) &'a T);

impl<T> LaneJob<T> for Product<'_, T> {
    #[inline(always)]
    fn run<P: Packed<T>>(&mut self) -> usize {
        let product = P::splat(&self.0).times(P::splat(self.1));
        product.store(core::slice::from_mut(&mut self.0));
        1
    }
}

/// A job in `Ext<K, M>` of degree N, as one in `K`.
struct Lowered<'a, J, M, const N: usize>(&'a mut J, PhantomData<M>);

impl<K: Ring, M: ExtModulus<K>, J: LaneJob<Ext<K, M>>, const N: usize> LaneJob<K>
    for Lowered<'_, J, M, N>
{
    #[inline(always)]
    fn run<P: Packed<K>>(&mut self) -> usize {
        self.0.run::<[P; N]>()
    }
}
