//! Remainders by a polynomial over GF(2), a byte at a time.
//!
//! A remainder is big-endian, and starts at the top of its first word. The table has what each low
//! nibble and then each high nibble adds to it, as a byte leaves at the top.

use frobenius_traits::subtle::{Choice, ConditionallySelectable};

/// The rows of a table.
pub(super) const ROWS: usize = 32;

/// Multiplies a monic polynomial by another, in which bit i is the coefficient of `x^i`. The first
/// lacks its leading one, is laid out as a remainder, and has room for the product.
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

/// Completes a table of rows of `len` words, whose row 1 is the divisor less its leading one.
pub(super) const fn fill_table(table: &mut [u32], len: usize) {
    let mut row = 2;
    while row < ROWS {
        let (half, nibble, mut i) = (row / 16 * 16, row % 16, 0);
        while i < len && nibble > 0 {
            table[row * len + i] = if nibble.is_power_of_two() {
                // It is x times the row of the bit below.
                let below = if nibble == 1 { 8 * len } else { (half + nibble / 2) * len };
                let carry = if i + 1 < len { table[below + i + 1] >> 31 } else { 0 };
                (table[below + i] << 1 | carry) ^ ((table[below] >> 31) * table[len + i])
            } else {
                let rest = nibble & (nibble - 1);
                table[(half + rest) * len + i] ^ table[(half + nibble - rest) * len + i]
            };
            i += 1;
        }
        row += 1;
    }
}

/// A view of a table.
#[derive(Clone, Copy)]
pub(super) struct Divisor<'a> {
    table: &'a [u32],
    degree: usize,
}

impl<'a> Divisor<'a> {
    pub(super) fn new(table: &'a [u32], degree: usize) -> Self {
        Self { table, degree }
    }

    /// The remainder of the first `bits` of `data`, times `x^degree`. For `SECRET` data, it reads the
    /// row of every bit under a mask.
    pub(super) fn divide<'r, const SECRET: bool>(
        self,
        data: &[u8],
        bits: usize,
        space: &'r mut [u32],
    ) -> Remainder<'r> {
        let words = &mut space[..self.degree.div_ceil(32)];
        words.fill(0);
        let (whole, last) = data.split_at(bits / 8);
        whole.iter().for_each(|&byte| self.step::<SECRET>(words, byte, 8));
        last.iter().for_each(|&byte| self.step::<SECRET>(words, byte, bits as u32 % 8));
        Remainder { words, len: self.degree }
    }

    /// Takes in the top `count` bits of a byte.
    #[inline(always)]
    fn step<const SECRET: bool>(self, words: &mut [u32], byte: u8, count: u32) {
        let len = words.len();
        let row = |index: usize| &self.table[index * len..][..len];
        let leaving = usize::from((words[0] >> 24) as u8 ^ byte) >> (8 - count);
        let public = if SECRET { 0 } else { leaving };
        let mut carry = 0;
        for ((word, low), high) in
            words.iter_mut().zip(row(public % 16)).zip(row(16 + public / 16)).rev()
        {
            (*word, carry) = ((*word << count | carry) ^ low ^ high, *word >> (32 - count));
        }
        for bit in 0..if SECRET { 8 } else { 0 } {
            let mask =
                u32::conditional_select(&0, &u32::MAX, Choice::from((leaving >> bit) as u8 & 1));
            for (word, term) in words.iter_mut().zip(row(bit / 4 * 16 + (1 << (bit % 4)))) {
                *word ^= term & mask;
            }
        }
    }
}

/// A remainder of `len` bits.
pub(super) struct Remainder<'a> {
    words: &'a mut [u32],
    len: usize,
}

impl Remainder<'_> {
    pub(super) fn write(&self, bytes: &mut [u8]) {
        let own = self.words.iter().flat_map(|word| word.to_be_bytes());
        bytes.iter_mut().zip(own).for_each(|(out, byte)| *out = byte);
    }

    /// Adds the first `len` bits of `bytes`.
    pub(super) fn add(&mut self, bytes: &[u8]) {
        for (i, &byte) in bytes.iter().enumerate() {
            self.words[i / 4] ^= u32::from(byte) << (24 - i % 4 * 8);
        }
        self.words[(self.len - 1) / 32] &= u32::MAX << (self.len.wrapping_neg() % 32);
    }

    pub(super) fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// Bit i from the top.
    pub(super) fn bit(&self, i: usize) -> u8 {
        (self.words[i / 32] >> (31 - i % 32)) as u8 & 1
    }
}
