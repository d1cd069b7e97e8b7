//! The radix-2 FFT, in (n/2)·log n products.
//!
//! A polynomial modulo `x^2h - w²` splits into its remainders modulo `x^h - w` and `x^h + w`: if
//! it is `low + x^h·high`, these are `low ± w·high`. Splitting from `x^n - 1` down to linear
//! moduli gives the values in bit-reversed order. Block k of every layer has the same w, so one
//! table serves all layers and all shorter lengths. These are Cooley–Tukey butterflies.
//!
//! The matrix of the transform is symmetric, so the transposed steps, run backwards, give the
//! same transform from bit-reversed order. These are Gentleman–Sande butterflies.

use crate::{Direction, RingOps, parallel};

/// Fills `table`, whose length is n/2, with `root^0 … root^(n/2 - 1)` in bit-reversed order.
pub fn fill_twiddles<R: RingOps>(ring: &R, table: &mut [R::Elem], root: &R::Elem) {
    let Some(first) = table.first_mut() else { return };
    *first = ring.one();
    let len = table.len();
    for filled in (0..len.ilog2()).map(|level| 1usize << level) {
        let (known, next) = table[..2 * filled].split_at_mut(filled);
        next.clone_from_slice(known);
        ring.scale(next, &ring.pow(root, (len / (2 * filled)) as u64));
    }
}

/// The default of [`Ring::butterflies`](crate::Ring::butterflies), on a table from
/// [`fill_twiddles`].
pub fn butterflies<R: RingOps>(
    ring: &R,
    values: &mut [R::Elem],
    columns: usize,
    table: &[R::Elem],
    direction: Direction,
) {
    tree_butterflies(ring, values, columns, table, direction, 0);
}

/// The default of [`Ring::tree_butterflies`](crate::Ring::tree_butterflies), on block k.
pub fn tree_butterflies<R: RingOps>(
    ring: &R,
    block: &mut [R::Elem],
    columns: usize,
    table: &[R::Elem],
    direction: Direction,
    k: usize,
) {
    if block.len() <= columns.max(1) {
        return;
    }
    // `pays_for` counts bytes of SIMD work, and this scalar code is several times slower.
    let (is_long, factor) =
        (parallel::pays_for(8 * size_of_val(block)), (k > 0).then(|| &table[k]));
    let (low, high) = block.split_at_mut(block.len() / 2);
    if direction == Direction::ToBitReversed {
        layer(ring, low, high, factor, direction);
    }
    parallel::join_if(
        is_long,
        || tree_butterflies(ring, low, columns, table, direction, 2 * k),
        || tree_butterflies(ring, high, columns, table, direction, 2 * k + 1),
    );
    if direction == Direction::FromBitReversed {
        layer(ring, low, high, factor, direction);
    }
}

/// One layer of butterflies. A `factor` of `None` is the twiddle 1, which needs no product.
#[inline]
fn layer<R: RingOps>(
    ring: &R,
    low: &mut [R::Elem],
    high: &mut [R::Elem],
    factor: Option<&R::Elem>,
    direction: Direction,
) {
    if direction == Direction::FromBitReversed {
        sum_and_difference(ring, low, high);
    }
    if let Some(factor) = factor {
        ring.scale(high, factor);
    }
    if direction == Direction::ToBitReversed {
        sum_and_difference(ring, low, high);
    }
}

#[inline]
fn sum_and_difference<R: RingOps>(ring: &R, low: &mut [R::Elem], high: &mut [R::Elem]) {
    for (a, b) in low.iter_mut().zip(high) {
        (*a, *b) = (ring.add(a, b), ring.sub(a, b));
    }
}
