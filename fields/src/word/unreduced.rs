//! Lazy reduction: sums of products in Montgomery's form at double width, so that towers reduce
//! each coordinate once.

use frobenius_traits::unreduced::Unreduced;

use super::{Fp16, Fp32, Fp64};
use frobenius_kernels::barrier::mask64;
use frobenius_kernels::word::Word;

/// A number modulo `p·B`. It stands for that number over B, modulo p.
#[derive(Clone)]
pub(super) struct DoubleWidth<W>(W);

macro_rules! impl_unreduced {
    ($field:ident, $word:ty, $wide:ty) => {
        impl<const P: $word> Unreduced<$field<P>> for DoubleWidth<$wide> {
            #[inline(always)]
            fn empty() -> Self {
                Self(0)
            }

            #[inline(always)]
            fn set_product(&mut self, a: &$field<P>, b: &$field<P>) {
                self.0 = <$wide>::from(a.0).wrapping_mul(b.0.into());
            }

            #[inline(always)]
            fn accumulate(&mut self, negate: bool, other: &Self) {
                let modulus = <$wide>::from(P) << <$word>::BITS;
                let term = if negate { other.0 } else { modulus.wrapping_sub(other.0) };
                let (difference, borrow) = self.0.overflowing_sub(term);
                let correction = mask64(u64::from(borrow).wrapping_neg()) as $word & P;
                self.0 = difference.wrapping_add(<$wide>::from(correction) << <$word>::BITS);
            }

            /// Montgomery's reduction (REDC): subtracts the multiple of p that has the same low
            /// word.
            #[inline(always)]
            fn reduced(&self) -> $field<P> {
                let q = (self.0 as $word).wrapping_mul($field::<P>::FIELD.p_inverse);
                $field(((self.0 >> <$word>::BITS) as $word).sub_mod(q.mul_wide(P).1, P))
            }
        }
    };
}

impl_unreduced!(Fp16, u16, u32);
impl_unreduced!(Fp32, u32, u64);
impl_unreduced!(Fp64, u64, u128);
