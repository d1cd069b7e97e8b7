//! The least primitive root of a word prime, at compile time.

use frobenius_kernels::word::{is_prime, pow_mod};

/// No word has more distinct prime factors.
const MAX_PRIMES: usize = 15;

pub(super) const fn least_primitive_root(p: u64) -> u64 {
    let (mut primes, mut count, mut rest) = ([0; MAX_PRIMES], 0, p - 1);
    while rest > 1 {
        primes[count] = prime_factor(rest);
        while rest.is_multiple_of(primes[count]) {
            rest /= primes[count];
        }
        count += 1;
    }
    let (mut g, mut passed) = (1, 0);
    while passed < count {
        (g, passed) =
            if pow_mod(g, (p - 1) / primes[passed], p) == 1 { (g + 1, 0) } else { (g, passed + 1) };
    }
    g
}

/// Some prime that divides `n > 1`.
const fn prime_factor(mut n: u64) -> u64 {
    let mut trial = 2;
    while trial < 256 {
        if n.is_multiple_of(trial) {
            return trial;
        }
        trial += 1;
    }
    while !is_prime(n) {
        n = divisor_by_rho(n, trial);
        trial += 1;
    }
    n
}

/// Pollard's rho on `x² + c`, in Brent's form: a divisor of the composite `n` above 1, perhaps `n`.
/// The compiler counts loop turns, so a gcd is taken only now and then, for a large `n`.
const fn divisor_by_rho(n: u64, c: u64) -> u64 {
    let (modulus, mut x, mut anchor, mut product, mut step) = (n as u128, 2, 2u128, 1, 1u64);
    loop {
        x = (x * x + c as u128) % modulus;
        product = product * ((x + modulus - anchor) % modulus) % modulus;
        if step < 256 || step % 128 == 0 {
            let (mut a, mut b) = (n, product as u64);
            while b != 0 {
                (a, b) = (b, a % b);
            }
            if a > 1 {
                return a;
            }
        }
        if step & (step - 1) == 0 {
            anchor = x;
        }
        step += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_definition() {
        for p in (2..400).filter(|&p| is_prime(p)) {
            let generates = |g: &u64| (1..p - 1).all(|k| pow_mod(*g, k, p) != 1);
            assert_eq!(Some(least_primitive_root(p)), (1..p).find(generates));
        }
        assert_eq!(least_primitive_root(0xffff_ffff_0000_0001), 7);
    }

    #[test]
    fn rho_splits_squares_and_large_factors() {
        assert_eq!(prime_factor(257 * 257), 257);
        assert_eq!(const { prime_factor(4294967291 * 4294967291) }, 4294967291);
        assert!(
            [4294967279, 4294967291].contains(&const { prime_factor(4294967279 * 4294967291) })
        );
    }
}
