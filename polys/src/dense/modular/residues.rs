//! Many integers modulo one word prime.

use alloc::vec::Vec;

use dashu_int::{Sign, Word};
use frobenius_traits::RingOps;

use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::Z;

/// This many products of a word and a residue of 50 bits fit in 128 bits.
const RUN: usize = 1 << 14;

/// The images modulo a prime below 2^50. Each is a dot
/// product with the powers of the radix, which unlike Horner's rule has no chain of reductions.
pub(super) fn residues(values: &[Z], field: &DynFp64) -> Vec<Residue64> {
    let len = values.iter().map(|n| n.as_dashu().as_sign_words().1.len()).max().unwrap_or(0);
    let reduce = |n: u128| field.from_limbs(&[n as u64, (n >> 64) as u64]);
    let radix = reduce(1 << Word::BITS);
    let powers = core::iter::successors(Some(field.one()), |x| Some(field.mul(x, &radix)));
    let powers: Vec<u64> = powers.take(len).map(|x| field.residue(&x)).collect();
    let dot = |(words, powers): (&[Word], &[u64])| {
        reduce(words.iter().zip(powers).map(|(&w, &x)| u128::from(w) * u128::from(x)).sum())
    };
    let residue = |n: &Z| {
        let (sign, words) = n.as_dashu().as_sign_words();
        let magnitude = match *words {
            [word] => field.element(u128::from(word) as u64),
            _ => field.sum(words.chunks(RUN).zip(powers.chunks(RUN)).map(dot)),
        };
        if sign == Sign::Negative { field.neg(&magnitude) } else { magnitude }
    };
    values.iter().map(residue).collect()
}
