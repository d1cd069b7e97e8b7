//! The characteristic polynomial over any commutative ring, by Berkowitz's method.
//!
//! Let a leading block be `[A C; R d]`. Its polynomial, read from the top, is that of A times the
//! series `1 - d·t - R·C·t² - R·A·C·t³ - …`, cut to length. Nothing is divided.

use crate::RingOps;

/// Writes the n + 1 coefficients of `det(x - M)`, highest first, in n²/2 calls of `apply`.
///
/// `apply(v, out)` writes the product of v with the leading block of M of its length. `scratch` has
/// 3n entries.
#[doc(alias = "Samuelson-Berkowitz")]
pub fn berkowitz<R: RingOps>(
    ring: &R,
    mut apply: impl FnMut(&[R::Elem], &mut [R::Elem]),
    out: &mut [R::Elem],
    scratch: &mut [R::Elem],
) {
    let n = out.len() - 1;
    let (series, rest) = scratch.split_at_mut(n);
    let (mut vector, mut image) = rest.split_at_mut(n);
    out.fill(ring.zero());
    out[0] = ring.one();
    for k in 0..n {
        vector[..k].fill(ring.zero());
        vector[k] = ring.one();
        // The terms after the first, negated, and in reverse for the dot products.
        for term in series[..=k].iter_mut().rev() {
            apply(&vector[..=k], &mut image[..=k]);
            *term = core::mem::replace(&mut image[k], ring.zero());
            core::mem::swap(&mut vector, &mut image);
        }
        for i in (1..=k + 1).rev() {
            out[i] = ring.sub(&out[i], &ring.dot(&series[k + 1 - i..=k], &out[..i]));
        }
    }
}
