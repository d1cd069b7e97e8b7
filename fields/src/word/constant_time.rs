//! Word prime fields on secrets.

use frobenius_traits::{CtField, Ring, ct_equal};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::{Fp16, Fp32, Fp64};
use crate::kernels::cast::words_mut;
#[cfg(x86_kernels)]
use crate::kernels::cpu::{Avx2, Token};
use crate::kernels::word::Job;

/// The plain loop, which the compiler vectorises for the instructions that are enabled around it.
#[inline(always)]
fn swap_slices<T: ConditionallySelectable>(a: &mut [T], b: &mut [T], choice: Choice) {
    for (a, b) in a.iter_mut().zip(b) {
        T::conditional_swap(a, b, choice);
    }
}

macro_rules! ct_word_field {
    ($name:ident, $word:ty) => {
        impl<const P: $word> ConstantTimeEq for $name<P> {
            #[inline]
            fn ct_eq(&self, other: &Self) -> Choice {
                ct_equal(self.0.into(), other.0.into())
            }
        }

        // A `Choice` is opaque already, so loops of these need no barrier and can be vectorised.
        impl<const P: $word> ConditionallySelectable for $name<P> {
            #[inline]
            fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                Self(<$word>::conditional_select(&a.0, &b.0, choice))
            }

            #[inline]
            fn conditional_swap(a: &mut Self, b: &mut Self, choice: Choice) {
                <$word>::conditional_swap(&mut a.0, &mut b.0, choice);
            }
        }

        impl<const P: $word> CtField for $name<P> {
            #[inline]
            fn ct_from_limbs(n: &[u64]) -> Self {
                Self::from_limbs(n)
            }

            #[inline]
            fn ct_swap_slices(a: &mut [Self], b: &mut [Self], choice: Choice) {
                #[cfg(x86_kernels)]
                if let Some(avx2) = Avx2::detect() {
                    return avx2.enable(
                        #[inline(always)]
                        move || swap_slices(a, b, choice),
                    );
                }
                swap_slices(a, b, choice);
            }

            #[inline]
            fn ct_swap_and_combine(
                pivot: &mut [Self],
                row: &mut [Self],
                swap: Choice,
                [a, b]: &[Self; 2],
            ) {
                let len = pivot.len().min(row.len());
                let mask = <$word>::from(swap.unwrap_u8()).wrapping_neg();
                let (pivot, row) = (words_mut(&mut pivot[..len]), words_mut(&mut row[..len]));
                Self::FIELD.run(Job::SwapAndCombine(pivot, row, mask, [a.0, b.0]));
            }
        }
    };
}

ct_word_field!(Fp16, u16);
ct_word_field!(Fp32, u32);
ct_word_field!(Fp64, u64);
