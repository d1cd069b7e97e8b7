//! A tower of several steps as one step over its ground, by a primitive element θ.
//!
//! Each step multiplies the cost of a product by about seven. A change to the basis `1, θ, θ², …`
//! and back costs n² operations on the ground's SIMD kernels, whatever the depth.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::heavy;
use frobenius_traits::{FieldOps, ProductShape, RingOps, Rng, seeded_rng};

use super::{Digest, DynExt, ResidueExt};
use crate::Matrix;

/// Finding the form takes n products and O(n³) words, and it keeps 2n² coordinates. A larger tower
/// runs its top steps over such a form.
const MAX_DEGREE: usize = 256;

/// Over one step of a higher degree than this, a second step is cheaper than the change of basis.
const MAX_BASE_DEGREE: usize = 16;

/// Most elements of a finite field are primitive, but a ring may have none.
const CANDIDATES: usize = 8;

pub(super) struct OneStep<R: FieldOps> {
    /// The ground, extended by the minimal polynomial of θ.
    pub(super) field: DynExt<R>,
    /// Row i has the tower's coordinates of `θ^i`.
    powers: Matrix<R::Elem, R>,
    inverse: Matrix<R::Elem, R>,
}

impl<R: FieldOps> OneStep<R> {
    /// The form of a tower over a ground of words, where it pays. In characteristic 2 it always
    /// does, since it opens the road to packed bits.
    pub(super) fn of(tower: &DynExt<R>) -> Option<Self> {
        let (ground, n, mut rng) = (tower.ground(), tower.dimension(), seeded_rng(0));
        let pays = tower.0.depth > 2
            || tower.characteristic() == [2]
            || tower.base().dimension() <= MAX_BASE_DEGREE;
        (pays && (2..=MAX_DEGREE).contains(&n)).then_some(())?;
        let mut draw = |_| ground.from_limbs(&[rng.next_u64()]);
        (0..CANDIDATES).find_map(|_| Self::at(tower, &tower.wrap((0..n).map(&mut draw).collect())))
    }

    fn at(tower: &DynExt<R>, theta: &ResidueExt<R::Elem>) -> Option<Self> {
        let (ground, mut power, mut rows) = (tower.ground(), tower.one(), Vec::new());
        for _ in 0..tower.dimension() {
            let next = tower.mul(&power, theta);
            rows.push(core::mem::replace(&mut power, next).coordinates);
        }
        let powers = Matrix::from_rows_in(ground.clone(), rows).ok()?;
        let inverse = powers.inverse().ok()?;
        let tail = mapped(&inverse, &tower.neg(&power).coordinates);
        let field = DynExt::first(ground.clone(), Digest::UNKNOWN, Some("θ".into()), tail);
        Some(Self { field: field.prepared(), powers, inverse })
    }

    /// The images of elements of `tower`.
    pub(super) fn images<'a>(
        &self,
        tower: &DynExt<R>,
        values: impl IntoIterator<Item = &'a ResidueExt<R::Elem>>,
    ) -> Vec<ResidueExt<R::Elem>> {
        changed(tower, &self.field, &self.inverse, values)
    }

    /// Undoes [`images`](Self::images).
    pub(super) fn originals(
        &self,
        tower: &DynExt<R>,
        images: &[ResidueExt<R::Elem>],
    ) -> Vec<ResidueExt<R::Elem>> {
        changed(&self.field, tower, &self.powers, images)
    }

    /// An operation of the one step, on elements of `tower`.
    pub(super) fn apply<'a>(
        &self,
        tower: &DynExt<R>,
        operands: impl IntoIterator<Item = &'a ResidueExt<R::Elem>>,
        operation: impl FnOnce(&DynExt<R>, &[ResidueExt<R::Elem>]) -> ResidueExt<R::Elem>,
    ) -> ResidueExt<R::Elem> {
        let result = operation(&self.field, &self.images(tower, operands));
        tower.wrap(mapped(&self.powers, &result.coordinates))
    }
}

fn changed<'a, R: FieldOps>(
    from: &DynExt<R>,
    to: &DynExt<R>,
    matrix: &Matrix<R::Elem, R>,
    values: impl IntoIterator<Item = &'a ResidueExt<R::Elem>>,
) -> Vec<ResidueExt<R::Elem>> {
    let mut rows = Vec::new();
    values.into_iter().for_each(|a| rows.extend_from_slice(from.operand(a)));
    to.elements(&mapped(matrix, &rows)).collect()
}

/// Some rows, which lie end to end, times a square matrix.
fn mapped<R: FieldOps>(matrix: &Matrix<R::Elem, R>, rows: &[R::Elem]) -> Vec<R::Elem> {
    let (ground, (n, _)) = (matrix.base(), matrix.shape());
    let (mut images, shape) =
        (vec![ground.zero(); rows.len()], ProductShape::new(rows.len() / n, n, n));
    heavy::add_matrix_product(ground, &mut images, (rows, matrix.entries()), shape);
    images
}
