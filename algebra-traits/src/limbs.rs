//! Natural numbers as little-endian slices of `u64`, for characteristics and exponents.
//!
//! Nothing here allocates, and all of it takes variable time.

use crate::Within;

/// `n` without its leading zero limbs.
pub fn trim(n: &[u64]) -> &[u64] {
    n.part(..n.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1))
}

/// The number of bits in `n`, which is 0 for zero.
pub fn bit_len(n: &[u64]) -> usize {
    let n = trim(n);
    n.last().map_or(0, |top| 64 * n.len() - top.leading_zeros() as usize)
}

/// The bits of `n`, from its leading one down.
pub fn bits(n: &[u64]) -> impl Iterator<Item = bool> + Clone {
    (0..bit_len(n)).rev().map(move |i| n.at(i / 64, &0) >> (i % 64) & 1 == 1)
}

/// `n`, if it fits one word.
pub fn to_u64(n: &[u64]) -> Option<u64> {
    match trim(n) {
        [] => Some(0),
        [word] => Some(*word),
        _ => None,
    }
}

/// `n` modulo `divisor`, which is not zero.
pub fn rem(n: &[u64], divisor: u64) -> u64 {
    n.iter().rev().fold(0, |r, &limb| {
        (((u128::from(r) << 64) | u128::from(limb)) % u128::from(divisor)) as u64
    })
}

/// The bits of `⌊n / divisor⌋`, highest first, with leading zeros.
pub fn quotient_bits(n: &[u64], divisor: u64) -> impl Iterator<Item = bool> + Clone {
    bits(n).scan(0u128, move |rest, bit| {
        *rest = 2 * *rest + u128::from(bit);
        let fits = *rest >= u128::from(divisor);
        if fits {
            *rest -= u128::from(divisor);
        }
        Some(fits)
    })
}

/// The limbs of a big integer.
#[cfg(feature = "alloc")]
pub fn from_big(n: &dashu_int::UBig) -> alloc::vec::Vec<u64> {
    const WORDS: usize = (u64::BITS / dashu_int::Word::BITS) as usize;
    let join = |words: &[dashu_int::Word]| -> u64 {
        let join =
            |high: u128, &word: &dashu_int::Word| high << dashu_int::Word::BITS | u128::from(word);
        words.iter().rev().fold(0, join) as u64
    };
    n.as_words().chunks(WORDS).map(join).collect()
}

/// The big integer with these limbs.
#[cfg(feature = "alloc")]
pub fn to_big(n: &[u64]) -> dashu_int::UBig {
    if let Some(word) = to_u64(n) {
        return word.into();
    }
    let bytes: alloc::vec::Vec<u8> = n.iter().flat_map(|limb| limb.to_le_bytes()).collect();
    dashu_int::UBig::from_le_bytes(&bytes)
}
