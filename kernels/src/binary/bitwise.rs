//! Polynomials over GF(2) in little-endian words, in a form that constants can use.
//!
//! What does not fit the output is dropped. Only the shifts and [`dot`] are free of branches
//! on the bits.

use super::words::Words;

/// The degree plus one, which is 0 for zero.
#[inline]
pub const fn bit_len(a: &[u64]) -> usize {
    let mut len = a.len();
    while len > 0 && a[len - 1] == 0 {
        len -= 1;
    }
    if len == 0 { 0 } else { 64 * len - a[len - 1].leading_zeros() as usize }
}

/// The number of terms.
pub(super) const fn weight(a: &[u64]) -> usize {
    let (mut weight, mut i) = (0, 0);
    while i < a.len() {
        weight += a[i].count_ones() as usize;
        i += 1;
    }
    weight
}

/// The coefficient of `z^i`.
#[inline]
pub const fn bit(a: &[u64], i: usize) -> u64 {
    if i / 64 < a.len() { a[i / 64] >> (i % 64) & 1 } else { 0 }
}

/// The dot product of two vectors of bits.
#[inline]
pub fn dot(a: &[u64], b: &[u64]) -> u64 {
    u64::from(a.iter().zip(b).fold(0, |sum, (a, b)| sum ^ a & b).count_ones() & 1)
}

/// `sum += a·z^shift`.
#[inline]
pub const fn add_shifted(sum: &mut [u64], a: &[u64], shift: usize) {
    let (mut i, mut place, mut carry) = (0, shift / 64, 0);
    let (a_len, sum_len, shift) = (a.len(), sum.len(), shift % 64);
    while i <= a_len && place < sum_len {
        let word = if i < a_len { a[i] } else { 0 };
        sum[place] ^= word << shift | carry;
        carry = word >> 1 >> (63 - shift);
        i += 1;
        place += 1;
    }
}

/// `sum += ⌊a / z^shift⌋`.
#[inline]
pub const fn add_high_part(sum: &mut [u64], a: &[u64], shift: usize) {
    let (mut i, mut place) = (0, shift / 64);
    let (a_len, sum_len, shift) = (a.len(), sum.len(), shift % 64);
    while i < sum_len && place < a_len {
        let above = if place + 1 < a_len { a[place + 1] } else { 0 };
        sum[i] ^= a[place] >> shift | above << 1 << (63 - shift);
        i += 1;
        place += 1;
    }
}

/// `sum += a·b`, with a pass over `a` for each term of `b`.
pub(super) const fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (mut i, len) = (0, b.len());
    while i < len {
        let mut word = b[i];
        while word != 0 {
            add_shifted(sum, a, 64 * i + word.trailing_zeros() as usize);
            word &= word - 1;
        }
        i += 1;
    }
}

/// Leaves the remainder by `divisor`, which is not zero, in `a`, and adds the quotient.
pub(super) const fn divide(a: &mut [u64], divisor: &[u64], quotient: &mut [u64]) {
    let divisor_len = bit_len(divisor);
    while let Some(shift) = bit_len(a).checked_sub(divisor_len) {
        add_shifted(a, divisor, shift);
        add_shifted(quotient, &[1], shift);
    }
}

/// The inverse of `a`, if it is coprime to the modulus, by Euclid's algorithm with one term a step.
pub(super) const fn inverse<const B: usize>(a: Words<B>, modulus: &[u64]) -> Option<Words<B>> {
    let (mut rows, width) = ([Words::<B, 2>::ZERO; 4], bit_len(modulus).div_ceil(64));
    let [mut r, mut next_r, mut s, mut next_s] = {
        let [r, next_r, s, next_s] = &mut rows;
        [r.low_mut(width), next_r.low_mut(width), s.low_mut(width), next_s.low_mut(width)]
    };
    add_shifted(r, modulus, 0);
    add_shifted(next_r, a.get(), 0);
    next_s[0] = 1;
    // Each row has r = s·a modulo the modulus.
    while let len @ 2.. = bit_len(next_r) {
        while let Some(shift) = bit_len(r).checked_sub(len) {
            add_shifted(r, next_r, shift);
            add_shifted(s, next_s, shift);
        }
        (r, next_r, s, next_s) = (next_r, r, next_s, s);
    }
    let mut inverse = Words::ZERO;
    add_shifted(inverse.get_mut(), next_s, 0);
    if next_r[0] == 1 { Some(inverse) } else { None }
}

/// Writes a polynomial over GF(2) in the variable `name`, highest term first.
pub fn write_bits(
    words: &[u64],
    name: &str,
    f: &mut core::fmt::Formatter<'_>,
) -> core::fmt::Result {
    let len = bit_len(words);
    for i in (0..len).rev().filter(|&i| bit(words, i) == 1) {
        if i + 1 < len {
            f.write_str(" + ")?;
        }
        match i {
            0 => f.write_str("1")?,
            1 => f.write_str(name)?,
            _ => write!(f, "{name}^{i}")?,
        }
    }
    if len == 0 { f.write_str("0") } else { Ok(()) }
}
