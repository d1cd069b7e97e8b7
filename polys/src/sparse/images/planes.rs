//! Images in two variables: t, and one other that is called y.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_traits::{FieldOps, FiniteFieldOps, ProductShape, Result, RingOps, Rng};

use super::{Dense, Support};
use crate::{LagrangeBasis, Poly};

/// So many terms at a time stay in L1 with their powers.
const STRIP_LEN: usize = 256;

/// Up to this many entries, a matrix evaluates and interpolates sooner than a tree does.
const MAX_MATRIX: usize = 1 << 18;

/// A dense polynomial in t and y.
#[derive(Clone, Debug)]
pub struct Plane<E> {
    /// The exponents of y that the columns stand for. There is at least one.
    pub columns: Range<u32>,
    /// A row for each power of t, lowest first.
    pub cells: Vec<E>,
}

impl<E: Clone> Plane<E> {
    /// The coefficient of each power of t.
    pub fn rows(&self) -> core::slice::ChunksExact<'_, E> {
        self.cells.chunks_exact(self.columns.len())
    }

    /// This without its outer columns of zeros. It is not zero.
    #[must_use]
    pub fn trimmed<R: RingOps<Elem = E>>(&self, ring: &R) -> Self {
        let is_used = |&j: &usize| self.rows().any(|row| !ring.is_zero(&row[j]));
        let (all, offset) = (0..self.columns.len(), self.columns.start);
        let (low, high) = (all.clone().find(is_used).unwrap_or(0), all.rev().find(is_used));
        let used = low..high.unwrap_or(0) + 1;
        let cells = self.rows().flat_map(|row| &row[used.clone()]).cloned().collect();
        Self { columns: offset + used.start as u32..offset + used.end as u32, cells }
    }

    /// The image at y = 1.
    pub fn at_one<R: RingOps<Elem = E>>(&self, ring: &R) -> Dense<R> {
        let sums = self.rows().map(|row| ring.sum(row.iter().cloned()));
        Poly::from_members(ring.clone(), sums.collect())
    }
}

/// The first `count` powers of `a`, from 1.
pub fn powers<R: RingOps>(ring: &R, a: &R::Elem, count: usize) -> Vec<R::Elem> {
    core::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, a))).take(count).collect()
}

/// The product of two matrices, where `b` has so many columns.
pub fn product<R: RingOps>(ring: &R, a: &[R::Elem], b: &[R::Elem], columns: usize) -> Vec<R::Elem> {
    let inner = b.len() / columns;
    let shape = ProductShape::new(a.len() / inner, inner, columns);
    let mut product = vec![ring.zero(); shape.rows * columns];
    ring.add_matrix_product(&mut product, a, b, shape);
    product
}

/// Multiplies each of `values` by its monomial, at a point for the first variables after t.
pub(super) fn scale_by_monomials<R: RingOps>(
    ring: &R,
    values: &mut [R::Elem],
    exponents: &[u32],
    point: &[R::Elem],
) {
    let n = exponents.len() / values.len();
    for (i, coordinate) in point.iter().enumerate() {
        let column = || exponents[i + 1..].iter().step_by(n).map(|&e| e as usize);
        let degree = column().max().unwrap_or(0);
        let table =
            powers(ring, coordinate, if degree < 8 * values.len() { degree + 1 } else { 0 });
        for (value, e) in values.iter_mut().zip(column()).filter(|&(_, e)| e > 0) {
            *value = match table.get(e) {
                Some(power) => ring.mul(value, power),
                None => ring.mul(value, &ring.pow(coordinate, e as u64)),
            };
        }
    }
}

/// The image in t alone, at a point for the variables after it. An empty point is all ones.
pub fn image_at<R: RingOps>(
    ring: &R,
    support: &Support,
    mut coeffs: Vec<R::Elem>,
    point: &[R::Elem],
) -> Dense<R> {
    scale_by_monomials(ring, &mut coeffs, &support.exponents, point);
    let mut sums = vec![ring.zero(); support.degrees[0] as usize + 1];
    for (&e, c) in support.exponents.iter().step_by(support.degrees.len()).zip(&coeffs) {
        sums[e as usize] = ring.add(&sums[e as usize], c);
    }
    Poly::from_members(ring.clone(), sums)
}

/// The images of a polynomial along a geometric progression of points: from each to the next, a
/// term is multiplied by its ratio.
pub(super) struct Progression<'a, R: RingOps> {
    ring: &'a R,
    blank: Plane<R::Elem>,
    /// The cell of each term. They ascend.
    cells: Vec<usize>,
    values: Vec<R::Elem>,
    ratios: Vec<R::Elem>,
}

impl<'a, R: RingOps> Progression<'a, R> {
    /// With the variable `y`, or with t alone. It starts at the second point.
    pub(super) fn new(
        ring: &'a R,
        (exponents, values): (&[u32], &[R::Elem]),
        ratios: &[R::Elem],
        y: Option<usize>,
    ) -> Self {
        let (width, height, cells, order) = by_cells(exponents, values.len(), y);
        let [mut values, ratios] =
            [values, ratios].map(|all| Vec::from_iter(order.iter().map(|&i| all[i].clone())));
        ring.mul_slice(&mut values, &ratios);
        let blank = Plane { columns: 0..width as u32, cells: vec![ring.zero(); width * height] };
        Self { ring, blank, cells, values, ratios }
    }

    /// The next `giants·babies` images. Baby steps and giant steps make each a sum of dot products.
    pub(super) fn take(&mut self, giants: usize, babies: usize) -> Vec<Plane<R::Elem>> {
        let (ring, mut planes) = (self.ring, vec![self.blank.clone(); giants * babies]);
        let strips = self.values.chunks_mut(STRIP_LEN).zip(self.ratios.chunks(STRIP_LEN));
        for ((values, ratios), cells) in strips.zip(self.cells.chunks(STRIP_LEN)) {
            let mut steps = vec![vec![ring.one(); values.len()], ratios.to_vec()];
            for baby in 1..babies {
                steps.push(steps[baby].clone());
                ring.mul_slice(&mut steps[baby + 1], ratios);
            }
            let runs = Vec::from_iter(cells.chunk_by(usize::eq).map(|run| (run[0], run.len())));
            for planes in planes.chunks_mut(babies) {
                for (plane, step) in planes.iter_mut().zip(&steps) {
                    let mut start = 0;
                    for &(cell, len) in &runs {
                        let sum = ring.dot(&values[start..start + len], &step[start..start + len]);
                        plane.cells[cell] = ring.add(&plane.cells[cell], &sum);
                        start += len;
                    }
                }
                ring.mul_slice(values, &steps[babies]);
            }
        }
        planes
    }
}

/// The width and the height of a plane, and by a counting sort, the cells of the terms and their
/// indices.
#[inline]
fn by_cells(
    exponents: &[u32],
    terms: usize,
    y: Option<usize>,
) -> (usize, usize, Vec<usize>, Vec<usize>) {
    let monomials = exponents.chunks_exact(exponents.len() / terms);
    let places = Vec::from_iter(monomials.map(|m| (m[0] as usize, y.map_or(0, |y| m[y] as usize))));
    let (height, width) =
        places.iter().fold((0, 0), |(height, width), (i, j)| (height.max(i + 1), width.max(j + 1)));
    let mut starts = vec![0; height * width + 1];
    places.iter().for_each(|(i, j)| starts[i * width + j + 1] += 1);
    (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
    let (mut cells, mut order) = (vec![0; terms], vec![0; terms]);
    for (term, (i, j)) in places.into_iter().enumerate() {
        let start = &mut starts[i * width + j];
        (cells[*start], order[*start]) = (i * width + j, term);
        *start += 1;
    }
    (width, height, cells, order)
}

/// Distinct values for y, none of them zero, to evaluate and interpolate many rows at.
pub(crate) struct Nodes<F: FieldOps> {
    basis: LagrangeBasis<F::Elem, F>,
    /// Unless they are large: a row for each power, and one for each polynomial of the basis.
    matrices: Option<[Vec<F::Elem>; 2]>,
}

impl<F: FiniteFieldOps> Nodes<F> {
    /// So many random ones, for rows of up to `width` columns.
    pub(crate) fn new(field: &F, count: usize, width: usize, rng: &mut dyn Rng) -> Result<Self> {
        let points = distinct_points(field, count, rng)?;
        let basis = LagrangeBasis::new_in(field.clone(), &points)?;
        let matrices = (count.saturating_mul(count.max(width)) <= MAX_MATRIX).then(|| {
            let mut rows = vec![field.one(); count];
            for start in (1..width).map(|i| i * count) {
                rows.extend_from_within(start - count..);
                field.mul_slice(&mut rows[start..], &points);
            }
            [rows, (0..count).filter_map(|i| basis.poly(i)).flat_map(Poly::into_coeffs).collect()]
        });
        Ok(Self { basis, matrices })
    }

    pub(crate) fn points(&self) -> &[F::Elem] {
        self.basis.tree().points()
    }

    /// The images in t at each node, of a plane whose columns start at 0.
    pub(crate) fn images(&self, field: &F, plane: &Plane<F::Elem>) -> Result<Vec<Dense<F>>> {
        let count = self.points().len();
        let values = match &self.matrices {
            Some([rows, _]) => {
                product(field, &plane.cells, &rows[..plane.columns.len() * count], count)
            }
            None => {
                let dense = |row: &[F::Elem]| Poly::from_members(field.clone(), row.to_vec());
                let rows = plane.rows().map(|row| self.basis.tree().eval(&dense(row)));
                rows.collect::<Result<Vec<_>>>()?.concat()
            }
        };
        let column = |j: usize| values[j..].iter().step_by(count).cloned().collect();
        Ok((0..count).map(|j| Poly::from_members(field.clone(), column(j))).collect())
    }

    /// The plane with these columns, given the images of its quotient by their lowest power of y.
    pub(crate) fn plane(
        &self,
        field: &F,
        images: &[Dense<F>],
        columns: Range<u32>,
    ) -> Result<Plane<F::Elem>> {
        let (count, mut values) = (images.len(), Vec::new());
        for i in 0..images[0].coeffs().len() {
            values.extend(images.iter().map(|image| image.coeff(i)));
        }
        let mut cells = Vec::new();
        if let Some([_, basis]) = &self.matrices {
            let rows = product(field, &values, basis, count);
            rows.chunks(count).for_each(|row| cells.extend_from_slice(&row[..columns.len()]));
        } else {
            for row in values.chunks(count) {
                let row = self.basis.interpolate(row)?;
                cells.extend((0..columns.len()).map(|j| row.coeff(j)));
            }
        }
        Ok(Plane { columns, cells })
    }
}

/// A random element that has an inverse, and that.
pub(super) fn unit<F: FiniteFieldOps>(field: &F, rng: &mut dyn Rng) -> [F::Elem; 2] {
    loop {
        let a = field.random(rng);
        if let Some(inverse) = field.inverse(&a) {
            return [a, inverse];
        }
    }
}

/// The powers of a random element, from the first. Unlike random points, they seldom collide.
pub(super) fn distinct_points<F: FiniteFieldOps>(
    field: &F,
    count: usize,
    rng: &mut dyn Rng,
) -> Result<Vec<F::Elem>> {
    let mut tries = (0..8).map(|_| powers(field, &unit(field, rng)[0], count + 1).split_off(1));
    tries.find(|points| !points.contains(&field.one())).ok_or(super::UNLUCKY)
}
