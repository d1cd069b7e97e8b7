//! SIMD kernels for slices and NTTs modulo a wide prime, with one element in each lane.
//!
//! An element is cut into L digits (unsaturated limbs) that a lane can multiply, and each digit has
//! a vector of its own. Elements keep their stored form in memory, so every kernel cuts them up and
//! puts them together again.

mod arithmetic;
mod avx2;
mod ifma;
mod packed;
mod slices;
#[cfg(test)]
mod tests;
mod transform;

use core::marker::PhantomData;

use frobenius_traits::Direction;
use frobenius_traits::lanes::LaneJob;

use self::arithmetic::{Arithmetic, Constants, HEADROOM};
use self::ifma::Ifma;
use crate::cast::Transparent;
use crate::cpu::{Avx2, Token};
use crate::wide::{FixedPrime, Form};

/// Vectors of 64-bit lanes. Sums and differences wrap.
trait Digits: Token {
    type Vector: Copy;

    const LANES: usize;
    /// The bits in a digit.
    const BITS: u32;
    /// A row adds less than 2 to this power to any column.
    const ROW_BITS: u32;
    /// Into how many parts a product by a factor cuts a number: 2 or 3. The third saves rounds of
    /// reduction in each product, and costs some in loading the factor.
    const PARTS: usize;

    fn splat(self, n: u64) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shl(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shr(self, a: Self::Vector, bits: u32) -> Self::Vector;

    /// One lane of a vector in memory.
    fn lane(self, a: &Self::Vector, lane: usize) -> u64;

    /// `a` in the lanes where the top bit of `choice` is set, and `b` in the others.
    fn select(self, choice: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The lowest digit of `a·b`.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Adds the digits `a` times the digit `b` to the columns `sum` and `top`, with no carries.
    fn add_row<const L: usize>(
        self,
        sum: &mut [Self::Vector; L],
        top: &mut Self::Vector,
        a: &[Self::Vector; L],
        b: Self::Vector,
    );

    /// [`add_row`](Self::add_row) to columns that are zero.
    #[inline(always)]
    fn first_row<const L: usize>(
        self,
        sum: &mut [Self::Vector; L],
        top: &mut Self::Vector,
        a: &[Self::Vector; L],
        b: Self::Vector,
    ) {
        self.add_row(sum, top, a, b);
    }

    /// The first and the second limbs of the pairs that `pair` gives for the lanes.
    fn gather(self, pair: impl Fn(usize) -> [u64; 2]) -> [Self::Vector; 2];

    /// Undoes [`gather`](Self::gather).
    fn scatter(self, limbs: [Self::Vector; 2], write: impl FnMut(usize, [u64; 2]));
}

/// Writes methods of [`Digits`] that are each one expression in the intrinsics of their token.
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $ty:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $ty),*) -> $output {
            // SAFETY: the token shows that the CPU has these instructions, and none touches memory.
            unsafe { $body }
        }
    )*};
}
use intrinsics;

/// The vectors of this CPU.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Vectors {
    Avx2(Avx2),
    Ifma(Ifma),
}

/// Work on stored values. Each kind is a type, so that a program compiles only those that it uses.
trait Job<const N: usize> {
    fn run<D: Digits, const L: usize>(self, arithmetic: &Arithmetic<D, N, L>);
}

impl Vectors {
    /// The widest, if there are kernels for primes of N limbs.
    #[inline]
    pub(crate) fn detect<const N: usize>() -> Option<Self> {
        if !has_kernels(N) {
            return None;
        }
        Ifma::detect().map(Self::Ifma).or_else(|| Avx2::detect().map(Self::Avx2))
    }

    /// [`detect`](Self::detect), if that beats single products on a slice of this length.
    #[inline]
    pub(crate) fn for_slices<M: FixedPrime<N>, const N: usize>(len: usize) -> Option<Self> {
        let is_folded = M::PRIME.form != Form::Montgomery;
        let pays = |vectors: &Self| matches!(vectors, Self::Ifma(_)) || !is_folded;
        if len < 32 { None } else { Self::detect::<N>().filter(pays) }
    }

    /// `product[i] *= values[i]`, for slices of one length. Gives `false`, and does nothing, if
    /// single products are better for this prime.
    pub(crate) fn mul_slice<M: FixedPrime<N>, const N: usize>(
        self,
        product: &mut [[u64; N]],
        values: &[[u64; N]],
    ) -> bool {
        let prime = M::PRIME;
        let digit_bits = if let Self::Avx2(_) = self { Avx2::BITS } else { Ifma::BITS } as usize;
        let suits = prime.form == Form::Montgomery
            && (prime.bits() + HEADROOM).next_multiple_of(digit_bits) >= 64 * N;
        if suits {
            self.run::<M, N>(slices::Mul { product, values });
        }
        suits
    }

    /// `values[i] *= factor`.
    pub(crate) fn scale<M: FixedPrime<N>, const N: usize>(
        self,
        values: &mut [[u64; N]],
        factor: &[u64; N],
    ) {
        self.run::<M, N>(slices::Scale { out: values, factor, values: None });
    }

    /// `sum[i] += factor * values[i]`, for slices of one length.
    pub(crate) fn add_scaled<M: FixedPrime<N>, const N: usize>(
        self,
        sum: &mut [[u64; N]],
        factor: &[u64; N],
        values: &[[u64; N]],
    ) {
        self.run::<M, N>(slices::Scale { out: sum, factor, values: Some(values) });
    }

    /// Runs a job on lanes, for a prime in Montgomery's form, and gives the number of rows done.
    #[inline]
    pub(crate) fn with_lanes<F: Transparent<Word = [u64; N]> + FixedPrime<N>, const N: usize>(
        self,
        job: &mut impl LaneJob<F>,
    ) -> usize {
        let mut done = 0;
        self.run::<F, N>(packed::OnLanes { job, done: &mut done, field: PhantomData });
        done
    }

    /// Spreads the first half of `table` over all of it, as pairs for these vectors alone.
    pub(crate) fn prepare_twiddles<M: FixedPrime<N>, const N: usize>(self, table: &mut [[u64; N]]) {
        self.run::<M, N>(transform::Prepare { table });
    }

    /// See [`Ring::butterflies`](frobenius_traits::Ring::butterflies).
    pub(crate) fn butterflies<M: FixedPrime<N>, const N: usize>(
        self,
        values: &mut [[u64; N]],
        columns: usize,
        table: &[[u64; N]],
        direction: Direction,
    ) {
        let twiddles = table.as_chunks().0;
        transform::butterflies(values, columns, twiddles, direction, |lines| {
            self.run::<M, N>(lines)
        });
    }

    #[inline(always)]
    fn run<M: FixedPrime<N>, const N: usize>(self, job: impl Job<N>) {
        match self {
            Self::Avx2(lanes) => with_digit_count::<M, N, _, _>(lanes, job),
            Self::Ifma(lanes) => with_digit_count::<M, N, _, _>(lanes, job),
        }
    }
}

/// Whether primes of this many limbs run on vectors. The digits of wider ones outnumber the
/// registers of AVX2.
pub(crate) const fn has_kernels(limbs: usize) -> bool {
    matches!(limbs, 2..=6)
}

/// Runs `job` with the least L that leaves the [`HEADROOM`]. Only that case is compiled.
#[inline(always)]
fn with_digit_count<M: FixedPrime<N>, const N: usize, D: Digits, J: Job<N>>(lanes: D, job: J) {
    // As a `const` pointer, the case for this prime is the only one that the compiler visits.
    macro_rules! cases {
        ($($len:literal)+) => {
            const {
                let case: fn(D, J) = match (M::PRIME.bits() + HEADROOM).div_ceil(D::BITS as usize) {
                    $($len if has_kernels(N) => |lanes, job| {
                        enter::<D, N, $len>(lanes, &const { Constants::new::<D>(M::PRIME) }, job);
                    },)+
                    _ => |_, _| unreachable!("`detect` gives no vectors for this prime"),
                };
                case
            }
        };
    }
    cases!(2 3 4 5 6 7 8 9 10 11 12 13 14)(lanes, job);
}

/// This does not depend on the prime, so fields of one size share their kernels.
#[inline(never)]
fn enter<D: Digits, const N: usize, const L: usize>(
    lanes: D,
    constants: &'static Constants<N, L>,
    job: impl Job<N>,
) {
    lanes.enable(
        #[inline(always)]
        || job.run(&Arithmetic::new(lanes, constants)),
    );
}
