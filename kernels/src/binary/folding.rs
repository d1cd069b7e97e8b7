//! Remainders by a polynomial g over GF(2) of any degree, by carry-less folding, as for a CRC.
//!
//! With g shifted up to a degree of 64·L, the table has `x^(64·(L + j)) mod g` for j below 16. So
//! a block of 16 words folds by L independent dot products, and one step of Barrett's reduction.
//!
//! A remainder is its bytes, highest term first, read as little-endian `u32`s. In the table, a word
//! is two `u32`s with the low one first. It has the 16 words of each column, then Barrett's factor.

/// The words in a block.
const BLOCK: usize = 16;

/// The `u32`s that a remainder of `len` of them is padded to.
pub const fn padded_len(len: usize) -> usize {
    len.next_multiple_of(2)
}

/// The length of the table for a remainder of `len` `u32`s.
pub const fn table_len(len: usize) -> usize {
    BLOCK * padded_len(len) + 2
}

#[inline(always)]
const fn word(halves: &[u32], i: usize) -> u64 {
    halves[2 * i] as u64 | (halves[2 * i + 1] as u64) << 32
}

#[inline(always)]
const fn set_word(halves: &mut [u32], i: usize, word: u64) {
    (halves[2 * i], halves[2 * i + 1]) = (word as u32, (word >> 32) as u32);
}

const fn const_product(a: u64, mut b: u64) -> u128 {
    let mut product = 0;
    while b != 0 {
        product ^= (a as u128) << b.trailing_zeros();
        b &= b - 1;
    }
    product
}

/// Writes the table. `tail` is g less its leading one, laid out as a remainder.
pub const fn fill_table(table: &mut [u32], tail: &[u32]) {
    let (columns, last) = (tail.len().div_ceil(2), BLOCK - 1);
    let mut c = 0;
    while c < columns {
        let high = if 2 * c + 1 < tail.len() { tail[2 * c + 1] } else { 0 };
        set_word(table, c * BLOCK + last, word(&[tail[2 * c], high], 0).swap_bytes());
        c += 1;
    }
    let (top, mut bit) = (word(table, last), 0);
    let (mut rest, mut reciprocal) = (top, 0);
    while bit < 64 {
        reciprocal = reciprocal << 1 | rest >> 63;
        (rest, bit) = (rest << 1 ^ ((rest >> 63) * top), bit + 1);
    }
    set_word(table, columns * BLOCK, reciprocal);
    let mut j = last;
    while j > 0 {
        let leaving = word(table, j);
        let quotient = leaving ^ (const_product(leaving, reciprocal) >> 64) as u64;
        let (mut carry, mut c) = (0, columns);
        while c > 0 {
            c -= 1;
            let product = const_product(quotient, word(table, c * BLOCK + last));
            set_word(table, c * BLOCK + j - 1, carry ^ product as u64);
            carry = (product >> 64) as u64 ^ word(table, c * BLOCK + j);
        }
        j -= 1;
    }
}

/// Writes the remainder of `data·x^deg(g)` over [`padded_len`] zeros. Each byte of the data has its
/// highest term in its top bit, or if `reflected` in its lowest. It is false, and does nothing, if
/// the CPU has no carry-less product.
#[inline]
#[allow(unused_variables, reason = "some targets have no such kernel")]
pub fn fold(remainder: &mut [u32], table: &[u32], data: &[u8], reflected: bool) -> bool {
    #[cfg(any(x86_kernels, neon_kernels))]
    return vectors::fold(remainder, table, data, reflected);
    #[cfg(not(any(x86_kernels, neon_kernels)))]
    false
}

#[cfg(any(x86_kernels, neon_kernels))]
mod vectors {
    use super::{BLOCK, set_word, word};
    use crate::binary::clmul::{Clmul, Native};
    use crate::cpu::Token;

    pub(super) type Column = [u32; 2 * BLOCK];

    #[cfg_attr(on_demand, inline)]
    pub(super) fn fold(remainder: &mut [u32], table: &[u32], data: &[u8], reflected: bool) -> bool {
        let Some(cpu) = Native::detect() else { return false };
        #[cfg(x86_kernels)]
        if let Some(wide) = super::x86::WideClmul::detect() {
            wide.enable(
                #[inline(always)]
                || fold_on(cpu, wide, remainder, table, data, reflected),
            );
            return true;
        }
        fold_by_words(cpu, remainder, table, data, reflected);
        true
    }

    #[cfg_attr(on_demand, inline)]
    pub(super) fn fold_by_words(
        cpu: Native,
        remainder: &mut [u32],
        table: &[u32],
        data: &[u8],
        reflected: bool,
    ) {
        cpu.enable(
            #[inline(always)]
            || fold_on(cpu, cpu, remainder, table, data, reflected),
        );
    }

    pub(super) trait Dot: Copy {
        /// The sum of the carry-less products of the words.
        fn dot(self, block: &[u64; BLOCK], column: &Column) -> u128;
    }

    impl Dot for Native {
        #[inline(always)]
        fn dot(self, block: &[u64; BLOCK], column: &Column) -> u128 {
            let mut sum = 0;
            for (j, &factor) in block.iter().enumerate() {
                sum ^= self.mul(factor, word(column, j));
            }
            sum
        }
    }

    #[inline(always)]
    fn fold_on(
        cpu: Native,
        dots: impl Dot,
        remainder: &mut [u32],
        table: &[u32],
        data: &[u8],
        reflected: bool,
    ) {
        let len = remainder.len() / 2;
        let (columns, reciprocal): (&[Column], _) =
            (&table.as_chunks().0[..len], word(table, len * BLOCK));
        let (head, blocks) = data.as_rchunks::<{ 8 * BLOCK }>();
        let mut first = [0; 8 * BLOCK];
        first[8 * BLOCK - head.len()..].copy_from_slice(head);
        for bytes in (!head.is_empty()).then_some(&first).into_iter().chain(blocks) {
            let mut block = [0; BLOCK];
            for (out, &bytes) in block.iter_mut().zip(bytes.as_chunks().0) {
                *out = u64::from_be_bytes(bytes);
            }
            if reflected {
                for out in &mut block {
                    *out = out.swap_bytes().reverse_bits();
                }
            }
            for (i, out) in block.iter_mut().enumerate().take(len) {
                *out ^= word(remainder, i);
            }
            let sum = dots.dot(&block, &columns[0]);
            let excess = (sum >> 64) as u64;
            let quotient = excess ^ (cpu.mul(excess, reciprocal) >> 64) as u64;
            let mut carry = (sum ^ cpu.mul(quotient, word(&columns[0], BLOCK - 1))) as u64;
            for (i, column) in columns[1..].iter().enumerate() {
                let sum = dots.dot(&block, column) ^ cpu.mul(quotient, word(column, BLOCK - 1));
                let below = if i + BLOCK < len { word(remainder, i + BLOCK) } else { 0 };
                set_word(remainder, i, carry ^ (sum >> 64) as u64 ^ below);
                carry = sum as u64;
            }
            set_word(remainder, len - 1, carry);
        }
        for i in 0..len {
            set_word(remainder, i, word(remainder, i).swap_bytes());
        }
    }
}

#[cfg(x86_kernels)]
mod x86 {
    use core::arch::x86_64::*;
    use core::mem::transmute;

    use super::BLOCK;
    use super::vectors::{Column, Dot};

    crate::cpu::token!(
        /// Two carry-less products at once, and single ones.
        WideClmul,
        allowed: cfg!(not(frobenius_backend = "portable")),
        "vpclmulqdq", "pclmulqdq", "avx2"
    );

    impl Dot for WideClmul {
        #[inline(always)]
        fn dot(self, block: &[u64; BLOCK], column: &Column) -> u128 {
            // SAFETY: the token shows that the CPU has these, and a vector is just its bytes.
            unsafe {
                let block = transmute::<[u64; BLOCK], [__m256i; 4]>(*block);
                let column = transmute::<Column, [__m256i; 4]>(*column);
                let mut sum = _mm256_setzero_si256();
                for (&a, &b) in block.iter().zip(&column) {
                    sum = _mm256_xor_si256(sum, _mm256_clmulepi64_epi128::<0>(a, b));
                    sum = _mm256_xor_si256(sum, _mm256_clmulepi64_epi128::<0x11>(a, b));
                }
                let (low, high) = (_mm256_castsi256_si128(sum), _mm256_extracti128_si256::<1>(sum));
                transmute::<__m128i, u128>(_mm_xor_si128(low, high))
            }
        }
    }
}

#[cfg(all(test, any(x86_kernels, neon_kernels)))]
mod tests {
    use alloc::vec;
    use alloc::vec::Vec;

    use frobenius_traits::{Rng, seeded_rng};

    use super::*;
    use crate::binary::clmul::Native;

    #[test]
    fn agrees_with_a_shift_register() {
        let (Some(cpu), rng) = (Native::detect(), &mut seeded_rng(0)) else { return };
        for (len, bytes) in [(1, 0), (1, 5), (2, 128), (3, 129), (18, 300), (33, 513), (70, 640)] {
            let tail: Vec<u32> = (0..len).map(|_| rng.next_u32()).collect();
            let data: Vec<u8> = (0..bytes).map(|_| rng.next_u32() as u8).collect();
            let (mut table, mut expected) = (vec![0; table_len(len)], vec![0u32; padded_len(len)]);
            fill_table(&mut table, &tail);
            for i in 0..8 * bytes {
                let leaving = expected[0] >> 31 ^ u32::from(data[i / 8] >> (7 - i % 8) & 1);
                for j in 0..len {
                    let carry = expected.get(j + 1).map_or(0, |below| below >> 31);
                    expected[j] = (expected[j] << 1 | carry) ^ (leaving * tail[j].swap_bytes());
                }
            }
            expected.iter_mut().for_each(|word| *word = word.swap_bytes());
            let mirrored: Vec<u8> = data.iter().map(|byte| byte.reverse_bits()).collect();
            for (data, reflected) in [(&data, false), (&mirrored, true)] {
                let mut found = [0; 2].map(|_| vec![0; padded_len(len)]);
                assert!(fold(&mut found[0], &table, data, reflected));
                vectors::fold_by_words(cpu, &mut found[1], &table, data, reflected);
                assert!(found[0] == expected && found[1] == expected, "{len} {bytes}");
            }
        }
    }
}
