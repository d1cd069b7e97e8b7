//! Work on the values of a polynomial f of degree below n, without its coefficients, in O(n).
//!
//! The barycentric formula is `f(z) = Z(z)/(n·s^n) · Σ f(x_i)·x_i/(z - x_i)`, where Z is the
//! vanishing polynomial. All the divisions share a few inverses.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_fields::Extends;
use frobenius_traits::{Field, FieldOps, Result, Static};

use super::EvaluationDomain;
use super::products::{add_scaled_rows, weighted_rows};
use super::threads;
use crate::buffers::check_shape;
use crate::fft::scale_by_powers;

/// How many points share an inverse when columns are opened.
const RUN: usize = 2048;

impl<E: Clone + Eq, R: FieldOps<Elem = E>> EvaluationDomain<E, R> {
    /// The values at any `z` of all n Lagrange polynomials, in O(n).
    ///
    /// # Errors
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) if there is no memory for them.
    pub fn lagrange_basis_at(&self, z: &E) -> Result<Vec<E>> {
        let (inverses, own_row) = self.inverse_differences(z)?;
        self.basis_from(inverses, own_row, z)
    }

    /// The value at any `z` of the polynomial of degree below n that has these values, in O(n).
    ///
    /// # Errors
    /// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch).
    pub fn eval(&self, values: &[E], z: &E) -> Result<E> {
        self.check_values(values)?;
        Ok(self.field.dot(values, &self.lagrange_basis_at(z)?))
    }

    /// Replaces the values of f by those of `(f - f(z)) / (x - z)`, and gives `f(z)`, in O(n).
    ///
    /// Here f has a degree below n, and `z` may be a point of the domain.
    ///
    /// # Errors
    /// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch).
    pub fn divide_by_linear(&self, values: &mut [E], z: &E) -> Result<E> {
        self.check_values(values)?;
        let (field, (inverses, own_row)) = (&self.field, self.inverse_differences(z)?);
        let value = field.dot(values, &self.basis_from(inverses.clone(), own_row, z)?);
        values.iter_mut().for_each(|y| *y = field.sub(y, &value));
        field.mul_slice(values, &inverses);
        if let Some(row) = own_row {
            // The quotient q has no term of degree n - 1, so Σ q(x_i)·x_i is zero.
            let points: Vec<E> = self.points().collect();
            values[row] = field.neg(&field.div_exact(&field.dot(values, &points), z)?);
        }
        Ok(value)
    }

    /// Each `1/(x_i - z)`, and the index at which `x_i = z` leaves a zero instead.
    fn inverse_differences(&self, z: &E) -> Result<(Vec<E>, Option<usize>)> {
        self.field.check_members([z])?;
        let mut differences = self.points_less(z)?;
        let own_row = differences.iter().position(|x| self.field.is_zero(x));
        self.field.batch_inverse(&mut differences);
        Ok((differences, own_row))
    }

    fn basis_from(&self, mut inverses: Vec<E>, own_row: Option<usize>, z: &E) -> Result<Vec<E>> {
        let field = &self.field;
        let numerator = field.neg(&field.mul(&self.vanishing_at(z), &self.shift));
        field.scale(&mut inverses, &field.div_exact(&numerator, &self.weight_denominator())?);
        scale_by_powers(field, &mut inverses, 1, &self.root);
        own_row.into_iter().for_each(|i| inverses[i] = field.one());
        Ok(inverses)
    }
}

impl<F: Field> EvaluationDomain<F> {
    /// [`eval`](Self::eval) for each column of a row-major matrix, at a `z` in the field or in an
    /// extension of it. The columns share their weights, and all other products are in `F`.
    ///
    /// # Errors
    /// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch).
    pub fn eval_columns<E: Extends<F, Depth>, Depth>(
        &self,
        values: &[F],
        columns: usize,
        z: &E,
    ) -> Result<Vec<E>> {
        check_shape(values, self.len, columns)?;
        if columns == 0 {
            return Ok(Vec::new());
        }
        let lifted = self.lift::<E, Depth>();
        if lifted.contains(z) {
            return Ok(weighted_rows(values, columns, &lifted.lagrange_basis_at(z)?));
        }
        // The weight of x is `1/(z/x - 1)`, and along a run the `1/x` are multiples of one table.
        let (step, first) = (F::one().div_exact(&self.root)?, z.div_exact(&lifted.shift)?);
        let mut powers = vec![F::one(); self.len.min(RUN)];
        scale_by_powers(&Static::new(), &mut powers, 1, &step);
        let part = |rows: Range<usize>| {
            let mut sums = vec![E::zero(); columns];
            for start in rows.clone().step_by(RUN) {
                let mut weights = vec![-E::one(); RUN.min(rows.end - start)];
                let quotient = first.mul_ref(&super::domain::embed(step.pow(start as u64)));
                add_scaled_rows(&mut weights, &quotient, &powers);
                E::batch_inverse(&mut weights);
                E::add_slice(
                    &mut sums,
                    &weighted_rows(&values[start * columns..], columns, &weights),
                );
            }
            sums
        };
        let mut sums = threads::sum(0..self.len, columns * size_of::<F>(), &part, E::add_slice);
        E::scale(&mut sums, &lifted.vanishing_at(z).div_exact(&lifted.weight_denominator())?);
        Ok(sums)
    }
}
