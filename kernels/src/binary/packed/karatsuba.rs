//! Products of packed bits on the caller's buffers: the schoolbook's, under Karatsuba's method.

use frobenius_traits::{Error, Result, Within};

use crate::binary::schoolbook::{MAX_LEN, Multiplier};
use crate::binary::xor;
use crate::karatsuba::{self, Sums};

/// How many words of scratch [`multiply`] takes for factors of these lengths.
pub const fn scratch_len(a_len: usize, b_len: usize) -> usize {
    let (short, long) = if a_len < b_len { (a_len, b_len) } else { (b_len, a_len) };
    // Each level takes four times its half, which is rounded up.
    let len = if long < 2 * short { long } else { 2 * short };
    4 * (len + (len | 1).ilog2() as usize) + MAX_LEN
}

/// Writes `a·b`.
///
/// # Errors
/// [`Error::LengthMismatch`] unless `out` is as long as both factors together, and `scratch` has
/// at least [`scratch_len`] words.
pub fn multiply(out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) -> Result<()> {
    if out.len() != a.len() + b.len() {
        return Err(Error::length_mismatch(a.len() + b.len(), out.len()));
    }
    if scratch.len() < scratch_len(a.len(), b.len()) {
        return Err(Error::length_mismatch(scratch_len(a.len(), b.len()), scratch.len()));
    }
    multiply_on(Multiplier::detect(), out, a, b, scratch);
    Ok(())
}

pub(super) fn multiply_on(
    cpu: Multiplier,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (half, is_short) = (long.len().div_ceil(2), short.len() <= cpu.cutoff());
    if is_short && long.len() <= MAX_LEN {
        cpu.multiply(out, short, long);
    } else if is_short || short.len() <= half {
        let piece_len = if is_short { MAX_LEN } else { short.len() };
        out.fill(0);
        for (i, piece) in long.chunks(piece_len.max(1)).enumerate() {
            let (product, scratch) = scratch.cut_mut(short.len() + piece.len());
            multiply_on(cpu, product, short, piece, scratch);
            xor(out.part_mut(i * piece_len..), product);
        }
    } else {
        let multiply = |out: &mut _, a: &_, b: &_, rest: &mut _| multiply_on(cpu, out, a, b, rest);
        crate::cpu::with_avx2(
            #[inline(always)]
            || karatsuba::level(&Bits, out, [a, b], scratch, multiply),
        );
    }
}

struct Bits;

impl Sums for Bits {
    type Term = u64;

    fn zero_term(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn add_terms(&self, sum: &mut [u64], words: &[u64]) {
        xor(sum, words);
    }

    #[inline(always)]
    fn sub_terms(&self, difference: &mut [u64], words: &[u64]) {
        xor(difference, words);
    }
}
