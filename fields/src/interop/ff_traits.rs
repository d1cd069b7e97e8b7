//! Our fields under the traits of `ff`.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use frobenius_kernels::wide::limbs::divide;
use frobenius_traits::rand_core::TryRng;
use frobenius_traits::{
    CanonicalBytes, ConstOne, ConstZero, CtField, FiniteField, PrimeField, Ring,
};
use subtle::{Choice, ConstantTimeEq, CtOption};

use super::primitive_root::least_primitive_root;
use crate::{BinaryModulus, Ext, ExtModulus, Fp16, Fp32, Fp64, FpWide, Gf2m, WideModulus};

macro_rules! impl_field {
    ($([$($generics:tt)*] $ty:ty;)*) => {$(
        #[cfg(feature = "ff")]
        impl<$($generics)*> ff::Field for $ty where Self: Copy {
            const ZERO: Self = <Self as ConstZero>::ZERO;
            const ONE: Self = <Self as ConstOne>::ONE;

            fn try_random<G: TryRng + ?Sized>(rng: &mut G) -> Result<Self, G::Error> {
                let mut rng = Deferred { rng, error: None };
                let element = <Self as FiniteField>::random(&mut rng);
                rng.error.map_or(Ok(element), Err)
            }

            #[inline]
            fn square(&self) -> Self {
                Ring::square(self)
            }

            #[inline]
            fn double(&self) -> Self {
                *self + *self
            }

            fn invert(&self) -> CtOption<Self> {
                self.ct_inverse()
            }

            fn sqrt(&self) -> CtOption<Self> {
                self.ct_sqrt()
            }

            fn sqrt_ratio(numerator: &Self, divisor: &Self) -> (Choice, Self) {
                let (root, is_square) = numerator.ct_sqrt_ratio(divisor);
                (is_square, root)
            }
        }
    )*};
}

impl_field! {
    [const P: u16] Fp16<P>;
    [const P: u32] Fp32<P>;
    [const P: u64] Fp64<P>;
    [M: WideModulus<N>, const N: usize] FpWide<M, N>;
    [M: BinaryModulus, const BYTES: usize] Gf2m<M, BYTES>;
    [K: CtField + ConstZero + ConstOne, M: ExtModulus<K>] Ext<K, M>;
}

/// Keeps the first error of a generator for later, and gives zeros, which every sampler accepts.
struct Deferred<'a, G: TryRng + ?Sized> {
    rng: &'a mut G,
    error: Option<G::Error>,
}

impl<G: TryRng + ?Sized> Deferred<'_, G> {
    fn draw<T: Default>(
        &mut self,
        draw: impl FnOnce(&mut G) -> Result<T, G::Error>,
    ) -> Result<T, Infallible> {
        if self.error.is_some() {
            return Ok(T::default());
        }
        Ok(draw(self.rng).map_err(|error| self.error = Some(error)).unwrap_or_default())
    }
}

impl<G: TryRng + ?Sized> TryRng for Deferred<'_, G> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.draw(G::try_next_u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.draw(G::try_next_u64)
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        out.fill(0);
        self.draw(|rng| rng.try_fill_bytes(out))
    }
}

/// The `Repr` of our prime fields under `ff::PrimeField`: their canonical little-endian bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FfRepr<F, const LIMBS: usize>([[u8; 8]; LIMBS], PhantomData<F>);

impl<F, const LIMBS: usize> Default for FfRepr<F, LIMBS> {
    fn default() -> Self {
        Self([[0; 8]; LIMBS], PhantomData)
    }
}

impl<F: CanonicalBytes, const LIMBS: usize> AsRef<[u8]> for FfRepr<F, LIMBS> {
    fn as_ref(&self) -> &[u8] {
        &self.0.as_flattened()[..F::BYTES]
    }
}

impl<F: CanonicalBytes, const LIMBS: usize> AsMut<[u8]> for FfRepr<F, LIMBS> {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0.as_flattened_mut()[..F::BYTES]
    }
}

impl<F: CanonicalBytes, const LIMBS: usize> fmt::Debug for FfRepr<F, LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_ref().fmt(f)
    }
}

/// What `ff` wants to know of the prime p of `F`, where `p - 1 = 2^S·t` for an odd t.
struct Facts<F, const LIMBS: usize>(PhantomData<F>);

impl<F: Ring, const LIMBS: usize> Facts<F, LIMBS> {
    const BITS: u32 = 64 * LIMBS as u32 - F::CHARACTERISTIC[LIMBS - 1].leading_zeros();

    const S: u32 = {
        assert!(F::CHARACTERISTIC[0] % 2 == 1, "`ff::PrimeField` needs an odd prime");
        let mut s = 1;
        while Self::bit(s) == 0 {
            s += 1;
        }
        s
    };

    const T: [u64; LIMBS] = {
        let (mut t, mut i) = ([0; LIMBS], 0);
        while i + Self::S < Self::BITS {
            t[i as usize / 64] |= Self::bit(i + Self::S) << (i % 64);
            i += 1;
        }
        t
    };

    const TWO_TO_S: [u64; LIMBS] = {
        let mut power = [0; LIMBS];
        power[Self::S as usize / 64] = 1 << (Self::S % 64);
        power
    };

    /// `0x` and the digits, and room to spare.
    const DIGITS: &'static [[u8; 18]; LIMBS] = &{
        let (mut digits, count, mut i) = ([[b'0'; 18]; LIMBS], Self::BITS.div_ceil(4) as usize, 0);
        let text = digits.as_flattened_mut();
        text[1] = b'x';
        while i < count {
            text[count + 1 - i] =
                b"0123456789abcdef"[(F::CHARACTERISTIC[i / 16] >> (i % 16 * 4)) as usize % 16];
            i += 1;
        }
        digits
    };

    const HEX: &'static str = {
        let len = 2 + Self::BITS.div_ceil(4) as usize;
        match core::str::from_utf8(Self::DIGITS.as_flattened().split_at(len).0) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    };

    const fn bit(i: u32) -> u64 {
        F::CHARACTERISTIC[i as usize / 64] >> (i % 64) & 1
    }
}

/// Takes the type, its number of limbs, its generator, and its constant power by limbs.
macro_rules! impl_prime_field {
    ([$($generics:tt)*] $ty:ty, $limbs:tt, $generator:expr, |$base:ident, $exponent:ident| $power:expr) => {
        #[cfg(feature = "ff")]
        impl<$($generics)*> ff::PrimeField for $ty {
            type Repr = FfRepr<Self, $limbs>;

            const MODULUS: &'static str = Facts::<Self, $limbs>::HEX;
            const NUM_BITS: u32 = Facts::<Self, $limbs>::BITS;
            const CAPACITY: u32 = Self::NUM_BITS - 1;
            const TWO_INV: Self = Self::new(2).const_inverse().expect("`ff::PrimeField` needs an odd prime");
            const MULTIPLICATIVE_GENERATOR: Self = Self::new($generator);
            const S: u32 = Facts::<Self, $limbs>::S;
            const ROOT_OF_UNITY: Self = {
                let ($base, $exponent) = (Self::MULTIPLICATIVE_GENERATOR, Facts::<Self, $limbs>::T);
                $power
            };
            const ROOT_OF_UNITY_INV: Self = Self::ROOT_OF_UNITY.const_inverse().expect("a generator is not zero");
            const DELTA: Self = {
                let ($base, $exponent) = (Self::MULTIPLICATIVE_GENERATOR, Facts::<Self, $limbs>::TWO_TO_S);
                $power
            };

            fn from_repr(repr: Self::Repr) -> CtOption<Self> {
                let limbs = repr.0.map(u64::from_le_bytes);
                let element = Self::ct_from_limbs(&limbs);
                CtOption::new(element, element.to_limbs().as_ref().ct_eq(&limbs))
            }

            fn to_repr(&self) -> Self::Repr {
                let limbs = self.to_limbs();
                FfRepr(core::array::from_fn(|i| limbs.as_ref()[i].to_le_bytes()), PhantomData)
            }

            fn is_odd(&self) -> Choice {
                self.ct_is_odd()
            }
        }

        #[cfg(feature = "ff")]
        impl<$($generics)*, const BYTES: usize> ff::FromUniformBytes<BYTES> for $ty {
            /// Reads them as a little-endian number. Too few would give a biased element, and do not build.
            fn from_uniform_bytes(bytes: &[u8; BYTES]) -> Self {
                const { assert!(8 * BYTES >= Facts::<Self, $limbs>::BITS as usize + 128, "it takes 128 bits more than the prime has") };
                Self::from_le_bytes_reduced(bytes)
            }
        }

        #[cfg(feature = "ff")]
        impl<$($generics)*, const ORDER: u8> ff::WithSmallOrderMulGroup<ORDER> for $ty {
            /// A power of the generator. Unless the order divides `p - 1`, the program does not build.
            const ZETA: Self = {
                let mut $exponent = *Self::CHARACTERISTIC.first_chunk::<$limbs>().expect("it has that many");
                $exponent[0] -= 1;
                assert!(divide(&mut $exponent, ORDER as u64) == 0, "the order must divide p - 1");
                let $base = <Self as ff::PrimeField>::MULTIPLICATIVE_GENERATOR;
                $power
            };
        }
    };
}

impl_prime_field!([const P: u16] Fp16<P>, 1, least_primitive_root(P as u64) as u16, |g, e| g.const_pow(e[0]));
impl_prime_field!([const P: u32] Fp32<P>, 1, least_primitive_root(P as u64) as u32, |g, e| g.const_pow(e[0]));
impl_prime_field!([const P: u64] Fp64<P>, 1, least_primitive_root(P), |g, e| g.const_pow(e[0]));
impl_prime_field!(
    [M: WideModulus<N>, const N: usize] FpWide<M, N>, N,
    M::GENERATOR.expect("`ff::PrimeField` needs a generator: declare the field with `generator = g`"),
    |g, e| g.const_pow_limbs(&e)
);
