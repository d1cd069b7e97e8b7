//! The auxiliary primes, and the explicit Chinese remainder theorem (CRT) for them.
//!
//! Let Q be the product of the primes q, and let each digit y be `x / (Q/q)` modulo its q. Then
//! `x = Σ y·Q/q - k·Q`, where k is the whole part of `Σ y/q`. While x keeps clear of Q, a rough sum
//! gives k, and x modulo p is one short dot product. Unlike the digits of Garner's algorithm, these
//! do not depend on one another.

use frobenius_traits::RingOps;

use super::{has_root_of_order, widest};
use crate::wide::limbs::inverse_modulo_limb;
use crate::word::dispatch::{up_to_30_bits, up_to_50_bits};
use crate::word::{Modulus, Word};

const MAX_PRIMES: usize = 5;

/// A word with a family of auxiliary primes.
pub trait Auxiliary: Word {
    /// Descending.
    const PRIMES: [Modulus<Self>; MAX_PRIMES];
    /// Row `count - 1` has the inverse of `Q/q` modulo each q of the first `count` primes.
    const DIGIT_FACTORS: [[u64; MAX_PRIMES]; MAX_PRIMES];

    /// Takes a prime that is no larger than these.
    fn modulus(p: Self) -> Modulus<Self>;

    /// `word` modulo `prime`, for any word. One of 64 bits is also divided by the range of `Self`.
    fn reduce<W: Word>(prime: &Modulus<Self>, word: W) -> Self;

    /// `Σ digits[i]·weights[i] + k·weights[N]`, divided by the range of `Self`, modulo p, for the
    /// k of these digits.
    fn combine<W: Word, const N: usize>(target: &Recombination, digits: [Self; N]) -> W;
}

/// How many primes it takes for integers up to `bound`, if they can do it at length `len`.
pub(super) fn count_for<V: Auxiliary>(bound: f64, len: usize) -> Option<usize> {
    // The margin keeps the rounding of `Σ y/q` from carrying into k.
    let mut product = 0.99;
    let mut usable = V::PRIMES.into_iter().take_while(|prime| has_root_of_order(prime, len));
    let last = usable.position(|prime| {
        product *= prime.limbs[0] as f64;
        product > bound
    });
    Some(last? + 1)
}

/// Writes the primes of [`Auxiliary`].
macro_rules! primes {
    ($word:ty, $family:path: $($prime:literal),*) => {
        const PRIMES: [Modulus<$word>; MAX_PRIMES] = [$(Modulus::<$word>::in_family($prime, $family)),*];
        const DIGIT_FACTORS: [[u64; MAX_PRIMES]; MAX_PRIMES] = digit_factors([$($prime),*]);

        fn modulus(p: $word) -> Modulus<$word> {
            Modulus::<$word>::in_family(p, $family)
        }
    };
}

#[inline]
const fn digit_factors(primes: [u64; MAX_PRIMES]) -> [[u64; MAX_PRIMES]; MAX_PRIMES] {
    let (mut factors, mut i) = ([[0; MAX_PRIMES]; MAX_PRIMES], 0);
    while i < MAX_PRIMES {
        let (prime, mut cofactor, mut j) = (Modulus::<u64>::new(primes[i]), 1, 0);
        while j < MAX_PRIMES {
            if j != i {
                cofactor = (cofactor as u128 * primes[j] as u128 % prime.p as u128) as u64;
            }
            let stored = prime.const_settle(prime.encoding_terms(cofactor));
            let inverse = prime.invert(stored).expect("the primes are distinct");
            factors[j][i] = prime.const_settle(prime.decoding_terms(inverse));
            j += 1;
        }
        i += 1;
    }
    factors
}

/// The largest primes below 2^30 that are 1 modulo 2^23. SIMD lanes multiply these at the lowest
/// cost for each bit. Both functions are written in products of 32 bits, for the compiler to
/// vectorise.
impl Auxiliary for u32 {
    primes!(u32, up_to_30_bits: 998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817);

    #[inline(always)]
    fn reduce<W: Word>(prime: &Modulus<u32>, word: W) -> u32 {
        let (q, word): (u32, u64) = (prime.p, word.into());
        // Every q is above 2^29.
        let reduce =
            |x: u32| [4 * q, 2 * q, q].into_iter().fold(x, |x, m| x.min(x.wrapping_sub(m)));
        if W::BITS < 64 {
            return reduce(word as u32);
        }
        let multiple = (word as u32).wrapping_mul(prime.p_inverse).mul_wide(q).1;
        let rest = reduce((word >> 32) as u32).wrapping_sub(multiple);
        rest.min(rest.wrapping_add(q))
    }

    #[inline(always)]
    fn combine<W: Word, const N: usize>(target: &Recombination, digits: [u32; N]) -> W {
        let times = |a: u64, b: u64| u64::from(a as u32) * u64::from(b as u32);
        let high_half = |weight: u64| if W::BITS < 64 { 0 } else { weight >> 32 };
        // The primes add up to well below 2^32, so no sum overflows, and the whole is below
        // `2^32·p`. The fractions have 60 binary places, and start with more than they can lose.
        let (mut low, mut high, mut fractions) = (0, 0, 1 << 40);
        for (i, digit) in digits.into_iter().enumerate() {
            low += times(digit.into(), target.weights[i]);
            high += times(digit.into(), high_half(target.weights[i]));
            fractions += times(digit.into(), (1 << 60) / Self::PRIMES[i].limbs[0]);
        }
        low += times(fractions >> 60, target.weights[N]);
        high += times(fractions >> 60, high_half(target.weights[N]));
        let (p, m) = (target.p, times(low, target.p_inverse));
        let (sum, multiple) = (high + (low >> 32), times(m, high_half(p)) + (times(m, p) >> 32));
        W::truncate(sum.wrapping_sub(multiple).wrapping_add(if sum < multiple { p } else { 0 }))
    }
}

/// The largest primes below 2^50 that are 1 modulo 2^32, for the longest products.
impl Auxiliary for u64 {
    primes!(u64, up_to_50_bits: 0x3_fff3_0000_0001, 0x3_ffed_0000_0001, 0x3_ffeb_0000_0001, 0x3_ffc1_0000_0001, 0x3_ffc0_0000_0001);

    #[inline(always)]
    fn reduce<W: Word>(prime: &Modulus<u64>, word: W) -> u64 {
        if W::BITS < 64 { word.into() } else { prime.montgomery(word.into(), 1) }
    }

    #[inline(always)]
    fn combine<W: Word, const N: usize>(target: &Recombination, digits: [u64; N]) -> W {
        // The primes fall short of 2^50 by less than 2^42 together.
        let k = (digits.iter().sum::<u64>() + (1 << 42)) >> 50;
        let terms = digits.into_iter().chain([k]).zip(target.weights);
        let sum: u128 = terms.map(|(digit, weight)| u128::from(digit) * u128::from(weight)).sum();
        let multiple = (sum as u64).wrapping_mul(target.p_inverse).mul_wide(target.p).1;
        W::truncate(((sum >> 64) as u64).sub_mod(multiple, target.p))
    }
}

/// Takes the digits of a sum of products of stored values to its stored value, modulo an odd p.
#[doc(alias = "explicit CRT")]
#[derive(Clone, Copy)]
pub struct Recombination {
    p: u64,
    /// `1/p` modulo 2^64.
    p_inverse: u64,
    count: usize,
    /// Each `Q/q`, and then `-Q`, times what Montgomery's reduction and the stored form take out.
    weights: [u64; MAX_PRIMES + 1],
}

impl Recombination {
    /// For the first `count` primes of `V`, at least two.
    pub fn new<W: Word, V: Auxiliary>(field: &Modulus<W>, count: usize) -> Self {
        let p = field.limbs[0];
        let primes = V::PRIMES.map(|q| field.from_limbs(&q.limbs));
        let range = field.square(&field.from_limbs(&[1 << (V::BITS / 2)]));
        // A product of stored values is too large by the inverse of what the word 1 stores.
        let scale = field.mul(&range, &W::truncate(1));
        let weights = core::array::from_fn(|i| {
            let others = (0..count).filter(|&j| j != i);
            let weight = others.fold(scale, |product, j| field.mul(&product, &primes[j]));
            field.decode(if i < count { weight } else { field.neg(&weight) }).into()
        });
        Self { p, p_inverse: inverse_modulo_limb(p), count, weights }
    }

    /// Fills `out` from the first columns of `digits`, which has a row every `stride` words.
    pub(super) fn write<W: Word, V: Auxiliary>(&self, out: &mut [W], digits: &[V], stride: usize) {
        match self.count {
            2 => self.write_rows::<W, V, 2>(out, digits, stride),
            3 => self.write_rows::<W, V, 3>(out, digits, stride),
            4 => self.write_rows::<W, V, 4>(out, digits, stride),
            _ => self.write_rows::<W, V, 5>(out, digits, stride),
        }
    }

    fn write_rows<W: Word, V: Auxiliary, const N: usize>(
        &self,
        out: &mut [W],
        digits: &[V],
        stride: usize,
    ) {
        // No SIMD back end has a full product of 64-bit lanes.
        if const { V::BITS == 64 } {
            return self.write_columns::<W, V, N>(out, digits, stride);
        }
        widest(
            #[inline(always)]
            || self.write_columns::<W, V, N>(out, digits, stride),
        );
    }

    #[inline(always)]
    fn write_columns<W: Word, V: Auxiliary, const N: usize>(
        &self,
        out: &mut [W],
        digits: &[V],
        stride: usize,
    ) {
        let (target, len) = (*self, out.len());
        let rows: [&[V]; N] = core::array::from_fn(|i| &digits[i * stride..][..len]);
        for column in 0..len {
            let digits: [V; N] = core::array::from_fn(|i| rows[i][column]);
            out[column] = V::combine(&target, digits);
        }
    }
}
