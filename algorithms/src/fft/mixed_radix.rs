//! The mixed-radix Cooley–Tukey FFT, for any length, in O(n log n).
//!
//! For `n = r·m`, write the index of an input as `m·a + b`, and that of an output as `k + r·l`.
//! Then `ω^((m·a + b)(k + r·l)) = (ω^m)^(a·k) · ω^(b·k) · (ω^r)^(b·l)`. So transform at length r
//! over a, multiply by `ω^(b·k)`, and transform at length m over b. Transposing between the two
//! makes both run down the columns of a matrix, and leaves the outputs in natural order.

use alloc::vec::Vec;
use core::iter;

use frobenius_traits::{Direction, RingOps, plain};

use super::columns::bit_reverse_rows;
use super::{Fft, bluestein};

/// From this prime radix on, Bluestein's algorithm beats the quadratic DFT.
const MIN_BLUESTEIN_LEN: usize = 64;

/// Transforms each column in natural order, for a plan whose length is no power of two.
pub(super) fn transform<R: RingOps>(
    plan: &Fft<R::Elem, R>,
    values: &mut [R::Elem],
    columns: usize,
) {
    let (ring, len) = (&plan.ring, plan.len);
    let powers = &plan.table[plan.table.len() - len..];
    let short_transform = |values: &mut [R::Elem], scratch: &mut [R::Elem], radix: usize| {
        let (width, stride) = (values.len() / radix, len / radix);
        let power = |i: usize| &powers[i * stride];
        if radix.is_power_of_two() {
            ring.butterflies(values, width, plan.twiddles(), Direction::ToBitReversed);
            bit_reverse_rows(ring, values, width);
        } else if radix < MIN_BLUESTEIN_LEN {
            by_definition(values, scratch, radix, |sum, i, row| match i {
                0 => ring.add_slice(sum, row),
                _ => ring.add_scaled(sum, power(i), row),
            });
        } else {
            bluestein::transform(ring, values, radix, power);
        }
    };
    split(values, len, columns, short_transform, |row, i| ring.scale(row, &powers[i]));
}

/// Transforms a matrix of `len` rows, a factor of `len` at a time: first its power of two, and then
/// each odd prime.
///
/// `short_transform(values, scratch, r)` takes `values` as r rows, and transforms its columns at
/// the root `ω^(len/r)`. `twist(row, i)` multiplies by `ω^i`.
pub(super) fn split<E: Clone>(
    values: &mut [E],
    len: usize,
    columns: usize,
    short_transform: impl Fn(&mut [E], &mut [E], usize),
    twist: impl Fn(&mut [E], usize),
) {
    let mut scratch: Vec<E> = values.to_vec();
    let (mut done, mut rest) = (1, len);
    while rest > 1 && columns > 0 {
        let radix = match plain::prime_divisors(rest as u64).next() {
            Some(prime @ 3..) => prime as usize,
            _ => 1 << rest.trailing_zeros(),
        };
        rest /= radix;
        short_transform(values, &mut scratch, radix);
        if rest > 1 {
            let width = done * columns;
            scratch.clone_from_slice(values);
            for (b, rows) in values.chunks_exact_mut(radix * width).enumerate() {
                for (k, row) in rows.chunks_exact_mut(width).enumerate() {
                    row.clone_from_slice(&scratch[(k * rest + b) * width..][..width]);
                    if b * k > 0 {
                        twist(row, b * k * done);
                    }
                }
            }
        }
        done *= radix;
    }
}

/// Transforms a matrix of `len` rows in `len²` steps. `add_twisted(sum, i, row)` adds the row times
/// the i-th power of the root, for `i < len`.
pub(super) fn by_definition<E: Clone>(
    values: &mut [E],
    scratch: &mut [E],
    len: usize,
    add_twisted: impl Fn(&mut [E], usize, &[E]),
) {
    let width = values.len() / len;
    scratch.clone_from_slice(values);
    let (first, others) = scratch.split_at(width);
    for (k, sum) in values.chunks_exact_mut(width).enumerate() {
        sum.clone_from_slice(first);
        let exponents = iter::successors(Some(k), |i| Some((i + k) % len));
        for (i, row) in exponents.zip(others.chunks_exact(width)) {
            add_twisted(sum, i, row);
        }
    }
}
