//! Word prime fields whose prime is part of the type.

use core::cmp::Ordering;
use core::fmt;

use frobenius_traits::lanes::LaneJob;
use frobenius_traits::unreduced::{Computation, Eager};
use frobenius_traits::{
    Field, FiniteField, One, PrimeField, Ring, RingOps, Rng, Zero, impl_domain_for_field,
    impl_from_str, impl_ring_operators,
};

use super::forward_slice_hooks;
use super::unreduced::DoubleWidth;
use frobenius_kernels::cast::{words, words_mut};
use frobenius_kernels::cpu::Backend;
use frobenius_kernels::sampling::sample_below;
use frobenius_kernels::signed::{PREFERS_PAIRS, Short, toeplitz};
use frobenius_kernels::word::{FixedModulus, Form, Modulus, is_prime, packed, quartic};

macro_rules! word_field {
    ($name:ident, $word:ty, $wide:ty, $signed:ty) => {
        #[doc = concat!("The integers modulo the prime `P`, in one `", stringify!($word), "`.")]
        ///
        /// Any prime that fits will do. A composite `P` is an error when the program is built,
        /// though not under `cargo check`. The operators `+`, `-` and `*` have no branches, and the
        /// `const_` methods do the same arithmetic in constants. Elements are in Montgomery's form,
        /// unless `P` is 2 or a Mersenne prime. Slices run on SIMD kernels.
        ///
        /// ```
        #[doc = concat!("# use frobenius_fields::", stringify!($name), ";")]
        /// # use frobenius_traits::Ring;
        #[doc = concat!("type F = ", stringify!($name), "<101>;")]
        /// let a = F::new(7);
        /// assert_eq!((a * F::new(15)).residue(), 4);
        /// assert_eq!(a.inverse(), Some(F::new(29)));
        /// ```
        #[doc(alias("prime field", "Montgomery"))]
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $name<const P: $word>(pub(crate) $word);

        impl<const P: $word> $name<P> {
            /// Every constructor reads this, so that no element of a composite modulus can exist.
            pub(crate) const FIELD: &'static Modulus<$word> = &{
                let () = Self::IS_PRIME;
                Modulus::<$word>::new(P)
            };

            /// Zero.
            pub const ZERO: Self = Self::new(0);

            /// One.
            pub const ONE: Self = Self::new(1);

            /// The residue of `n`.
            #[inline]
            pub const fn new(n: $word) -> Self {
                Self(Self::FIELD.const_settle(Self::FIELD.encoding_terms(n)))
            }

            /// The canonical residue, in `0..P`.
            #[inline]
            #[must_use]
            pub const fn residue(self) -> $word {
                match Self::FIELD.form {
                    Form::Montgomery => Self::FIELD.const_settle(Self::FIELD.decoding_terms(self.0)),
                    Form::Mersenne | Form::Two => self.0,
                }
            }

            /// The residue of least magnitude: above `-P/2`, and at most `P/2`.
            #[inline]
            #[must_use]
            pub const fn centered_residue(self) -> $signed {
                let residue = self.residue();
                let above_half = core::hint::black_box(Modulus::<$word>::borrow_mask(P / 2, residue));
                residue.wrapping_sub(above_half & P) as $signed
            }

            /// `self + other`, for constants.
            #[must_use]
            pub const fn const_add(self, other: Self) -> Self {
                Self(Self::FIELD.const_settle((self.0, P.wrapping_sub(other.0))))
            }

            /// `self - other`, for constants.
            #[must_use]
            pub const fn const_sub(self, other: Self) -> Self {
                Self(Self::FIELD.const_settle((self.0, other.0)))
            }

            /// `-self`, for constants.
            #[must_use]
            pub const fn const_neg(self) -> Self {
                Self::ZERO.const_sub(self)
            }

            /// `self * other`, for constants.
            #[must_use]
            pub const fn const_mul(self, other: Self) -> Self {
                Self(Self::FIELD.const_settle(Self::FIELD.product_terms(self.0, other.0)))
            }

            /// `self.pow(exponent)`, for constants.
            #[must_use]
            pub const fn const_pow(self, exponent: u64) -> Self {
                if exponent == 0 {
                    return Self::ONE;
                }
                let even = self.const_mul(self).const_pow(exponent / 2);
                if exponent % 2 == 1 { even.const_mul(self) } else { even }
            }

            /// `self.inverse()`, for constants.
            #[must_use]
            pub const fn const_inverse(self) -> Option<Self> {
                match Self::FIELD.invert(self.0) {
                    Some(inverse) => Some(Self(inverse)),
                    None => None,
                }
            }
        }

        impl<const P: $word> Zero for $name<P> {
            #[inline(always)]
            fn zero() -> Self {
                Self::ZERO
            }

            #[inline(always)]
            fn is_zero(&self) -> bool {
                self.0 == 0
            }
        }

        impl<const P: $word> One for $name<P> {
            #[inline(always)]
            fn one() -> Self {
                Self::ONE
            }
        }

        impl<const P: $word> Ring for $name<P> {
            const CHARACTERISTIC: &'static [u64] = &Self::FIELD.limbs;
            const TWIDDLE_ENTRIES: usize = 2;
            const LANE_DEGREE: usize = <$word as packed::PackedWord>::HAS_LANES as usize;

            fn inverse(&self) -> Option<Self> {
                self.const_inverse()
            }

            #[inline]
            fn from_i64(n: i64) -> Self {
                Self(frobenius_kernels::coefficients::from_i64::<$word, Self>(n))
            }

            #[inline]
            fn from_limbs(n: &[u64]) -> Self {
                Self(Self::FIELD.from_limbs(n))
            }

            #[inline(always)]
            fn add_ref(&self, other: &Self) -> Self {
                Self(Self::FIELD.add(&self.0, &other.0))
            }

            #[inline(always)]
            fn sub_ref(&self, other: &Self) -> Self {
                Self(Self::FIELD.sub(&self.0, &other.0))
            }

            #[inline(always)]
            fn mul_ref(&self, other: &Self) -> Self {
                Self(Self::FIELD.mul(&self.0, &other.0))
            }

            /// Small cores would branch on the borrow of a double word.
            #[inline(always)]
            fn with_unreduced<C: Computation<Self>>(computation: C) -> C::Output {
                if const { cfg!(target_pointer_width = "64") && matches!(Self::FIELD.form, Form::Montgomery) } {
                    computation.run::<DoubleWidth<$wide>>()
                } else {
                    computation.run::<Eager<Self>>()
                }
            }

            forward_slice_hooks!((), Self, Self::FIELD);

            #[inline]
            fn with_lanes(job: &mut impl LaneJob<Self>) -> usize {
                packed::with_lanes(Backend::detect(), job)
            }

            const HAS_SCALAR_LANE: bool = Self::LANE_DEGREE > 0 && P > 2 && P.leading_zeros() > 0;

            #[inline(always)]
            fn with_scalar_lane(job: &mut impl LaneJob<Self>) -> usize {
                packed::with_scalar_lane(job)
            }

            const HAS_FIXED_MODULAR_PRODUCT: bool = P == 2 || (PREFERS_PAIRS && Short::new(P as u64).is_some());

            #[inline]
            fn fixed_modular_product<const N: usize>(
                a: &mut [Self; N],
                b: &[Self; N],
                terms: impl Iterator<Item = (usize, Self)> + Clone,
                gap: usize,
            ) {
                toeplitz::multiply(a, b, terms, gap);
            }

            #[inline(always)]
            fn quartic_product(a: &[Self], b: &[Self], w: i64) -> Option<[Self; 4]> {
                if const { !quartic::has_kernel(Self::FIELD) } {
                    return None;
                }
                let factors = [
                    [a[0].0 as u32, a[1].0 as u32, a[2].0 as u32, a[3].0 as u32],
                    [b[0].0 as u32, b[1].0 as u32, b[2].0 as u32, b[3].0 as u32],
                ];
                let c = quartic::product(P as u32, Self::FIELD.p_inverse as u32, factors, w);
                Some([Self(c[0] as $word), Self(c[1] as $word), Self(c[2] as $word), Self(c[3] as $word)])
            }
        }

        impl<const P: $word> toeplitz::ShortRing for $name<P> {
            const SHORT_MODULUS: Short = Short::or_wrapping(P as u64);
            const STORED_SHIFT: u32 = if matches!(Self::FIELD.form, Form::Montgomery) { <$word>::BITS } else { 0 };

            #[inline(always)]
            fn to_short(self) -> u16 {
                self.0 as u16
            }

            #[inline(always)]
            fn from_short(word: u16) -> Self {
                Self((if P == 2 { word & 1 } else { word }).into())
            }
        }

        impl<const P: $word> packed::WordField for $name<P> {}

        impl<const P: $word> FixedModulus<$word> for $name<P> {
            const MODULUS: &'static Modulus<$word> = Self::FIELD;
        }

        impl_ring_operators!([const P: $word] $name<P>);
        impl_domain_for_field!([const P: $word] $name<P>);
        frobenius_traits::impl_const_identities!([const P: $word] $name<P>);
        impl_from_str!([const P: $word] $name<P>);

        impl<const P: $word> Field for $name<P> {}

        impl<const P: $word> FiniteField for $name<P> {
            const DEGREE: usize = 1;

            fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
                let mut residue = [0];
                sample_below(Self::CHARACTERISTIC, &mut residue, rng);
                Self::new(residue[0] as $word)
            }

            #[inline(always)]
            fn frobenius(&self) -> Self {
                *self
            }

            fn cmp_canonical(&self, other: &Self) -> Ordering {
                self.residue().cmp(&other.residue())
            }
        }

        impl<const P: $word> PrimeField for $name<P> {
            #[inline]
            fn to_limbs(&self) -> impl AsRef<[u64]> + use<P> {
                [u64::from(self.residue())]
            }
        }

        impl<const P: $word> Default for $name<P> {
            fn default() -> Self {
                Self::ZERO
            }
        }

        impl<const P: $word> fmt::Display for $name<P> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.residue(), f)
            }
        }

        impl<const P: $word> fmt::Debug for $name<P> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.residue(), f)
            }
        }

        frobenius_traits::impl_from_integers!([const P: $word] $name<P>);
    };
}

word_field!(Fp16, u16, u32, i16);
word_field!(Fp32, u32, u64, i32);
word_field!(Fp64, u64, u128, i64);

// These stand outside the macro, so that the compiler shows the assertion itself.

impl<const P: u16> Fp16<P> {
    const IS_PRIME: () = assert!(is_prime(P as u64), "the modulus of `Fp16` is not prime");
}

impl<const P: u32> Fp32<P> {
    const IS_PRIME: () = assert!(is_prime(P as u64), "the modulus of `Fp32` is not prime");
}

impl<const P: u64> Fp64<P> {
    const IS_PRIME: () = assert!(is_prime(P), "the modulus of `Fp64` is not prime");
}
