//! Products of coefficient slices: the ring's own way if it has one, else Karatsuba's in
//! O(n^1.59), else the schoolbook's. M(n) stands for the cost of whichever runs.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::RingOps;

/// Karatsuba's method pays from this many terms in the shorter factor.
const KARATSUBA_MIN_LEN: usize = 32;

/// `a·b`, in `a.len() + b.len() - 1` terms, or in none if either has none.
pub(crate) fn full<R: RingOps>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    with_cutoff(ring, a, b, KARATSUBA_MIN_LEN)
}

/// `a·b` modulo `x^len`, in exactly `len` terms.
pub(crate) fn low<R: RingOps>(ring: &R, a: &[R::Elem], b: &[R::Elem], len: usize) -> Vec<R::Elem> {
    let mut product = full(ring, &a[..len.min(a.len())], &b[..len.min(b.len())]);
    product.resize(len, ring.zero());
    product
}

/// `a·b` modulo `x^n - 1`, in exactly n terms, for some n of at least `min_len`.
///
/// A transform makes this at a fraction of the cost of the whole product, so it serves a caller
/// who knows the terms that wrap around, or does not need those that they land on.
pub(crate) fn wrapped<R: RingOps>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    min_len: usize,
) -> Vec<R::Elem> {
    let n = min_len.next_power_of_two();
    if n + 1 < a.len() + b.len() {
        let mut product = vec![ring.zero(); n];
        let (folded_a, folded_b);
        let a = if a.len() > n {
            folded_a = folded(ring, a, n);
            &folded_a
        } else {
            a
        };
        let b = if b.len() > n {
            folded_b = folded(ring, b, n);
            &folded_b
        } else {
            b
        };
        if ring.convolve(&mut product, a, b) {
            return product;
        }
    }
    let mut product = full(ring, a, b);
    product.resize(product.len().max(min_len), ring.zero());
    product
}

/// `a` modulo `x^n - 1`, in exactly `n > 0` terms.
pub(crate) fn folded<R: RingOps>(ring: &R, a: &[R::Elem], n: usize) -> Vec<R::Elem> {
    let (first, rest) = a.split_at(n.min(a.len()));
    let mut sum = first.to_vec();
    sum.resize(n, ring.zero());
    rest.chunks(n).for_each(|chunk| ring.add_slice(&mut sum, chunk));
    sum
}

fn with_cutoff<R: RingOps>(ring: &R, a: &[R::Elem], b: &[R::Elem], cutoff: usize) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Vec::new();
    }
    let mut out = vec![ring.zero(); short.len() + long.len() - 1];
    // A transform of a very long factor costs more than several of the short one's size.
    let piece_len = (8 * short.len()).next_power_of_two().max(1 << 10) + 1 - short.len();
    if long.len() > 2 * piece_len {
        by_pieces(ring, &mut out, short, long, piece_len, cutoff);
    } else if ring.convolve(&mut out, short, long) {
    } else if short.len() < cutoff {
        schoolbook(ring, &mut out, short, long);
    } else if 2 * short.len() <= long.len() + 1 {
        by_pieces(ring, &mut out, short, long, short.len(), cutoff);
    } else {
        karatsuba(ring, &mut out, short, long, cutoff);
    }
    out
}

/// Each coefficient is one dot product, which a ring can reduce once.
fn schoolbook<R: RingOps>(ring: &R, out: &mut [R::Elem], short: &[R::Elem], long: &[R::Elem]) {
    let reversed: Vec<R::Elem> = short.iter().rev().cloned().collect();
    let top = short.len() - 1;
    for (k, out) in out.iter_mut().enumerate() {
        *out = ring.dot(&reversed[top.saturating_sub(k)..], &long[k.saturating_sub(top)..]);
    }
}

fn by_pieces<R: RingOps>(
    ring: &R,
    out: &mut [R::Elem],
    short: &[R::Elem],
    long: &[R::Elem],
    piece_len: usize,
    cutoff: usize,
) {
    for (i, piece) in long.chunks(piece_len).enumerate() {
        ring.add_slice(&mut out[i * piece_len..], &with_cutoff(ring, short, piece, cutoff));
    }
}

/// With `a = a0 + x^h·a1` and so for b, the middle `a0·b1 + a1·b0` is
/// `(a0 + a1)(b0 + b1) - a0·b0 - a1·b1`: three products for four.
fn karatsuba<R: RingOps>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    cutoff: usize,
) {
    let h = b.len().div_ceil(2);
    let low = with_cutoff(ring, &a[..h], &b[..h], cutoff);
    let high = with_cutoff(ring, &a[h..], &b[h..], cutoff);
    let mut middle = with_cutoff(ring, &folded(ring, a, h), &folded(ring, b, h), cutoff);
    ring.sub_slice(&mut middle, &low);
    ring.sub_slice(&mut middle, &high);
    out.iter_mut().zip(low).for_each(|(out, c)| *out = c);
    out[2 * h..].iter_mut().zip(high).for_each(|(out, c)| *out = c);
    ring.add_slice(&mut out[h..], &middle);
}

#[cfg(test)]
mod tests {
    use frobenius_traits::Static;

    use super::*;

    #[test]
    fn karatsuba_agrees_with_the_definition_on_every_shape() {
        for (m, n) in (1..24).flat_map(|m| (1..24).map(move |n| (m, n))) {
            let a: Vec<i64> = (0..m).map(|i| (i * i + 1) as i64 % 11 - 5).collect();
            let b: Vec<i64> = (0..n).map(|i| (7 * i + m) as i64 % 13 - 6).collect();
            let mut expected = vec![0; m + n - 1];
            (0..m * n).for_each(|k| expected[k / n + k % n] += a[k / n] * b[k % n]);
            for cutoff in [2, 3, 5, 99] {
                assert_eq!(
                    with_cutoff(&Static::new(), &a, &b, cutoff),
                    expected,
                    "{m} {n} {cutoff}"
                );
            }
        }
    }
}
