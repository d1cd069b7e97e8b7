//! Primality of words, also at compile time.

use super::OddWord;
use crate::miller_rabin;

/// What these leave is prime if it is below 41².
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// With 2, bases for which the Miller–Rabin test is exact below 2^64, found by Jim Sinclair.
const WITNESSES: [u64; 6] = [325, 9375, 28178, 450775, 9780504, 1795265022];

/// Whether `n` is prime, by a Miller–Rabin test that is exact for 64 bits.
pub const fn is_prime(n: u64) -> bool {
    let mut i = 0;
    while i < SMALL_PRIMES.len() {
        if n.is_multiple_of(SMALL_PRIMES[i]) {
            return n == SMALL_PRIMES[i];
        }
        i += 1;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    passes(OddWord::new(n), [2]) && passes(OddWord::new(n), WITNESSES)
}

const fn passes<const K: usize>(ring: OddWord, mut bases: [u64; K]) -> bool {
    let (twos, one, mut i) = ((ring.n - 1).trailing_zeros(), ring.encode(1), 0);
    while i < K {
        bases[i] = ring.encode(bases[i]);
        i += 1;
    }
    let powers = ring.powers(bases, (ring.n - 1) >> twos);
    while i > 0 {
        i -= 1;
        let passes = miller_rabin! {
            x = powers[i], twos, is_one: x == one, is_minus_one: x == ring.n - one,
            square: ring.const_mul(x, x)
        };
        // A base that n divides says nothing.
        if !passes && bases[i] != 0 {
            return false;
        }
    }
    true
}

/// `base^exponent` modulo an odd `n`.
pub const fn pow_mod(base: u64, exponent: u64, n: u64) -> u64 {
    let ring = OddWord::new(n);
    ring.const_mul(ring.powers([ring.encode(base)], exponent)[0], 1)
}

/// The Jacobi symbol `(a/n)`, for an odd `n`.
pub const fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::is_prime;

    #[test]
    fn agrees_with_trial_division() {
        for n in 0..20_000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn sees_through_strong_pseudoprimes() {
        for n in [2047, 1373653, 3215031751, 341550071728321, 3825123056546413051, u64::MAX] {
            assert!(!is_prime(n), "{n}");
        }
        assert!(is_prime(u64::MAX - 58));
        // These divide a base.
        assert!(is_prime(407_521) && is_prime(299_210_837) && !is_prime(73 * 193));
    }
}
