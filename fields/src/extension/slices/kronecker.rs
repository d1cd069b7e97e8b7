//! Products of polynomials over an extension, by Kronecker substitution.
//!
//! A product of two coefficients has `2n - 1` terms in z before its reduction. So with
//! `x = z^(2n-1)` no two overlap, and one product over the base gives them all.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::heavy;
use frobenius_traits::RingOps;

use super::reduce;

/// With fewer terms in the shorter factor, the padding costs more than the base's product saves.
pub const KRONECKER_MIN_LEN: usize = 8;

/// [`RingOps::convolve`] over the extension. Each slice lists the n coordinates of one coefficient
/// after another.
#[doc(alias = "Kronecker substitution")]
pub fn convolve<R: RingOps>(
    ring: &R,
    tail: &[R::Elem],
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
) -> bool {
    let (n, stride) = (tail.len(), 2 * tail.len() - 1);
    if a.len().min(b.len()) < KRONECKER_MIN_LEN * n || out.is_empty() {
        return false;
    }
    let spread = |f: &[R::Elem]| -> Vec<R::Elem> {
        let mut spread = vec![ring.zero(); f.len() / n * stride - (n - 1)];
        let slots = spread.chunks_mut(stride);
        slots.zip(f.chunks(n)).for_each(|(slot, c)| slot[..n].clone_from_slice(c));
        spread
    };
    let (spread_a, spread_b) = (spread(a), (!core::ptr::eq(a, b)).then(|| spread(b)));
    let mut product = vec![ring.zero(); out.len().min(a.len() + b.len() - n) / n * stride];
    if !heavy::convolve(ring, &mut product, &spread_a, spread_b.as_ref().unwrap_or(&spread_a)) {
        return false;
    }
    out.fill(ring.zero());
    for (out, terms) in out.chunks_mut(n).zip(product.chunks_mut(stride)) {
        reduce(ring, tail, terms);
        out.swap_with_slice(&mut terms[..n]);
    }
    true
}
