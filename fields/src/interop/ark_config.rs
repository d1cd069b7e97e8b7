//! Our prime fields under the traits of arkworks.

use core::marker::PhantomData;

use ark_ff::{BigInt, Fp, FpConfig, SqrtPrecomputation};
use frobenius_traits::{PrimeField, Ring};

use super::primitive_root::least_primitive_root;
use crate::{Fp16, Fp32, Fp64, FpWide, WideModulus};

/// Makes our prime field `F` the arithmetic of an `ark_ff::Fp<ArkConfig<F>, N>`, so that ark-poly
/// and ark-ec run on it. `N` is the number of 64-bit limbs of the prime, which must be odd.
///
/// `From` goes both ways by a copy, and `wrap` makes constants. A wide field must have a
/// generator, or the program does not build.
///
/// ```
/// # use frobenius_fields::{ArkConfig, named::p256::Fq};
/// use ark_ff::Field;
///
/// type F = ark_ff::Fp256<ArkConfig<Fq>>;
/// const TWO: F = ArkConfig::<Fq>::wrap(Fq::new(2));
/// assert_eq!(Fq::from(TWO.square()), Fq::new(4));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ArkConfig<F>(PhantomData<fn() -> F>);

/// Takes the type, its number of limbs, its generator, its constant power by limbs, and the way
/// from an element to its stored limbs and back.
macro_rules! impl_config {
    (
        [$($generics:tt)*] $ty:ty, $limbs:tt, $generator:expr, |$base:ident, $exponent:ident| $power:expr,
        |$element:ident| $store:expr, |$stored:ident| $load:expr
    ) => {
        impl<$($generics)*> ArkConfig<$ty> {
            /// `(t - 1)/2`, for the odd part t of `p - 1`.
            const HALF_TRACE: &'static BigInt<$limbs> =
                &<Self as FpConfig<$limbs>>::MODULUS.two_adic_coefficient().divide_by_2_round_down();

            /// `Fp::from(a)`, for constants.
            #[inline(always)]
            pub const fn wrap($element: $ty) -> Fp<Self, $limbs> {
                Fp(BigInt($store), PhantomData)
            }

            #[inline(always)]
            const fn peel(a: &Fp<Self, $limbs>) -> $ty {
                let $stored = a.0.0;
                $load
            }
        }

        impl<$($generics)*> From<$ty> for Fp<ArkConfig<$ty>, $limbs> {
            #[inline(always)]
            fn from(a: $ty) -> Self {
                ArkConfig::<$ty>::wrap(a)
            }
        }

        impl<$($generics)*> From<Fp<ArkConfig<$ty>, $limbs>> for $ty {
            #[inline(always)]
            fn from(a: Fp<ArkConfig<$ty>, $limbs>) -> Self {
                ArkConfig::<$ty>::peel(&a)
            }
        }

        impl<$($generics)*> FpConfig<$limbs> for ArkConfig<$ty> {
            const MODULUS: BigInt<$limbs> = BigInt(*<$ty>::CHARACTERISTIC.first_chunk().expect("it has that many"));
            const GENERATOR: Fp<Self, $limbs> = Self::wrap(<$ty>::new($generator));
            const ZERO: Fp<Self, $limbs> = Self::wrap(<$ty>::ZERO);
            const ONE: Fp<Self, $limbs> = Self::wrap(<$ty>::ONE);
            const NEG_ONE: Fp<Self, $limbs> = Self::wrap(<$ty>::ONE.const_neg());
            const TWO_ADICITY: u32 = Self::MODULUS.two_adic_valuation();
            const TWO_ADIC_ROOT_OF_UNITY: Fp<Self, $limbs> = {
                let ($base, $exponent) = (Self::peel(&Self::GENERATOR), Self::MODULUS.two_adic_coefficient().0);
                Self::wrap($power)
            };
            const SQRT_PRECOMP: Option<SqrtPrecomputation<Fp<Self, $limbs>>> = Some(SqrtPrecomputation::TonelliShanks {
                two_adicity: Self::TWO_ADICITY,
                quadratic_nonresidue_to_trace: Self::TWO_ADIC_ROOT_OF_UNITY,
                trace_of_modulus_minus_one_div_two: &Self::HALF_TRACE.0,
            });

            #[inline(always)]
            fn add_assign(a: &mut Fp<Self, $limbs>, b: &Fp<Self, $limbs>) {
                *a = Self::wrap(Self::peel(a) + Self::peel(b));
            }

            #[inline(always)]
            fn sub_assign(a: &mut Fp<Self, $limbs>, b: &Fp<Self, $limbs>) {
                *a = Self::wrap(Self::peel(a) - Self::peel(b));
            }

            #[inline(always)]
            fn double_in_place(a: &mut Fp<Self, $limbs>) {
                *a = Self::wrap(Self::peel(a) + Self::peel(a));
            }

            #[inline(always)]
            fn neg_in_place(a: &mut Fp<Self, $limbs>) {
                *a = Self::wrap(-Self::peel(a));
            }

            #[inline(always)]
            fn mul_assign(a: &mut Fp<Self, $limbs>, b: &Fp<Self, $limbs>) {
                *a = Self::wrap(Self::peel(a) * Self::peel(b));
            }

            #[inline]
            fn sum_of_products<const T: usize>(a: &[Fp<Self, $limbs>; T], b: &[Fp<Self, $limbs>; T]) -> Fp<Self, $limbs> {
                Self::wrap(<$ty>::dot(&a.each_ref().map(Self::peel), &b.each_ref().map(Self::peel)))
            }

            #[inline(always)]
            fn square_in_place(a: &mut Fp<Self, $limbs>) {
                *a = Self::wrap(Self::peel(a).square());
            }

            fn inverse(a: &Fp<Self, $limbs>) -> Option<Fp<Self, $limbs>> {
                Self::peel(a).inverse().map(Self::wrap)
            }

            #[inline]
            fn from_bigint(n: BigInt<$limbs>) -> Option<Fp<Self, $limbs>> {
                (n < Self::MODULUS).then(|| Self::wrap(<$ty>::from_limbs(&n.0)))
            }

            #[inline]
            fn into_bigint(a: Fp<Self, $limbs>) -> BigInt<$limbs> {
                let limbs = Self::peel(&a).to_limbs();
                BigInt(core::array::from_fn(|i| limbs.as_ref()[i]))
            }
        }
    };
}

macro_rules! impl_word_config {
    ($($name:ident: $word:ty),*) => {$(
        impl_config!(
            [const P: $word] $name<P>, 1, least_primitive_root(P as u64) as $word, |g, e| g.const_pow(e[0]),
            |a| [a.0 as u64], |limbs| $name(limbs[0] as $word)
        );
    )*};
}

impl_word_config!(Fp16: u16, Fp32: u32, Fp64: u64);
impl_config!(
    [M: WideModulus<N>, const N: usize] FpWide<M, N>, N,
    M::GENERATOR.expect("`ark_ff::PrimeField` needs a generator: declare the field with `generator = g`"),
    |g, e| g.const_pow_limbs(&e), |a| a.0, |limbs| FpWide::wrap(limbs)
);
