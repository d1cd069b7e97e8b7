//! Products of spectra, point by point or row by row.

use frobenius_traits::RingOps;

#[cfg(x86_kernels)]
use super::narrow::Kernels;
use crate::word::Twiddles;
use crate::word::{Modulus, Word};

/// The passes go through this many words at a time, which stay in L1.
pub(super) const STRIP_LEN: usize = 512;

/// `out[i] = Σ a[start + i]·b[start + i]`, for at least one pair. The length is a power of two, and
/// at least that of any SIMD vector.
pub(super) fn sum_of_products<V: Word>(
    prime: &Modulus<V>,
    out: &mut [V],
    pairs: &[[&[V]; 2]],
    start: usize,
) {
    #[cfg(x86_kernels)]
    if let Some(kernels) = Kernels::new(prime) {
        return (kernels.sum_of_products)(prime, out, pairs, start);
    }
    let mut product = [V::default(); STRIP_LEN];
    for (strip, start) in out.chunks_mut(STRIP_LEN).zip((start..).step_by(STRIP_LEN)) {
        let multiply = |to: &mut [V], [a, b]: [&[V]; 2]| {
            to.copy_from_slice(&a[start..][..to.len()]);
            prime.mul_slice(to, &b[start..]);
        };
        multiply(strip, pairs[0]);
        for &pair in &pairs[1..] {
            multiply(&mut product[..strip.len()], pair);
            prime.add_slice(strip, &product);
        }
    }
}

/// The width of the rows at which the transforms for one product of this length had best stop: an
/// incomplete NTT.
///
/// The last layers cost the most, for their shuffles and for most of the table. A schoolbook
/// product of two vectors is cheaper than those layers of three transforms.
#[cfg_attr(not(x86_kernels), expect(unused_variables))]
pub(super) fn row_width<V: Word>(prime: &Modulus<V>, len: usize) -> usize {
    #[cfg(x86_kernels)]
    if let Some(kernels) = Kernels::new(prime).filter(|_| len >= Kernels::<V>::MIN_LEN) {
        return kernels.width;
    }
    1
}

/// Multiplies each row of `a` by that of `b`, and reverses it. The rows count from `first`, and are
/// of one word or of [`row_width`].
///
/// With w for factor k of the table, rows 2k and 2k + 1 are polynomials modulo `x^width - w` and
/// `x^width + w`.
#[cfg_attr(not(x86_kernels), expect(unused_variables))]
pub(super) fn mul_rows<V: Word>(
    prime: &Modulus<V>,
    a: &mut [V],
    b: &[V],
    width: usize,
    table: Twiddles<'_, V>,
    first: usize,
) {
    #[cfg(x86_kernels)]
    if let Some(kernels) = Kernels::new(prime).filter(|_| width > 1) {
        return (kernels.mul_rows)(prime, a, b, table, first);
    }
    prime.mul_slice(a, b);
}
