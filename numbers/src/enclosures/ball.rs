//! Ball arithmetic: discs in the complex plane, in fixed point. Each result holds every value that
//! its operands can give.

use dashu_int::IBig;
use dashu_int::ops::Abs;
use frobenius_integers::Q;

/// The three integers count units of `2^-precision`. Operands have the same precision.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(super) re: IBig,
    pub(super) im: IBig,
    pub(super) radius: IBig,
    pub(super) precision: usize,
}

impl Ball {
    pub(crate) fn rational(value: &Q, precision: usize) -> Self {
        let re = (value.numerator().as_dashu() << precision) / value.denominator().as_dashu();
        Self { re, im: IBig::ZERO, radius: IBig::ONE, precision }
    }

    pub(super) fn point(re: IBig, im: IBig, precision: usize) -> Self {
        Self { re, im, radius: IBig::ZERO, precision }
    }

    pub(super) fn centre(&self) -> Self {
        Self::point(self.re.clone(), self.im.clone(), self.precision)
    }

    pub(crate) fn precision(&self) -> usize {
        self.precision
    }

    /// The same disc, at a precision that is no lower.
    pub(super) fn at(&self, precision: usize) -> Self {
        let [re, im, radius] =
            [&self.re, &self.im, &self.radius].map(|n| n << (precision - self.precision));
        Self { re, im, radius, precision }
    }

    /// Whether the radius is at most `2^-bits`.
    pub(crate) fn is_within(&self, bits: usize) -> bool {
        &self.radius << bits <= IBig::ONE << self.precision
    }

    pub(crate) fn is_centred_on_axis(&self) -> bool {
        self.im.is_zero()
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        let (re, im) = (&self.re + &other.re, &self.im + &other.im);
        Self { re, im, radius: &self.radius + &other.radius, precision: self.precision }
    }

    pub(super) fn sub(&self, other: &Self) -> Self {
        let (re, im) = (&self.re - &other.re, &self.im - &other.im);
        Self { re, im, radius: &self.radius + &other.radius, precision: self.precision }
    }

    /// Rounding moves the centre by less than 2 units, and takes less than 1 from the radius.
    pub(crate) fn mul(&self, other: &Self) -> Self {
        let precision = self.precision;
        let re = (&self.re * &other.re - &self.im * &other.im) >> precision;
        let im = (&self.re * &other.im + &self.im * &other.re) >> precision;
        let mut spread = &self.radius * other.most();
        if !other.radius.is_zero() {
            spread += &other.radius * self.most();
        }
        Self { re, im, radius: (spread >> precision) + 3, precision }
    }

    /// About the quotient of the centres, unless the second is zero.
    pub(super) fn quotient(&self, other: &Self) -> Option<Self> {
        let norm = &other.re * &other.re + &other.im * &other.im;
        let re = &self.re * &other.re + &self.im * &other.im;
        let im = &self.im * &other.re - &self.re * &other.im;
        let divide = |n: IBig| (n << self.precision) / &norm;
        (!norm.is_zero()).then(|| Self::point(divide(re), divide(im), self.precision))
    }

    /// No point of the disc has a greater magnitude.
    pub(super) fn most(&self) -> IBig {
        let (re, im) = ((&self.re).abs(), (&self.im).abs());
        let (short, long) = if re < im { (re, im) } else { (im, re) };
        long + ((short + IBig::ONE) >> 1) + &self.radius
    }

    /// No point of the disc has a lesser magnitude.
    pub(super) fn least(&self) -> IBig {
        (&self.re).abs().max((&self.im).abs()) - &self.radius
    }

    /// The values of `f` and of its derivative, by Horner's rule.
    pub(super) fn value_and_slope(&self, f: &[Self]) -> (Self, Self) {
        let zero = Self::point(IBig::ZERO, IBig::ZERO, self.precision);
        f.iter().rev().fold((zero.clone(), zero), |(value, slope), c| {
            (value.mul(self).add(c), slope.mul(self).add(&value))
        })
    }
}
