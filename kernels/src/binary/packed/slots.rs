//! Kronecker substitution: polynomials over GF(2^m) as one over GF(2), with a slot for each term.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Deref;

use super::add_shifted;

/// The product of two lists of terms, in slots of this many bits.
#[inline]
pub(crate) fn product_of_slots<I: ExactSizeIterator<Item: Deref<Target = [u64]>>>(
    slot: usize,
    a: I,
    b: I,
) -> Vec<u64> {
    let [a, b] = [a, b].map(|terms| {
        let mut bits = vec![0; (terms.len() * slot).div_ceil(64)];
        terms.enumerate().for_each(|(i, term)| add_shifted(&mut bits, &term, i * slot));
        bits
    });
    super::product(&a, &b)
}

/// Fills `term` with slot `index` of a product.
#[inline(always)]
pub(crate) fn read_slot(term: &mut [u64], product: &[u64], slot: usize, index: usize) {
    let (first, shift) = (index * slot / 64, index * slot % 64);
    let word = |i: usize| product.get(first + i).copied().unwrap_or(0);
    for (i, out) in term.iter_mut().enumerate() {
        let mask = !u64::MAX.unbounded_shl(slot.saturating_sub(64 * i).min(64) as u32);
        *out = (word(i) >> shift | word(i + 1) << 1 << (63 - shift)) & mask;
    }
}
