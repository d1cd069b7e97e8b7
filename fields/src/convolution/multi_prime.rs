//! Products for primes with too few roots of unity, by the Chinese remainder theorem.

use alloc::vec::Vec;

use frobenius_traits::RingOps;

use super::{Buffer, MIN_LEN, cyclic_product, has_root_of_order, unload};
use crate::word::{Modulus, Word, is_prime};

/// Enough alone for the smallest fields.
const NARROW_PRIME: [Modulus<u32>; 1] = [Modulus::<u32>::new(998_244_353)];

/// The largest primes below 2^50 that are 1 modulo 2^32, ascending. Vectors of doubles multiply
/// these at a lower cost for each bit than narrower or wider ones.
const WIDE_PRIMES: [Modulus<u64>; 4] = {
    let mut primes = [Modulus::<u64>::new(2); 4];
    let (mut candidate, mut missing) = ((1 << 50) + 1, primes.len());
    while missing > 0 {
        candidate -= 1 << 32;
        if is_prime(candidate) {
            missing -= 1;
            primes[missing] = Modulus::<u64>::new(candidate);
        }
    }
    primes
};

/// `a·b`, for `a` no longer than `b`. `out` has its length, or wraps it at a power of two.
pub(super) fn convolve<W: Word>(field: &Modulus<W>, out: &mut [W], a: &[W], b: &[W]) -> bool {
    let largest = (field.limbs[0] - 1) as f64;
    // The margin covers the rounding of these doubles.
    let bound = a.len() as f64 * largest * largest * 1.000_001;
    let n = out.len().next_power_of_two();
    if bound < f64::from(NARROW_PRIME[0].p) && has_root_of_order(&NARROW_PRIME[0], n) {
        return with_primes(field, &NARROW_PRIME, out, a, b);
    }
    let mut product = 1.0;
    let enough = WIDE_PRIMES.iter().position(|prime| {
        product *= prime.p as f64;
        product > bound
    });
    enough.is_some_and(|last| with_primes(field, &WIDE_PRIMES[..=last], out, a, b))
}

fn with_primes<W: Word, V: Word>(
    field: &Modulus<W>,
    primes: &[Modulus<V>],
    out: &mut [W],
    a: &[W],
    b: &[W],
) -> bool {
    let n = out.len().next_power_of_two();
    let min_len = MIN_LEN * primes.len() * size_of::<V>() / 4;
    if a.len() < min_len || !primes.iter().all(|prime| has_root_of_order(prime, n)) {
        return false;
    }
    // Garner's form: the integer is d0 + q0·(d1 + q1·(d2 + …)), with each digit below its prime.
    let mut digits: Vec<Buffer<V>> = Vec::new();
    let mut scratch = Buffer::new(n);
    for prime in primes {
        let weights = place_values(prime, &primes[..=digits.len()]);
        let to_digit = prime.inverse(&weights[digits.len()]).expect("the primes are distinct");
        // The words are taken as stored values, so their product needs one more encoding.
        let factor = prime.encode(to_digit);
        let load = |to: &mut [V], from: &[W]| load(field, prime, to, from);
        let mut digit = cyclic_product(prime, (a, b), load, factor, &mut scratch);
        for (lower, weight) in digits.iter().zip(&weights) {
            prime.add_scaled(&mut digit, &prime.neg(&prime.mul(weight, &to_digit)), lower);
        }
        digits.push(digit);
    }
    drop(scratch);

    // The integer is a sum of products of stored values, so it needs one decoding.
    let target = V::modulus(V::truncate(field.limbs[0]));
    let decoder = target.from_limbs(&[field.decode(W::truncate(1)).into()]);
    let weights = place_values(&target, primes);
    let (sum, higher) = digits.split_first_mut().expect("there is a prime");
    target.scale(sum, &decoder);
    for (digit, weight) in higher.iter().zip(&weights[1..]) {
        target.add_scaled(sum, &target.mul(weight, &decoder), digit);
    }
    unload(out, sum, |word| W::truncate(word.into()));
    true
}

/// `1, q0, q0·q1, …` in `field`, one for each prime.
fn place_values<V: Word>(field: &Modulus<V>, primes: &[Modulus<V>]) -> [V; WIDE_PRIMES.len()] {
    let mut values = [field.one(); WIDE_PRIMES.len()];
    for i in 1..primes.len() {
        values[i] = field.mul(&values[i - 1], &field.encode(primes[i - 1].p));
    }
    values
}

/// Copies the words of `field`, reduced modulo `prime`.
fn load<W: Word, V: Word>(field: &Modulus<W>, prime: &Modulus<V>, to: &mut [V], from: &[W]) {
    let pairs = to.iter_mut().zip(from.iter().map(|&word| V::truncate(word.into())));
    if field.limbs <= prime.limbs {
        pairs.for_each(|(to, word)| *to = word);
    } else {
        pairs.for_each(|(to, word)| *to = prime.montgomery(word, prime.radix_powers[1]));
    }
}
