//! Operators between an element of a tower and one of a lower level, other than its base on the right.
//!
//! Each type of level has impls of its own. The orphan rule needs that on the left. On the right,
//! users may have written such an impl for a field of their own.

use core::ops::{Add, Mul, MulAssign, Sub};

use frobenius_traits::Ring;

use super::{Ext, ExtModulus};
use crate::{BinaryModulus, Fp16, Fp32, Fp64, FpWide, Gf2m, WideModulus};

/// A modulus that is an [`ExtModulus`] over one base alone, as are those of `field!`.
///
/// A tower of such steps has `From`, `+` and `-` for its lower levels, and so a
/// formula over one of those takes its elements. With more bases, `Ext::<_, M>::from(k)` would be
/// ambiguous.
pub trait OneBase {}

type Two<K, A, B> = Ext<Ext<K, A>, B>;
type Three<K, A, B, C> = Ext<Two<K, A, B>, C>;

/// Writes `a * k`, `a *= k`, `a + k`, `a - k` and `From` for towers of two, three and four steps over
/// the level of k. One impl for all depths would leave the depth unconstrained.
macro_rules! right_operators {
    (@one [$($generics:tt)*] $level:ty, [$($step:ident)*], $tower:ty) => {
        impl<$($generics)*> Mul<$level> for $tower {
            type Output = Self;

            #[inline]
            fn mul(self, k: $level) -> Self {
                self.map_coordinates(|c| c * k.clone())
            }
        }

        impl<$($generics)*> From<$level> for $tower where $($step: OneBase),* {
            #[inline]
            fn from(k: $level) -> Self {
                Self::from_first(k)
            }
        }

        impl<$($generics)*> Add<$level> for $tower where $($step: OneBase),* {
            type Output = Self;

            #[inline]
            fn add(self, k: $level) -> Self {
                self.add_ref(&k.into())
            }
        }

        impl<$($generics)*> Sub<$level> for $tower where $($step: OneBase),* {
            type Output = Self;

            #[inline]
            fn sub(self, k: $level) -> Self {
                self.sub_ref(&k.into())
            }
        }

        impl<$($generics)*> MulAssign<$level> for $tower {
            #[inline]
            fn mul_assign(&mut self, k: $level) {
                *self = self.map_coordinates(|c| c * k.clone());
            }
        }
    };
    ([$($generics:tt)*] $level:ty) => {
        right_operators!(@one [$($generics)*, A: ExtModulus<$level>, B: ExtModulus<Ext<$level, A>>]
            $level, [B], Two<$level, A, B>);
        right_operators!(@one [$($generics)*, A: ExtModulus<$level>, B: ExtModulus<Ext<$level, A>>,
            C: ExtModulus<Two<$level, A, B>>] $level, [B C], Three<$level, A, B, C>);
        right_operators!(@one [$($generics)*, A: ExtModulus<$level>, B: ExtModulus<Ext<$level, A>>,
            C: ExtModulus<Two<$level, A, B>>, D: ExtModulus<Three<$level, A, B, C>>]
            $level, [B C D], Ext<Three<$level, A, B, C>, D>);
    };
}

/// Writes both orders for a field at the bottom of a tower.
macro_rules! ground_products {
    ($([$($generics:tt)*] $level:ty;)*) => {$(
        right_operators!([$($generics)*] $level);

        impl<$($generics)*, K: Ring + Mul<Self, Output = K>, M: ExtModulus<K>> Mul<Ext<K, M>> for $level {
            type Output = Ext<K, M>;

            #[inline]
            fn mul(self, a: Ext<K, M>) -> Ext<K, M> {
                a.map_coordinates(|c| <K as Mul<Self>>::mul(c, self))
            }
        }
    )*};
}

ground_products! {
    [const P: u16] Fp16<P>;
    [const P: u32] Fp32<P>;
    [const P: u64] Fp64<P>;
    [W: WideModulus<N>, const N: usize] FpWide<W, N>;
    [W: BinaryModulus, const N: usize] Gf2m<W, N>;
}

right_operators!([K: Ring, M: ExtModulus<K>] Ext<K, M>);

impl<K: Ring, A: ExtModulus<K>, B: ExtModulus<Self>> Mul<Ext<Self, B>> for Ext<K, A> {
    type Output = Ext<Self, B>;

    #[inline]
    fn mul(self, a: Ext<Self, B>) -> Ext<Self, B> {
        a.map_coordinates(|c| c.mul_ref(&self))
    }
}

impl<K: Ring, M: ExtModulus<K>> Ext<K, M> {
    #[inline(always)]
    fn from_first(k: impl Into<K>) -> Self {
        Self::from(k.into())
    }

    #[inline(always)]
    fn map_coordinates(&self, map: impl Fn(K) -> K) -> Self {
        Self::from_fn(|i| map(self.0[i].clone()))
    }
}
