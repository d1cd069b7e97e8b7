//! Polynomials of degree at most one in each variable, by their values on the cube `{0, 1}^k`.
//!
//! Such an f is `f(0, …) + x·(f(1, …) - f(0, …))` in any variable x. So fixing a variable halves
//! the table, and evaluating costs `2^k` products in all.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_fields::Extends;
use frobenius_traits::{Algebra, Error, Field, MixedFormula, Result, Ring, RingOps, Static};

use super::domain::embed;
use super::mixed::evaluate;
use super::threads;
use crate::buffers::{check_len, filled, reserve};

/// A multilinear polynomial in `x_0, … x_(k-1)`, as its `2^k` values on the cube.
///
/// Bit j of an index is the value of `x_j`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "MLE", alias = "sumcheck")]
pub struct Multilinear<E, R = Static<E>> {
    ring: R,
    values: Vec<E>,
}

impl<F: Ring> Multilinear<F> {
    /// The polynomial with these values.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless their number is a power of two.
    pub fn from_values(values: Vec<F>) -> Result<Self> {
        Self::from_values_in(Static::new(), values)
    }

    /// The polynomial with these coefficients, in O(k·2^k). Bit j of an index tells whether its
    /// monomial has `x_j`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless their number is a power of two.
    pub fn from_coeffs(coeffs: Vec<F>) -> Result<Self> {
        Self::from_coeffs_in(Static::new(), coeffs)
    }

    /// `eq(point, x) = Π (z_j·x_j + (1 - z_j)(1 - x_j))`, in O(2^k). The value of any f at `point`
    /// is the dot product of their tables.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if there is no memory for the table.
    pub fn equality(point: &[F]) -> Result<Self> {
        Self::equality_in(Static::new(), point)
    }
}

impl<F: Field> Multilinear<F> {
    /// The same polynomial over an extension, for use with challenges that lie there.
    #[must_use]
    pub fn lift<E: Extends<F, Depth>, Depth>(&self) -> Multilinear<E> {
        Multilinear {
            ring: Static::new(),
            values: self.values.iter().cloned().map(embed).collect(),
        }
    }

    /// [`fix_last`](Self::fix_last) at a `z` in an extension, with no [`lift`](Self::lift): each
    /// product has a factor in `F`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is no variable.
    pub fn with_last_fixed<E: Extends<F, Depth> + Copy, Depth>(
        &self,
        z: &E,
    ) -> Result<Multilinear<E>>
    where
        F: Copy,
    {
        let (low, high) = self.values.split_at(self.half_len(&F::zero())?);
        let mut values = filled(E::zero(), low.len())?;
        threads::each_run(&mut values, size_of::<E>(), |rows, out| {
            evaluate(&Line(*z), [&low[rows.clone()], &high[rows.clone()]], [], [out], rows.len());
        });
        Ok(Multilinear { ring: Static::new(), values })
    }
}

/// The line through two values at 0 and 1, at this point.
struct Line<E>(E);

impl<F, E: Copy> MixedFormula<F, E, 2, 0, 1> for Line<E> {
    #[inline(always)]
    fn eval<A: Algebra<F>, B: Algebra<E> + Algebra<A>>(
        &self,
        [low, high]: [A; 2],
        _: [B; 0],
    ) -> [B; 1] {
        [B::from(self.0) * (high - low) + low]
    }
}

impl<E: Clone, R: RingOps<Elem = E>> Multilinear<E, R> {
    /// [`from_values`](Self::from_values) in a ring object.
    pub fn from_values_in(ring: R, values: Vec<E>) -> Result<Self> {
        ring.check_members(values.iter())?;
        if !values.len().is_power_of_two() {
            return Err(Error::invalid_argument(
                "the length of a multilinear polynomial must be a power of two",
            ));
        }
        Ok(Self { ring, values })
    }

    /// [`from_coeffs`](Self::from_coeffs) in a ring object.
    pub fn from_coeffs_in(ring: R, coeffs: Vec<E>) -> Result<Self> {
        Ok(Self::from_values_in(ring, coeffs)?.along_each_variable(R::add_slice))
    }

    /// [`equality`](Self::equality) in a ring object.
    pub fn equality_in(ring: R, point: &[E]) -> Result<Self> {
        ring.check_members(point.iter())?;
        let mut values = reserve(point.iter().fold(1usize, |len, _| len.saturating_mul(2)))?;
        values.push(ring.one());
        for z in point {
            let half = values.len();
            values.extend_from_within(..);
            let (low, high) = values.split_at_mut(half);
            threads::in_step((&ring, z), [low, high], |ring, z, [low, high]| {
                ring.scale(high, z);
                ring.sub_slice(low, high);
            });
        }
        Ok(Self { ring, values })
    }

    /// The number k of variables.
    #[must_use]
    pub fn variables(&self) -> usize {
        self.values.len().ilog2() as usize
    }

    /// The values on the cube.
    #[must_use]
    pub fn values(&self) -> &[E] {
        &self.values
    }

    /// The values, to change. Sums and multiples of polynomials are those of their values.
    pub fn values_mut(&mut self) -> &mut [E] {
        &mut self.values
    }

    /// [`values`](Self::values), by value.
    #[must_use]
    pub fn into_values(self) -> Vec<E> {
        self.values
    }

    /// The coefficients, as [`from_coeffs`](Self::from_coeffs) takes them, in O(k·2^k).
    #[must_use]
    pub fn into_coeffs(self) -> Vec<E> {
        self.along_each_variable(R::sub_slice).values
    }

    /// The sum of the values on the cube.
    #[must_use]
    pub fn sum(&self) -> E {
        self.ring.sum(self.values.iter().cloned())
    }

    /// The value at any point, in O(2^k) time and O(2^(k/2)) space.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless the point has k coordinates.
    pub fn eval(&self, point: &[E]) -> Result<E> {
        check_len(point, self.variables())?;
        let (ring, (low, high)) = (&self.ring, point.split_at(point.len().div_ceil(2)));
        let low = Self::equality_in(ring.clone(), low)?.values;
        let rows: Vec<E> = self.values.chunks(low.len()).map(|row| ring.dot(row, &low)).collect();
        Ok(ring.dot(&rows, &Self::equality_in(ring.clone(), high)?.values))
    }

    /// Sets the last variable to `z`, in place and in O(2^k): a round of the sum-check protocol.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is no variable.
    pub fn fix_last(&mut self, z: &E) -> Result<()> {
        let half = self.half_len(z)?;
        let (low, high) = self.values.split_at_mut(half);
        threads::in_step((&self.ring, z), [low, high], |ring, z, [low, high]| {
            ring.sub_slice(high, low);
            ring.add_scaled(low, z, high);
        });
        self.values.truncate(half);
        Ok(())
    }

    /// Sets `x_0` to `z`, and renumbers the others. It is [`fix_last`](Self::fix_last) after a pass
    /// that moves the variable there.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is no variable.
    pub fn fix_first(&mut self, z: &E) -> Result<()> {
        let half = self.half_len(z)?;
        let mut odd = vec![self.ring.zero(); half];
        for (i, odd) in odd.iter_mut().enumerate() {
            core::mem::swap(odd, &mut self.values[2 * i + 1]);
            self.values.swap(i, 2 * i);
        }
        self.values[half..].swap_with_slice(&mut odd);
        self.fix_last(z)
    }

    fn half_len(&self, z: &E) -> Result<usize> {
        self.ring.check_members([z])?;
        match self.values.len() / 2 {
            0 => Err(Error::invalid_argument("a constant has no variable to fix")),
            half => Ok(half),
        }
    }

    /// Combines each entry that has a variable with the entry that lacks it.
    fn along_each_variable(mut self, combine: impl Fn(&R, &mut [E], &[E])) -> Self {
        for half in (0..self.variables()).map(|j| 1 << j) {
            for block in self.values.chunks_mut(2 * half) {
                let (low, high) = block.split_at_mut(half);
                combine(&self.ring, high, low);
            }
        }
        self
    }
}
