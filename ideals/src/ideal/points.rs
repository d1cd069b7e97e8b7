//! The ideal of finitely many points, by the Buchberger–Möller algorithm.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{MPolyRing, MonomialOrder};
use frobenius_traits::{Error, FieldOps, Result};

use super::Ideal;
use crate::groebner::{degree, divides};
use crate::rings::lead;
use crate::{Options, Progress, Stage};

/// The elimination keeps the square of this many coefficients, a few times over.
const MAX_POINTS: usize = 1 << 12;

impl<E: Clone, R: FieldOps<Elem = E>, O: MonomialOrder> Ideal<E, R, O> {
    /// The polynomials that vanish at these points, which may repeat. It takes O(n·N³) for N points
    /// in n variables.
    ///
    /// The monomials are evaluated in ascending order. One whose values depend on those of the
    /// lower ones leads a member of the basis, and any other is standard.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless each point has a coordinate for each variable,
    /// [`Error::RingMismatch`], or [`Error::LimitExceeded`] for more than 4096 points.
    pub fn from_points(ring: &MPolyRing<R, O>, points: &[impl AsRef<[E]>]) -> Result<Self> {
        Self::from_points_with(ring, points, &Options::new())
    }

    /// [`from_points`](Self::from_points), with options for this and every later computation.
    ///
    /// # Errors
    /// Also [`Error::Cancelled`].
    pub fn from_points_with(
        ring: &MPolyRing<R, O>,
        points: &[impl AsRef<[E]>],
        options: &Options<'static>,
    ) -> Result<Self> {
        let (field, count) = (ring.base(), points.len());
        let axes = coordinates_by_variable(ring, points)?;
        let (mut basis, mut standard) = (Vec::new(), Vec::<Vec<u32>>::new());
        // A row has the values of a polynomial, and then its coefficients on `standard`. It is one
        // at its pivot, and zero at those of the earlier rows.
        let mut rows: Vec<(usize, Vec<E>)> = Vec::new();
        // Monomials to try, descending, with their values.
        let mut pending = vec![(vec![0; axes.len()], vec![field.one(); count])];
        while let Some((monomial, values)) = pending.pop() {
            if basis.iter().any(|g| divides(lead(g), &monomial)) {
                continue;
            }
            let degree = degree(&monomial);
            options.report(Progress::new(Stage::Reducing, degree, basis.len(), pending.len()))?;
            let mut row = values.clone();
            row.resize(count + standard.len(), field.zero());
            row.push(field.one());
            for (pivot, earlier) in &rows {
                let factor = field.neg(&row[*pivot]);
                field.add_scaled(&mut row[..earlier.len()], &factor, earlier);
            }
            let pivot =
                row[..count].iter().enumerate().find_map(|(i, c)| Some((i, field.inverse(c)?)));
            let Some((pivot, inverse)) = pivot else {
                let monomials = standard.iter().chain([&monomial]);
                basis.push(ring.from_terms(monomials.zip(row.drain(count..)))?);
                continue;
            };
            field.scale(&mut row, &inverse);
            rows.push((pivot, row));
            for (i, axis) in axes.iter().enumerate() {
                let (mut next, mut values) = (monomial.clone(), values.clone());
                next[i] += 1;
                if let Err(place) =
                    pending.binary_search_by(|(m, _)| ring.order().compare(&next, m))
                {
                    field.mul_slice(&mut values, axis);
                    pending.insert(place, (next, values));
                }
            }
            standard.push(monomial);
        }
        Ok(Self::from_basis(ring, basis, options))
    }
}

fn coordinates_by_variable<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    points: &[impl AsRef<[R::Elem]>],
) -> Result<Vec<Vec<R::Elem>>> {
    if points.len() > MAX_POINTS {
        return Err(Error::limit_exceeded("the number of points", MAX_POINTS as u64));
    }
    let mut axes = vec![Vec::new(); ring.variable_names().len()];
    for point in points.iter().map(AsRef::as_ref) {
        if point.len() != axes.len() {
            return Err(Error::length_mismatch(axes.len(), point.len()));
        }
        ring.base().check_members(point)?;
        axes.iter_mut().zip(point).for_each(|(axis, c)| axis.push(c.clone()));
    }
    Ok(axes)
}
