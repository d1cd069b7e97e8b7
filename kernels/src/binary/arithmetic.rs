//! Branch-free arithmetic modulo f, on carry-less products of words.
//!
//! Barrett's reduction is exact for polynomials: the quotient of c by f is
//! `⌊⌊c / z^m⌋ · ⌊z^2m / f⌋ / z^m⌋`. It serves every modulus, and costs less for a sparse one,
//! since the zero words of the constants are skipped.

use super::modulus::{BinaryModulus, Modulus};
use crate::binary::clmul::{Clmul, even_bits};
use crate::binary::words::Words;

impl<M: BinaryModulus, const B: usize> Modulus<M, B> {
    const WORDS: usize = B.div_ceil(8);

    #[inline(always)]
    pub fn sum(mut a: Words<B>, b: Words<B>) -> Words<B> {
        for i in 0..Self::WORDS {
            a[i] ^= b[i];
        }
        a
    }

    /// `sum += a·b`, not reduced.
    #[inline(always)]
    pub fn accumulate(cpu: impl Clmul, sum: &mut Words<B, 2>, a: Words<B>, b: Words<B>) {
        if const { B <= 4 } {
            sum[0] ^= cpu.mul_narrow(a[0], b[0], 8 * B);
            return;
        }
        for k in 0..2 * Self::WORDS - 1 {
            let mut column = 0;
            for i in (k + 1).saturating_sub(Self::WORDS)..Self::WORDS.min(k + 1) {
                column ^= cpu.mul(a[i], b[k - i]);
            }
            add_double_word(sum, k, column);
        }
    }

    /// The residue of a polynomial of degree below 2m, by Barrett's reduction.
    #[doc(alias = "Barrett")]
    #[inline(always)]
    pub fn remainder(cpu: impl Clmul, mut c: Words<B, 2>) -> Words<B> {
        let m = Self::DEGREE;
        let mut remainder = Words::ZERO;
        if const { B <= 2 } {
            let (c, reciprocal) = (c[0] as u32, 1 << m | Self::RECIPROCAL[0]);
            let quotient = cpu.mul_short_public(c >> m, reciprocal as u32) >> m;
            remainder[0] = (c ^ cpu.mul_short_public(quotient, M::MODULUS[0] as u32)).into();
            return remainder;
        }
        if const { B <= 4 } {
            let quotient = cpu.mul_public(c[0] >> m, 1 << m | Self::RECIPROCAL[0]) as u64 >> m;
            remainder[0] = c[0] ^ cpu.mul_public(quotient, M::MODULUS[0]) as u64;
            return remainder;
        }
        let (high, mut excess) = (Self::high_part(&c), Words::ZERO);
        for j in 0..Self::WORDS {
            // The products of lower words end below z^m.
            let start = Self::WORDS.saturating_sub(j + 2);
            add_multiple(cpu, &mut excess[start + j..], &high[start..], Self::RECIPROCAL[j]);
        }
        let mut quotient = Self::high_part(&excess);
        for i in 0..Self::WORDS {
            quotient[i] ^= high[i];
        }
        for j in 0..Self::WORDS {
            add_multiple(cpu, &mut c[j..], &quotient[..Self::WORDS - j], Self::TAIL[j]);
        }
        remainder.copy_from_slice(&c[..Self::WORDS]);
        remainder[Self::WORDS - 1] &= u64::MAX >> (64 * Self::WORDS - m);
        remainder
    }

    /// `⌊c / z^m⌋`.
    #[inline(always)]
    fn high_part(c: &Words<B, 2>) -> Words<B> {
        let (mut high, shift) = (Words::ZERO, 64 * Self::WORDS - Self::DEGREE);
        for i in 0..Self::WORDS {
            high[i] = c[Self::WORDS + i] << shift | c[Self::WORDS + i - 1] >> 1 >> (63 - shift);
        }
        high
    }

    #[inline(always)]
    pub fn product(cpu: impl Clmul, a: Words<B>, b: Words<B>) -> Words<B> {
        let mut product = Words::ZERO;
        Self::accumulate(cpu, &mut product, a, b);
        Self::remainder(cpu, product)
    }

    /// [`product`](Self::product) on this CPU. On a small core, a call would add a quarter to that
    /// of bytes.
    #[inline(always)]
    pub fn single_product(a: [u8; B], b: [u8; B]) -> [u8; B] {
        if const { B == 1 && !cfg!(any(x86_kernels, neon_kernels)) } {
            return Self::product(crate::cpu::Portable, Words::load(a), Words::load(b)).store();
        }
        crate::with_clmul!(|cpu| Self::product(cpu, Words::load(a), Words::load(b)).store())
    }

    /// `a^(2^times)`.
    #[inline(always)]
    pub fn squares(cpu: impl Clmul, mut a: Words<B>, times: usize) -> Words<B> {
        for _ in 0..times {
            let mut square = Words::ZERO;
            for i in 0..Self::WORDS {
                add_double_word(&mut square, 2 * i, cpu.square(a[i]));
            }
            a = Self::remainder(cpu, square);
        }
        a
    }

    /// `a^(2^m - 2)` for m > 1, by the Itoh–Tsujii addition chain: `a^(2^k - 1)` gives
    /// `a^(2^2k - 1)` with one product.
    #[doc(alias = "Itoh-Tsujii")]
    #[inline(always)]
    pub fn reciprocal(cpu: impl Clmul, a: Words<B>) -> Words<B> {
        let (goal, mut power) = ((Self::DEGREE - 1).max(1), a);
        for place in (0..goal.ilog2()).rev() {
            power = Self::product(cpu, Self::squares(cpu, power, goal >> (place + 1)), power);
            if goal >> place & 1 == 1 {
                power = Self::product(cpu, Self::squares(cpu, power, 1), a);
            }
        }
        Self::squares(cpu, power, 1)
    }

    /// The two halves in `a = even² + z·odd²`.
    #[inline(always)]
    pub fn halves(a: Words<B>) -> [Words<B>; 2] {
        let [mut even, mut odd] = [Words::ZERO; 2];
        for i in 0..Self::WORDS {
            even[i / 2] |= even_bits(a[i]) << (i % 2 * 32);
            odd[i / 2] |= even_bits(a[i] >> 1) << (i % 2 * 32);
        }
        [even, odd]
    }
}

#[inline(always)]
fn add_double_word(sum: &mut [u64], place: usize, value: u128) {
    sum[place] ^= value as u64;
    sum[place + 1] ^= (value >> 64) as u64;
}

/// `sum += a·constant`, where `sum` is the longer.
#[inline(always)]
fn add_multiple(cpu: impl Clmul, sum: &mut [u64], a: &[u64], constant: u64) {
    if constant != 0 {
        for (i, &word) in a.iter().enumerate() {
            add_double_word(sum, i, cpu.mul_public(word, constant));
        }
    }
}
