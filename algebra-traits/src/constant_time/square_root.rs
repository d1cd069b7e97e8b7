//! The Tonelli–Shanks square root, with every step taken whether it is needed or not.
//!
//! Write `q - 1 = 2^s·t` with t odd. Then `r = a^((t-1)/2)` has `r²·a = a^t`, and that error lies in
//! the cyclic group of order `2^s`. Each step halves the bound on its order, so r ends as `1/√a`.

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::powers::public_pow;
use super::{bit, first_bit_above_lowest};
use crate::{CtFieldOps, limbs, seeded_rng};

/// About half of all candidates pass, so this many failures show a broken sampler.
const MAX_CANDIDATES: usize = 256;

pub(crate) fn sqrt<R: CtFieldOps>(field: &R, a: &R::Elem) -> CtOption<R::Elem> {
    if field.characteristic() == [2] {
        return CtOption::new(
            (1..field.degree()).fold(*a, |power, _| field.square(&power)),
            Choice::from(1),
        );
    }
    let (root, is_square) = sqrt_ratio(field, a, &field.one());
    CtOption::new(root, is_square)
}

/// `√(u/v)` is `u/√(u·v)`, which needs no inverse.
pub(crate) fn sqrt_ratio<R: CtFieldOps>(field: &R, u: &R::Elem, v: &R::Elem) -> (R::Elem, Choice) {
    if field.characteristic() == [2] {
        let ratio = field.mul(u, &field.ct_inverse(v).unwrap_or(field.zero()));
        return (sqrt(field, &ratio).unwrap_or(ratio), field.ct_is_zero(u) | !field.ct_is_zero(v));
    }
    let OddPower { half, twos, full: mut error, .. } = OddPower::of(field, &field.mul(u, v));
    let (mut root, mut unity) = (field.mul(&half, u), two_adic_root(field, twos));
    // For an error whose order divides `2^k`, whether it is just that.
    let is_full = |error: R::Elem, k: usize| {
        !(1..k).fold(error, |power, _| field.square(&power)).ct_eq(&field.one())
    };
    let is_square = !is_full(error, twos);
    root.conditional_assign(&field.mul(&root, &unity), !is_square);
    error.conditional_assign(&field.mul(&error, &unity), !is_square);
    for k in (1..twos).rev() {
        // Here `unity` has order 2^(k+1).
        let is_full = is_full(error, k);
        root.conditional_assign(&field.mul(&root, &unity), is_full);
        unity = field.square(&unity);
        error.conditional_assign(&field.mul(&error, &unity), is_full);
    }
    root.conditional_assign(&field.zero(), field.ct_is_zero(v));
    (root, is_square | field.ct_is_zero(u))
}

/// The same public element of order `2^twos` on every call.
fn two_adic_root<R: CtFieldOps>(field: &R, twos: usize) -> R::Elem {
    if twos == 1 {
        return field.neg(&field.one());
    }
    field.known_two_adic_root().unwrap_or_else(|| {
        let mut rng = seeded_rng(0);
        let mut candidates = (0..MAX_CANDIDATES).map(|_| field.random(&mut rng));
        let non_square = candidates.find(|g| field.quadratic_character(g) < 0);
        OddPower::of(field, &non_square.unwrap_or(field.one())).full
    })
}

/// Powers of some x, for a divisor `2^twos·e` of `q - 1` with e odd.
struct OddPower<'a, R: CtFieldOps> {
    field: &'a R,
    /// `x^((e-1)/2)`.
    half: R::Elem,
    /// `x^e`.
    full: R::Elem,
    twos: usize,
}

impl<'a, R: CtFieldOps> OddPower<'a, R> {
    /// The powers for all of `q - 1`, which is taken factor by factor since no buffer holds it:
    /// `(p - 1)(1 + p + p² + …)` for an odd degree, and `(p - 1)(p + 1)(1 + p² + p⁴ + …)` if not.
    fn of(field: &'a R, x: &R::Elem) -> Self {
        let below = Self { field, half: field.one(), full: *x, twos: 0 }.times_neighbour_of_p(true);
        match field.degree() {
            1 => below,
            n if n % 2 == 1 => below.times_series(n, 1),
            n => below.times_neighbour_of_p(false).times_series(n / 2, 2),
        }
    }

    /// Takes in the factor `2^twos·f`, given `full^((f-1)/2)`.
    fn times(self, half: R::Elem, twos: usize) -> Self {
        let field = self.field;
        let full = field.mul(&field.square(&half), &self.full);
        Self { field, half: field.mul(&self.half, &half), full, twos: self.twos + twos }
    }

    /// Takes in `p - 1` or `p + 1`.
    fn times_neighbour_of_p(self, is_below: bool) -> Self {
        let twos = first_bit_above_lowest(self.field.characteristic(), is_below);
        let half = self.pow_shifted_p(twos + 1);
        self.times(half, twos)
    }

    /// Takes in the sum of the first `terms` powers of `p^step`, which has as many twos as `terms`.
    /// Long division by `2^(twos+1)` gives the base-p digits of the exponent, for Horner's rule.
    fn times_series(self, terms: usize, step: usize) -> Self {
        let (field, twos) = (self.field, terms.trailing_zeros() as usize);
        let (low_bits, stride) = ((2 << twos) - 1, self.pow_shifted_p(twos + 1));
        let (mut half, mut carry) = (field.one(), 0);
        for place in (0..=(terms - 1) * step).rev() {
            let rest =
                carry * (field.characteristic()[0] & low_bits) + u64::from(place & (step - 1) == 0);
            let digit =
                field.mul(&field.pow(&stride, carry), &field.pow(&self.full, rest >> (twos + 1)));
            (half, carry) = (field.mul(&field.frobenius(&half), &digit), rest & low_bits);
        }
        self.times(half, twos)
    }

    /// `full^⌊p / 2^shift⌋`.
    fn pow_shifted_p(&self, shift: usize) -> R::Elem {
        let p = self.field.characteristic();
        public_pow(self.field, &self.full, limbs::bit_len(p).saturating_sub(shift), &|i| {
            bit(p, i + shift)
        })
    }
}
