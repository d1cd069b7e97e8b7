//! Division by the generator polynomial, eight bytes at a time, like a CRC's slicing-by-8. It serves a
//! binary field of up to 16 bits.
//!
//! A remainder is laid out as in [`division`], and padded to whole columns. For each column, the table
//! has what each value of each of the 16 nibbles adds to it, as they leave at the top. Those look-ups
//! do not wait for each other.

use alloc::vec::Vec;

use frobenius_traits::FiniteFieldOps;

use crate::bits;
use crate::division::{self, complete_table, row_of_bit};
use crate::powers::blocks;

/// The rows of a table.
pub(super) const ROWS: usize = 256;

/// The words in a column, whose sum stays in registers.
const COLUMN: usize = 8;

/// The most words in a remainder. Then the table takes 64 KiB.
const MAX_LEN: usize = 64;

/// The words in a remainder of r symbols, or 0 if this method does not serve them.
pub(super) fn row_len<R: FiniteFieldOps>(field: &R, r: usize) -> usize {
    let len = (r * bits::bytes(field).unwrap_or(0)).div_ceil(4).next_multiple_of(COLUMN);
    if len <= MAX_LEN { len } else { 0 }
}

/// Writes the table over zeros, if it has any length. The generator lacks its leading one.
pub(super) fn fill_table<R: FiniteFieldOps>(field: &R, table: &mut [u32], generator: &[R::Elem]) {
    let (Some(size), false) = (bits::bytes(field), table.is_empty()) else { return };
    // The last symbol of a step adds multiples of x^r, and each earlier one x times more.
    let mut power: Vec<R::Elem> = generator.to_vec();
    for first_bit in (0..64).step_by(8 * size).rev() {
        for bit in 0..field.degree() {
            let mut row = power.clone();
            field.scale(&mut row, &bits::element(field, 1 << bit));
            let columns = table.chunks_mut(ROWS * COLUMN).zip(row.chunks(4 * COLUMN / size));
            for (column, terms) in columns {
                let words = &mut column[row_of_bit(first_bit + bit) * COLUMN..];
                for (i, term) in terms.iter().enumerate() {
                    division::add_term(words, i, size, bits::of(field, term));
                }
            }
        }
        power.push(field.zero());
        let leaving = power.remove(0);
        field.add_scaled(&mut power, &leaving, generator);
    }
    table.chunks_mut(ROWS * COLUMN).for_each(|column| complete_table(column, ROWS, COLUMN));
}

/// Writes over zeros the remainder of `len` terms of `size` bytes.
#[inline]
pub(super) fn divide_each(
    table: &[u32],
    remainder: &mut [u32],
    (len, size): (usize, usize),
    term: impl Fn(usize) -> u32,
) {
    const BYTES: usize = 256;
    for block in blocks(BYTES / size, len).rev() {
        // Only the first block may be short, and leading zeros change nothing.
        let (mut buffer, start) = ([0; BYTES], BYTES - block.len() * size);
        if size == 1 {
            buffer[start..].iter_mut().zip(block).for_each(|(out, i)| *out = term(i) as u8);
        } else {
            let pairs = buffer[start..].as_chunks_mut().0.iter_mut();
            pairs.zip(block).for_each(|(out, i)| *out = (term(i) as u16).to_le_bytes());
        }
        divide(table, remainder, &buffer.as_chunks().0[start / 8..]);
    }
}

fn divide(table: &[u32], remainder: &mut [u32], steps: &[[u8; 8]]) {
    const LIMBS: usize = COLUMN / 2;
    let join = |[low, high]: [u32; 2]| u64::from(low) | u64::from(high) << 32;
    let columns: &[[[[u32; 2]; LIMBS]; ROWS]] = table.as_chunks().0.as_chunks().0.as_chunks().0;
    let (halves, mut state) = (remainder.as_chunks_mut().0, [0; MAX_LEN / 2 + 1]);
    state.iter_mut().zip(&*halves).for_each(|(limb, &halves)| *limb = join(halves));
    for &step in steps {
        let leaving = state[0] ^ u64::from_le_bytes(step);
        for (first, rows) in (0..MAX_LEN / 2).step_by(LIMBS).zip(columns) {
            let mut sum: [u64; LIMBS] = core::array::from_fn(|i| state[first + 1 + i]);
            for nibble in 0..16 {
                let row = &rows[16 * nibble + (leaving >> (4 * nibble)) as usize % 16];
                sum.iter_mut().zip(row).for_each(|(limb, &halves)| *limb ^= join(halves));
            }
            state[first..][..LIMBS].copy_from_slice(&sum);
        }
    }
    halves.iter_mut().zip(state).for_each(|(out, limb)| *out = [limb as u32, (limb >> 32) as u32]);
}
