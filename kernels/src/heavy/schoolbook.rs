//! The schoolbook product of polynomials, in O(n²).

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_traits::{MatrixKernel, RingOps};

use super::{add_scaled, dot};

/// The terms of `short·long` whose exponents are in `range`.
pub fn terms<R: RingOps>(
    ring: &R,
    short: &[R::Elem],
    long: &[R::Elem],
    range: Range<usize>,
) -> Vec<R::Elem> {
    if const { matches!(R::MATRIX_KERNEL, MatrixKernel::Rows) } && short.len() < range.len() {
        return by_rows(ring, short, long, range);
    }
    // Only long words have that hook, and for them the zeros cost nothing. Dots halve a square too.
    if const { R::MATRIX_KERNEL.exists() && size_of::<R::Elem>() == 8 }
        && !core::ptr::eq(short, long)
        && long.len() <= 8 * range.len()
    {
        let mut out = vec![ring.zero(); range.len()];
        if ring.schoolbook_terms(&mut out, range.start, short, long) {
            return out;
        }
    }
    by_dots(ring, short, long, range)
}

/// Each coefficient is one dot product, which a ring can reduce once.
fn by_dots<R: RingOps>(
    ring: &R,
    short: &[R::Elem],
    long: &[R::Elem],
    range: Range<usize>,
) -> Vec<R::Elem> {
    let reversed = Vec::from_iter(short.iter().rev().cloned());
    let (top, is_square) = (short.len().saturating_sub(1), core::ptr::eq(short, long));
    let term = |k: usize| {
        let a = reversed.get(top.saturating_sub(k)..).unwrap_or_default();
        let b = long.get(k.saturating_sub(top)..).unwrap_or_default();
        let len = a.len().min(b.len());
        // In a square, the second half of the products repeats the first.
        let sum = dot(ring, &a[..len >> usize::from(is_square)], b);
        if !is_square {
            return sum;
        }
        let doubled = ring.add(&sum, &sum);
        if len % 2 == 0 { doubled } else { ring.add(&doubled, &ring.square(&b[len / 2])) }
    };
    range.map(term).collect()
}

/// Adds shifted multiples of `long`, which are fewer calls than the dot products.
fn by_rows<R: RingOps>(
    ring: &R,
    short: &[R::Elem],
    long: &[R::Elem],
    range: Range<usize>,
) -> Vec<R::Elem> {
    let mut sum = vec![ring.zero(); range.len()];
    for (shift, factor) in short.iter().enumerate().take(range.end) {
        let row = long.get(range.start.saturating_sub(shift)..).unwrap_or_default();
        add_scaled(ring, &mut sum[shift.saturating_sub(range.start)..], factor, row);
    }
    sum
}
