//! The group of the circle, written additively.

use core::ops::{Add, Neg, Sub};

use frobenius_fields::Extends;
use frobenius_traits::{Error, Field, PrimeField, Result};

use crate::prover::domain::embed;

/// Mersenne-31, and the point of order 2^31 on its circle that Plonky3 takes.
const PLONKY3_GENERATOR: (u64, [u64; 2]) = (0x7fff_ffff, [311_014_874, 1_584_694_829]);

/// A point with `x² + y² = 1`. Points add as the complex numbers `x + i·y` multiply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CirclePoint<F> {
    x: F,
    y: F,
}

/// The x of twice a point.
pub(super) fn doubled_x<F: Field + Copy>(x: F) -> F {
    (x + x) * x - F::one()
}

impl<F: Field + Copy> CirclePoint<F> {
    /// The point with these coordinates.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it is not on the circle.
    pub fn new(x: F, y: F) -> Result<Self> {
        let is_on_circle = (x.square() + y.square()).is_one();
        is_on_circle
            .then_some(Self { x, y })
            .ok_or(Error::invalid_argument("the point is not on the circle"))
    }

    /// `((1 - t²)/(1 + t²), 2t/(1 + t²))`, which makes a random point of a random challenge.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if t² is -1.
    pub fn from_parameter(t: F) -> Result<Self> {
        let scale = F::one().div_exact(&(F::one() + t.square()))?;
        Ok(Self { x: (F::one() - t.square()) * scale, y: (t + t) * scale })
    }

    /// The point (1, 0).
    #[must_use]
    pub fn identity() -> Self {
        Self { x: F::one(), y: F::zero() }
    }

    /// The first coordinate.
    #[must_use]
    pub fn x(&self) -> F {
        self.x
    }

    /// The second coordinate.
    #[must_use]
    pub fn y(&self) -> F {
        self.y
    }

    /// The sum of `n` copies, in O(log n).
    #[must_use]
    pub fn times(&self, n: u64) -> Self {
        self.times_bits((0..u64::BITS - n.leading_zeros()).map(|i| n >> i & 1 == 1))
    }

    /// The same point over an extension.
    #[must_use]
    pub fn lift<E: Extends<F, Depth>, Depth>(&self) -> CirclePoint<E> {
        CirclePoint { x: embed(self.x), y: embed(self.y) }
    }

    /// Takes the bits of a multiplier, lowest first.
    fn times_bits(&self, bits: impl DoubleEndedIterator<Item = bool>) -> Self {
        bits.rfold(Self::identity(), |sum, bit| if bit { sum + sum + *self } else { sum + sum })
    }
}

impl<F: PrimeField> CirclePoint<F> {
    /// The default point of exactly this order, a power of two. That of half the order is its double.
    ///
    /// Over Mersenne-31 these are Plonky3's. Otherwise they are multiples of the first
    /// [`from_parameter`](Self::from_parameter), for t = 1, 2, …, whose order has all the twos of
    /// `p + 1`.
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`] unless p is 3 modulo 4, and `order` is a power of two that divides
    /// `p + 1`.
    pub fn generator(order: u64) -> Result<Self> {
        let p = F::CHARACTERISTIC;
        let bit = |i: usize| p.get(i / 64).is_some_and(|limb| limb >> (i % 64) & 1 == 1);
        let twos = (0..).take_while(|&i| bit(i)).count();
        if twos < 2 || !order.is_power_of_two() || order.ilog2() as usize > twos {
            return Err(Error::no_root_of_unity(order));
        }
        let doubled = |point: Self, times: usize| (0..times).fold(point, |point, _| point + point);
        let (mut top, mut t) = (Self::identity(), F::zero());
        if p == [PLONKY3_GENERATOR.0] {
            let [x, y] = PLONKY3_GENERATOR.1.map(|c| F::from_limbs(&[c]));
            top = Self { x, y };
        }
        while doubled(top, twos - 1) == Self::identity() {
            t += F::one();
            // The odd part of `p + 1` is one more than the bits of p above its trailing ones.
            let point = Self::from_parameter(t)?;
            top = point.times_bits((twos..64 * p.len()).map(bit)) + point;
        }
        Ok(doubled(top, twos - order.ilog2() as usize))
    }
}

impl<F: Field + Copy> Add for CirclePoint<F> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { x: self.x * other.x - self.y * other.y, y: self.x * other.y + self.y * other.x }
    }
}

impl<F: Field + Copy> Neg for CirclePoint<F> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { x: self.x, y: -self.y }
    }
}

impl<F: Field + Copy> Sub for CirclePoint<F> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}
