//! A tower over any of its lower levels.

use core::ops::Range;

use frobenius_traits::{Field, Ring};

use super::mixed::{MixedJob, OnGround, step_down};
use super::{Ext, ExtModulus};
use super::{flatten, flatten_mut};

/// A field whose elements are arrays over the level `L` of its tower, which may be itself.
///
/// `Depth` counts the steps down to `L`: it is `()` for none, `((),)` for one, and so on. The
/// compiler infers it, so generic code takes it as one more type parameter.
#[diagnostic::on_unimplemented(message = "`{L}` is not a level of the tower `{Self}`")]
pub trait Extends<L: Field, Depth>: Field {
    /// The coordinates over `L` of one element after another, each lowest first.
    fn flatten(values: &[Self]) -> &[L];

    /// [`flatten`](Self::flatten), to write to.
    fn flatten_mut(values: &mut [Self]) -> &mut [L];

    /// Runs a job on the first of these rows, as many as fill whole SIMD vectors of both fields, and
    /// gives their number.
    #[doc(hidden)]
    #[inline(always)]
    fn with_mixed_lanes(job: &mut impl MixedJob<L, Self>, rows: Range<usize>) -> usize {
        let _ = (job, rows);
        0
    }
}

impl<L: Field> Extends<L, ()> for L {
    #[inline(always)]
    fn flatten(values: &[L]) -> &[L] {
        values
    }

    #[inline(always)]
    fn flatten_mut(values: &mut [L]) -> &mut [L] {
        values
    }

    #[inline(always)]
    fn with_mixed_lanes(job: &mut impl MixedJob<L, L>, rows: Range<usize>) -> usize {
        L::with_lanes(&mut OnGround(job, rows))
    }
}

impl<L: Field, Depth, K: Extends<L, Depth>, M: ExtModulus<K>> Extends<L, (Depth,)> for Ext<K, M> {
    #[inline(always)]
    fn flatten(values: &[Self]) -> &[L] {
        K::flatten(flatten(values))
    }

    #[inline(always)]
    fn flatten_mut(values: &mut [Self]) -> &mut [L] {
        K::flatten_mut(flatten_mut(values))
    }

    #[inline(always)]
    fn with_mixed_lanes(job: &mut impl MixedJob<L, Self>, rows: Range<usize>) -> usize {
        step_down::<L, Depth, K, M, _>(job, rows)
    }
}

impl<K: Field, M: ExtModulus<K>> Ext<K, M> {
    /// The image of an element of any level of the tower.
    #[inline]
    pub fn embed<L: Field, Depth>(value: L) -> Self
    where
        Self: Extends<L, Depth>,
    {
        let mut image = [Self::default()];
        Self::flatten_mut(&mut image)[0] = value;
        let [image] = image;
        image
    }

    /// The product with an element of any level `L`, in one product for each coordinate over `L`.
    #[inline]
    #[must_use]
    pub fn scaled<L: Field, Depth>(&self, factor: &L) -> Self
    where
        Self: Extends<L, Depth>,
    {
        let mut product = self.clone();
        <L as Ring>::scale(Self::flatten_mut(core::slice::from_mut(&mut product)), factor);
        product
    }

    /// The coordinates over any level `L`, lowest first.
    #[inline]
    #[must_use]
    pub fn coordinates_over<L: Field, Depth>(&self) -> &[L]
    where
        Self: Extends<L, Depth>,
    {
        Self::flatten(core::slice::from_ref(self))
    }
}
