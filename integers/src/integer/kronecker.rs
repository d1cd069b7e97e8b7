//! Products in Z[x], by Kronecker substitution and multimodular NTTs.
//!
//! Each coefficient is cut into digits, which makes a polynomial in two variables. With enough room
//! between the coefficients, that is one long polynomial in the digits. Its product is taken modulo
//! up to three primes, from which the explicit CRT recovers each sum of products of digits, and the
//! carries come last. For n coefficients of b bits it takes O(n·b·log(n·b)).

use alloc::vec::Vec;

use dashu_int::{IBig, Sign, Word};
use frobenius_traits::{RingOps, parallel};

use crate::Z;
use frobenius_kernels::convolution::{Auxiliary, Buffer, is_worth_sharing};
use frobenius_kernels::word::Modulus;

const PRIME_BITS: usize = 50;
const MAX_PRIMES: usize = 3;

/// Longer products are left to the generic methods, which cut them up.
const MAX_LEN: usize = 1 << 26;

/// Shorter factors, in digits, are not worth a transform.
const MIN_LEN: usize = 32;

#[derive(Clone, Copy)]
struct Layout {
    primes: usize,
    /// The bits in a digit.
    width: usize,
    /// The digits in a coefficient of each factor.
    digits: [usize; 2],
    /// The distance from one coefficient to the next.
    stride: usize,
    /// The digits in the product.
    len: usize,
}

/// `a·b`, unless the schoolbook's way is cheaper.
#[doc(alias = "Kronecker substitution")]
#[cfg_attr(on_demand, inline)]
pub(super) fn product(a: &[Z], b: &[Z]) -> Option<Vec<Z>> {
    let shorter = a.len().min(b.len());
    if shorter < 2 {
        return None;
    }
    let budget = schoolbook_cost(a, b);
    if budget < Layout::FIXED_COST {
        return None;
    }
    let bits = [a, b].map(|f| f.iter().map(Z::bit_len).fold(1, usize::max));
    let layouts = (1..=MAX_PRIMES).filter_map(|k| Layout::new(k, bits, [a.len(), b.len()]));
    layouts.min_by_key(Layout::cost).filter(|layout| layout.cost() < budget)?.product(a, b)
}

/// In products of two words, as are the other costs.
fn schoolbook_cost(a: &[Z], b: &[Z]) -> u64 {
    let words =
        |f: &[Z]| f.iter().map(|c| c.as_dashu().as_sign_words().1.len() as u64).sum::<u64>();
    let (a_words, b_words, pairs) = (words(a), words(b), a.len() as u64 * b.len() as u64);
    // Long integers are not multiplied word by word.
    let saving = ((a_words / a.len() as u64).min(b_words / b.len() as u64) / 16).isqrt().max(1);
    (a_words.saturating_mul(b_words) / saving).saturating_add(8 * pairs)
}

impl Layout {
    const FIXED_COST: u64 = 1500;

    /// With the widest digits for which every sum stays below a quarter of the product of the primes.
    fn new(primes: usize, bits: [usize; 2], lens: [usize; 2]) -> Option<Self> {
        let digits = |width| bits.map(|bits| bits.div_ceil(width));
        let fits = |&width: &usize| {
            let [a, b] = digits(width);
            let terms = lens[0].min(lens[1]) as u64 * a.min(b) as u64;
            let sum_bits = terms.next_power_of_two().ilog2() as usize;
            bits[0].min(width) + bits[1].min(width) + sum_bits + 2 <= primes * PRIME_BITS
        };
        let narrow = (primes * PRIME_BITS / 2).min(64);
        let width = [64].into_iter().chain((narrow * 2 / 3..=narrow).rev()).find(fits)?;
        let digits = digits(width);
        let stride = digits[0] + digits[1] - 1;
        let len = stride.checked_mul(lens[0] + lens[1] - 1).filter(|&len| len <= MAX_LEN)?;
        let is_long = (0..2).all(|i| (lens[i] - 1) * stride + digits[i] >= MIN_LEN);
        is_long.then_some(Self { primes, width, digits, stride, len })
    }

    fn cost(&self) -> u64 {
        let (len, padded) = (self.len as u64, self.len.next_power_of_two() as u64);
        let each_prime = Self::FIXED_COST + padded * u64::from(padded.ilog2()) / 3 + 3 * len;
        self.primes as u64 * each_prime + 4 * len
    }

    #[cfg_attr(on_demand, inline)]
    fn product(&self, a: &[Z], b: &[Z]) -> Option<Vec<Z>> {
        let first = self.cut(a, self.digits[0]);
        let second = (!core::ptr::eq(a, b)).then(|| self.cut(b, self.digits[1]));
        let row = |index: usize| {
            let prime = &u64::PRIMES[index];
            let first = self.spread(prime, a, &first);
            let second = second.as_ref().map(|digits| self.spread(prime, b, digits));
            let mut row = Buffer::new(self.len);
            prime.convolve(&mut row, &first, second.as_ref().unwrap_or(&first)).then_some(())?;
            // Montgomery's reduction has run on each digit and on their product, and runs once more.
            let factor = u64::DIGIT_FACTORS[self.primes - 1][index];
            prime.scale(&mut row, &(0..4).fold(factor, |factor, _| prime.encode(factor)));
            Some(row)
        };
        let rows: Option<Vec<Buffer<u64>>> = if is_worth_sharing::<u64>(self.len) {
            parallel::map(self.primes, row).into_iter().collect()
        } else {
            (0..self.primes).map(row).collect()
        };
        match &rows?[..] {
            [x] => Some(self.gather([x])),
            [x, y] => Some(self.gather([x, y])),
            [x, y, z] => Some(self.gather([x, y, z])),
            _ => None,
        }
    }

    /// `count` digits of the magnitude of each coefficient.
    #[cfg_attr(on_demand, inline)]
    fn cut(&self, coeffs: &[Z], count: usize) -> Vec<u64> {
        let mut digits = Vec::with_capacity(coeffs.len() * count);
        for c in coeffs {
            let (mut words, mut pending, mut filled) =
                (c.as_dashu().as_sign_words().1.iter(), 0, 0);
            digits.extend((0..count).map(|_| {
                while filled < self.width {
                    pending |= u128::from(words.next().copied().unwrap_or(0)) << filled;
                    filled += Word::BITS as usize;
                }
                let digit = pending as u64 & self.mask();
                (pending, filled) = (pending >> self.width, filled - self.width);
                digit
            }));
        }
        digits
    }

    /// The long polynomial modulo `prime`. Each digit takes the sign of its coefficient.
    #[cfg_attr(on_demand, inline)]
    fn spread(&self, prime: &Modulus<u64>, coeffs: &[Z], digits: &[u64]) -> Buffer<u64> {
        let count = digits.len() / coeffs.len();
        let mut row = Buffer::new((coeffs.len() - 1) * self.stride + count);
        row.fill(0);
        for ((slot, digits), c) in row.chunks_mut(self.stride).zip(digits.chunks(count)).zip(coeffs)
        {
            let sign = if c.is_negative() { prime.p - 1 } else { 1 };
            slot.iter_mut().zip(digits).for_each(|(to, &d)| *to = prime.montgomery(d, sign));
        }
        row
    }

    /// The coefficients, from the digits y of the [`Auxiliary`] primes for each place.
    fn gather<const N: usize>(&self, rows: [&[u64]; N]) -> Vec<Z> {
        let primes: [u128; N] = core::array::from_fn(|i| u64::PRIMES[i].p.into());
        let halves = |n: u128| [n as u64, (n >> 64) as u64];
        let cofactors: [[u64; 2]; N] = core::array::from_fn(|i| {
            halves((0..N).filter(|&j| j != i).map(|j| primes[j]).product())
        });
        let whole = cofactors[0].map(|half| (u128::from(half) * primes[0]) as i128);
        let multiples: [[i128; 2]; MAX_PRIMES + 1] =
            core::array::from_fn(|k| whole.map(|half| -half * k as i128));
        // The sum at one place, as `low + 2^64·high`.
        let sum_at = |place: usize| {
            let y = rows.map(|row| row[place]);
            let k = (y.iter().sum::<u64>() + (1 << (PRIME_BITS - 1))) >> PRIME_BITS;
            let mut sum = multiples[k as usize];
            for (y, cofactor) in y.into_iter().zip(cofactors) {
                sum[0] += (u128::from(y) * u128::from(cofactor[0])) as i128;
                sum[1] += (u128::from(y) * u128::from(cofactor[1])) as i128;
            }
            sum
        };
        let mut words = Vec::new();
        let coefficient =
            |start: usize| self.carried((start..start + self.stride).map(sum_at), &mut words);
        (0..self.len).step_by(self.stride).map(coefficient).collect()
    }

    /// The integer with these sums at its places. It is first written in two's complement.
    #[inline(always)]
    fn carried(&self, mut sums: impl Iterator<Item = [i128; 2]>, words: &mut Vec<Word>) -> Z {
        let (mut carry, mut pending, mut filled) = (0i128, 0u128, 0);
        words.clear();
        while let Some([low, high]) = sums.next().or((carry != carry >> 1).then_some([0, 0])) {
            pending |= u128::from((carry + low) as u64 & self.mask()) << filled;
            carry = ((carry + low) >> self.width) + (high << (64 - self.width));
            filled += self.width;
            while filled >= Word::BITS as usize {
                words.push(pending as Word);
                (pending, filled) = (pending >> Word::BITS, filled - Word::BITS as usize);
            }
        }
        words.push(pending as Word | (carry << filled) as Word);
        if carry < 0 {
            let mut borrow = false;
            for word in &mut *words {
                (*word, borrow) = Word::borrowing_sub(0, *word, borrow);
            }
        }
        while words.pop_if(|word| *word == 0).is_some() {}
        Z::from_dashu(IBig::from_sign_words(Sign::from(carry < 0), words))
    }

    fn mask(&self) -> u64 {
        u64::MAX >> (64 - self.width)
    }
}
