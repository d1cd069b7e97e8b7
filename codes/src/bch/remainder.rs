//! Remainders by the generator polynomial: by carry-less folding where the CPU has that, and else a
//! byte at a time.

use core::ops::Range;

use frobenius_kernels::binary::folding;
use frobenius_traits::Within;
use frobenius_traits::subtle::{Choice, ConditionallySelectable};

use crate::division::{self, ROWS, complete_table, row_of_bit};

/// With fewer bytes, folding a whole block costs more than it saves.
const MIN_FOLDED_BYTES: usize = 16;

/// Multiplies a monic polynomial by another, in which bit i is the coefficient of `x^i`. The first
/// lacks its leading one, starts at the top bit of its first word, and has room for the product.
pub(super) const fn multiply(polynomial: &mut [u32], factor: u64) {
    let (degree, mut i) = (factor.ilog2(), polynomial.len());
    while i > 0 {
        i -= 1;
        let above = if i == 0 { 1 } else { polynomial[i - 1] as u64 };
        let (window, mut terms) = (above << 32 | polynomial[i] as u64, factor ^ 1 << degree);
        while terms != 0 {
            polynomial[i] ^= (window >> (degree - terms.trailing_zeros())) as u32;
            terms &= terms - 1;
        }
    }
}

/// The words in the table of bytes, and in that for folding if there is room for both.
pub(super) const fn tables_len(degree: usize, room: usize) -> usize {
    let len = degree.div_ceil(32);
    let both = ROWS * len + folding::table_len(len);
    if both <= room { both } else { ROWS * len }
}

/// Completes the tables, whose row 1 of `len` words has the divisor as [`multiply`] leaves it.
pub(super) const fn fill_tables(tables: &mut [u32], len: usize) {
    let (table, for_folding) = tables.split_at_mut(ROWS * len);
    let mut i = len;
    while i < 8 * len {
        // The row of a bit is x times that of the bit below.
        let (row, below, j) = (row_of_bit(i / len) * len, row_of_bit(i / len - 1) * len, i % len);
        let carry = if j + 1 < len { table[below + j + 1] >> 31 } else { 0 };
        table[row + j] = (table[below + j] << 1 | carry) ^ ((table[below] >> 31) * table[len + j]);
        i += 1;
    }
    while i > 0 {
        i -= 1;
        let place = row_of_bit(i / len) * len + i % len;
        table[place] = table[place].swap_bytes();
    }
    complete_table(table, ROWS, len);
    if !for_folding.is_empty() {
        folding::fill_table(for_folding, table.split_at(2 * len).0.split_at(len).1);
    }
}

/// A view of the tables.
#[derive(Clone, Copy)]
pub(super) struct Divisor<'a> {
    pub(super) tables: &'a [u32],
    pub(super) degree: usize,
    /// Whether a byte has its lowest bit first.
    pub(super) is_reflected: bool,
}

impl Divisor<'_> {
    /// The words that [`divide`](Self::divide) works in.
    #[inline]
    pub(super) fn space(self) -> usize {
        folding::padded_len(self.degree.div_ceil(32))
    }

    /// The term i places below the leading one.
    #[cfg(feature = "alloc")]
    pub(super) fn tail_bit(self, i: usize) -> bool {
        bit(self.tables.part(self.degree.div_ceil(32)..), i) == 1
    }

    /// The remainder of the first `bits` of `data`, times `x^degree`.
    #[inline]
    pub(super) fn divide<'r>(
        self,
        data: &[u8],
        bits: usize,
        space: &'r mut [u32],
    ) -> Remainder<'r> {
        let (len, (whole, last)) = (self.degree.div_ceil(32), data.cut(bits / 8));
        let ((table, for_folding), space) =
            (self.tables.cut(ROWS * len), space.part_mut(..self.space()));
        space.fill(0);
        let is_folded = whole.len() >= MIN_FOLDED_BYTES
            && !for_folding.is_empty()
            && folding::fold(space, for_folding, whole, self.is_reflected);
        let words = space.part_mut(..len);
        match (is_folded, self.is_reflected) {
            (true, _) => {}
            (_, true) => {
                division::divide_each(table, words, whole.len(), |i| whole.at(i, &0).reverse_bits())
            }
            (_, false) => division::divide(table, words, whole),
        }
        self.finish(words, &[], last, bits)
    }

    /// The same in constant time, in as many words as hold the degree.
    #[inline]
    pub(super) fn ct_divide<'r>(
        self,
        data: &[u8],
        bits: usize,
        space: &'r mut [u32],
    ) -> Remainder<'r> {
        let (words, (whole, last)) =
            (space.part_mut(..self.degree.div_ceil(32)), data.cut(bits / 8));
        words.fill(0);
        self.finish(words, whole, last, bits)
    }

    #[inline]
    fn finish<'r>(
        self,
        words: &'r mut [u32],
        whole: &[u8],
        last: &[u8],
        bits: usize,
    ) -> Remainder<'r> {
        whole.iter().for_each(|&byte| self.masked_step(words, byte, 8));
        last.iter().for_each(|&byte| self.masked_step(words, byte, bits as u32 % 8));
        Remainder { words, len: self.degree, is_reflected: self.is_reflected }
    }

    /// Takes in the first `count` bits of a byte. It reads the row of every bit, under a mask.
    #[inline]
    fn masked_step(self, words: &mut [u32], byte: u8, count: u32) {
        let leaving = (*words.at(0, &0) as u8 ^ in_order(byte, self.is_reflected)) >> (8 - count);
        let (len, mut carry) = (words.len(), 0);
        for word in words.iter_mut().rev() {
            let bits = word.swap_bytes();
            (*word, carry) = ((bits << count | carry).swap_bytes(), bits >> (32 - count));
        }
        for bit in 0..8 {
            let mask = u32::conditional_select(&0, &u32::MAX, Choice::from(leaving >> bit & 1));
            for (word, term) in words.iter_mut().zip(self.tables.part(row_of_bit(bit) * len..)) {
                *word ^= term & mask;
            }
        }
    }
}

/// A byte with its first bit at the top, or back.
#[inline(always)]
fn in_order(byte: u8, is_reflected: bool) -> u8 {
    if is_reflected { byte.reverse_bits() } else { byte }
}

#[inline]
fn bit(words: &[u32], i: usize) -> u8 {
    division::term(words, i / 8, 1) as u8 >> (7 - i % 8) & 1
}

/// A remainder of `len` bits.
pub(super) struct Remainder<'a> {
    words: &'a mut [u32],
    len: usize,
    is_reflected: bool,
}

impl Remainder<'_> {
    #[inline]
    pub(super) fn write(&self, bytes: &mut [u8]) {
        for (i, out) in bytes.iter_mut().enumerate() {
            *out = in_order(division::term(self.words, i, 1) as u8, self.is_reflected);
        }
    }

    /// Adds the first `len` bits of `bytes`.
    #[inline]
    pub(super) fn add(&mut self, bytes: &[u8]) {
        let (whole, rest) = bytes.as_chunks();
        for (word, &bytes) in self.words.iter_mut().zip(whole) {
            let bits = u32::from_le_bytes(bytes);
            *word ^= if self.is_reflected { bits.reverse_bits().swap_bytes() } else { bits };
        }
        for (i, &byte) in (4 * whole.len()..).zip(rest) {
            division::add_term(self.words, i, 1, in_order(byte, self.is_reflected).into());
        }
        let mask = (u32::MAX << (self.len.wrapping_neg() % 32)).swap_bytes();
        self.words.update((self.len - 1) / 32, |word| *word &= mask);
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// Bit i from the top.
    #[inline]
    pub(super) fn bit(&self, i: usize) -> u8 {
        bit(self.words, i)
    }

    /// From 1 to 32 such bits, with the last as the lowest.
    #[inline]
    pub(super) fn bits(&self, run: Range<usize>) -> u32 {
        let word = |i: usize| self.words.get(i).map_or(0, |word| u64::from(word.swap_bytes()));
        let window = word(run.start / 32) << 32 | word(run.start / 32 + 1);
        (window << (run.start % 32) >> (64 - run.len())) as u32
    }
}
