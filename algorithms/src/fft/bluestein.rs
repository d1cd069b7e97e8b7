//! Bluestein's chirp-z transform of an odd length n, as one polynomial product: O(M(n)).
//!
//! Two is a unit modulo n, so `j·k = j²/2 + k²/2 - (k - j)²/2` there. With the chirp
//! `c_j = ω^(j²/2)`, the value at `ω^k` is `c_k · Σ (a_j·c_j) / c_(k-j)`: a cyclic convolution.

use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::RingOps;

/// Transforms each column of a matrix of `len` rows. `power(i)` is `ω^i`, for `i < len`.
pub(super) fn transform<'a, R: RingOps>(
    ring: &R,
    values: &mut [R::Elem],
    len: usize,
    power: impl Fn(usize) -> &'a R::Elem,
) {
    // From j to j + 1, j²/2 grows by j + 1/2.
    let exponents = (0..len).scan(0, |next, j| {
        Some(core::mem::replace(next, ((*next + j) % len + len.div_ceil(2)) % len))
    });
    let (chirp, inverse_chirp): (Vec<R::Elem>, Vec<R::Elem>) =
        exponents.map(|i| (power(i).clone(), power((len - i) % len).clone())).unzip();
    let inverse_chirp = Poly::from_coeffs_in(ring.clone(), inverse_chirp);

    let columns = values.len() / len;
    for column in 0..columns {
        let mut terms: Vec<R::Elem> = values[column..].iter().step_by(columns).cloned().collect();
        ring.mul_slice(&mut terms, &chirp);
        let mut product =
            (Poly::from_coeffs_in(ring.clone(), terms) * &inverse_chirp).into_coeffs();
        product.resize(2 * len, ring.zero());
        let (low, wrapped) = product.split_at_mut(len);
        ring.add_slice(low, wrapped);
        ring.mul_slice(low, &chirp);
        values[column..].iter_mut().step_by(columns).zip(product).for_each(|(out, c)| *out = c);
    }
}
