//! Karatsuba's product, in O(n^1.59), on the caller's buffers.

use frobenius_traits::{Error, Result};

use crate::kernels::binary::schoolbook::{MAX_LEN, Multiplier};
use crate::kernels::binary::xor;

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
        for (i, piece) in long.chunks(piece_len).enumerate() {
            let (product, scratch) = scratch.split_at_mut(short.len() + piece.len());
            multiply_on(cpu, product, short, piece, scratch);
            xor(&mut out[i * piece_len..], product);
        }
    } else {
        // The middle `a0·b1 + a1·b0` is `(a0 + a1)(b0 + b1) + a0·b0 + a1·b1`.
        let (low, high) = out.split_at_mut(2 * half);
        multiply_on(cpu, low, &a[..half], &b[..half], scratch);
        multiply_on(cpu, high, &a[half..], &b[half..], scratch);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (sums, scratch) = scratch.split_at_mut(2 * half);
        for (sum, factor) in sums.chunks_mut(half).zip([a, b]) {
            sum.copy_from_slice(&factor[..half]);
            xor(sum, &factor[half..]);
        }
        multiply_on(cpu, middle, &sums[..half], &sums[half..], scratch);
        xor(middle, low);
        xor(middle, high);
        xor(&mut out[half..], middle);
    }
}
