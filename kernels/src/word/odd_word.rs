//! Arithmetic modulo an odd word that need not be prime, in variable time.

use crate::wide::limbs::inverse_modulo_limb;

/// An odd modulus n. Residues are in `0..n`, and in Montgomery's form.
#[derive(Clone, Copy)]
pub struct OddWord {
    pub n: u64,
    /// Of n, modulo 2^64.
    inverse: u64,
}

impl OddWord {
    pub const fn new(n: u64) -> Self {
        Self { n, inverse: inverse_modulo_limb(n) }
    }

    /// `a / n`, if that is exact.
    #[inline]
    pub const fn divide(self, a: u64) -> Option<u64> {
        let quotient = a.wrapping_mul(self.inverse);
        if quotient.checked_mul(self.n).is_some() { Some(quotient) } else { None }
    }

    #[inline]
    pub const fn encode(self, a: u64) -> u64 {
        (((a as u128) << 64) % self.n as u128) as u64
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n - b)
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        core::hint::select_unpredictable(borrow, difference.wrapping_add(self.n), difference)
    }

    /// Two residues whose difference is Montgomery's product.
    #[inline]
    const fn product_terms(self, a: u64, b: u64) -> (u64, u64) {
        let product = a as u128 * b as u128;
        let multiple = (product as u64).wrapping_mul(self.inverse) as u128 * self.n as u128;
        ((product >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        let (high, multiple) = self.product_terms(a, b);
        self.sub(high, multiple)
    }

    /// [`mul`](Self::mul), without the hint against a branch, which `const` code cannot give.
    #[inline]
    pub const fn const_mul(self, a: u64, b: u64) -> u64 {
        let (high, multiple) = self.product_terms(a, b);
        high.wrapping_sub(multiple).wrapping_add(self.n * (high < multiple) as u64)
    }

    #[inline]
    pub fn square(self, a: u64) -> u64 {
        self.mul(a, a)
    }

    /// The gcd of a residue with n, by Stein's algorithm.
    #[inline]
    pub fn gcd(self, mut a: u64) -> u64 {
        let mut odd = self.n;
        while a != 0 {
            a >>= a.trailing_zeros();
            (a, odd) = (a.abs_diff(odd), a.min(odd));
        }
        odd
    }

    /// The powers of some residues, side by side, which hides the latency of their products.
    #[inline]
    pub const fn powers<const K: usize>(self, bases: [u64; K], exponent: u64) -> [u64; K] {
        let (mut powers, mut bit) = ([self.encode(1); K], u64::BITS - exponent.leading_zeros());
        while bit > 0 {
            bit -= 1;
            let mut i = 0;
            while i < K {
                powers[i] = self.const_mul(powers[i], powers[i]);
                if exponent >> bit & 1 == 1 {
                    powers[i] = self.const_mul(powers[i], bases[i]);
                }
                i += 1;
            }
        }
        powers
    }
}
