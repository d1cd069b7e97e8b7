//! Measures how fast the powers of an element grow, in characteristic zero.
//!
//! The text cannot tell: `i^n` stays small, while `a^n` has 500·n digits if `a² = 10^1000`. So the
//! element is squared until it is large and growing, and the last squaring gives the rate. The size
//! of an element is that of the integers in its `Debug` form, which every ring has, a user's too.

use core::f64::consts::LOG2_10;
use core::fmt::{self, Debug, Write};

use super::{INTEGER_TOO_LARGE, MAX_INTEGER_BITS, MAX_UNMEASURED_POWER};
use crate::{Result, RingOps, limbs};

/// Beside this many digits, the part of a size that does not grow is small.
const MANY_DIGITS: usize = 1000;

/// No element of a tower over Q has this many integers. Powers that do are polynomials in a
/// variable of the ground, as for a square root of t over Q(t).
const MANY_INTEGERS: usize = 1 << 16;

/// What is still small at this power does not grow at any rate.
const HIGHEST_MEASURED_POWER: f64 = u64::MAX as f64;

/// What each further factor adds to a power.
#[derive(Clone, Copy)]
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
    extrapolate(Size::of(a), highest, &mut || {
        power = ring.square(&power);
        Size::of(&power)
    })
}

/// Refuses a power whose integers would pass the limit.
pub(super) fn check_power<R: RingOps>(ring: &R, base: &R::Elem, exponent: &[u64]) -> Result<()> {
    let e = limbs::to_u64(exponent).unwrap_or(u64::MAX) as f64;
    let is_high = e > MAX_UNMEASURED_POWER.into();
    if is_high && measure(ring, base, e).bits * e >= MAX_INTEGER_BITS as f64 {
        return Err(INTEGER_TOO_LARGE);
    }
    Ok(())
}

/// A large size may be that of a fixed denominator, so it must also grow by half.
fn extrapolate(mut size: Size, highest: f64, square: &mut dyn FnMut() -> Size) -> Growth {
    let (mut exponent, mut first_large) = (1.0, None);
    while 2.0 * exponent <= highest.min(HIGHEST_MEASURED_POWER) {
        let has_variable = size.integers > MANY_INTEGERS;
        if has_variable || size.most_digits > MANY_DIGITS {
            first_large.get_or_insert((size.integers, size.most_digits));
        }
        let next = square();
        if let Some((integers, digits)) = first_large
            && (2 * next.most_digits > 3 * digits
                || has_variable && 2 * next.integers > 3 * integers)
        {
            let rate = |before: usize, after: usize| after.saturating_sub(before) as f64 / exponent;
            return Growth {
                degree: if has_variable { rate(size.integers, next.integers) } else { 0.0 },
                bits: rate(size.most_digits, next.most_digits) * LOG2_10,
            };
        }
        (size, exponent) = (next, 2.0 * exponent);
    }
    Growth::NONE
}

/// Counts the runs of digits in what is written to it.
#[derive(Default)]
struct Size {
    integers: usize,
    most_digits: usize,
    last_digits: usize,
}

impl Size {
    fn of(a: &dyn Debug) -> Self {
        let mut size = Self::default();
        // If a `Debug` impl fails, what it wrote is all that can be known.
        let _ = write!(size, "{a:?}");
        size
    }
}

impl Write for Size {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            self.last_digits = if byte.is_ascii_digit() { self.last_digits + 1 } else { 0 };
            self.integers += usize::from(self.last_digits == 1);
            self.most_digits = self.most_digits.max(self.last_digits);
        }
        Ok(())
    }
}
