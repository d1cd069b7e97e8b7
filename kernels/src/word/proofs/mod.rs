//! For every input: results are in their range and have the right residue, and no lane overflows.
//!
//! To cover a new [`Arithmetic`], implement [`Claims`] and add it to `for_each_family!`.

mod ranges;
mod reductions;
mod scalars;
mod sums;
mod transforms;

use core::ops::RangeInclusive;

use super::arithmetic::{Arithmetic, Full, Lazy, Tight};
use super::float::Float;
use super::goldilocks::Goldilocks;
use super::{Modulus, Word};
use crate::lanes::{FloatLanes, Lanes, Pair};
use crate::prover::{Polynomial, Symbolic, Value, any, any_like, any_residue, any_with};

/// What the documentation of an arithmetic says.
trait Claims<W: Word, const BIAS: u64>: Arithmetic<W, Symbolic<BIAS>> {
    /// The ranges of working values and of products, without a bias.
    fn ranges(p: i128) -> [RangeInclusive<i128>; 2];

    /// Any pair that `prepare` may give, and the residue that it multiplies by.
    fn any_factor(modulus: &Modulus<W>) -> (Pair<Value>, Polynomial);
}

/// `w·B = quotient·p + excess`, with all of w and the excess below p.
fn any_shoup_pair<W: Word>(modulus: &Modulus<W>) -> (Pair<Value>, Polynomial) {
    let (p, quotient) = (modulus.limbs[0], any(0..=(1 << W::BITS) - 1));
    let shifted = &(&quotient * &Polynomial::constant(p)) + &any_residue();
    let w = any_with(0..=i128::from(p) - 1, shifted.shifted(-(W::BITS as i32)));
    ((Value::word(w.clone()), Value::word(quotient)), w)
}

impl<W: Word> Claims<W, 0> for Lazy<W, Symbolic> {
    fn ranges(p: i128) -> [RangeInclusive<i128>; 2] {
        [0..=4 * p - 1, 0..=2 * p - 1]
    }

    fn any_factor(modulus: &Modulus<W>) -> (Pair<Value>, Polynomial) {
        any_shoup_pair(modulus)
    }
}

impl<W: Word> Claims<W, 0> for Tight<W, Symbolic> {
    fn ranges(p: i128) -> [RangeInclusive<i128>; 2] {
        [0..=2 * p - 1, 0..=p - 1]
    }

    fn any_factor(modulus: &Modulus<W>) -> (Pair<Value>, Polynomial) {
        any_shoup_pair(modulus)
    }
}

impl<W: Word> Claims<W, 0> for Full<W, Symbolic> {
    fn ranges(p: i128) -> [RangeInclusive<i128>; 2] {
        [0..=p - 1, 0..=p - 1]
    }

    fn any_factor(modulus: &Modulus<W>) -> (Pair<Value>, Polynomial) {
        let (lanes, w) = (Symbolic::<0>, Value::word(any_residue()));
        let w_over_p = Lanes::<W>::mul_low(lanes, w, lanes.splat(modulus.p_inverse));
        ((w, w_over_p), w.number().shifted(-(W::BITS as i32)))
    }
}

impl Claims<u64, 0> for Float<Symbolic> {
    fn ranges(p: i128) -> [RangeInclusive<i128>; 2] {
        [1 - 4 * p..=4 * p - 1, -7 * p / 8..=7 * p / 8]
    }

    fn any_factor(modulus: &Modulus<u64>) -> (Pair<Value>, Polynomial) {
        let (lanes, half) = (Symbolic::<0>, i128::from(modulus.p / 2));
        let w = Value::double(any(-half..=half));
        ((w, lanes.float_mul(w, lanes.splat(modulus.reciprocal))), w.number())
    }
}

impl<const BIAS: u64> Claims<u64, BIAS> for Goldilocks<Symbolic<BIAS>> {
    fn ranges(p: i128) -> [RangeInclusive<i128>; 2] {
        [0..=p - 1, 0..=p - 1]
    }

    fn any_factor(modulus: &Modulus<u64>) -> (Pair<Value>, Polynomial) {
        let w = any_residue();
        let [for_low, for_high] = [32, 64].map(|shift| {
            let residue = &Polynomial::default() - &w.shifted(shift);
            Value::word(any_like(0..=i128::from(modulus.p) - 1, residue))
        });
        ((for_low, for_high), w)
    }
}

/// Calls `$check::<W, BIAS, A>(modulus)` for the largest prime of each family, the ready-made ones,
/// and a few small ones.
macro_rules! for_each_family {
    ($check:ident) => {
        for_each_family!(@each $check:
            u16, 0, Lazy<_, _> = [3, 3329, 8191, 16_381];
            u16, 0, Full<_, _> = [16_411, 65_521];
            u32, 0, Lazy<_, _> = [8_380_417, 998_244_353, (1 << 30) - 35];
            u32, 0, Tight<_, _> = [0x7800_0001, 0x7f00_0001, (1 << 31) - 1];
            u32, 0, Full<_, _> = [u32::MAX - 4];
            u64, 0, Float<_> = [3, 0xfff_ffff_c001, (1 << 50) - 27];
            u64, 0, Lazy<_, _> = [(1 << 61) - 1, (1 << 62) - 57];
            u64, 0, Goldilocks<_> = [GOLDILOCKS];
            u64, { 1 << 63 }, Goldilocks<_> = [GOLDILOCKS];
            u64, 0, Full<_, _> = [GOLDILOCKS, u64::MAX - 58];
        )
    };
    (@each $check:ident: $($word:ty, $bias:expr, $arithmetic:ty = $primes:expr;)+) => {{
        use $crate::word::{GOLDILOCKS, arithmetic::*, float::Float, goldilocks::Goldilocks};
        $(for p in $primes {
            assert!($crate::word::is_prime(p as u64));
            $check::<$word, $bias, $arithmetic>(&Modulus::<$word>::new(p));
        })+
    }};
}

use for_each_family;
