//! Arithmetic modulo an odd word that need not be prime, in variable time.

use crate::inverse_modulo_limb;

/// Bases for which Miller's test is exact below 2^64, found by Jim Sinclair.
const WITNESSES: [u64; 7] = [2, 325, 9375, 28178, 450775, 9780504, 1795265022];

/// An odd modulus n. Residues are in `0..n`, and in Montgomery's form.
#[derive(Clone, Copy)]
pub(super) struct OddWord {
    pub(super) n: u64,
    /// Of n, modulo 2^64.
    inverse: u64,
}

impl OddWord {
    pub(super) const fn new(n: u64) -> Self {
        Self { n, inverse: inverse_modulo_limb(n) }
    }

    /// `a / n`, if that is exact.
    pub(super) const fn divide(self, a: u64) -> Option<u64> {
        let quotient = a.wrapping_mul(self.inverse);
        if quotient.checked_mul(self.n).is_some() { Some(quotient) } else { None }
    }

    pub(super) fn encode(self, a: u64) -> u64 {
        ((u128::from(a) << 64) % u128::from(self.n)) as u64
    }

    pub(super) fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n - b)
    }

    pub(super) fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        core::hint::select_unpredictable(borrow, difference.wrapping_add(self.n), difference)
    }

    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.n);
        self.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    pub(super) fn square(self, a: u64) -> u64 {
        self.mul(a, a)
    }

    /// The gcd of a residue with n, by Stein's algorithm.
    pub(super) fn gcd(self, mut a: u64) -> u64 {
        let mut odd = self.n;
        while a != 0 {
            a >>= a.trailing_zeros();
            (a, odd) = (a.abs_diff(odd), a.min(odd));
        }
        odd
    }

    /// For `n > 1`. The bases go side by side, which hides the latency of their products.
    pub(super) fn is_prime(self) -> bool {
        let (twos, one) = ((self.n - 1).trailing_zeros(), self.encode(1));
        let (odd, bases) = ((self.n - 1) >> twos, WITNESSES.map(|base| self.encode(base)));
        let mut powers = bases;
        for bit in (0..odd.ilog2()).rev() {
            powers = powers.map(|power| self.square(power));
            if odd >> bit & 1 == 1 {
                powers = core::array::from_fn(|i| self.mul(powers[i], bases[i]));
            }
        }
        // A base that n divides says nothing.
        powers.into_iter().zip(bases).all(|(power, base)| {
            let squares = core::iter::successors(Some(power), |&a| Some(self.square(a)));
            base == 0 || power == one || squares.take(twos as usize).any(|a| a == self.n - one)
        })
    }
}
