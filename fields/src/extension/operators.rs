//! The standard traits of an extension, and its operators with elements of the base.

use core::fmt::{self, Debug, Display};
use core::hash::{Hash, Hasher};
use core::ops::{Add, AddAssign, Mul, MulAssign, Sub, SubAssign};

use frobenius_traits::{Ring, Zero, impl_from_str, impl_ring_operators};

use super::{Ext, ExtModulus};
use crate::notation;

impl_ring_operators!([K: Ring, M: ExtModulus<K>] Ext<K, M>);
impl_from_str!([K: Ring, M: ExtModulus<K>] Ext<K, M>);

/// Writes an operator with an element of the base on its right, from what it does to coordinate i.
macro_rules! mixed_operator {
    ($op:ident::$method:ident, $assign:ident::$assign_method:ident, |$i:pat, $c:ident, $k:ident| $body:expr) => {
        impl<K: Ring, M: ExtModulus<K>> $op<K> for &Ext<K, M> {
            type Output = Ext<K, M>;

            #[inline]
            fn $method(self, $k: K) -> Ext<K, M> {
                Ext::from_fn(|i| {
                    let ($i, $c) = (i, &self.0[i]);
                    $body
                })
            }
        }

        impl<K: Ring, M: ExtModulus<K>> $op<K> for Ext<K, M> {
            type Output = Self;

            #[inline]
            fn $method(self, k: K) -> Self {
                <&Self as $op<K>>::$method(&self, k)
            }
        }

        impl<K: Ring, M: ExtModulus<K>> $assign<K> for Ext<K, M> {
            #[inline]
            fn $assign_method(&mut self, k: K) {
                *self = <&Self as $op<K>>::$method(self, k);
            }
        }
    };
}

mixed_operator!(Add::add, AddAssign::add_assign, |i, c, k| if i == 0 {
    c.add_ref(&k)
} else {
    c.clone()
});
mixed_operator!(Sub::sub, SubAssign::sub_assign, |i, c, k| if i == 0 {
    c.sub_ref(&k)
} else {
    c.clone()
});
mixed_operator!(Mul::mul, MulAssign::mul_assign, |_, c, k| c.mul_ref(&k));

impl<K: Ring, M: ExtModulus<K>> From<K> for Ext<K, M> {
    #[inline]
    fn from(value: K) -> Self {
        let mut element = Self::zero();
        element.0[0] = value;
        element
    }
}

impl<K: Ring, M: ExtModulus<K>> Default for Ext<K, M> {
    #[inline]
    fn default() -> Self {
        Self::zero()
    }
}

impl<K: Ring, M: ExtModulus<K>> Clone for Ext<K, M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: Ring, M: ExtModulus<K>> PartialEq for Ext<K, M> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<K: Ring, M: ExtModulus<K>> Eq for Ext<K, M> {}

impl<K: Ring + Hash, M: ExtModulus<K>> Hash for Ext<K, M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        K::hash_slice(&self.0, state);
    }
}

impl<K: Ring + Display, M: ExtModulus<K>> Display for Ext<K, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        notation::write(Self::BASE, M::NAME, &self.0, f, Display::fmt)
    }
}

impl<K: Ring, M: ExtModulus<K>> Debug for Ext<K, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        notation::write(Self::BASE, M::NAME, &self.0, f, Debug::fmt)
    }
}
