//! Interpolation, by Lagrange's formula in its barycentric form.
//!
//! Let m be the product of `x - x_i`, and let the weight `w_i` be `1/m′(x_i)`. Then
//! `m·w_i/(x - x_i)` is one at `x_i` and zero at the other points, so the polynomial with the values
//! `y_i` is `m·Σ w_i·y_i/(x - x_i)`. A subproduct tree gives both the weights and that sum.

use alloc::vec::Vec;

use frobenius_traits::{Error, Field, FieldOps, Result, RingOps, Static};

use super::{Poly, SubproductTree};

/// The polynomial of degree below n that has `values[i]` at each of n `points[i]`, in
/// O(M(n)·log n). A [`LagrangeBasis`] keeps most of the work for other values.
///
/// ```
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::interpolate;
/// type F = Fp32<101>;
/// let (points, values) = ([0, 1, 2].map(F::new), [1, 3, 7].map(F::new));
/// assert_eq!(interpolate(&points, &values)?.to_string(), "x^2 + x + 1");
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// [`Error::RepeatedPoint`] or [`Error::LengthMismatch`].
#[doc(alias = "Lagrange")]
pub fn interpolate<F: Field>(points: &[F], values: &[F]) -> Result<Poly<F>> {
    interpolate_in(&Static::new(), points, values)
}

/// [`interpolate`] in a ring object.
pub fn interpolate_in<R: FieldOps>(
    field: &R,
    points: &[R::Elem],
    values: &[R::Elem],
) -> Result<Poly<R::Elem, R>> {
    LagrangeBasis::new_in(field.clone(), points)?.interpolate(values)
}

/// For some distinct points, the polynomials that are one at a single point and zero at the rest.
///
/// Over a run-time field, each method may also give [`Error::RingMismatch`].
#[derive(Clone, Debug)]
pub struct LagrangeBasis<E, R: RingOps<Elem = E> = Static<E>> {
    tree: SubproductTree<E, R>,
    weights: Vec<E>,
}

impl<E: Field> LagrangeBasis<E> {
    /// The basis for these points, in O(M(n)·log n).
    ///
    /// # Errors
    /// [`Error::RepeatedPoint`].
    pub fn new(points: &[E]) -> Result<Self> {
        Self::new_in(Static::new(), points)
    }
}

impl<E: Clone + Eq, R: FieldOps<Elem = E>> LagrangeBasis<E, R> {
    /// [`new`](LagrangeBasis::new) in a ring object.
    pub fn new_in(field: R, points: &[E]) -> Result<Self> {
        let tree = SubproductTree::new_in(field.clone(), points)?;
        let mut weights = tree.eval(&tree.vanishing_poly().derivative())?;
        // The derivative vanishes exactly at the repeated roots.
        if let Some(first) = weights.iter().position(|weight| field.is_zero(weight)) {
            let second = (first + 1..points.len()).find(|&i| points[i] == points[first]);
            return Err(Error::repeated_point(first, second.unwrap_or(first)));
        }
        field.batch_inverse(&mut weights);
        Ok(Self { tree, weights })
    }

    /// The points, with their vanishing polynomial and the way back from coefficients to values.
    #[must_use]
    pub fn tree(&self) -> &SubproductTree<E, R> {
        &self.tree
    }

    /// The barycentric weights: for each point, one over the product of its distances from the rest.
    #[must_use]
    pub fn weights(&self) -> &[E] {
        &self.weights
    }

    /// The polynomial that is one at the point with this index, if there is such a point, in O(n).
    #[must_use]
    pub fn poly(&self, index: usize) -> Option<Poly<E, R>> {
        let (m, field) = (self.tree.vanishing_poly(), self.field());
        let factor = m.with_coeffs([field.neg(self.tree.points().get(index)?), field.one()].into());
        Some((m / factor).scaled(&self.weights[index]))
    }

    /// The polynomial of degree below n with these values, in O(M(n)·log n).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a value for each point.
    pub fn interpolate(&self, values: &[E]) -> Result<Poly<E, R>> {
        self.check(values)?;
        let mut numerators = values.to_vec();
        self.field().mul_slice(&mut numerators, &self.weights);
        Ok(self.tree.sum_of_fractions(&numerators))
    }

    /// The value at `point` of the polynomial with these values, without its coefficients, in O(n).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a value for each point.
    pub fn eval(&self, values: &[E], point: &E) -> Result<E> {
        self.check(values)?;
        Ok(self.field().dot(values, &self.values_at(point)?))
    }

    /// The value of each polynomial of the basis at `point`, in O(n).
    ///
    /// # Errors
    /// None over a compile-time field.
    pub fn values_at(&self, point: &E) -> Result<Vec<E>> {
        let (field, points) = (self.field(), self.tree.points());
        field.check_members([point])?;
        if points.contains(point) {
            return Ok(points.iter().map(|x| field.from_i64((x == point).into())).collect());
        }
        let mut values: Vec<E> = points.iter().map(|x| field.sub(point, x)).collect();
        field.batch_inverse(&mut values);
        field.mul_slice(&mut values, &self.weights);
        field.scale(&mut values, &self.tree.vanishing_poly().eval(point));
        Ok(values)
    }

    fn field(&self) -> &R {
        self.tree.vanishing_poly().base()
    }

    fn check(&self, values: &[E]) -> Result<()> {
        if values.len() != self.weights.len() {
            return Err(Error::length_mismatch(self.weights.len(), values.len()));
        }
        self.field().check_members(values)
    }
}
