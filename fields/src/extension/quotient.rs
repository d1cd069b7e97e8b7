//! `K[z]/(m)` for any modulus: the arithmetic of [`Ext`], with no claim to be a field.

use core::fmt::{self, Debug, Display};
use core::hash::{Hash, Hasher};

#[cfg(feature = "alloc")]
use frobenius_traits::text::Height;
use frobenius_traits::{
    ConstOne, ConstZero, Field, One, Ring, Symbol, Zero, impl_from_str, impl_ring_operators,
};
use generic_array::IntoArrayLength;
use typenum::Const;

use super::{Ext, ExtModulus};

/// The ring `K[z]/(m)`, for a modulus that may be reducible, over any commutative ring. Over
/// `ZMod2k`, with a modulus that is irreducible modulo 2, it is a Galois ring.
///
/// It is a [`Ring`] and no more, so an algorithm that needs a field does not compile with it.
/// `inverse` finds every unit: in O(n²) over a field or `Z/p^k`, and else in up to O(n⁴). Its products cost what those of an [`Ext`] do.
#[doc(alias = "Galois ring")]
pub struct ExtRing<K: Ring, M: ExtModulus<K>>(Ext<K, M>);

impl<K: Ring, M: ExtModulus<K>> ExtRing<K, M> {
    /// The element with these coordinates, lowest first.
    pub const fn new<const N: usize>(coordinates: [K; N]) -> Self
    where
        Const<N>: IntoArrayLength<ArrayLength = M::Degree>,
    {
        Self(Ext::new(coordinates))
    }

    /// The element whose coordinate i is `coordinate(i)`, called from the lowest up.
    pub fn from_fn(coordinate: impl FnMut(usize) -> K) -> Self {
        Self(Ext::from_fn(coordinate))
    }

    /// The n coordinates over `K`, lowest first.
    #[must_use]
    pub const fn coordinates(&self) -> &[K] {
        self.0.coordinates()
    }

    /// The generator z.
    pub fn generator() -> Self {
        Self(Ext::generator())
    }

    /// The trace of the product by this element. It costs one product.
    #[must_use]
    pub fn trace(&self) -> K {
        self.0.trace()
    }
}

impl<K: Field, M: ExtModulus<K>> ExtRing<K, M> {
    /// The determinant of the product by this element, in O(n²). It is zero unless this is a unit.
    #[must_use]
    pub fn norm(&self) -> K {
        self.0.norm()
    }

    /// The coefficients of the monic minimal polynomial over `K`, lowest first, in O(n³).
    pub fn minimal_polynomial(&self) -> impl Iterator<Item = K> + use<K, M> {
        self.0.minimal_polynomial()
    }
}

impl<K: Ring + ConstZero + ConstOne, M: ExtModulus<K>> ExtRing<K, M> {
    /// Zero.
    pub const ZERO: Self = Self(Ext::ZERO);

    /// One.
    pub const ONE: Self = Self(Ext::ONE);
}

frobenius_traits::impl_const_identities!([K: Ring + ConstZero + ConstOne, M: ExtModulus<K>] ExtRing<K, M>);

impl<K: Ring, M: ExtModulus<K>> Zero for ExtRing<K, M> {
    fn zero() -> Self {
        Self(Ext::zero())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl<K: Ring, M: ExtModulus<K>> One for ExtRing<K, M> {
    fn one() -> Self {
        Self(Ext::one())
    }
}

impl<K: Ring, M: ExtModulus<K>> Ring for ExtRing<K, M> {
    const CHARACTERISTIC: &'static [u64] = K::CHARACTERISTIC;

    fn inverse(&self) -> Option<Self> {
        self.0.inverse().map(Self)
    }

    fn from_limbs(n: &[u64]) -> Self {
        Self(Ext::from_limbs(n))
    }

    fn symbol(name: &str) -> Option<Symbol<Self>> {
        Some(Ext::symbol(name)?.map(Self))
    }

    #[cfg(feature = "alloc")]
    fn naive_height(&self) -> Height {
        self.0.naive_height()
    }

    #[inline]
    fn add_ref(&self, other: &Self) -> Self {
        Self(self.0.add_ref(&other.0))
    }

    #[inline]
    fn sub_ref(&self, other: &Self) -> Self {
        Self(self.0.sub_ref(&other.0))
    }

    #[inline]
    fn mul_ref(&self, other: &Self) -> Self {
        Self(self.0.mul_ref(&other.0))
    }

    #[inline]
    fn square(&self) -> Self {
        Self(self.0.square())
    }
}

impl_ring_operators!([K: Ring, M: ExtModulus<K>] ExtRing<K, M>);
impl_from_str!([K: Ring, M: ExtModulus<K>] ExtRing<K, M>);

impl<K: Ring, M: ExtModulus<K>> From<K> for ExtRing<K, M> {
    fn from(value: K) -> Self {
        Self(value.into())
    }
}

impl<K: Ring, M: ExtModulus<K>> Default for ExtRing<K, M> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<K: Ring, M: ExtModulus<K>> Clone for ExtRing<K, M> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: Ring, M: ExtModulus<K>> Copy for ExtRing<K, M> where Ext<K, M>: Copy {}

impl<K: Ring, M: ExtModulus<K>> PartialEq for ExtRing<K, M> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<K: Ring, M: ExtModulus<K>> Eq for ExtRing<K, M> {}

impl<K: Ring + Hash, M: ExtModulus<K>> Hash for ExtRing<K, M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<K: Ring + Display, M: ExtModulus<K>> Display for ExtRing<K, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.0, f)
    }
}

impl<K: Ring, M: ExtModulus<K>> Debug for ExtRing<K, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.0, f)
    }
}
