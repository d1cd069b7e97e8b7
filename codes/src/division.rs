//! Division by a shift register, a byte at a time, as for a CRC. It serves a polynomial over GF(2),
//! and one over a field of up to 8 bits.
//!
//! A remainder is its bytes, highest term first, read as little-endian words. The table has what
//! each low nibble and then each high nibble adds to it, as a byte leaves at the top.

use frobenius_traits::Within;

/// The rows of a table.
pub(crate) const ROWS: usize = 32;

/// The row of a single bit.
pub(crate) const fn row_of_bit(bit: usize) -> usize {
    bit / 4 * 16 + (1 << (bit % 4))
}

/// Completes a table of so many rows of `len` words, which has those of the single bits.
pub(crate) const fn complete_table(table: &mut [u32], rows: usize, len: usize) {
    let mut row = 0;
    while row < rows {
        let (nibble, mut i) = (row % 16, 0);
        let lowest = nibble & nibble.wrapping_neg();
        while i < len && lowest != nibble {
            table[row * len + i] =
                table[(row - lowest) * len + i] ^ table[(row - nibble + lowest) * len + i];
            i += 1;
        }
        row += 1;
    }
}

/// Takes more bytes of the dividend into a remainder, which is as long as a row.
pub(crate) fn divide(table: &[u32], remainder: &mut [u32], bytes: &[u8]) {
    macro_rules! by_len {
        ($($len:literal)*) => {
            match remainder.len() {
                $($len => in_registers::<$len>(table, remainder, bytes),)*
                _ => in_memory(table, remainder, bytes),
            }
        };
    }
    by_len!(1 2 3 4 5 6 7 8);
}

/// [`divide`] for bytes that are not in a slice.
#[inline]
pub(crate) fn divide_each(
    table: &[u32],
    remainder: &mut [u32],
    len: usize,
    byte: impl Fn(usize) -> u8,
) {
    let mut buffer = [0; 64];
    for start in (0..len).step_by(buffer.len()) {
        let part = buffer.part_mut(..(len - start).min(64));
        part.iter_mut().enumerate().for_each(|(i, out)| *out = byte(start + i));
        divide(table, remainder, part);
    }
}

/// Term i of a remainder whose terms have `size` bytes, which is 1 or 2.
#[inline]
pub(crate) fn term(remainder: &[u32], i: usize, size: usize) -> u32 {
    remainder.at(i * size / 4, &0) >> (i * size % 4 * 8) & ((1 << (8 * size)) - 1)
}

#[inline]
pub(crate) fn add_term(remainder: &mut [u32], i: usize, size: usize, term: u32) {
    remainder.update(i * size / 4, |word| *word ^= term << (i * size % 4 * 8));
}

/// The words in a limb.
const WORDS: usize = size_of::<usize>() / 4;

/// Limb i of some words, which may end within it.
#[inline(always)]
fn limb(words: &[u32], i: usize) -> usize {
    let high = if WORDS == 2 && 2 * i + 1 < words.len() { words[2 * i + 1] } else { 0 };
    (u64::from(high) << 32 | u64::from(*words.at(WORDS * i, &0))) as usize
}

/// The inner loop has no iterator or closure, which a build for size would leave as calls.
fn in_registers<const LEN: usize>(table: &[u32], remainder: &mut [u32], bytes: &[u8]) {
    let rows = table.as_chunks::<LEN>().0.first_chunk::<ROWS>();
    let (Some(rows), Some(remainder)) = (rows, remainder.as_mut_array::<LEN>()) else { return };
    let (limbs, mut state) = (const { LEN.div_ceil(WORDS) }, [0; LEN]);
    (0..limbs).for_each(|i| state.put(i, limb(remainder, i)));
    for &byte in bytes {
        let leaving = usize::from(state[0] as u8 ^ byte);
        let (low, high, mut i) = (&rows[leaving % 16], &rows[16 + leaving / 16], 0);
        while i < limbs {
            let carry = if i + 1 < limbs { state[i + 1] << (usize::BITS - 8) } else { 0 };
            state[i] = (state[i] >> 8 | carry) ^ limb(low, i) ^ limb(high, i);
            i += 1;
        }
    }
    for (i, word) in remainder.iter_mut().enumerate() {
        *word = (state.at(i / WORDS, &0) >> (i % WORDS * 32)) as u32;
    }
}

fn in_memory(table: &[u32], remainder: &mut [u32], bytes: &[u8]) {
    let len = remainder.len();
    for &byte in bytes {
        let leaving = usize::from(*remainder.first().unwrap_or(&0) as u8 ^ byte);
        let [low, high] =
            [leaving % 16, 16 + leaving / 16].map(|row| table.part(row * len..).part(..len));
        let mut above = 0;
        for ((word, low), high) in remainder.iter_mut().zip(low).zip(high).rev() {
            (*word, above) = ((*word >> 8 | above << 24) ^ low ^ high, *word);
        }
    }
}
