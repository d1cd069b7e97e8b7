//! The two precisions that a reduction runs in.

use core::ops::{Add, Div, Mul, Sub};

/// The number of sums that run side by side.
const LANES: usize = 8;

pub(crate) trait Real:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// Twice a bound on the error of a product, relative to it, and of a sum, relative to the sum of
    /// the magnitudes.
    const EPSILON: f64;

    /// The nearest double.
    fn rough(self) -> f64;

    fn sqrt(self) -> Self;
}

impl Real for f64 {
    const EPSILON: f64 = f64::EPSILON;

    fn rough(self) -> f64 {
        self
    }

    fn sqrt(self) -> Self {
        libm::sqrt(self)
    }
}

/// A double, and a second one for what it has rounded away: about 100 bits, by Dekker's formulas.
#[derive(Clone, Copy)]
pub(crate) struct DoubleDouble(f64, f64);

impl DoubleDouble {
    #[inline(always)]
    fn exact_sum(a: f64, b: f64) -> Self {
        let sum = a + b;
        let from_b = sum - a;
        Self(sum, (a - (sum - from_b)) + (b - from_b))
    }

    /// Halves of 26 bits multiply without rounding.
    #[inline(always)]
    fn exact_product(a: f64, b: f64) -> Self {
        let [(a_high, a_low), (b_high, b_low)] = [a, b].map(|x| {
            let spread = x * f64::from((1 << 27) + 1);
            let high = spread - (spread - x);
            (high, x - high)
        });
        Self(a * b, a_high * b_high - a * b + a_high * b_low + a_low * b_high + a_low * b_low)
    }

    #[inline(always)]
    fn plus_small(self, small: f64) -> Self {
        let low = self.1 + small;
        let high = self.0 + low;
        Self(high, low - (high - self.0))
    }
}

impl From<f64> for DoubleDouble {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Self(x, 0.0)
    }
}

impl Add for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::exact_sum(self.0, other.0).plus_small(self.1 + other.1)
    }
}

impl Sub for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.add(Self(-other.0, -other.1))
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self::exact_product(self.0, other.0).plus_small(self.0 * other.1 + self.1 * other.0)
    }
}

impl Div for DoubleDouble {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let guess = Self::from(self.0 / other.0);
        guess.plus_small((self - guess * other).0 / other.0)
    }
}

impl Real for DoubleDouble {
    const EPSILON: f64 = 16.0 * f64::EPSILON * f64::EPSILON;

    #[inline(always)]
    fn rough(self) -> f64 {
        self.0
    }

    fn sqrt(self) -> Self {
        let guess = Self::from(libm::sqrt(self.0));
        guess.plus_small((self - guess * guess).0 / (2.0 * guess.0))
    }
}

/// For slices of one length.
pub(crate) fn dot<T: Real>(a: &[T], b: &[T]) -> T {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let mut sums = [T::from(0.0); LANES];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..LANES {
            sums[lane] = sums[lane] + a[lane] * b[lane];
        }
    }
    let rest = a_rest.iter().zip(b_rest).map(|(&a, &b)| a * b);
    sums.into_iter().chain(rest).fold(T::from(0.0), T::add)
}

#[inline]
pub(crate) fn subtract_multiple<T: Real>(
    vector: &mut [T],
    multiple: T,
    other: &[impl Copy + Into<T>],
) {
    vector.iter_mut().zip(other).for_each(|(x, &y)| *x = *x - multiple * y.into());
}

/// Scales a vector to length 1, and gives the length that it had.
pub(crate) fn normalise<T: Real>(vector: &mut [T]) -> T {
    let length = dot(vector, vector).sqrt();
    let inverse = T::from(1.0) / length;
    vector.iter_mut().for_each(|x| *x = *x * inverse);
    length
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_of_doubles_keep_a_hundred_bits() {
        let [one, three] = [1.0, 3.0].map(DoubleDouble::from);
        assert!((one / three * three - one).rough().abs() < 1e-30);
        assert!((three.sqrt() * three.sqrt() - three).rough().abs() < 1e-30);
        assert_eq!((one + 1e-25.into() - one).rough(), 1e-25);
    }
}
