//! The slice hooks of a type that wraps a wide prime's limbs: on SIMD kernels where those pay, and
//! by its single products elsewhere.

use frobenius_traits::lanes::LaneJob;
use frobenius_traits::{Direction, Ring, Static, plain};

#[cfg(x86_kernels)]
use super::vectors::{self, Vectors};
use super::{FixedPrime, Form};
use crate::cast::{Transparent, words, words_mut};
use crate::with_rows;

/// A sum of products ends in Montgomery's reduction, which a folded form must undo. From this many
/// terms on, that is cheaper than folding each product.
const FOLDED_DOT_MIN_LEN: usize = 8;

/// A field whose elements are stored values of N limbs.
pub trait WideField<const N: usize>: Ring + Transparent<Word = [u64; N]> + FixedPrime<N> {}

#[inline]
pub fn dot<F: WideField<N>, const N: usize>(a: &[F], b: &[F]) -> F {
    let is_folded = F::PRIME.form != Form::Montgomery;
    if is_folded && a.len().min(b.len()) < FOLDED_DOT_MIN_LEN {
        return plain::dot(&Static::new(), a, b);
    }
    let mut sum = with_rows!(|rows| F::PRIME.montgomery_dot(rows, words(a), words(b)));
    if is_folded {
        sum = with_rows!(|rows| F::PRIME.montgomery(rows, &sum, &F::PRIME.r_squared));
    }
    let mut element = F::zero();
    words_mut(core::slice::from_mut(&mut element))[0] = sum;
    element
}

pub fn mul_slice<F: WideField<N>, const N: usize>(product: &mut [F], values: &[F]) {
    let len = product.len().min(values.len());
    let (product, values) = (&mut product[..len], &values[..len]);
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::for_slices::<F, N>(len)
        && vectors.mul_slice::<F, N>(words_mut(product), words(values))
    {
        return;
    }
    plain::mul_slice(&Static::new(), product, values);
}

pub fn scale<F: WideField<N>, const N: usize>(values: &mut [F], factor: &F) {
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::for_slices::<F, N>(values.len()) {
        return vectors.scale::<F, N>(words_mut(values), &words(core::slice::from_ref(factor))[0]);
    }
    plain::scale(&Static::new(), values, factor);
}

pub fn add_scaled<F: WideField<N>, const N: usize>(sum: &mut [F], factor: &F, values: &[F]) {
    let len = sum.len().min(values.len());
    let (sum, values) = (&mut sum[..len], &values[..len]);
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::for_slices::<F, N>(len) {
        let factor = &words(core::slice::from_ref(factor))[0];
        return vectors.add_scaled::<F, N>(words_mut(sum), factor, words(values));
    }
    plain::add_scaled(&Static::new(), sum, factor, values);
}

/// Whether this prime has [lanes](frobenius_traits::lanes). One that folds is faster without.
pub const fn has_lanes<M: FixedPrime<N>, const N: usize>() -> bool {
    #[cfg(x86_kernels)]
    if vectors::has_kernels(N) {
        return matches!(M::PRIME.form, Form::Montgomery);
    }
    false
}

#[inline]
pub fn with_lanes<F: WideField<N>, const N: usize>(job: &mut impl LaneJob<F>) -> usize {
    #[cfg(x86_kernels)]
    if const { has_lanes::<F, N>() }
        && let Some(vectors) = Vectors::detect::<N>()
    {
        return vectors.with_lanes(job);
    }
    let _ = job;
    0
}

pub const fn twiddle_entries(limbs: usize) -> usize {
    #[cfg(x86_kernels)]
    if vectors::has_kernels(limbs) {
        return 2;
    }
    let _ = limbs;
    1
}

pub fn prepare_twiddles<F: WideField<N>, const N: usize>(table: &mut [F]) {
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::detect::<N>() {
        vectors.prepare_twiddles::<F, N>(words_mut(table));
    }
    let _ = table;
}

pub fn butterflies<F: WideField<N>, const N: usize>(
    values: &mut [F],
    columns: usize,
    table: &[F],
    direction: Direction,
) {
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::detect::<N>() {
        return vectors.butterflies::<F, N>(words_mut(values), columns, words(table), direction);
    }
    plain::butterflies(&Static::new(), values, columns, table, direction);
}
