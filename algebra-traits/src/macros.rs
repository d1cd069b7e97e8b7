//! Macros that write the impls which follow from a few methods.
//!
//! Each takes a type, after its generic parameters in brackets if it has any:
//! `impl_ring_operators!([const P: u32] Mine<P>)`.

/// Implements an operator and its assigning form, for values and references on both sides, from
/// an expression in two references.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_operator {
    (
        [$($generics:tt)*] $ty:ty,
        $op:ident::$method:ident, $assign:ident::$assign_method:ident,
        |$a:ident, $b:ident| $body:expr
    ) => {
        impl<$($generics)*> ::core::ops::$op<&$ty> for &$ty {
            type Output = $ty;
            #[inline(always)]
            #[track_caller]
            fn $method(self, $b: &$ty) -> $ty {
                let $a = self;
                $body
            }
        }
        $crate::impl_operator!(@forward [$($generics)*] $ty, $op::$method, $ty, $ty);
        $crate::impl_operator!(@forward [$($generics)*] $ty, $op::$method, $ty, &$ty);
        $crate::impl_operator!(@forward [$($generics)*] $ty, $op::$method, &$ty, $ty);
        $crate::impl_operator!(@assign [$($generics)*] $ty, $op::$method, $assign::$assign_method, $ty);
        $crate::impl_operator!(@assign [$($generics)*] $ty, $op::$method, $assign::$assign_method, &$ty);
    };
    (@forward [$($generics:tt)*] $ty:ty, $op:ident::$method:ident, $left:ty, $right:ty) => {
        impl<$($generics)*> ::core::ops::$op<$right> for $left {
            type Output = $ty;
            #[inline(always)]
            #[track_caller]
            fn $method(self, other: $right) -> $ty {
                <&$ty as ::core::ops::$op<&$ty>>::$method(&self, &other)
            }
        }
    };
    (
        @assign [$($generics:tt)*] $ty:ty,
        $op:ident::$method:ident, $assign:ident::$assign_method:ident, $right:ty
    ) => {
        impl<$($generics)*> ::core::ops::$assign<$right> for $ty {
            #[inline(always)]
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = <&$ty as ::core::ops::$op<&$ty>>::$method(self, &other);
            }
        }
    };
}

/// Implements negation, for values and references, from an expression in one reference.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_negation {
    ([$($generics:tt)*] $ty:ty, |$a:ident| $body:expr) => {
        impl<$($generics)*> ::core::ops::Neg for &$ty {
            type Output = $ty;
            #[inline(always)]
            fn neg(self) -> $ty {
                let $a = self;
                $body
            }
        }
        impl<$($generics)*> ::core::ops::Neg for $ty {
            type Output = $ty;
            #[inline(always)]
            fn neg(self) -> $ty {
                <&$ty as ::core::ops::Neg>::neg(&self)
            }
        }
    };
}

/// Implements `Sum` and `Product`, of values and of references.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_folds {
    ([$($generics:tt)*] $ty:ty) => {
        $crate::impl_folds!(@one [$($generics)*] $ty, Sum::sum, Zero::zero, add_ref);
        $crate::impl_folds!(@one [$($generics)*] $ty, Product::product, One::one, mul_ref);
    };
    (@one [$($generics:tt)*] $ty:ty, $fold:ident::$method:ident, $unit:ident::$start:ident, $step:ident) => {
        impl<$($generics)*> ::core::iter::$fold for $ty {
            fn $method<Items: Iterator<Item = Self>>(items: Items) -> Self {
                items.fold($crate::$unit::$start(), |all, item| $crate::Ring::$step(&all, &item))
            }
        }
        impl<'item, $($generics)*> ::core::iter::$fold<&'item Self> for $ty {
            fn $method<Items: Iterator<Item = &'item Self>>(items: Items) -> Self {
                items.fold($crate::$unit::$start(), |all, item| $crate::Ring::$step(&all, item))
            }
        }
    };
}

/// Writes `+`, `-`, `*`, their assigning forms, negation, `Sum` and `Product` for a
/// [`Ring`](crate::Ring), on values and on references.
///
/// They call `add_ref`, `sub_ref` and `mul_ref`, so the `Ring` impl must give those three.
/// Generic parameters go in brackets before the type: `impl_ring_operators!([T: Ring] Dual<T>)`.
#[macro_export]
macro_rules! impl_ring_operators {
    ([$($generics:tt)*] $ty:ty) => {
        $crate::impl_operator!([$($generics)*] $ty, Add::add, AddAssign::add_assign,
            |a, b| <$ty as $crate::Ring>::add_ref(a, b));
        $crate::impl_operator!([$($generics)*] $ty, Sub::sub, SubAssign::sub_assign,
            |a, b| <$ty as $crate::Ring>::sub_ref(a, b));
        $crate::impl_operator!([$($generics)*] $ty, Mul::mul, MulAssign::mul_assign,
            |a, b| <$ty as $crate::Ring>::mul_ref(a, b));
        $crate::impl_negation!([$($generics)*] $ty,
            |a| <$ty as $crate::Ring>::sub_ref(&$crate::Zero::zero(), a));
        $crate::impl_folds!([$($generics)*] $ty);
    };
    ($ty:ty) => {
        $crate::impl_ring_operators!([] $ty);
    };
}

/// Writes `/`, `/=`, `Domain`, `GcdDomain` and `EuclideanDomain` for a [`Ring`](crate::Ring) that
/// is a field, so that only `impl Field` is left.
///
/// Generic parameters go in brackets before the type.
#[macro_export]
macro_rules! impl_domain_for_field {
    ([$($generics:tt)*] $ty:ty) => {
        $crate::impl_operator!([$($generics)*] $ty, Div::div, DivAssign::div_assign,
            |a, b| match <$ty as $crate::Ring>::div_exact(a, b) {
                Ok(quotient) => quotient,
                Err(_) => panic!("division by zero"),
            });

        impl<$($generics)*> $crate::Domain for $ty {}

        impl<$($generics)*> $crate::GcdDomain for $ty {
            fn gcd(&self, other: &Self) -> Self {
                use $crate::{One, Zero};
                if Zero::is_zero(self) && Zero::is_zero(other) { Zero::zero() } else { One::one() }
            }

            fn normalizer(&self) -> Self {
                $crate::Ring::inverse(self).unwrap_or_else($crate::One::one)
            }
        }

        impl<$($generics)*> $crate::EuclideanDomain for $ty {
            fn div_rem(&self, divisor: &Self) -> $crate::Result<(Self, Self)> {
                Ok(($crate::Ring::div_exact(self, divisor)?, $crate::Zero::zero()))
            }

            fn cmp_size(&self, other: &Self) -> ::core::cmp::Ordering {
                $crate::Zero::is_zero(other).cmp(&$crate::Zero::is_zero(self))
            }
        }
    };
    ($ty:ty) => {
        $crate::impl_domain_for_field!([] $ty);
    };
}

/// Writes `DomainOps`, `GcdDomainOps` and `EuclideanDomainOps` for a [`RingOps`](crate::RingOps)
/// that is a field, so that only `impl FieldOps` is left.
///
/// Generic parameters go in brackets before the type. After those and the type may come a comma,
/// and an override of `GcdDomainOps::polynomial_gcd`.
#[macro_export]
macro_rules! impl_domain_ops_for_field {
    ([$($generics:tt)*] $ty:ty $(, $gcd_hook:item)* $(; $domain_hook:item)*) => {
        impl<$($generics)*> $crate::DomainOps for $ty {
            $($domain_hook)*
        }

        impl<$($generics)*> $crate::GcdDomainOps for $ty {
            fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
                let both_zero = $crate::RingOps::is_zero(self, a) && $crate::RingOps::is_zero(self, b);
                if both_zero { $crate::RingOps::zero(self) } else { $crate::RingOps::one(self) }
            }

            fn normalizer(&self, a: &Self::Elem) -> Self::Elem {
                $crate::RingOps::inverse(self, a).unwrap_or_else(|| $crate::RingOps::one(self))
            }

            $($gcd_hook)*
        }

        impl<$($generics)*> $crate::EuclideanDomainOps for $ty {
            fn div_rem(
                &self,
                a: &Self::Elem,
                divisor: &Self::Elem,
            ) -> $crate::Result<(Self::Elem, Self::Elem)> {
                Ok(($crate::RingOps::div_exact(self, a, divisor)?, $crate::RingOps::zero(self)))
            }

            fn cmp_size(&self, a: &Self::Elem, b: &Self::Elem) -> ::core::cmp::Ordering {
                $crate::RingOps::is_zero(self, b).cmp(&$crate::RingOps::is_zero(self, a))
            }
        }
    };
    ($ty:ty) => {
        $crate::impl_domain_ops_for_field!([] $ty);
    };
}

/// Without an allocator there is no expression reader.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! impl_from_str {
    ([$($generics:tt)*] $ty:ty) => {};
}

/// Implements `FromStr` through the expression reader.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! impl_from_str {
    ([$($generics:tt)*] $ty:ty) => {
        impl<$($generics)*> ::core::str::FromStr for $ty {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                $crate::text::read(&$crate::Static::<Self>::new(), text)
            }
        }
    };
}

/// Implements `From` for `bool` and the machine integers, as their images in a ring.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_from_integers {
    ([$($generics:tt)*] $ty:ty) => {
        $crate::impl_from_integers!(@each [$($generics)*] $ty, [bool u8 u16 u32 u64 usize],
            |n| $crate::Ring::from_limbs(&[n as u64]));
        $crate::impl_from_integers!(@each [$($generics)*] $ty, [i8 i16 i32 i64 isize],
            |n| $crate::Ring::from_i64(n as i64));
        $crate::impl_from_integers!(@each [$($generics)*] $ty, [u128],
            |n| $crate::Ring::from_limbs(&[n as u64, (n >> 64) as u64]));
        $crate::impl_from_integers!(@each [$($generics)*] $ty, [i128],
            |n| Self::from(n as u128) - <Self as $crate::Ring>::from_limbs(&[0, 0, (n as u128 >> 127) as u64]));
    };
    (@each $generics:tt $ty:ty, [$($integer:ty)*], |$n:ident| $body:expr) => {
        $($crate::impl_from_integers!(@one $generics $ty, $integer, |$n| $body);)*
    };
    (@one [$($generics:tt)*] $ty:ty, $integer:ty, |$n:ident| $body:expr) => {
        impl<$($generics)*> From<$integer> for $ty {
            #[inline]
            fn from($n: $integer) -> Self {
                $body
            }
        }
    };
}

/// Implements `ConstZero` and `ConstOne` from the type's own `ZERO` and `ONE`, which gives the
/// towers over it theirs.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_const_identities {
    ([$($generics:tt)*] $ty:ty) => {
        impl<$($generics)*> $crate::ConstZero for $ty {
            const ZERO: Self = Self::ZERO;
        }

        impl<$($generics)*> $crate::ConstOne for $ty {
            const ONE: Self = Self::ONE;
        }
    };
}
