//! The product of two polynomials of n terms, and its remainder modulo m.
//!
//! No branch depends on a coordinate.

use frobenius_kernels::karatsuba;
use frobenius_traits::RingOps;

/// Karatsuba's method pays from this many terms, if a coefficient is a word or if it is more.
const KARATSUBA_MIN_LEN: [usize; 2] = [192, 16];

/// How much scratch space [`product`] needs for factors of n terms: at most 6n. With h half of n,
/// a level of Karatsuba's method takes 4h and passes on 6h, and `10h <= 6n` from n = 5 on.
pub const fn product_scratch_len(n: usize) -> usize {
    if n < KARATSUBA_MIN_LEN[1] { n } else { 6 * n }
}

/// Writes the `2n - 1` terms of `a·b`, where each has n.
pub fn product<R: RingOps>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) {
    let n = a.len();
    if n >= KARATSUBA_MIN_LEN[usize::from(size_of::<R::Elem>() > 8)] {
        let multiply = |out: &mut _, a: &_, b: &_, rest: &mut _| product(ring, out, a, b, rest);
        return karatsuba::level(ring, out, [a, b], scratch, multiply);
    }
    // Each term is one dot product, which the ring reduces once.
    let reversed = &mut scratch[..n];
    reversed.iter_mut().zip(a.iter().rev()).for_each(|(slot, a)| slot.clone_from(a));
    for (k, out) in out.iter_mut().enumerate() {
        *out = ring.dot(&reversed[(n - 1).saturating_sub(k)..], &b[k.saturating_sub(n - 1)..]);
    }
}

/// Leaves the remainder of `terms` in its first n entries.
///
/// If m has a gap of g below its leading term, the top g terms fold down together, with one pass
/// for each term of m. So a sparse modulus costs O(n), and a dense one O(n²).
pub fn reduce<R: RingOps>(ring: &R, tail: &[R::Elem], terms: &mut [R::Elem]) {
    let n = tail.len();
    let support = || tail.iter().enumerate().filter(|(_, c)| !ring.is_zero(c));
    let Some((top, _)) = support().next_back() else { return };
    let (gap, mut end) = (n - top, terms.len());
    let by_runs = support().count() <= gap;
    while end > n {
        let start = n.max(end - if by_runs { gap } else { 1 });
        let (low, high) = terms[..end].split_at_mut(start);
        let low = &mut low[start - n..];
        if by_runs {
            for (exponent, c) in support() {
                if ring.is_one(c) {
                    ring.sub_slice(&mut low[exponent..], high);
                } else {
                    ring.add_scaled(&mut low[exponent..], &ring.neg(c), high);
                }
            }
        } else {
            ring.add_scaled(low, &ring.neg(&high[0]), &tail[..=top]);
        }
        end = start;
    }
}
