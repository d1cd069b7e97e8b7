//! The Tonelli–Shanks square root, with every step taken whether it is needed or not.
//!
//! Write `q - 1 = 2^s·t` with t odd. Then `a^((t+1)/2)` has the square `a·a^t`, and the error `a^t`
//! lies in the cyclic group of order `2^s`. Each step halves the bound on its order.

use super::{bit, first_bit_above_lowest};
use crate::{CtField, Static, limbs, plain, seeded_rng};

/// About half of all candidates pass, so this many failures show a broken sampler.
const MAX_CANDIDATES: usize = 256;

/// A square root of `a` if it has one, and any element if not.
pub(crate) fn root_if_square<F: CtField>(a: &F) -> F {
    if F::CHARACTERISTIC == [2] {
        return (1..F::DEGREE).fold(*a, |power, _| power.square());
    }
    let OddPower { half, twos, full: mut error } = OddPower::of(a);
    let mut root = half * *a;
    if twos == 1 {
        return root;
    }
    let mut unity = OddPower::of(&non_square::<F>()).full;
    for k in (2..=twos).rev() {
        // Here `unity` has order 2^k, and the order of the error divides 2^(k-1).
        let is_full = !(2..k).fold(error, |power, _| power.square()).ct_eq(&F::one());
        root.conditional_assign(&(root * unity), is_full);
        unity = unity.square();
        error.conditional_assign(&(error * unity), is_full);
    }
    root
}

/// The same public element on every call.
fn non_square<F: CtField>() -> F {
    let mut rng = seeded_rng(0);
    let mut candidates = (0..MAX_CANDIDATES).map(|_| F::random(&mut rng));
    candidates.find(|g| g.quadratic_character() < 0).unwrap_or_else(F::one)
}

/// Powers of some x, for a divisor `2^twos·e` of `q - 1` with e odd.
struct OddPower<F> {
    /// `x^((e-1)/2)`.
    half: F,
    /// `x^e`.
    full: F,
    twos: usize,
}

impl<F: CtField> OddPower<F> {
    /// The powers for all of `q - 1`, which is taken factor by factor since no buffer holds it:
    /// `(p - 1)(1 + p + p² + …)` for an odd degree, and `(p - 1)(p + 1)(1 + p² + p⁴ + …)` if not.
    fn of(x: &F) -> Self {
        let start = Self { half: F::one(), full: *x, twos: 0 };
        let below = start.times_neighbour_of_p(true);
        match F::DEGREE {
            1 => below,
            n if n % 2 == 1 => below.times_series(n, 1),
            n => below.times_neighbour_of_p(false).times_series(n / 2, 2),
        }
    }

    /// Takes in the factor `2^twos·f`, given `full^((f-1)/2)`.
    fn times(self, half: F, twos: usize) -> Self {
        Self { half: self.half * half, full: half.square() * self.full, twos: self.twos + twos }
    }

    /// Takes in `p - 1` or `p + 1`.
    fn times_neighbour_of_p(self, is_below: bool) -> Self {
        let twos = first_bit_above_lowest(F::CHARACTERISTIC, is_below);
        let half = Self::pow_shifted_p(&self.full, twos + 1);
        self.times(half, twos)
    }

    /// Takes in the sum of the first `terms` powers of `p^step`, which has as many twos as `terms`.
    /// Long division by `2^(twos+1)` gives the base-p digits of the exponent, for Horner's rule.
    fn times_series(self, terms: usize, step: usize) -> Self {
        let twos = terms.trailing_zeros() as usize;
        let low_bits = (2 << twos) - 1;
        let stride = Self::pow_shifted_p(&self.full, twos + 1);
        let (mut half, mut carry) = (F::one(), 0);
        for place in (0..=(terms - 1) * step).rev() {
            let digit = u64::from(place & (step - 1) == 0);
            let rest = carry * (F::CHARACTERISTIC[0] & low_bits) + digit;
            half = half.frobenius() * stride.pow(carry) * self.full.pow(rest >> (twos + 1));
            carry = rest & low_bits;
        }
        self.times(half, twos)
    }

    /// `x^⌊p / 2^shift⌋`.
    fn pow_shifted_p(x: &F, shift: usize) -> F {
        let p = F::CHARACTERISTIC;
        plain::pow(&Static::new(), x, (shift..limbs::bit_len(p)).rev().map(|i| bit(p, i)))
    }
}
