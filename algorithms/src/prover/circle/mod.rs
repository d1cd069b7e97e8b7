//! Domains on the circle `x² + y² = 1`, after Haböck, Levit and Papini's Circle STARKs.
//!
//! Where p is 3 modulo 4, the circle is a cyclic group of order `p + 1`. So a prime such as
//! Mersenne-31, with few twos in `p - 1`, has long transforms in its own arithmetic.

mod fft;
mod point;

use alloc::vec::Vec;
use core::iter;

use frobenius_fields::Extends;
use frobenius_traits::{Error, Field, PrimeField, Result};

pub use self::fft::CircleFft;
pub use self::point::CirclePoint;
use self::point::doubled_x;
use super::domain::embed;
use super::fold::{Pairs, fold_pairs};

/// A twin coset of n points on the circle, for a power of two `n >= 2`: the points `s + j·g` and
/// their negatives, where the step g has order n/2.
///
/// In natural order, point 2j is `s + j·g`, and point `n - 1 - i` is the negative of point i. After
/// [`bit_reversed`](Self::bit_reversed), the points that fold together are neighbours. These are the
/// natural and the CFFT order of Plonky3. A domain holds no table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(alias("Circle STARK", "Mersenne-31"))]
pub struct CircleDomain<F> {
    len: usize,
    shift: CirclePoint<F>,
    step: CirclePoint<F>,
    is_bit_reversed: bool,
}

impl<F: PrimeField> CircleDomain<F> {
    /// The standard domain: the odd multiples of the [generator](CirclePoint::generator) of order
    /// `2·len`, in that order. Those of different lengths do not meet.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `len` is a power of two from 2, or [`Error::NoRootOfUnity`]
    /// unless `2·len` divides `p + 1`.
    pub fn new(len: usize) -> Result<Self> {
        check_domain_len(len)?;
        Self::with_shift(len, CirclePoint::generator(2 * len as u64)?)
    }

    /// The twin coset of `len` points with this first point.
    ///
    /// # Errors
    /// As for [`new`](Self::new), or [`Error::InvalidArgument`] if `len·shift` is the identity, so
    /// that the two cosets would be one.
    pub fn with_shift(len: usize, shift: CirclePoint<F>) -> Result<Self> {
        check_domain_len(len)?;
        let step = CirclePoint::generator(len as u64 / 2)?;
        if shift.times(len as u64) == CirclePoint::identity() {
            return Err(Error::invalid_argument(
                "the order of the shift must not divide the length",
            ));
        }
        Ok(Self { len, shift, step, is_bit_reversed: false })
    }
}

fn check_domain_len(len: usize) -> Result<()> {
    let rule = "the length of a circle domain must be a power of two, from 2 to 2^62";
    (len.is_power_of_two() && (1..63).contains(&len.ilog2()))
        .then_some(())
        .ok_or(Error::invalid_argument(rule))
}

impl<F: Field + Copy> CircleDomain<F> {
    /// The same points in bit-reversed order, which saves each transform and fold a pass.
    #[must_use]
    pub fn bit_reversed(self) -> Self {
        Self { is_bit_reversed: true, ..self }
    }

    /// The number n of points.
    #[expect(clippy::len_without_is_empty, reason = "a domain is never empty")]
    #[must_use]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The point with this index, in O(log n). Indices wrap around.
    #[must_use]
    pub fn point(&self, index: usize) -> CirclePoint<F> {
        let index = index % self.len;
        let index = if self.is_bit_reversed { reordered(index, self.len) } else { index };
        let first = if index.is_multiple_of(2) { self.shift } else { self.step - self.shift };
        first + self.step.times(index as u64 / 2)
    }

    /// All the points, in O(n).
    #[must_use]
    pub fn points(&self) -> Vec<CirclePoint<F>> {
        let next = |pair: &[CirclePoint<F>; 2]| Some(pair.map(|point| point + self.step));
        let pairs = iter::successors(Some([self.shift, self.step - self.shift]), next);
        let mut points: Vec<CirclePoint<F>> = pairs.flatten().take(self.len).collect();
        if self.is_bit_reversed {
            reorder(&mut points, 1);
        }
        points
    }

    /// The vanishing polynomial, which has degree n/2 in x alone, at a point over the field or over
    /// an extension. It takes O(log n).
    #[must_use]
    pub fn vanishing_at<E: Extends<F, Depth> + Copy, Depth>(&self, point: &CirclePoint<E>) -> E {
        let doublings = 1..self.len.ilog2();
        let offset = doublings.clone().fold(self.shift.x(), |x, _| doubled_x(x));
        doublings.fold(point.x(), |x, _| doubled_x(x)) - embed::<F, E, Depth>(offset)
    }

    /// Value `index` of what [`CircleFft::fold`] gives for a layer of `len` values, with no table.
    ///
    /// In natural order `pair` holds the values at `index` and `len - 1 - index`, and in bit-reversed
    /// order those at `2·index` and `2·index + 1`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `len` is a power of two from 2 to n, and `index` is below
    /// half of it.
    pub fn fold_pair<E: Extends<F, Depth> + Copy, Depth>(
        &self,
        len: usize,
        index: usize,
        pair: [E; 2],
        beta: &E,
    ) -> Result<E> {
        self.check_layer(len)?;
        if index >= len / 2 {
            return Err(Error::invalid_argument(
                "the index must be below half the length of the layer",
            ));
        }
        let point =
            self.point(if self.is_bit_reversed { 2 * index * (self.len / len) } else { index });
        let t =
            if len == self.len { point.y() } else { point.times((self.len / len / 2) as u64).x() };
        let (mut value, half) = ([E::zero()], F::one().div_exact(&F::from_i64(2))?);
        fold_pairs(&mut value, Pairs::Adjacent(&pair), &[F::one().div_exact(&t)?], *beta, half);
        Ok(value[0])
    }

    fn check_layer(&self, len: usize) -> Result<()> {
        let rule = "the length of a layer must be a power of two, from 2 to that of the domain";
        (len.is_power_of_two() && (2..=self.len).contains(&len))
            .then_some(())
            .ok_or(Error::invalid_argument(rule))
    }
}

/// The index in one order of what has this index in the other.
fn reordered(index: usize, len: usize) -> usize {
    let place = if index.is_multiple_of(2) { index / 2 } else { len - 1 - index / 2 };
    place.reverse_bits().unbounded_shr(usize::BITS - len.ilog2())
}

/// Takes the rows of a matrix from one order to the other.
fn reorder<T>(values: &mut [T], columns: usize) {
    let len = values.len().checked_div(columns).unwrap_or(0);
    for (i, j) in (0..len).map(|i| (i, reordered(i, len))).filter(|(i, j)| i < j) {
        let (low, high) = values.split_at_mut(j * columns);
        low[i * columns..][..columns].swap_with_slice(&mut high[..columns]);
    }
}
