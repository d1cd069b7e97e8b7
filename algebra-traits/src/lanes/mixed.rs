//! The lanes of a field and of an extension together, and the operators of a
//! [`MixedFormula`](crate::MixedFormula) on them.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::slice;

use super::{Packed, Vector};
use crate::Ring;

/// Vectors of `F`, and vectors of its extension `E` that are arrays of those.
pub trait MixedLanes<F, E> {
    /// A vector of `F`.
    type Base: Packed<F>;
    /// A vector of `E`.
    type Ext: Packed<E>;

    /// The coordinates of one vector after another.
    fn flatten(values: &mut [Self::Ext]) -> &mut [Self::Base];

    /// The same for sums.
    fn flatten_sums(sums: &mut [ExtSum<Self, F, E>]) -> &mut [<Self::Base as Packed<F>>::Sum];

    /// The coordinates of one vector.
    #[inline(always)]
    fn coordinates(value: &mut Self::Ext) -> &mut [Self::Base] {
        Self::flatten(slice::from_mut(value))
    }

    /// `k`, in the extension.
    #[inline(always)]
    fn embed(k: Self::Base) -> Self::Ext {
        let mut image = Self::Ext::zeros();
        Self::coordinates(&mut image)[0] = k;
        image
    }

    /// `a·k`.
    #[inline(always)]
    fn times_base(mut a: Self::Ext, k: Self::Base) -> Self::Ext {
        for coordinate in Self::coordinates(&mut a) {
            *coordinate = coordinate.times(k);
        }
        a
    }

    /// `sum += a·k`.
    #[inline(always)]
    fn add_base_product(sum: &mut ExtSum<Self, F, E>, mut a: Self::Ext, k: Self::Base) {
        for (sum, coordinate) in
            Self::flatten_sums(slice::from_mut(sum)).iter_mut().zip(Self::coordinates(&mut a))
        {
            Self::Base::add_product(sum, *coordinate, k);
        }
    }
}

/// A sum of products in the extension.
pub type ExtSum<T, F, E> = <<T as MixedLanes<F, E>>::Ext as Packed<E>>::Sum;

/// A vector of elements of `E`, as an [`Algebra`](crate::Algebra) over `E` and over vectors of `F`.
#[allow(missing_debug_implementations, reason = "a formula cannot print it")]
pub struct ExtVector<F, E, T: MixedLanes<F, E>> {
    /// The elements.
    pub lanes: T::Ext,
    /// Their factors, if the last step was a product. A sum over rows takes these and reduces
    /// lazily, and the optimiser drops whichever of the two is not read.
    pub factors: Option<[T::Ext; 2]>,
}

impl<F, E, T: MixedLanes<F, E>> ExtVector<F, E, T> {
    /// Wraps the lanes.
    #[inline(always)]
    pub fn new(lanes: T::Ext) -> Self {
        Self { lanes, factors: None }
    }

    #[inline(always)]
    fn product(a: T::Ext, b: T::Ext) -> Self {
        Self { lanes: a.times(b), factors: Some([a, b]) }
    }

    /// Replaces the coordinate of 1.
    #[inline(always)]
    fn with_first(mut a: T::Ext, change: impl FnOnce(T::Base) -> T::Base) -> Self {
        let first = &mut T::coordinates(&mut a)[0];
        *first = change(*first);
        Self::new(a)
    }
}

impl<F, E, T: MixedLanes<F, E>> Clone for ExtVector<F, E, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<F, E, T: MixedLanes<F, E>> Copy for ExtVector<F, E, T> {}

impl<F, E: Ring, T: MixedLanes<F, E>> From<E> for ExtVector<F, E, T> {
    #[inline(always)]
    fn from(value: E) -> Self {
        Self::new(T::Ext::splat(&value))
    }
}

impl<F, E: Ring, T: MixedLanes<F, E>> From<Vector<F, T::Base>> for ExtVector<F, E, T> {
    #[inline(always)]
    fn from(k: Vector<F, T::Base>) -> Self {
        Self::new(T::embed(k.0))
    }
}

impl<F, E, T: MixedLanes<F, E>> Neg for ExtVector<F, E, T> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::new(T::Ext::zeros().minus(self.lanes))
    }
}

super::operators::operators! {
    [F, E: Ring, T: MixedLanes<F, E>] ExtVector<F, E, T>;
    Add<Self>::add, AddAssign::add_assign, |a, b| Self::new(a.lanes.plus(b.lanes));
    Sub<Self>::sub, SubAssign::sub_assign, |a, b| Self::new(a.lanes.minus(b.lanes));
    Mul<Self>::mul, MulAssign::mul_assign, |a, b| Self::product(a.lanes, b.lanes);
    Add<E>::add, AddAssign::add_assign, |a, b| Self::new(a.lanes.plus(T::Ext::splat(&b)));
    Sub<E>::sub, SubAssign::sub_assign, |a, b| Self::new(a.lanes.minus(T::Ext::splat(&b)));
    Mul<E>::mul, MulAssign::mul_assign, |a, b| Self::new(a.lanes.times_public(&b));
    Add<Vector<F, T::Base>>::add, AddAssign::add_assign, |a, k| Self::with_first(a.lanes, #[inline(always)] |c| c.plus(k.0));
    Sub<Vector<F, T::Base>>::sub, SubAssign::sub_assign, |a, k| Self::with_first(a.lanes, #[inline(always)] |c| c.minus(k.0));
    Mul<Vector<F, T::Base>>::mul, MulAssign::mul_assign, |a, k| Self::new(T::times_base(a.lanes, k.0));
}
