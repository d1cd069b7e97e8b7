//! Polynomials over GF(2) as slices of words: bit j of word i is the coefficient of `x^(64·i + j)`.
//!
//! The arithmetic has no branch or address that depends on the bits, only on the lengths. The
//! exception is [`add_chosen_rows`].

#[cfg(feature = "alloc")]
mod degree_64;
#[cfg(feature = "alloc")]
mod elements;
mod karatsuba;
#[cfg(feature = "alloc")]
mod slots;
#[cfg(feature = "alloc")]
mod transform;

#[cfg(feature = "alloc")]
pub use self::elements::{convolve, pack, product_of_elements, unpack};
pub use self::karatsuba::{multiply, scratch_len};
#[cfg(feature = "alloc")]
pub(super) use self::slots::{product_of_slots, read_slot};
#[cfg(feature = "alloc")]
pub use self::transform::product;
pub use crate::binary::bitwise::{add_high_part, add_shifted, bit, bit_len, write_bits};
use crate::binary::clmul::Clmul;
pub use crate::binary::four_russians::add_chosen_rows;
use crate::with_clmul;

/// Writes `a²`, which has twice as many words, as far as `out` has pairs of words for it.
#[inline]
pub fn square(out: &mut [u64], a: &[u64]) {
    with_clmul!(|cpu| {
        for (pair, &word) in out.as_chunks_mut().0.iter_mut().zip(a) {
            let square = cpu.square(word);
            *pair = [square as u64, (square >> 64) as u64];
        }
    });
}

/// How many words [`fold`] leaves: enough to hide the latency of its products.
pub const FOLDED_LEN: usize = 16;

/// A short polynomial that is congruent to `words` modulo a divisor of one word, as in a CRC. The
/// `factors` are the residues of `x^(64·FOLDED_LEN)` and of `x^64` times that.
#[inline]
pub fn fold(words: &[u64], factors: [u64; 2]) -> [u64; FOLDED_LEN] {
    let ((blocks, top), mut sum) = (words.as_chunks::<FOLDED_LEN>(), [0; FOLDED_LEN]);
    sum[..top.len()].copy_from_slice(top);
    with_clmul!(|cpu| {
        for block in blocks.iter().rev() {
            for (pair, next) in sum.as_chunks_mut::<2>().0.iter_mut().zip(block.as_chunks::<2>().0)
            {
                let moved = cpu.mul(pair[0], factors[0]) ^ cpu.mul(pair[1], factors[1]);
                *pair = [moved as u64 ^ next[0], (moved >> 64) as u64 ^ next[1]];
            }
        }
    });
    sum
}

/// Replaces the column `(a, b)` with its product by a matrix of words, and drops what does not fit
/// the shorter slice.
#[inline]
pub fn mix(a: &mut [u64], b: &mut [u64], matrix: [[u64; 2]; 2]) {
    with_clmul!(|cpu| {
        let mut carries = [0; 2];
        for (a, b) in a.iter_mut().zip(b.iter_mut()) {
            let upper = cpu.mul(*a, matrix[0][0]) ^ cpu.mul(*b, matrix[0][1]);
            let lower = cpu.mul(*a, matrix[1][0]) ^ cpu.mul(*b, matrix[1][1]);
            (*a, *b) = (upper as u64 ^ carries[0], lower as u64 ^ carries[1]);
            carries = [(upper >> 64) as u64, (lower >> 64) as u64];
        }
    });
}
