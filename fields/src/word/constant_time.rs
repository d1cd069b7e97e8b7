//! Word prime fields on secrets.

use frobenius_traits::{CtField, Ring, ct_equal};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::{Fp16, Fp32, Fp64};
use frobenius_kernels::cast::{words, words_mut};
use frobenius_kernels::signed::{PREFERS_PAIRS, Short, divsteps};
use frobenius_kernels::word::jacobi;
use frobenius_kernels::{bitsliced, cpu};

macro_rules! ct_word_field {
    ($name:ident, $word:ty $(, $kernel:item)?) => {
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
            fn known_two_adic_root() -> Option<Self> {
                const {
                    let mut non_square = 2;
                    while P > 2 && jacobi(non_square as u64, P as u64) == 1 {
                        non_square += 1;
                    }
                    Some(
                        Self::new(non_square).const_pow((P as u64 - 1) >> (P - 1).trailing_zeros()),
                    )
                }
            }

            #[inline]
            fn ct_from_limbs(n: &[u64]) -> Self {
                Self::from_limbs(n)
            }

            #[inline]
            fn ct_from_i64(n: i64) -> Self {
                Self::from_i64(n)
            }

            $($kernel)?

            #[inline]
            fn ct_swap_slices(a: &mut [Self], b: &mut [Self], choice: Choice) {
                cpu::with_avx2(
                    #[inline(always)]
                    move || {
                        for (a, b) in a.iter_mut().zip(b) {
                            Self::conditional_swap(a, b, choice);
                        }
                    },
                );
            }

            #[inline]
            fn ct_swap_and_combine(
                pivot: &mut [Self],
                row: &mut [Self],
                swap: Choice,
                [a, b]: &[Self; 2],
            ) {
                let mask = <$word>::from(swap.unwrap_u8()).wrapping_neg();
                Self::FIELD.swap_and_combine(words_mut(pivot), words_mut(row), mask, [a.0, b.0]);
            }
        }
    };
}

ct_word_field!(
    Fp16,
    u16,
    #[inline]
    fn ct_divsteps(
        [f, g]: [&mut [Self]; 2],
        [v, r]: [&mut [Self]; 2],
        second: &[Self],
        keep: usize,
    ) -> Option<usize> {
        if f.len() <= divsteps::MIN_DEGREE {
            return None;
        }
        let (remainders, cofactors) = ([words_mut(f), words_mut(g)], [words_mut(v), words_mut(r)]);
        let mut state = divsteps::State { remainders, cofactors, keep };
        if const { P <= 3 }
            && let Some(delta) = bitsliced::divsteps::run::<P>(&mut state, words(second))
        {
            return Some(delta as usize);
        }
        if const { PREFERS_PAIRS && Short::new(P as u64).is_some() } {
            return Some(divsteps::run(const { &Short::or_wrapping(P as u64) }, state) as usize);
        }
        None
    }
);
ct_word_field!(Fp32, u32);
ct_word_field!(Fp64, u64);
