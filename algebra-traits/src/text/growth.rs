//! Measures how fast the powers of an element grow.
//!
//! The text cannot tell: `i^n` stays small, while `a^n` has 500·n digits if `a² = 10^1000`. So the
//! element is squared until its [`Height`] is large and growing, and the last squaring gives the rate.

use super::{DEGREE_TOO_HIGH, Height, INTEGER_TOO_LARGE};
use super::{MAX_DEGREE, MAX_INTEGER_BITS, MAX_UNMEASURED_POWER};
use crate::{Result, RingOps, limbs};

/// Beside this, the part of a height that does not grow is small.
const LARGE: Height = Height { degree: 1 << 10, bits: 1 << 12 };

/// What is still small at this power does not grow at any rate.
const HIGHEST_MEASURED_POWER: f64 = u64::MAX as f64;

/// What each further factor adds to a power.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Growth {
    pub(super) degree: f64,
    pub(super) bits: f64,
}

impl Growth {
    pub(super) const NONE: Self = Self { degree: 0.0, bits: 0.0 };
    pub(super) const VARIABLE: Self = Self { degree: 1.0, bits: 0.0 };
}

/// The growth of `a`, or none if it hardly grows up to the power `highest`. It takes at most 64
/// squarings, and none beyond that power.
pub(super) fn measure<R: RingOps>(ring: &R, a: &R::Elem, highest: f64) -> Growth {
    let mut power = a.clone();
    extrapolate(ring.naive_height(a), highest, &mut || {
        power = ring.square(&power);
        ring.naive_height(&power)
    })
}

/// Refuses a power whose integers or degree would pass their limits.
pub(super) fn check_power<R: RingOps>(ring: &R, base: &R::Elem, exponent: &[u64]) -> Result<()> {
    let e = limbs::to_u64(exponent).unwrap_or(u64::MAX) as f64;
    let growth =
        if e > MAX_UNMEASURED_POWER.into() { measure(ring, base, e) } else { Growth::NONE };
    if growth.bits * e >= MAX_INTEGER_BITS as f64 {
        return Err(INTEGER_TOO_LARGE);
    }
    if growth.degree * e > MAX_DEGREE as f64 { Err(DEGREE_TOO_HIGH) } else { Ok(()) }
}

/// A large height may be that of a fixed denominator, so it must also grow by half.
fn extrapolate(mut height: Height, highest: f64, square: &mut dyn FnMut() -> Height) -> Growth {
    let (mut exponent, mut first_large) = (1.0, None);
    while 2.0 * exponent <= highest.min(HIGHEST_MEASURED_POWER) {
        if height.degree > LARGE.degree || height.bits > LARGE.bits {
            first_large.get_or_insert(Height::of_parts([height, LARGE]));
        }
        let next = square();
        if first_large.is_some_and(|first| {
            next.bits > first.bits + first.bits / 2 || next.degree > first.degree + first.degree / 2
        }) {
            let rate = |before: usize, after: usize| after.saturating_sub(before) as f64 / exponent;
            return Growth {
                degree: rate(height.degree, next.degree),
                bits: rate(height.bits, next.bits),
            };
        }
        (height, exponent) = (next, 2.0 * exponent);
    }
    Growth::NONE
}
