//! Primality: as much of a test as the compiler's evaluation of constants affords, and Baillie–PSW.

use super::Prime;
use super::limbs::{self, mismatch, small};

/// Trial division goes up to here.
const TRIAL_BOUND: u64 = 256;

/// Only a square has no Lucas parameter, and half of all candidates serve a prime.
const MAX_LUCAS_PARAMETER: u64 = 1 << 12;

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

    /// The Baillie–PSW test, which no known composite passes.
    pub fn passes_baillie_psw(&self) -> bool {
        match frobenius_traits::limbs::to_u64(&self.p) {
            Some(p) => crate::word::is_prime(p),
            None => self.is_strong_probable_prime(2) && self.is_lucas_probable_prime(),
        }
    }

    /// The Jacobi symbol `(a/p)`, for a from 1 to 2^62. It depends on p modulo 4a alone.
    pub const fn jacobi(&self, a: u64) -> i32 {
        crate::word::jacobi(a, limbs::divide(&mut { self.p }, 4 * a))
    }

    /// The almost extra strong Lucas test, with Q = 1 and the first P for which `P² - 4` is no square.
    fn is_lucas_probable_prime(&self) -> bool {
        let mut symbols = (3..MAX_LUCAS_PARAMETER).map(|k| (k, self.jacobi(k * k - 4)));
        let Some((k, -1)) = symbols.find(|&(_, symbol)| symbol != 1) else { return false };
        let [two, k] = [2, k].map(|n| self.const_montgomery(&self.r_squared, &small(n)));
        let step =
            |a: &[u64; N], b: &[u64; N], c: &[u64; N]| self.minus(&self.const_montgomery(a, b), c);
        // The odd part of `p + 1` is one more than the bits of p above its trailing ones.
        let bit = |i: usize| limbs::window(&self.p, i) & 1 == 1;
        let twos = (0..).take_while(|&i| bit(i)).count();
        let (_, mut v) = (twos..64 * N).rev().fold((two, k), |(v, next), i| {
            let between = step(&v, &next, &k);
            if bit(i) { (between, step(&next, &next, &two)) } else { (step(&v, &v, &two), between) }
        });
        v == two
            || self.plus(&v, &two) == [0; N]
            || (1..twos).any(|_| {
                let square = step(&v, &v, &two);
                core::mem::replace(&mut v, square) == [0; N]
            })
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
    fn the_lucas_test_passes_primes_and_few_composites() {
        let wrong =
            |n: &u64| Prime::new([*n]).is_lucas_probable_prime() != crate::word::is_prime(*n);
        assert!((101..20_000).step_by(2).filter(wrong).eq([989, 3239, 5777, 10469, 10877]));
        // A composite 2^k - 1 passes Miller's test to the base 2.
        let passes = |k: &u32| Prime::new([u64::MAX, u64::MAX >> (128 - k)]).passes_baillie_psw();
        assert!((65..=128).filter(passes).eq([89, 107, 127]));
    }

    #[test]
    fn knows_the_mersenne_primes_and_the_primes_after_a_limb() {
        assert!((65..=128).filter(|k| passes(u128::MAX >> (128 - k))).eq([89, 107, 127]));
        let offsets = (1..100).step_by(2).filter(|offset| passes((1 << 64) + offset));
        assert!(offsets.eq([13, 37, 51, 81, 93]));
    }
}
