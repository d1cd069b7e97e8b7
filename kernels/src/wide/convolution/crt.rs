//! Takes residues modulo a wide prime p to many word primes, and sums of their products back, by
//! the explicit Chinese remainder theorem (CRT).
//!
//! Let Q be the product of the word primes q, and let each y be `x / (Q/q)` modulo its q. Then
//! `x = Σ y·Q/q - k·Q`, where k is the whole part of `Σ y/q`. So x modulo p is one short sum of
//! multiples of constants, and x itself is never formed.

use alloc::vec;
use alloc::vec::Vec;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use frobenius_traits::limbs::{bit_len, from_big, to_big};
use frobenius_traits::{RingOps, parallel};

use super::{STRIP_TERMS, is_worth_sharing};
use crate::barrier::mask64;
use crate::wide::limbs::{add_carry, inverse_modulo_limb, mul_add, sub_borrow, window};
use crate::word::Modulus;
use crate::word::dispatch::up_to_50_bits;

/// No coefficient may be a sum of more than 2 to this many products, and no transform be longer.
pub(super) const LOG_MAX_TERMS: u32 = 32;

/// Residues are cut into digits of this many bits, which are below every word prime.
const DIGIT_BITS: usize = 49;

/// The distances, in units of 2^32, from `2^50 + 1` down through the primes that are 1 modulo 2^32.
/// SIMD vectors of doubles multiply primes of this size at the lowest cost for each bit.
const GAPS: [u8; 168] = [
    13, 6, 2, 42, 1, 32, 48, 24, 13, 50, 1, 6, 20, 3, 6, 22, 18, 12, 32, 10, 50, 1, 5, 9, 6, 4, 17,
    9, 16, 30, 5, 18, 7, 8, 30, 40, 15, 6, 36, 14, 19, 21, 14, 1, 20, 19, 3, 5, 4, 9, 21, 5, 31, 3,
    20, 12, 24, 10, 11, 48, 1, 18, 15, 2, 90, 9, 7, 39, 23, 12, 15, 21, 33, 9, 27, 16, 5, 72, 27,
    15, 31, 14, 10, 29, 57, 12, 13, 30, 5, 33, 16, 9, 14, 3, 10, 8, 1, 20, 6, 12, 18, 3, 9, 13, 15,
    12, 6, 11, 10, 9, 2, 60, 7, 11, 25, 5, 4, 26, 1, 9, 5, 1, 29, 6, 31, 32, 3, 24, 9, 19, 5, 13,
    15, 50, 24, 10, 6, 18, 42, 5, 12, 10, 8, 34, 9, 6, 3, 5, 27, 33, 13, 9, 33, 6, 30, 35, 36, 93,
    28, 5, 55, 3, 2, 7, 3, 14, 28, 2,
];

fn word_primes() -> impl Iterator<Item = u64> {
    GAPS.iter().scan((1 << 50) + 1, |q, &gap| {
        *q -= u64::from(gap) << LOG_MAX_TERMS;
        Some(*q)
    })
}

/// The constants for one wide prime. Their number grows as the square of its length.
#[doc(alias = "explicit CRT")]
pub struct Crt {
    pub(super) p: Vec<u64>,
    /// `1/p` modulo 2^64.
    p_inverse: u64,
    pub(super) channels: Vec<Channel>,
    /// `2^112/q` for each q.
    reciprocals: Vec<u64>,
    /// Row j has limb j of each `Q/q`, and then of `-Q`, all times `2^(64 - excess_bits)` modulo p.
    weights: Vec<u64>,
}

/// One word prime.
pub(super) struct Channel {
    pub(super) prime: Modulus<u64>,
    /// The place value of each digit.
    places: Vec<u64>,
    /// Takes a product of words, read as stored values, to y.
    pub(super) factor: u64,
}

impl Crt {
    /// The constants for an odd `p`, unless it is too wide for the word primes. 4096 bits are not.
    ///
    /// A product of stored values is too large by the factor `2^excess_bits`.
    #[cfg_attr(on_demand, inline)]
    pub fn new(p: &[u64], excess_bits: usize) -> Option<Self> {
        // Two more bits keep x/Q below a quarter, so that rounding finds k.
        let bound = UBig::ONE << (2 * bit_len(p) + LOG_MAX_TERMS as usize + 2);
        let mut product = UBig::ONE;
        let last = word_primes().position(|q| {
            product *= q;
            product >= bound
        })?;
        let primes: Vec<u64> = word_primes().take(last + 1).collect();
        let cofactors = primes.iter().map(|&q| &product / q);

        let channel = |(&q, cofactor): (&u64, UBig)| {
            let prime = Modulus::<u64>::in_family(q, up_to_50_bits);
            let radix = prime.encode(1 << DIGIT_BITS);
            let places = core::iter::successors(Some(prime.one()), |x| Some(prime.mul(x, &radix)));
            let places = places.take(bit_len(p).div_ceil(DIGIT_BITS)).collect();
            let factor = prime.encode(prime.inverse(&prime.encode(cofactor % q))?);
            Some(Channel { prime, places, factor })
        };
        let channels = primes.iter().zip(cofactors.clone()).map(channel).collect::<Option<_>>()?;

        let ring = ConstDivisor::new(to_big(p));
        let scale = ring.reduce(UBig::ONE << excess_bits).inv()? * ring.reduce(1u128 << 64);
        let terms = cofactors.map(|cofactor| ring.reduce(cofactor));
        let mut weights = vec![0; p.len() * (primes.len() + 1)];
        for (i, term) in terms.chain([-ring.reduce(product.clone())]).enumerate() {
            for (j, limb) in from_big(&(term * &scale).residue()).into_iter().enumerate() {
                weights[j * (primes.len() + 1) + i] = limb;
            }
        }
        let reciprocals = primes.iter().map(|&q| ((1 << 112) / u128::from(q)) as u64).collect();
        let p_inverse = inverse_modulo_limb(p[0]);
        Some(Self { p: p.to_vec(), p_inverse, channels, reciprocals, weights })
    }

    /// The digits of `len` residues, which `read` writes the limbs of. Each strip of them has a row
    /// for each place.
    pub(super) fn digits(&self, len: usize, read: &(dyn Fn(usize, &mut [u64]) + Sync)) -> Vec<u64> {
        let places = self.channels[0].places.len();
        let mut digits = vec![0; places * len];
        parallel::for_each_chunk_if(
            is_worth_sharing(len),
            &mut digits,
            places * STRIP_TERMS,
            |strip, digits| {
                let (count, mut limbs) = (digits.len() / places, vec![0; self.p.len()]);
                for i in 0..count {
                    read(strip * STRIP_TERMS + i, &mut limbs);
                    for place in 0..places {
                        digits[place * count + i] =
                            window(&limbs, place * DIGIT_BITS) % (1 << DIGIT_BITS);
                    }
                }
            },
        );
        digits
    }

    /// Writes x modulo p, less its excess. `y` has an entry for each prime, and room for one more.
    pub(super) fn recombine(&self, y: &mut [u64], out: &mut [u64]) {
        // With each y below 2^50, these sums stay far below 2^128.
        let dot = |y: &[u64], row: &[u64]| -> u128 {
            y.iter().zip(row).map(|(&y, &entry)| u128::from(y) * u128::from(entry)).sum()
        };
        y[self.channels.len()] = ((dot(y, &self.reciprocals) + (1 << 111)) >> 112) as u64;

        // Montgomery's reduction: the sum is below 2^64·p, and so is the multiple that leaves it.
        let (mut sum, mut quotient, mut carry, mut borrow) = (0, 0, 0, 0);
        for (j, (row, &p)) in self.weights.chunks_exact(y.len()).zip(&self.p).enumerate() {
            sum = (sum >> 64) + dot(y, row);
            if j == 0 {
                quotient = (sum as u64).wrapping_mul(self.p_inverse);
            }
            let multiple;
            (multiple, carry) = mul_add(quotient, p, carry, 0);
            (out[j.saturating_sub(1)], borrow) = sub_borrow(sum as u64, multiple, borrow);
        }
        (out[self.p.len() - 1], borrow) = sub_borrow((sum >> 64) as u64, carry, borrow);
        let (negative, mut carry) = (mask64(borrow.wrapping_neg()), 0);
        for (limb, p) in out.iter_mut().zip(&self.p) {
            (*limb, carry) = add_carry(*limb, p & negative, carry);
        }
    }
}

impl Channel {
    /// The residues with these [`digits`](Crt::digits), modulo this prime.
    pub(super) fn reduce(&self, out: &mut [u64], digits: &[u64]) {
        let strips = digits.chunks(self.places.len() * STRIP_TERMS);
        for (out, digits) in out.chunks_mut(STRIP_TERMS).zip(strips) {
            let len = out.len();
            out.copy_from_slice(&digits[..len]);
            for (place, value) in self.places.iter().enumerate().skip(1) {
                self.prime.add_scaled(out, value, &digits[place * len..]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_word_primes_are_prime_and_reach_4096_bits() {
        assert!(word_primes().all(|q| crate::word::is_prime(q) && q >> DIGIT_BITS == 1));
        assert!(Crt::new(&[u64::MAX; 64], 0).is_some());
        assert!(Crt::new(&[u64::MAX; 66], 0).is_none());
    }
}
