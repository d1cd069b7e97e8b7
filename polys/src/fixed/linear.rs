//! What polynomials and their transforms share: both are vectors of N elements.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Add, AddAssign, Deref, DerefMut, Neg, Sub, SubAssign};

use frobenius_fields::{FixedCoefficient, Secret, bare_array, bare_array_mut};
use frobenius_traits::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use frobenius_traits::{CtField, Ring, Zero};

use super::{FixedPoly, Transformed};

/// Writes `a op b` for values and references, and `a op= b`, from `a op= &b`.
macro_rules! forward_operator {
    ([$($generics:tt)*] $ty:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident) => {
        impl<$($generics)*> $assign for $ty {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                self.$assign_method(&other);
            }
        }

        forward_operator!(@[$($generics)*] $ty, $op::$method, $assign_method, $ty);
        forward_operator!(@[$($generics)*] $ty, $op::$method, $assign_method, &$ty);
    };
    (@[$($generics:tt)*] $ty:ty, $op:ident::$method:ident, $assign_method:ident, $right:ty) => {
        impl<$($generics)*> $op<$right> for $ty {
            type Output = $ty;

            #[inline]
            fn $method(mut self, other: $right) -> $ty {
                self.$assign_method(other);
                self
            }
        }

        impl<$($generics)*> $op<$right> for &$ty {
            type Output = $ty;

            #[inline]
            fn $method(self, other: $right) -> $ty {
                self.clone().$method(other)
            }
        }
    };
}
pub(super) use forward_operator;

macro_rules! vector {
    ($name:ident) => {
        impl<T, const N: usize, M> $name<T, N, M> {
            /// Takes the entries, lowest first.
            #[inline]
            pub const fn new(entries: [T; N]) -> Self {
                Self(entries, PhantomData)
            }

            /// Takes entry i from `entry(i)`.
            #[inline]
            pub fn from_fn(entry: impl FnMut(usize) -> T) -> Self {
                Self::new(core::array::from_fn(entry))
            }
        }

        impl<T: FixedCoefficient, const N: usize, M> $name<T, N, M> {
            /// Zero.
            #[inline]
            pub fn zero() -> Self {
                Self::from_fn(|_| T::from_bare(T::Bare::zero()))
            }

            /// Multiplies every entry by `factor`.
            #[inline]
            pub fn scale(&mut self, factor: &T) {
                let [factor] = bare_array(core::array::from_ref(factor));
                T::Bare::scale(self.bare_mut(), factor);
            }

            #[inline(always)]
            pub(super) fn bare(&self) -> &[T::Bare; N] {
                bare_array(&self.0)
            }

            #[inline(always)]
            pub(super) fn bare_mut(&mut self) -> &mut [T::Bare; N] {
                bare_array_mut(&mut self.0)
            }
        }

        impl<T: FixedCoefficient<Bare: CtField>, const N: usize, M> $name<T, N, M> {
            /// Becomes `other` if `choice` is set.
            pub fn conditional_assign(&mut self, other: &Self, choice: Choice) {
                for (entry, other) in self.bare_mut().iter_mut().zip(other.bare()) {
                    entry.conditional_assign(other, choice);
                }
            }

            /// Swaps `a` and `b` if `choice` is set.
            pub fn conditional_swap(a: &mut Self, b: &mut Self, choice: Choice) {
                T::Bare::ct_swap_slices(a.bare_mut(), b.bare_mut(), choice);
            }
        }

        impl<F: CtField, const N: usize, M> $name<F, N, M> {
            /// A copy with secret entries, which can stand beside other secrets.
            #[must_use]
            pub fn to_secret(&self) -> $name<Secret<F>, N, M> {
                $name::from_fn(|i| Secret::new(self[i]))
            }
        }

        impl<F: CtField, const N: usize, M> $name<Secret<F>, N, M> {
            /// A copy with no more protection.
            #[must_use]
            pub fn expose(&self) -> $name<F, N, M> {
                $name::new(*self.bare())
            }
        }

        impl<T, const N: usize, M> Deref for $name<T, N, M> {
            type Target = [T; N];

            #[inline]
            fn deref(&self) -> &[T; N] {
                &self.0
            }
        }

        impl<T, const N: usize, M> DerefMut for $name<T, N, M> {
            #[inline]
            fn deref_mut(&mut self) -> &mut [T; N] {
                &mut self.0
            }
        }

        impl<T: Clone, const N: usize, M> Clone for $name<T, N, M> {
            #[inline]
            fn clone(&self) -> Self {
                Self::new(self.0.clone())
            }
        }

        impl<T: Copy, const N: usize, M> Copy for $name<T, N, M> {}

        impl<T: FixedCoefficient, const N: usize, M> Default for $name<T, N, M> {
            fn default() -> Self {
                Self::zero()
            }
        }

        impl<T: PartialEq, const N: usize, M> PartialEq for $name<T, N, M> {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0
            }
        }

        impl<T: Eq, const N: usize, M> Eq for $name<T, N, M> {}

        impl<T: ConstantTimeEq, const N: usize, M> ConstantTimeEq for $name<T, N, M> {
            fn ct_eq(&self, other: &Self) -> Choice {
                self.0.ct_eq(&other.0)
            }
        }

        impl<T: fmt::Debug, const N: usize, M> fmt::Debug for $name<T, N, M> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        impl<T: FixedCoefficient, const N: usize, M> AddAssign<&Self> for $name<T, N, M> {
            #[inline]
            fn add_assign(&mut self, other: &Self) {
                T::Bare::add_slice(self.bare_mut(), other.bare());
            }
        }

        impl<T: FixedCoefficient, const N: usize, M> SubAssign<&Self> for $name<T, N, M> {
            #[inline]
            fn sub_assign(&mut self, other: &Self) {
                T::Bare::sub_slice(self.bare_mut(), other.bare());
            }
        }

        forward_operator!([T: FixedCoefficient, const N: usize, M] $name<T, N, M>, Add::add, AddAssign::add_assign);
        forward_operator!([T: FixedCoefficient, const N: usize, M] $name<T, N, M>, Sub::sub, SubAssign::sub_assign);

        impl<T: FixedCoefficient, const N: usize, M> Neg for &$name<T, N, M> {
            type Output = $name<T, N, M>;

            #[inline]
            fn neg(self) -> Self::Output {
                $name::zero() - self
            }
        }

        impl<T: FixedCoefficient, const N: usize, M> Neg for $name<T, N, M> {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                -&self
            }
        }
    };
}

vector!(FixedPoly);
vector!(Transformed);
