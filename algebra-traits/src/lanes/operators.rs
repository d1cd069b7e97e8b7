//! The operators of a [`Formula`](crate::Formula), on a vector.

use core::marker::PhantomData;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Packed;
use crate::Ring;

/// A vector of elements of `T`, as an [`Algebra`](crate::Algebra).
#[derive(Debug)]
pub struct Vector<T, P>(pub P, PhantomData<T>);

impl<T, P> Vector<T, P> {
    /// Wraps the lanes.
    #[inline(always)]
    pub fn new(lanes: P) -> Self {
        Self(lanes, PhantomData)
    }
}

impl<T, P: Copy> Clone for Vector<T, P> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, P: Copy> Copy for Vector<T, P> {}

impl<T: Ring, P: Packed<T>> From<T> for Vector<T, P> {
    #[inline(always)]
    fn from(value: T) -> Self {
        Self::new(P::splat(&value))
    }
}

impl<T: Ring, P: Packed<T>> Neg for Vector<T, P> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::new(P::zeros().minus(self.0))
    }
}

/// Writes operators and their assigning forms for a type, whose generic parameters come first.
macro_rules! operators {
    (
        @one [$($generics:tt)*] $ty:ty, $op:ident<$right:ty>::$method:ident,
        $assign:ident::$assign_method:ident, |$a:ident, $b:ident| $body:expr
    ) => {
        impl<$($generics)*> $op<$right> for $ty {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: $right) -> Self {
                let $a = self;
                $body
            }
        }

        impl<$($generics)*> $assign<$right> for $ty {
            #[inline(always)]
            fn $assign_method(&mut self, other: $right) {
                *self = $op::$method(*self, other);
            }
        }
    };
    (
        $generics:tt $ty:ty;
        $($op:ident<$right:ty>::$method:ident, $assign:ident::$assign_method:ident, |$a:ident, $b:ident| $body:expr;)*
    ) => {$(
        super::operators::operators!(@one $generics $ty, $op<$right>::$method, $assign::$assign_method, |$a, $b| $body);
    )*};
}
pub(super) use operators;

operators! {
    [T: Ring, P: Packed<T>] Vector<T, P>;
    Add<Self>::add, AddAssign::add_assign, |a, b| Self::new(a.0.plus(b.0));
    Sub<Self>::sub, SubAssign::sub_assign, |a, b| Self::new(a.0.minus(b.0));
    Mul<Self>::mul, MulAssign::mul_assign, |a, b| Self::new(a.0.times(b.0));
    Add<T>::add, AddAssign::add_assign, |a, b| Self::new(a.0.plus(P::splat(&b)));
    Sub<T>::sub, SubAssign::sub_assign, |a, b| Self::new(a.0.minus(P::splat(&b)));
    Mul<T>::mul, MulAssign::mul_assign, |a, b| Self::new(a.0.times_public(&b));
}
