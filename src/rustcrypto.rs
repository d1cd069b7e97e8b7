//! Our wide prime fields under the traits of RustCrypto's curves.

/// Makes two wide prime fields into the `FieldElement` and the `Scalar` of a curve, for the crates
/// elliptic-curve and primeorder 0.14. Your crate must depend on `primeorder`.
///
/// Each becomes a new type around the field, whose `Repr` is the curve's big-endian `FieldBytes`. Both
/// moduli need a generator, and must fill those bytes.
///
/// ```ignore
/// frobenius::rustcrypto_fields! {
///     for NistP256;
///     pub struct FieldElement(frobenius::fields::p256::Fq);
///     pub struct Scalar(frobenius::fields::p256::Fr);
/// }
/// ```
#[macro_export]
macro_rules! rustcrypto_fields {
    (
        for $curve:ty;
        $(#[$base_doc:meta])* $base_vis:vis struct $base:ident($base_field:ty);
        $(#[$scalar_doc:meta])* $scalar_vis:vis struct $scalar:ident($scalar_field:ty);
    ) => {
        $crate::rustcrypto_fields!(@field $curve, $(#[$base_doc])* $base_vis $base, $base_field);
        $crate::rustcrypto_fields!(@field $curve, $(#[$scalar_doc])* $scalar_vis $scalar, $scalar_field);
        $crate::rustcrypto_fields!(@scalar $curve, $scalar, $scalar_field);
    };

    (@field $curve:ty, $(#[$doc:meta])* $vis:vis $name:ident, $field:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        $vis struct $name(pub $field);

        const _: () = {
            use ::core::{iter, ops};
            use ::primeorder::elliptic_curve::{self as ec, ctutils, ff};
            use $crate::rand_core::{TryCryptoRng, TryRng};
            use $crate::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

            $crate::rustcrypto_fields!(@operator $name, Add::add, AddAssign::add_assign);
            $crate::rustcrypto_fields!(@operator $name, Sub::sub, SubAssign::sub_assign);
            $crate::rustcrypto_fields!(@operator $name, Mul::mul, MulAssign::mul_assign);

            impl ops::Neg for $name {
                type Output = Self;

                #[inline]
                fn neg(self) -> Self {
                    Self(-self.0)
                }
            }

            impl<T: ::core::borrow::Borrow<Self>> iter::Sum<T> for $name {
                fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
                    Self(terms.map(|term| term.borrow().0).sum())
                }
            }

            impl<T: ::core::borrow::Borrow<Self>> iter::Product<T> for $name {
                fn product<I: Iterator<Item = T>>(factors: I) -> Self {
                    Self(factors.map(|factor| factor.borrow().0).product())
                }
            }

            impl From<u64> for $name {
                fn from(n: u64) -> Self {
                    Self(n.into())
                }
            }

            impl ConstantTimeEq for $name {
                #[inline]
                fn ct_eq(&self, other: &Self) -> Choice {
                    ConstantTimeEq::ct_eq(&self.0, &other.0)
                }
            }

            impl ConditionallySelectable for $name {
                #[inline]
                fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                    Self(<$field>::conditional_select(&a.0, &b.0, choice))
                }
            }

            impl ctutils::CtEq for $name {
                #[inline]
                fn ct_eq(&self, other: &Self) -> ctutils::Choice {
                    ConstantTimeEq::ct_eq(self, other).into()
                }
            }

            impl ctutils::CtSelect for $name {
                #[inline]
                fn ct_select(&self, other: &Self, choice: ctutils::Choice) -> Self {
                    Self::conditional_select(self, other, choice.into())
                }
            }

            impl ff::Field for $name {
                const ZERO: Self = Self(<$field>::ZERO);
                const ONE: Self = Self(<$field>::ONE);

                fn try_random<G: TryRng + ?Sized>(rng: &mut G) -> ::core::result::Result<Self, G::Error> {
                    <$field as ff::Field>::try_random(rng).map(Self)
                }

                #[inline]
                fn square(&self) -> Self {
                    Self(ff::Field::square(&self.0))
                }

                #[inline]
                fn double(&self) -> Self {
                    Self(self.0 + self.0)
                }

                fn invert(&self) -> CtOption<Self> {
                    ff::Field::invert(&self.0).map(Self)
                }

                fn sqrt(&self) -> CtOption<Self> {
                    ff::Field::sqrt(&self.0).map(Self)
                }

                fn sqrt_ratio(u: &Self, v: &Self) -> (Choice, Self) {
                    let (is_square, root) = ff::Field::sqrt_ratio(&u.0, &v.0);
                    (is_square, Self(root))
                }
            }

            const _: () = assert!(
                <$field as $crate::CanonicalBytes>::BYTES == size_of::<ec::FieldBytes<$curve>>(),
                "the prime must take as many bytes as the curve's `FieldBytes`"
            );

            impl ff::PrimeField for $name {
                type Repr = ec::FieldBytes<$curve>;

                const MODULUS: &'static str = <$field as ff::PrimeField>::MODULUS;
                const NUM_BITS: u32 = <$field as ff::PrimeField>::NUM_BITS;
                const CAPACITY: u32 = <$field as ff::PrimeField>::CAPACITY;
                const S: u32 = <$field as ff::PrimeField>::S;
                const TWO_INV: Self = Self(<$field as ff::PrimeField>::TWO_INV);
                const MULTIPLICATIVE_GENERATOR: Self = Self(<$field as ff::PrimeField>::MULTIPLICATIVE_GENERATOR);
                const ROOT_OF_UNITY: Self = Self(<$field as ff::PrimeField>::ROOT_OF_UNITY);
                const ROOT_OF_UNITY_INV: Self = Self(<$field as ff::PrimeField>::ROOT_OF_UNITY_INV);
                const DELTA: Self = Self(<$field as ff::PrimeField>::DELTA);

                fn from_repr(repr: Self::Repr) -> CtOption<Self> {
                    <$field as $crate::CtBytes>::ct_from_be_bytes(&repr).expect("the lengths agree").map(Self)
                }

                fn to_repr(&self) -> Self::Repr {
                    let mut repr = Self::Repr::default();
                    $crate::CanonicalBytes::write_be_bytes(&self.0, &mut repr).expect("the lengths agree");
                    repr
                }

                fn is_odd(&self) -> Choice {
                    ff::PrimeField::is_odd(&self.0)
                }
            }

            impl ::primeorder::FieldExt for $name {}
            impl ::primeorder::PrimeFieldExt for $name {}
            impl ec::ops::BatchInvert for $name {}
            impl ec::zeroize::DefaultIsZeroes for $name {}

            impl ec::Generate for $name {
                fn try_generate_from_rng<G: TryCryptoRng + ?Sized>(rng: &mut G) -> ::core::result::Result<Self, G::Error> {
                    <Self as ff::Field>::try_random(rng)
                }
            }

            impl ec::ops::Invert for $name {
                type Output = CtOption<Self>;

                fn invert(&self) -> CtOption<Self> {
                    ff::Field::invert(self)
                }
            }

            impl ec::ops::Retrieve for $name {
                type Output = <$curve as ec::Curve>::Uint;

                fn retrieve(&self) -> Self::Output {
                    self.0.to_uint()
                }
            }
        };
    };

    (@operator $name:ident, $op:ident::$method:ident, $assign:ident::$assign_method:ident) => {
        $crate::rustcrypto_fields!(@operator $name, $op::$method, $assign::$assign_method, $name);
        $crate::rustcrypto_fields!(@operator $name, $op::$method, $assign::$assign_method, &$name);
    };
    (@operator $name:ident, $op:ident::$method:ident, $assign:ident::$assign_method:ident, $right:ty) => {
        impl ::core::ops::$op<$right> for $name {
            type Output = Self;

            #[inline]
            fn $method(self, other: $right) -> Self {
                Self(::core::ops::$op::$method(self.0, other.0))
            }
        }

        impl ::core::ops::$assign<$right> for $name {
            #[inline]
            fn $assign_method(&mut self, other: $right) {
                ::core::ops::$assign::$assign_method(&mut self.0, other.0);
            }
        }
    };

    (@scalar $curve:ty, $name:ident, $field:ty) => {
        const _: () = {
            use ::primeorder::elliptic_curve::{self as ec, ff::PrimeField, scalar::FromUintUnchecked};

            type Uint = <$curve as ec::Curve>::Uint;

            ec::scalar_impls!($curve, $name);
            ::primeorder::wnaf::impl_wnaf_size_for_scalar!($name);

            impl AsRef<Self> for $name {
                fn as_ref(&self) -> &Self {
                    self
                }
            }

            impl From<$name> for ec::FieldBytes<$curve> {
                fn from(scalar: $name) -> Self {
                    scalar.to_repr()
                }
            }

            impl From<$name> for Uint {
                fn from(scalar: $name) -> Self {
                    scalar.0.to_uint()
                }
            }

            impl From<&$name> for Uint {
                fn from(scalar: &$name) -> Self {
                    scalar.0.to_uint()
                }
            }

            impl FromUintUnchecked for $name {
                type Uint = Uint;

                fn from_uint_unchecked(n: Uint) -> Self {
                    Self(<$field>::from_uint(&n))
                }
            }

            impl ec::ops::Reduce<Uint> for $name {
                fn reduce(n: &Uint) -> Self {
                    Self(<$field>::from_uint(n))
                }
            }

            impl ec::ops::Reduce<ec::FieldBytes<$curve>> for $name {
                fn reduce(bytes: &ec::FieldBytes<$curve>) -> Self {
                    Self(<$field as $crate::PrimeField>::from_be_bytes_reduced(bytes))
                }
            }

            impl ec::scalar::IsHigh for $name {
                fn is_high(&self) -> $crate::subtle::Choice {
                    $crate::CtField::ct_is_high(&self.0)
                }
            }

            impl PartialOrd for $name {
                fn partial_cmp(&self, other: &Self) -> Option<::core::cmp::Ordering> {
                    Uint::from(self).partial_cmp(&Uint::from(other))
                }
            }
        };
    };
}
