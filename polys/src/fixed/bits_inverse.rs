//! The inverse in `GF(2)[x]/(x^N - 1)` for an odd N, by the Itoh–Tsujii addition chain.
//!
//! If 2 has order t modulo N, the ring is a product of subfields of `GF(2^t)`, so a unit has the
//! inverse `a^(2^t - 2)`. A power `a^(2^k)` only moves the bits, to places that are public.

use frobenius_traits::Within;
use frobenius_traits::subtle::{Choice, ConstantTimeEq};

use super::{BitWord, CyclicBits};

/// Up to this many squarings cost less than moving the bits one by one.
const MAX_SQUARINGS: usize = 24;

impl<T: BitWord, const N: usize, const WORDS: usize> CyclicBits<T, N, WORDS> {
    /// The inverse, or zero if there is none, and whether there is one, in at most `2·log N`
    /// products. An even N is an error when the program is built.
    #[must_use]
    pub fn ct_inverse(&self) -> (Self, Choice) {
        let goal = const { order_of_two(N) - 1 };
        // This is `self^(2^ones - 1)`.
        let (mut power, mut ones) = (Self::one(), 0);
        for place in (0..usize::BITS - goal.leading_zeros()).rev() {
            if ones > 0 {
                power *= power.squared_times(ones);
            }
            ones = goal >> place;
            if ones % 2 == 1 {
                power = power.square() * self;
            }
        }
        let mut inverse = power.square();
        let exists = (&inverse * self).ct_eq(&Self::one());
        inverse.conditional_assign(&Self::zero(), !exists);
        (inverse, exists)
    }

    /// `self^(2^times)`, whose bit i is the bit `i / 2^times` of `self`, modulo N.
    fn squared_times(&self, times: usize) -> Self {
        if times <= MAX_SQUARINGS {
            return (0..times).fold(self.clone(), |power, _| power.square());
        }
        let stride = (0..times).fold(1, |stride, _| (stride + stride % 2 * N) / 2);
        let (mut power, words, mut source) = (Self::zero(), self.bare(), 0);
        for word in power.bare_mut() {
            for place in 0..64 {
                *word |= (words.at(source / 64, &0) >> (source % 64) & 1) << place;
                source += stride;
                source = source.min(source.wrapping_sub(N));
            }
        }
        power.clear_padding();
        power
    }
}

const fn order_of_two(modulus: usize) -> usize {
    assert!(modulus % 2 == 1, "the inverse needs an odd N");
    let (mut order, mut power) = (1, 2 % modulus);
    while power > 1 {
        (order, power) = (order + 1, 2 * power % modulus);
    }
    order
}
