//! Extensions on secrets, coordinate by coordinate.

use frobenius_traits::{CtField, FiniteField, One, Ring};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::flatten_mut;
use super::{Ext, ExtModulus};

impl<K: CtField, M: ExtModulus<K>> ConstantTimeEq for Ext<K, M> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.coordinates().ct_eq(other.coordinates())
    }
}

impl<K: CtField, M: ExtModulus<K>> ConditionallySelectable for Ext<K, M>
where
    Self: Copy,
{
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::from_fn(|i| K::conditional_select(&a.0[i], &b.0[i], choice))
    }
}

impl<K: CtField, M: ExtModulus<K>> Ext<K, M>
where
    Self: Copy,
{
    /// The norm over `K`, and the product of the other conjugates.
    fn ct_norm_and_adjugate(&self) -> (K, Self) {
        if Self::HAS_ADJUGATE {
            return self.norm_and_adjugate();
        }
        let conjugate = |a: Self| (0..K::DEGREE).fold(a, |a, _| a.frobenius());
        let others = (1..Self::N).fold(Self::one(), |product, _| conjugate(product * *self));
        (others.mul_ref(self).0[0], others)
    }
}

impl<K: CtField, M: ExtModulus<K>> CtField for Ext<K, M>
where
    Self: Copy,
{
    /// The product of the other conjugates over `K`, divided by the norm: Itoh and Tsujii's
    /// reduction to one inverse in `K`.
    fn ct_inverse(&self) -> CtOption<Self> {
        let (norm, others) = self.ct_norm_and_adjugate();
        let factor = norm.ct_inverse();
        CtOption::new(others * factor.unwrap_or(K::zero()), factor.is_some())
    }

    /// Just then is the norm a square.
    fn ct_is_square(&self) -> Choice {
        self.ct_norm_and_adjugate().0.ct_is_square()
    }

    #[inline]
    fn ct_from_limbs(n: &[u64]) -> Self {
        K::ct_from_limbs(n).into()
    }

    #[inline]
    fn ct_swap_slices(a: &mut [Self], b: &mut [Self], choice: Choice) {
        K::ct_swap_slices(flatten_mut(a), flatten_mut(b), choice);
    }
}
