//! Takes residues modulo a wide prime p to many word primes, and sums of their products back, by
//! the explicit Chinese remainder theorem (CRT).
//!
//! Let Q be the product of the word primes q, and let each y be `x / (Q/q)` modulo its q. Then
//! `x = Σ y·Q/q - k·Q`, where k is the whole part of `Σ y/q`. So x modulo p is one short sum of
//! multiples of constants, and x itself is never formed.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;
use core::ops::Range;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use frobenius_traits::limbs::{bit_len, from_big, to_big};
use frobenius_traits::{RingOps, parallel};

use super::{STRIP_TERMS, is_worth_sharing};
use crate::barrier::mask64;
use crate::cpu::widest;
use crate::wide::limbs::{add_carry, inverse_modulo_limb, mul_add, sub_borrow, window};
use crate::word::dispatch::up_to_50_bits;
use crate::word::{Modulus, is_prime};

/// No coefficient may be a sum of more than 2 to this many products, and no transform be longer.
pub(super) const LOG_MAX_TERMS: u32 = 32;

/// Residues are cut into digits of this many bits, which are below every prime for transforms.
const DIGIT_BITS: usize = 49;

/// So many numbers are recombined side by side, on SIMD lanes.
const LANES: usize = 16;

/// Each y is cut into digits of this many bits. A run of [`MAX_RUN`] of them, each times a piece of
/// 32 bits, then sums within a word.
const Y_BITS: usize = 25;
const MAX_RUN: usize = 1 << (32 - Y_BITS);

/// The top digit of a prime is at least 2^23, so a reciprocal fits 32 bits, and `Σ y/q` a word.
const PRECISION: usize = 54;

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

/// What the word primes are chosen for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Polynomials,
    /// A product of matrices modulo 24 bits is one GEMM of doubles, and modulo 50 bits it is six.
    Matrices,
}

impl Purpose {
    /// No result may be a sum of more than 2 to this many products.
    pub(super) const fn log_max_terms(self) -> u32 {
        match self {
            Self::Polynomials => LOG_MAX_TERMS,
            Self::Matrices => 14,
        }
    }

    fn primes(self) -> Box<dyn Iterator<Item = u64>> {
        match self {
            Self::Polynomials => Box::new(transform_primes()),
            // So many reach 4096 bits.
            Self::Matrices => Box::new((0..1 << 24).rev().filter(|&q| is_prime(q)).take(344)),
        }
    }
}

fn transform_primes() -> impl Iterator<Item = u64> {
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
    /// The number of digits in a y.
    parts: usize,
    /// Row j has piece j, of 32 bits, of the weight of each digit: `Q/q` times its place value, and
    /// for k, `-Q`. All are times `2^(64 - excess_bits)` modulo p.
    weights: Vec<u32>,
}

/// One word prime.
pub(super) struct Channel {
    pub(super) prime: Modulus<u64>,
    /// The place value of each digit.
    places: Vec<u64>,
    /// Takes a product of words, read as stored values, to y.
    pub(super) factor: u64,
    /// Takes the top digit of y to `y/q`, with [`PRECISION`] bits after the point.
    reciprocal: u32,
}

impl Crt {
    /// The constants for an odd `p`, unless it is too wide for the word primes. 4096 bits are not.
    ///
    /// A product of stored values is too large by the factor `2^excess_bits`.
    #[cfg_attr(on_demand, inline)]
    pub fn new(p: &[u64], excess_bits: usize, purpose: Purpose) -> Option<Self> {
        // Two more bits keep x/Q below a quarter, so that rounding finds k.
        let bound = UBig::ONE << (2 * bit_len(p) + purpose.log_max_terms() as usize + 2);
        let (mut product, mut primes) = (UBig::ONE, Vec::new());
        purpose.primes().find(|&q| {
            primes.push(q);
            product *= q;
            product >= bound
        })?;
        let cofactors = primes.iter().map(|&q| &product / q);

        let parts = primes[0].ilog2() as usize / Y_BITS + 1;
        let channel = |(&q, cofactor): (&u64, UBig)| {
            let prime = Modulus::<u64>::in_family(q, up_to_50_bits);
            let radix = prime.encode(1 << DIGIT_BITS);
            let places = successors(Some(prime.one()), |x| Some(prime.mul(x, &radix)));
            let places = places.take(bit_len(p).div_ceil(DIGIT_BITS)).collect();
            let factor = prime.encode(prime.inverse(&prime.encode(cofactor % q))?);
            let reciprocal = ((1 << (PRECISION + Y_BITS * (parts - 1))) / u128::from(q)) as u32;
            Some(Channel { prime, places, factor, reciprocal })
        };
        let channels = primes.iter().zip(cofactors.clone()).map(channel).collect::<Option<_>>()?;

        let ring = ConstDivisor::new(to_big(p));
        let scale = ring.reduce(UBig::ONE << excess_bits).inv()? * ring.reduce(1u128 << 64);
        let (mut terms, shift) = (Vec::new(), ring.reduce(1u32 << Y_BITS));
        for cofactor in cofactors {
            terms.extend(successors(Some(ring.reduce(cofactor)), |x| Some(x * &shift)).take(parts));
        }
        terms.push(-ring.reduce(product.clone()));
        let mut weights = vec![0; 2 * p.len() * terms.len()];
        for (i, term) in terms.iter().enumerate() {
            for (j, limb) in from_big(&(term * &scale).residue()).into_iter().enumerate() {
                weights[2 * j * terms.len() + i] = limb as u32;
                weights[(2 * j + 1) * terms.len() + i] = (limb >> 32) as u32;
            }
        }
        let p_inverse = inverse_modulo_limb(p[0]);
        Some(Self { p: p.to_vec(), p_inverse, channels, parts, weights })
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

    /// Hands `write` the limbs of the numbers in some columns of `rows`, which has a row of y for
    /// each prime. It counts them from the first of those columns.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn recombine(
        &self,
        rows: &[u64],
        columns: Range<usize>,
        write: &mut dyn FnMut(usize, &[u64]),
    ) {
        let (pieces, mut limbs) = (2 * self.p.len(), vec![0; self.p.len()]);
        let mut digits = vec![[0; LANES]; self.weights.len() / pieces];
        let mut sums = vec![[0; LANES]; digits.len().div_ceil(MAX_RUN) * pieces];
        for start in columns.clone().step_by(LANES) {
            let len = LANES.min(columns.end - start);
            widest(
                #[inline(always)]
                || {
                    self.cut(rows, start..start + len, &mut digits);
                    self.weigh(&digits, &mut sums);
                },
            );
            for lane in 0..len {
                self.reduce_sum(&sums, lane, &mut limbs);
                write(start - columns.start + lane, &limbs);
            }
        }
    }

    /// Writes the digits of each y in a few columns, and then k.
    #[inline(always)]
    fn cut(&self, rows: &[u64], columns: Range<usize>, digits: &mut [[u32; LANES]]) {
        let (rows, parts) = (rows.chunks_exact(rows.len() / self.channels.len()), self.parts);
        let mut fraction = [1 << (PRECISION - 1); LANES];
        for ((row, digits), channel) in rows.zip(digits.chunks_exact_mut(parts)).zip(&self.channels)
        {
            let mut y = [0; LANES];
            match row[columns.start..].first_chunk() {
                Some(whole) => y = *whole,
                None => y[..columns.len()].copy_from_slice(&row[columns.clone()]),
            }
            for digit in digits.iter_mut() {
                for lane in 0..LANES {
                    (digit[lane], y[lane]) = (y[lane] as u32 % (1 << Y_BITS), y[lane] >> Y_BITS);
                }
            }
            add_multiple(&mut fraction, channel.reciprocal, &digits[parts - 1]);
        }
        for lane in 0..LANES {
            digits[digits.len() - 1][lane] = (fraction[lane] >> PRECISION) as u32;
        }
    }

    /// For each run of digits, writes their sum under each piece of the weights.
    #[inline(always)]
    fn weigh(&self, digits: &[[u32; LANES]], sums: &mut [[u64; LANES]]) {
        for (run, sums) in sums.chunks_exact_mut(2 * self.p.len()).enumerate() {
            for (out, weights) in sums.iter_mut().zip(self.weights.chunks_exact(digits.len())) {
                let (mut sum, terms) =
                    ([0; LANES], run * MAX_RUN..digits.len().min((run + 1) * MAX_RUN));
                for (&weight, digit) in weights[terms.clone()].iter().zip(&digits[terms]) {
                    add_multiple(&mut sum, weight, digit);
                }
                *out = sum;
            }
        }
    }

    /// Writes x modulo p, less its excess, by Montgomery's reduction: the sum is below `2^64·p`, and
    /// so is the multiple that leaves it.
    fn reduce_sum(&self, sums: &[[u64; LANES]], lane: usize, out: &mut [u64]) {
        let (mut sum, mut quotient, mut carry, mut borrow) = (0, 0, 0, 0);
        for (j, &p) in self.p.iter().enumerate() {
            sum >>= 64;
            let mut piece = 2 * j;
            while let Some([low, high]) = sums.get(piece..piece + 2) {
                sum += u128::from(low[lane]) + (u128::from(high[lane]) << 32);
                piece += 2 * self.p.len();
            }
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

/// The compiler makes this one widening product for each SIMD vector.
#[inline(always)]
fn add_multiple(sum: &mut [u64; LANES], factor: u32, values: &[u32; LANES]) {
    for lane in 0..LANES {
        sum[lane] = sum[lane].wrapping_add(u64::from(factor).wrapping_mul(values[lane].into()));
    }
}

impl Channel {
    /// The residues with these [`digits`](Crt::digits), modulo this prime.
    pub(super) fn reduce(&self, out: &mut [u64], digits: &[u64]) {
        let strips = digits.chunks(self.places.len() * STRIP_TERMS);
        for (out, digits) in out.chunks_mut(STRIP_TERMS).zip(strips) {
            let len = out.len();
            out.copy_from_slice(&digits[..len]);
            if self.prime.p >> DIGIT_BITS == 0 {
                self.prime.scale(out, &self.places[0]);
            }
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
        assert!(transform_primes().all(|q| is_prime(q) && q >> DIGIT_BITS == 1));
        for purpose in [Purpose::Polynomials, Purpose::Matrices] {
            assert!(Crt::new(&[u64::MAX; 64], 0, purpose).is_some());
            assert!(Crt::new(&[u64::MAX; 66], 0, purpose).is_none());
        }
    }
}
