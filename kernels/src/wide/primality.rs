//! As much of a primality test as the compiler's evaluation of constants affords.

use super::Prime;
use super::limbs::{self, mismatch, small};

/// Trial division goes up to here.
const TRIAL_BOUND: u64 = 256;

/// A strong test takes about `400·N³` steps, and the compiler stops a constant at two million.
const MAX_TESTED_LIMBS: usize = 10;

impl<const N: usize> Prime<N> {
    /// Whether p has no small factor and, unless it is too wide, is a strong probable prime to the
    /// bases 2 and 3. The second base catches the numbers `2^k ± 1`. One limb is tested exactly.
    pub const fn may_be_prime(&self) -> bool {
        if N == 1 {
            return crate::word::is_prime(self.p[0]);
        }
        let mut divisor = 3;
        while divisor < TRIAL_BOUND {
            if limbs::divide(&mut { self.p }, divisor) == 0 {
                return false;
            }
            divisor += 2;
        }
        N > MAX_TESTED_LIMBS
            || (self.is_strong_probable_prime(2) && self.is_strong_probable_prime(3))
    }

    const fn is_strong_probable_prime(&self, base: u64) -> bool {
        let (mut odd, mut twos) = (limbs::shift_down(&self.p, 0, 1), 1);
        while odd[0] & 1 == 0 {
            (odd, twos) = (limbs::shift_down(&odd, 0, 1), twos + 1);
        }
        let base = self.const_montgomery(&self.r_squared, &small(base));
        let minus_one = limbs::sub(&self.p, &self.r).0;
        crate::miller_rabin! {
            x = self.montgomery_pow(&base, &odd), twos, is_one: mismatch(&x, &self.r) == 0,
            is_minus_one: mismatch(&x, &minus_one) == 0, square: self.const_montgomery(&x, &x)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes(n: u128) -> bool {
        Prime::new([n as u64, (n >> 64) as u64]).may_be_prime()
    }

    #[test]
    fn knows_the_mersenne_primes_and_the_primes_after_a_limb() {
        assert!((65..=128).filter(|k| passes(u128::MAX >> (128 - k))).eq([89, 107, 127]));
        let offsets = (1..100).step_by(2).filter(|offset| passes((1 << 64) + offset));
        assert!(offsets.eq([13, 37, 51, 81, 93]));
    }
}
