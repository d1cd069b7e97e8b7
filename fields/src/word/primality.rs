//! Primality of words, also at compile time.

/// The least strong pseudoprime to all of these bases is above 2^64.
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether `n` is prime, by a Miller–Rabin test that is exact for 64 bits.
pub(crate) const fn is_prime(n: u64) -> bool {
    let mut i = 0;
    while n >= 2 && i < WITNESSES.len() {
        if n.is_multiple_of(WITNESSES[i]) {
            return n == WITNESSES[i];
        }
        if !is_strong_probable_prime(n, WITNESSES[i]) {
            return false;
        }
        i += 1;
    }
    n >= 2
}

/// Whether the chain of squares from `base^odd` to `base^(n - 1)` starts at 1 or passes -1.
const fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    let mut squarings = (n - 1).trailing_zeros();
    let mut power = pow_mod(base, (n - 1) >> squarings, n);
    if power == 1 {
        return true;
    }
    while power != n - 1 && squarings > 1 {
        power = mul_mod(power, power, n);
        squarings -= 1;
    }
    power == n - 1
}

const fn mul_mod(a: u64, b: u64, n: u64) -> u64 {
    (a as u128 * b as u128 % n as u128) as u64
}

pub(crate) const fn pow_mod(mut base: u64, mut exponent: u64, n: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, n);
        }
        base = mul_mod(base, base, n);
        exponent >>= 1;
    }
    power
}

#[cfg(test)]
mod tests {
    use super::is_prime;

    #[test]
    fn agrees_with_trial_division() {
        for n in 0..5000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn sees_through_strong_pseudoprimes() {
        for n in [2047, 1373653, 3215031751, 341550071728321, 3825123056546413051, u64::MAX] {
            assert!(!is_prime(n), "{n}");
        }
        assert!(is_prime(u64::MAX - 58));
    }
}
