//! Real algebraic numbers, as a polynomial and an interval that holds one of its roots.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::ops::Neg;

use dashu_int::IBig;
use frobenius_integers::{Q, Z};
use frobenius_polys::Poly;
use frobenius_traits::{GcdDomain, Result, Ring};

use super::{check_bits, decimal, descartes, dyadic, radical};
use crate::integral::forms::monic;

/// The distinct real roots of `f` over Z or Q, ascending.
///
/// It bisects under Descartes' rule of signs, in O(n²) additions a step. Newton's steps close in on
/// a cluster, so roots that share b bits take O(log b) steps to part.
///
/// # Errors
/// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) for zero, and
/// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) above 2^14 distinct complex roots, or
/// if the work would take gigabytes.
pub fn real_roots<E: Ring + Into<Q>>(f: &Poly<E>) -> Result<Vec<RealAlgebraic>> {
    roots_of_radical(radical(f)?)
}

/// The number of distinct real roots of `f` over Z or Q, at the cost of [`real_roots`].
///
/// # Errors
/// The same.
pub fn count_real_roots<E: Ring + Into<Q>>(f: &Poly<E>) -> Result<usize> {
    Ok(descartes::intervals(&radical(f)?)?.len())
}

fn roots_of_radical(f: Vec<IBig>) -> Result<Vec<RealAlgebraic>> {
    let intervals = descartes::intervals(&f)?;
    // Without the roots that were hit exactly, no end of an interval is a root.
    let mut rest = Poly::from_coeffs(f.into_iter().map(Z::from_dashu).collect());
    for (root, _) in intervals.iter().filter(|(low, high)| low == high) {
        rest /= linear(root);
    }
    let poly = Arc::new(rest);
    let number = |(low, high): (Q, Q)| match poly.coeffs() {
        _ if low == high => low.into(),
        [c, lead] => (Q::from(-c) / Q::from(lead.clone())).into(),
        _ => RealAlgebraic { poly: poly.clone(), low, high },
    };
    Ok(intervals.into_iter().map(number).collect())
}

fn linear(root: &Q) -> Poly<Z> {
    Poly::from_coeffs([-root.numerator(), root.denominator()].into())
}

/// A real root of a polynomial over Q. Comparisons are exact, also between roots of different
/// polynomials.
///
/// It is written in decimals: 15 after the point, or as many as the format asks for. The last
/// is off by less than one.
#[derive(Clone, Debug)]
pub struct RealAlgebraic {
    /// It is square-free. Either both ends are the number, or it has opposite signs there.
    poly: Arc<Poly<Z>>,
    low: Q,
    high: Q,
}

impl RealAlgebraic {
    /// The ends of a closed interval that holds this number, and of the roots of the polynomial
    /// that it came from, none other inside.
    #[must_use]
    pub fn interval(&self) -> (&Q, &Q) {
        (&self.low, &self.high)
    }

    /// Narrows the [`interval`](Self::interval) to a width of at most `2^-bits`, in O(log bits)
    /// evaluations once the secant is a good guide.
    ///
    /// # Errors
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) above 2^24 bits.
    pub fn refine(&mut self, bits: usize) -> Result<()> {
        check_bits(bits).map(|()| self.narrow(bits))
    }

    /// How this compares with zero.
    #[must_use]
    pub fn sign(&self) -> Ordering {
        self.cmp_rational(&Q::ZERO)
    }

    /// An `f64` that is off by less than one unit in its last place.
    #[must_use]
    pub fn to_f64(&self) -> f64 {
        if self.sign().is_eq() {
            return 0.0;
        }
        let (mut close, mut bits) = (self.clone(), 64);
        while decimal::to_f64(&close.low) != decimal::to_f64(&close.high) && bits <= 2048 {
            close.narrow(bits);
            bits *= 2;
        }
        decimal::to_f64(&close.low)
    }

    /// The monic minimal polynomial over Q, at the cost of factoring.
    ///
    /// # Errors
    /// Those of [`factor`](crate::factor).
    pub fn minimal_polynomial(&self) -> Result<Poly<Q>> {
        let mut factors = crate::factor(&*self.poly)?.into_iter().map(|(g, _)| g);
        let own = factors.find(|g| has_root(g, &self.low, &self.high));
        let own = own.expect("a root of a product is one of a factor");
        Ok(monic(&own))
    }

    /// Abbott's refinement: of `2^step` equal parts, try the one where the secant meets the axis.
    /// The step doubles after a hit, and halves after a miss.
    fn narrow(&mut self, bits: usize) {
        let (goal, mut step) = (dyadic(IBig::ONE, bits as isize), 1);
        while &self.high - &self.low > goal {
            let width = &self.high - &self.low;
            let excess = &width / &goal;
            step = step.min(excess.numerator().bit_len() + 1 - excess.denominator().bit_len());
            let part = &width * dyadic(IBig::ONE, step as isize);
            let (ends, common) = Q::clear_denominators(&[self.low.clone(), self.high.clone()]);
            let [low, high] = [0, 1].map(|i| homogeneous(&self.poly, &ends[i], &common));
            let index = (&low << step) / (&low - high);
            let start = &self.low + &part * Q::from(Z::from_dashu(index));
            self.cut(&start);
            self.cut(&(start + &part));
            if &self.high - &self.low <= part {
                step *= 2;
            } else {
                step = step.div_ceil(2);
                self.bisect();
            }
        }
    }

    fn bisect(&mut self) {
        self.cut(&((&self.low + &self.high) / Q::from(2)));
    }

    /// Keeps the side of `point` that holds the number.
    fn cut(&mut self, point: &Q) {
        if self.low < *point && *point < self.high {
            match self.cmp_rational(point) {
                Ordering::Less => self.high = point.clone(),
                Ordering::Equal => *self = point.clone().into(),
                Ordering::Greater => self.low = point.clone(),
            }
        }
    }

    pub(crate) fn cmp_rational(&self, point: &Q) -> Ordering {
        if self.low == self.high {
            self.low.cmp(point)
        } else if *point <= self.low {
            Ordering::Greater
        } else if *point >= self.high {
            Ordering::Less
        } else {
            match sign_at(&self.poly, point) {
                Ordering::Equal => Ordering::Equal,
                sign if sign == sign_at(&self.poly, &self.low) => Ordering::Greater,
                _ => Ordering::Less,
            }
        }
    }
}

/// `f(numerator/denominator)·denominator^n`.
fn homogeneous(f: &Poly<Z>, numerator: &Z, denominator: &Z) -> IBig {
    let (mut value, mut power) = (Z::ZERO, Z::ONE);
    for c in f.coeffs().iter().rev() {
        value = value * numerator + c * &power;
        power *= denominator;
    }
    value.as_dashu().clone()
}

fn sign_at(f: &Poly<Z>, point: &Q) -> Ordering {
    homogeneous(f, &point.numerator(), &point.denominator()).cmp(&IBig::ZERO)
}

/// Whether `f` has a root from `low` to `high`, where it has at most one, and that is simple.
fn has_root(f: &Poly<Z>, low: &Q, high: &Q) -> bool {
    let sign = sign_at(f, low);
    sign.is_eq() || sign != sign_at(f, high)
}

impl From<Q> for RealAlgebraic {
    fn from(value: Q) -> Self {
        Self { poly: Arc::new(linear(&value)), low: value.clone(), high: value }
    }
}

impl Neg for RealAlgebraic {
    type Output = Self;

    fn neg(self) -> Self {
        let signs = [Z::ONE, -Z::ONE].into_iter().cycle();
        let mirrored = self.poly.coeffs().iter().zip(signs).map(|(c, sign)| c * sign);
        Self { poly: Arc::new(mirrored.collect()), low: -self.high, high: -self.low }
    }
}

/// Two numbers are equal if the gcd of their polynomials has a root where their intervals meet.
/// If they are not, the intervals part as they narrow.
impl Ord for RealAlgebraic {
    fn cmp(&self, other: &Self) -> Ordering {
        let (low, high) = ((&self.low).max(&other.low), (&self.high).min(&other.high));
        if low < high && has_root(&self.poly.gcd(&other.poly), low, high) {
            return Ordering::Equal;
        }
        let (mut a, mut b, mut bits) = (self.clone(), other.clone(), 8);
        loop {
            if b.low == b.high {
                return a.cmp_rational(&b.low);
            } else if a.low == a.high {
                return b.cmp_rational(&a.low).reverse();
            } else if a.high <= b.low || b.high <= a.low {
                return a.low.cmp(&b.low);
            }
            a.narrow(bits);
            b.narrow(bits);
            bits *= 2;
        }
    }
}

impl PartialOrd for RealAlgebraic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RealAlgebraic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for RealAlgebraic {}

impl fmt::Display for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut close, digits) = (self.clone(), f.precision().unwrap_or(15));
        close.narrow(4 * digits + 16);
        f.write_str(&decimal::rounded(&close.low, digits))
    }
}
