//! Binary fields on secrets. `Gf2mVartime` has none of these traits.

use frobenius_traits::{CtField, Ring, ct_equal};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::Gf2m;
use frobenius_kernels::binary::{BinaryModulus, Modulus};
use frobenius_kernels::bitsliced::binary as bitsliced;
use frobenius_kernels::cast::{words, words_mut};
use frobenius_kernels::with_clmul;

impl<M: BinaryModulus, const BYTES: usize> Gf2m<M, BYTES> {
    /// The element with the lowest m of these bits.
    pub(crate) fn from_low_bits(mut bytes: [u8; BYTES]) -> Self {
        bytes[BYTES - 1] &= u8::MAX >> (8 * BYTES - Modulus::<M, BYTES>::DEGREE);
        Self::wrap(bytes)
    }
}

impl<M: BinaryModulus, const BYTES: usize> ConstantTimeEq for Gf2m<M, BYTES> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        ct_equal((self + other).load().iter().fold(0, |any, word| any | word), 0)
    }
}

impl<M: BinaryModulus, const BYTES: usize> ConditionallySelectable for Gf2m<M, BYTES> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let mut bytes = a.to_packed();
        for (byte, other) in bytes.iter_mut().zip(&b.to_packed()) {
            byte.conditional_assign(other, choice);
        }
        Self::wrap(bytes)
    }
}

impl<M: BinaryModulus, const BYTES: usize> CtField for Gf2m<M, BYTES> {
    /// By Itoh–Tsujii, in m squarings and O(log m) products.
    fn ct_inverse(&self) -> CtOption<Self> {
        let inverse = with_clmul!(|cpu| Modulus::<M, BYTES>::reciprocal(cpu, self.load()));
        CtOption::new(Self::store(inverse), !self.ct_is_zero())
    }

    /// In one product.
    fn ct_sqrt(&self) -> CtOption<Self> {
        CtOption::new(self.pth_root().unwrap_or_default(), Choice::from(1))
    }

    #[inline]
    fn ct_from_limbs(n: &[u64]) -> Self {
        Self::from_limbs(n)
    }

    #[inline]
    fn ct_evaluate_at_points(f: &[Self], points: &[Self], values: &mut [Self]) -> bool {
        if const { BYTES <= 2 } && bitsliced::would_pay::<M, BYTES>(points.len(), f.len()) {
            bitsliced::evaluate::<M, BYTES>(words(f), words(points), words_mut(values));
            return true;
        }
        false
    }

    #[inline]
    fn ct_add_power_sums(sums: &mut [Self], weights: &mut [Self], points: &[Self]) {
        if const { BYTES <= 2 } && bitsliced::would_pay::<M, BYTES>(points.len(), sums.len()) {
            return bitsliced::add_power_sums::<M, BYTES>(
                words_mut(sums),
                words(weights),
                words(points),
            );
        }
        frobenius_traits::add_power_sums(sums, weights, points);
    }
}
