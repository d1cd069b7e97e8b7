//! The auxiliary primes, and the Chinese remainder theorem for them.
//!
//! Let Q be the product of the primes q, and let each digit y be `x / (Q/q)` modulo its q. Then
//! `x = Σ y·Q/q - k·Q`, where k is the whole part of `Σ y/q`. Every q is just below 2^50, so k is
//! a shift of the sum of the digits, and x modulo p is one short dot product.

use frobenius_traits::RingOps;

use super::widest;
use crate::word::{Modulus, Word, is_prime};

/// Enough alone for the smallest fields.
pub(super) const NARROW_PRIME: Modulus<u32> = Modulus::<u32>::new(998_244_353);

const MAX_PRIMES: usize = 4;
const BITS: u32 = 50;

/// The largest primes below 2^50 that are 1 modulo 2^32. Vectors of doubles multiply these at a
/// lower cost for each bit than narrower or wider ones.
pub(super) const WIDE_PRIMES: [Modulus<u64>; MAX_PRIMES] = {
    let mut primes = [Modulus::<u64>::new(2); MAX_PRIMES];
    let (mut candidate, mut found) = ((1 << BITS) + 1, 0);
    while found < MAX_PRIMES {
        candidate -= 1 << 32;
        if is_prime(candidate) {
            primes[found] = Modulus::<u64>::new(candidate);
            found += 1;
        }
    }
    assert!((1 << BITS) - candidate < SHORTFALL / MAX_PRIMES as u64);
    primes
};

/// More than the sum of the digits can fall short of `2^50·Σ y/q`.
const SHORTFALL: u64 = 1 << 43;

/// Row `count - 1` has the stored inverse of `Q/q` modulo each q of the first `count` primes.
pub(super) const DIGIT_FACTORS: [[u64; MAX_PRIMES]; MAX_PRIMES] = {
    let mut factors = [[0; MAX_PRIMES]; MAX_PRIMES];
    let mut i = 0;
    while i < MAX_PRIMES {
        let (prime, mut cofactor, mut j) = (&WIDE_PRIMES[i], 1, 0);
        while j < MAX_PRIMES {
            if j != i {
                cofactor = (cofactor as u128 * WIDE_PRIMES[j].p as u128 % prime.p as u128) as u64;
            }
            let stored = prime.const_settle(prime.encoding_terms(cofactor));
            factors[j][i] = prime.invert(stored).expect("the primes are distinct");
            j += 1;
        }
        i += 1;
    }
    factors
};

/// How many wide primes it takes for integers up to `bound`.
pub(super) fn count_for(bound: f64) -> Option<usize> {
    // The margin keeps `SHORTFALL` from carrying into k.
    let mut product = 0.98;
    (1..=MAX_PRIMES).find(|&count| {
        product *= WIDE_PRIMES[count - 1].p as f64;
        product > bound
    })
}

/// `to[i] = from[i]` modulo a wide prime q, for any words.
pub(super) fn reduce<W: Word, V: Word>(q: u64, to: &mut [V], from: &[W]) {
    // The estimate of the quotient is at most one short. It is below 2^32, and so is `q >> 32`.
    let (reciprocal, high) = ((u64::MAX / (q >> 17)) as u32 - 1, (q >> 32) as u32);
    widest(
        #[inline(always)]
        || {
            for (to, &word) in to.iter_mut().zip(from) {
                let word: u64 = word.into();
                let quotient = ((word >> 32) * u64::from(reciprocal)) >> 49;
                let rest = word - quotient - ((quotient * u64::from(high)) << 32);
                let lowered = rest.wrapping_sub(q);
                *to = V::truncate(if lowered.cast_signed() < 0 { rest } else { lowered });
            }
        },
    );
}

/// Takes the digits of a sum of products of stored values to its stored value, modulo an odd p.
pub(super) struct Recombination {
    p: u64,
    /// `1/p` modulo 2^64.
    p_inverse: u64,
    count: usize,
    /// Each `Q/q`, and then `-Q`, times what Montgomery's reduction and the stored form take out.
    weights: [u64; MAX_PRIMES + 1],
}

impl Recombination {
    /// For the first `count` primes, at least two.
    pub(super) fn new<W: Word>(field: &Modulus<W>, count: usize) -> Self {
        let p = field.limbs[0];
        let newton = |x: u64| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let primes = WIDE_PRIMES.map(|q| field.from_limbs(&q.limbs));
        // The word 1 stores the factor by which a product of stored values is too large, inverted.
        let scale = field.mul(&field.from_limbs(&[0, 1]), &W::truncate(1));
        let weights = core::array::from_fn(|i| {
            let others = (0..count).filter(|&j| j != i);
            let weight = others.fold(scale, |product, j| field.mul(&product, &primes[j]));
            field.decode(if i < count { weight } else { field.neg(&weight) }).into()
        });
        Self { p, p_inverse: newton(newton(field.p_inverse.into())), count, weights }
    }

    /// Fills `out` from the digits in the columns below `end`, the last of them first. `digits`
    /// has a row for each prime.
    pub(super) fn write_reversed<W: Word, V: Word>(&self, out: &mut [W], digits: &[V], end: usize) {
        match self.count {
            2 => self.write::<W, V, 2>(out, digits, end),
            3 => self.write::<W, V, 3>(out, digits, end),
            _ => self.write::<W, V, 4>(out, digits, end),
        }
    }

    fn write<W: Word, V: Word, const N: usize>(&self, out: &mut [W], digits: &[V], end: usize) {
        let Self { p, p_inverse, weights, .. } = *self;
        let (len, row_len) = (out.len(), digits.len() / N);
        let rows: [&[V]; N] = core::array::from_fn(|i| &digits[i * row_len + end - len..][..len]);
        widest(
            #[inline(always)]
            || {
                for (column, out) in (0..len).zip(out.iter_mut().rev()) {
                    let (mut sum, mut digit_sum) = (0u128, SHORTFALL);
                    for (row, &weight) in rows.iter().zip(&weights) {
                        let digit: u64 = row[column].into();
                        sum += u128::from(digit) * u128::from(weight);
                        digit_sum += digit;
                    }
                    // The sum stays below `2^53·p`, as Montgomery's reduction needs.
                    sum += u128::from(digit_sum >> BITS) * u128::from(weights[N]);
                    let multiple = (sum as u64).wrapping_mul(p_inverse).mul_wide(p).1;
                    *out = W::truncate(((sum >> 64) as u64).sub_mod(multiple, p));
                }
            },
        );
    }
}
