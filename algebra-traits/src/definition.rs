//! The short way to a finite field of one's own.

use core::cmp::Ordering;
use core::fmt::Debug;

use crate::{Coordinates, Rng};

/// What makes a type a finite field. Implement it, then call
/// [`impl_finite_field!`](crate::impl_finite_field) for the operators and every trait up to
/// [`FiniteField`](crate::FiniteField).
///
/// Each element must have one representation, since `==` compares those.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not define a finite field",
    note = "implement `FieldDefinition` for it before calling `impl_finite_field!`"
)]
pub trait FieldDefinition: Copy + Eq + Debug + Send + Sync + 'static {
    /// The characteristic p, as little-endian 64-bit limbs: `&[7]` for 7.
    const PRIME: &'static [u64];
    /// The n for which the field has `p^n` elements.
    const POWER: usize;
    /// Zero.
    const ZERO: Self;
    /// One.
    const ONE: Self;

    /// How an element gives its coordinates. With that, long products of polynomials and of
    /// matrices run on the SIMD kernels of the built-in fields. In a prime or a binary field, so do
    /// gcds, factoring, elimination and Gröbner bases.
    const COORDINATES: Option<Coordinates<Self>> = None;

    /// `self + other`.
    #[must_use]
    fn plus(self, other: Self) -> Self;

    /// `self - other`.
    #[must_use]
    fn minus(self, other: Self) -> Self;

    /// `self * other`.
    #[must_use]
    fn times(self, other: Self) -> Self;

    /// A uniformly random element.
    fn sample<G: Rng + ?Sized>(rng: &mut G) -> Self;

    /// The inverse of an element that is not zero.
    ///
    /// The default is the power `p^n - 2`, whose base-p digits are `p - 1, …, p - 1, p - 2`.
    #[must_use]
    fn reciprocal(self) -> Self {
        let p = Self::PRIME;
        let digit = power_less(self, p, 1);
        let high = (1..Self::POWER).fold(Self::ONE, |high, _| power_less(high, p, 0).times(digit));
        power_less(high, p, 0).times(power_less(self, p, 2))
    }

    /// The order for [`cmp_canonical`](crate::FiniteField::cmp_canonical). It should sort the prime
    /// field by residue: logarithms and embeddings need that in large fields.
    #[must_use]
    fn compare(&self, other: &Self) -> Ordering {
        let _ = other;
        Ordering::Equal
    }

    /// The generator that `name` stands for in text, if any.
    fn generator(name: &str) -> Option<Self> {
        let _ = name;
        None
    }
}

impl<F: FieldDefinition> Coordinates<F> {
    const WORDS: usize =
        crate::Description { degree: F::POWER, has_power_basis: false }.words(F::PRIME);

    #[doc(hidden)]
    #[inline]
    pub fn export(values: &[F], words: &mut [u64]) {
        let Some(Self { write, .. }) = F::COORDINATES else { return };
        values
            .iter()
            .zip(words.chunks_exact_mut(Self::WORDS))
            .for_each(|(a, words)| write(*a, words));
    }

    #[doc(hidden)]
    #[inline]
    pub fn import(values: &mut [F], words: &[u64]) {
        let Some(Self { read, .. }) = F::COORDINATES else { return };
        values
            .iter_mut()
            .zip(words.chunks_exact(Self::WORDS))
            .for_each(|(a, words)| *a = read(words));
    }
}

/// `base^(n - less)` for `less <= n`, from the lowest bit up, which lets the borrow run along.
fn power_less<F: FieldDefinition>(base: F, n: &[u64], less: u64) -> F {
    let (mut power, mut square, mut borrow) = (F::ONE, base, less);
    for (i, limb) in n.iter().enumerate() {
        let (limb, borrowed) = limb.overflowing_sub(borrow);
        borrow = u64::from(borrowed);
        let bits = if i + 1 == n.len() { u64::BITS - limb.leading_zeros() } else { u64::BITS };
        for bit in 0..bits {
            if limb >> bit & 1 == 1 {
                power = power.times(square);
            }
            square = square.times(square);
        }
    }
    power
}

/// Makes a [`FieldDefinition`] into a [`FiniteField`](crate::FiniteField), with all operators.
///
/// Generic parameters go in brackets before the type: `impl_finite_field!([const P: u8] Mine<P>)`.
#[macro_export]
macro_rules! impl_finite_field {
    ([$($generics:tt)*] $ty:ty) => {
        impl<$($generics)*> $crate::Zero for $ty {
            #[inline]
            fn zero() -> Self {
                <Self as $crate::FieldDefinition>::ZERO
            }

            #[inline]
            fn is_zero(&self) -> bool {
                *self == <Self as $crate::FieldDefinition>::ZERO
            }
        }

        impl<$($generics)*> $crate::One for $ty {
            #[inline]
            fn one() -> Self {
                <Self as $crate::FieldDefinition>::ONE
            }
        }

        impl<$($generics)*> $crate::ConstZero for $ty {
            const ZERO: Self = <Self as $crate::FieldDefinition>::ZERO;
        }

        impl<$($generics)*> $crate::ConstOne for $ty {
            const ONE: Self = <Self as $crate::FieldDefinition>::ONE;
        }

        impl<$($generics)*> $crate::Ring for $ty {
            const CHARACTERISTIC: &'static [u64] = <Self as $crate::FieldDefinition>::PRIME;
            const IS_FIELD: bool = true;
            const ROAD: $crate::Road = match <Self as $crate::FieldDefinition>::COORDINATES {
                Some(_) => $crate::Road::by_copy(<Self as $crate::FieldDefinition>::PRIME),
                None => $crate::Road::Hooks,
            };

            #[inline]
            fn field_description() -> Option<$crate::Description> {
                let degree = <Self as $crate::FieldDefinition>::POWER;
                let description = $crate::Description { degree, has_power_basis: false };
                <Self as $crate::FieldDefinition>::COORDINATES.map(|_| description)
            }

            #[inline]
            fn export_coordinates(values: &[Self], words: &mut [u64]) {
                $crate::Coordinates::export(values, words);
            }

            #[inline]
            fn import_coordinates(values: &mut [Self], words: &[u64]) {
                $crate::Coordinates::import(values, words);
            }

            fn convolve(out: &mut [Self], a: &[Self], b: &[Self]) -> bool {
                $crate::plain::convolve_by_roots(&$crate::Static::<Self>::new(), out, a, b)
            }

            fn inverse(&self) -> Option<Self> {
                (!$crate::Zero::is_zero(self)).then(|| $crate::FieldDefinition::reciprocal(*self))
            }

            fn pth_root(&self) -> Option<Self> {
                Some($crate::plain::pth_root(&$crate::Static::<Self>::new(), self))
            }

            fn symbol(name: &str) -> Option<$crate::Symbol<Self>> {
                <Self as $crate::FieldDefinition>::generator(name).map($crate::Symbol::Constant)
            }

            #[inline]
            fn add_ref(&self, other: &Self) -> Self {
                $crate::FieldDefinition::plus(*self, *other)
            }

            #[inline]
            fn sub_ref(&self, other: &Self) -> Self {
                $crate::FieldDefinition::minus(*self, *other)
            }

            #[inline]
            fn mul_ref(&self, other: &Self) -> Self {
                $crate::FieldDefinition::times(*self, *other)
            }
        }

        $crate::impl_ring_operators!([$($generics)*] $ty);
        $crate::impl_domain_for_field!([$($generics)*] $ty);

        impl<$($generics)*> $crate::Field for $ty {}

        impl<$($generics)*> $crate::FiniteField for $ty {
            const DEGREE: usize = <Self as $crate::FieldDefinition>::POWER;

            fn random<Generator: $crate::Rng + ?Sized>(rng: &mut Generator) -> Self {
                $crate::FieldDefinition::sample(rng)
            }

            fn cmp_canonical(&self, other: &Self) -> ::core::cmp::Ordering {
                $crate::FieldDefinition::compare(self, other)
            }
        }
    };
    ($ty:ty) => {
        $crate::impl_finite_field!([] $ty);
    };
}
