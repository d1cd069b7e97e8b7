//! A complex number with a bound on its error.

use core::fmt;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use frobenius_integers::Q;

use super::{Ball, decimal, dyadic};

/// A closed disc in the complex plane that is proved to hold a certain number.
///
/// It is written as its centre in decimals, such as `-0.500 + 0.866*I`, with as many digits after
/// the point as the format asks for. It never writes more than the radius warrants, so the last
/// digit is off by less than one.
#[derive(Clone, Debug)]
pub struct Enclosure {
    pub(crate) ball: Ball,
    pub(crate) is_real: bool,
}

impl Enclosure {
    /// The real part of the centre.
    #[must_use]
    pub fn re(&self) -> Q {
        self.exact(&self.ball.re)
    }

    /// The imaginary part of the centre.
    #[must_use]
    pub fn im(&self) -> Q {
        self.exact(&self.ball.im)
    }

    /// The number is no further than this from the centre.
    #[must_use]
    pub fn radius(&self) -> Q {
        self.exact(&self.ball.radius)
    }

    /// Whether the number is known to be real. For the roots of a real polynomial, and for
    /// rational numbers, that is exact.
    #[must_use]
    pub fn is_real(&self) -> bool {
        self.is_real
    }

    /// The real and the imaginary part of the centre, as floats.
    #[must_use]
    pub fn to_f64(&self) -> (f64, f64) {
        (decimal::to_f64(&self.re()), decimal::to_f64(&self.im()))
    }

    fn exact(&self, units: &IBig) -> Q {
        dyadic(units.clone(), self.ball.precision as isize)
    }
}

/// Puts disjoint discs of one precision in order: the real ones ascending, and then the others by
/// their real and their imaginary parts. Real parts that the discs cannot tell apart count as equal.
pub(crate) fn sort(discs: &mut [Enclosure]) {
    discs.sort_by(|a, b| (!a.is_real, &a.ball.re).cmp(&(!b.is_real, &b.ball.re)));
    let are_level = |a: &Enclosure, b: &Enclosure| {
        let gap = b.ball.sub(&a.ball);
        !a.is_real && gap.re <= gap.radius
    };
    discs.chunk_by_mut(are_level).for_each(|run| run.sort_by(|a, b| a.ball.im.cmp(&b.ball.im)));
}

impl fmt::Display for Enclosure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = self.ball.precision.saturating_sub(self.ball.radius.bit_len() + 1);
        let digits = (bits as f64 * core::f64::consts::LOG10_2) as usize;
        let digits = digits.min(f.precision().unwrap_or(digits));
        f.write_str(&decimal::rounded(&self.re(), digits))?;
        if self.is_real {
            return Ok(());
        }
        let (im, is_below) = (self.im(), self.ball.im < IBig::ZERO);
        let (sign, size) = if is_below { ('-', -im) } else { ('+', im) };
        write!(f, " {sign} {}*I", decimal::rounded(&size, digits))
    }
}
