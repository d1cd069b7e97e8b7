//! The polynomials that pick out rows of a trace.
//!
//! With the vanishing polynomial Z, the Lagrange polynomial of the point `x_i` is
//! `Z(x) / (Z′(x_i)·(x - x_i))`, and `1/Z′(x_i) = x_i / (n·s^n)`.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(feature = "alloc")]
use frobenius_traits::{Error, Result};
use frobenius_traits::{FieldOps, assert_members};

use super::EvaluationDomain;
#[cfg(feature = "alloc")]
use crate::buffers::filled;

/// The values of a domain's selector polynomials: each at one point, or each as a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selectors<T> {
    /// The Lagrange polynomial that is one at the first point, and zero at the others.
    pub first: T,
    /// The Lagrange polynomial of the last point.
    pub last: T,
    /// `x` less the last point, which is zero only where a row has no next one.
    pub transition: T,
    /// The vanishing polynomial `x^n - s^n`.
    pub vanishing: T,
}

impl<E: Clone + Eq, R: FieldOps<Elem = E>> EvaluationDomain<E, R> {
    /// The value at `x` of the polynomial of degree below n that is one at the point with this
    /// index, and zero at the others. It takes O(log n) products and an inverse.
    #[must_use]
    pub fn lagrange_at(&self, index: usize, x: &E) -> E {
        assert_members(&self.field, [x]);
        let (field, point) = (&self.field, self.point(index));
        let denominator = field.mul(&field.sub(x, &point), &self.weight_denominator());
        match field.inverse(&denominator) {
            Some(inverse) => field.mul(&field.mul(&self.vanishing_at(x), &point), &inverse),
            None => field.one(),
        }
    }

    /// The selectors at any `x`, in O(log n).
    #[must_use]
    pub fn selectors_at(&self, x: &E) -> Selectors<E> {
        Selectors {
            first: self.lagrange_at(0, x),
            last: self.lagrange_at(self.len - 1, x),
            transition: self.field.sub(x, &self.point(self.len - 1)),
            vanishing: self.vanishing_at(x),
        }
    }

    /// `n·s^n`. It is not zero, since no root of unity has an order that p divides.
    pub(super) fn weight_denominator(&self) -> E {
        self.field.mul(&self.field.from_limbs(&[self.len as u64]), &self.shift_power())
    }
}

#[cfg(feature = "alloc")]
impl<E: Clone + Eq, R: FieldOps<Elem = E>> EvaluationDomain<E, R> {
    /// The selectors at each of the m points of `other`, which may meet this domain, in O(m).
    ///
    /// # Errors
    /// [`Error::RingMismatch`], or [`Error::LimitExceeded`] if there is no memory for them.
    pub fn selectors_on(&self, other: &Self) -> Result<Selectors<Vec<E>>> {
        let (field, period) = (&self.field, self.vanishing_period(other)?);
        let mut vanishing = filled(field.zero(), other.len)?;
        vanishing.chunks_mut(period.len()).for_each(|run| run.clone_from_slice(&period));
        let lagrange = |point: &E| -> Result<Vec<E>> {
            let mut column = other.points_less(point)?;
            let own_row = column.iter().position(|x| field.is_zero(x));
            field.batch_inverse(&mut column);
            field.mul_slice(&mut column, &vanishing);
            field.scale(&mut column, &field.div_exact(point, &self.weight_denominator())?);
            own_row.into_iter().for_each(|i| column[i] = field.one());
            Ok(column)
        };
        let last_point = self.point(self.len - 1);
        let (first, last) = (lagrange(&self.shift)?, lagrange(&last_point)?);
        Ok(Selectors { first, last, transition: other.points_less(&last_point)?, vanishing })
    }

    /// Divides values at the m points of `other` by this domain's vanishing polynomial, in O(m).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the domains meet, [`Error::LengthMismatch`] or
    /// [`Error::RingMismatch`].
    pub fn divide_by_vanishing(&self, values: &mut [E], other: &Self) -> Result<()> {
        other.check_values(values)?;
        let mut period = self.vanishing_period(other)?;
        if period.iter().any(|value| self.field.is_zero(value)) {
            return Err(Error::DivisionByZero);
        }
        self.field.batch_inverse(&mut period);
        // Several periods make a run that is long enough for the slice hook.
        let run_len = period.len() * 256usize.div_ceil(period.len());
        let run: Vec<E> = period.into_iter().cycle().take(run_len).collect();
        values.chunks_mut(run_len).for_each(|values| self.field.mul_slice(values, &run));
        Ok(())
    }

    /// The vanishing polynomial at the first `m / gcd(m, n)` points of `other`. Then it repeats.
    fn vanishing_period(&self, other: &Self) -> Result<Vec<E>> {
        self.check_field(&other.field)?;
        let (mut gcd, mut rest) = (other.len, self.len);
        while rest > 0 {
            (gcd, rest) = (rest, gcd % rest);
        }
        let [root, shift] = [&other.root, &other.shift].map(|x| self.field.pow(x, self.len as u64));
        let powers = Self { field: self.field.clone(), len: other.len / gcd, root, shift };
        powers.points_less(&self.shift_power())
    }
}
