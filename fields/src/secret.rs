//! The operations that a [`Secret`] offers.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::{fmt, slice};

use frobenius_traits::{CtBytes, CtField, CtFieldOps, PrimeField, PrimeFieldOps, Result};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::layout::{MaybeSecret, Secret, bare, bare_mut};

impl<T: Copy> Clone for Secret<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(*self.expose())
    }
}

impl<T: Copy + Default> Default for Secret<T> {
    #[inline]
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Copy> fmt::Debug for Secret<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(..)")
    }
}

/// This is `T`'s own comparison. Subtle's, for Rust's integers, can branch on thumbv6m.
impl<T: Copy + ConstantTimeEq> ConstantTimeEq for Secret<T> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.expose().ct_eq(other.expose())
    }
}

/// Subtle's own trait is for `Copy` types, which a secret is not.
impl<T: ConditionallySelectable> Secret<T> {
    /// `b` if `choice` is set, and `a` if not.
    #[inline]
    pub fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::new(T::conditional_select(a.expose(), b.expose(), choice))
    }

    /// Swaps `a` and `b` if `choice` is set.
    #[inline]
    pub fn conditional_swap(a: &mut Self, b: &mut Self, choice: Choice) {
        (*a, *b) = (Self::conditional_select(a, b, choice), Self::conditional_select(b, a, choice));
    }
}

impl<F: CtField> Secret<F> {
    /// `self * self`.
    #[inline]
    #[must_use]
    pub fn square(&self) -> Self {
        Self::new(self.expose().square())
    }

    /// See [`CtField::ct_is_zero`].
    #[inline]
    #[must_use]
    pub fn ct_is_zero(&self) -> Choice {
        self.expose().ct_is_zero()
    }

    /// See [`CtField::ct_neg_if`].
    #[inline]
    #[must_use]
    pub fn ct_neg_if(&self, choice: Choice) -> Self {
        Self::new(self.expose().ct_neg_if(choice))
    }

    /// The inverse, or zero if there is none, and whether there is one.
    ///
    /// A `CtOption` would not do: only a `Copy` value comes out of one without a branch.
    #[must_use]
    pub fn ct_inverse(&self) -> (Self, Choice) {
        Self::from_option(self.expose().ct_inverse())
    }

    /// A square root, or zero if there is none, and whether there is one.
    #[must_use]
    pub fn ct_sqrt(&self) -> (Self, Choice) {
        Self::from_option(self.expose().ct_sqrt())
    }

    /// See [`CtField::ct_pow`].
    #[must_use]
    pub fn ct_pow(&self, exponent: &[impl MaybeSecret<u64>]) -> Self {
        Self::new(self.expose().ct_pow(bare(exponent)))
    }

    fn from_option(option: CtOption<F>) -> (Self, Choice) {
        (Self::new(option.unwrap_or(F::zero())), option.is_some())
    }
}

impl<F: CtBytes> Secret<F> {
    /// The element with these little-endian bytes, or zero if there is none, and whether there is.
    ///
    /// # Errors
    /// As [`CtBytes::ct_from_le_bytes`].
    pub fn ct_from_le_bytes(bytes: &[impl MaybeSecret<u8>]) -> Result<(Self, Choice)> {
        F::ct_from_le_bytes(bare(bytes)).map(Self::from_option)
    }

    /// Encodes into secret bytes, in little-endian order.
    ///
    /// # Errors
    /// Unless `out` has the length of an encoding.
    pub fn write_le_bytes(&self, out: &mut [Secret<u8>]) -> Result<()> {
        self.expose().write_le_bytes(bare_mut(out))
    }

    /// [`ct_from_le_bytes`](Self::ct_from_le_bytes) in big-endian order.
    pub fn ct_from_be_bytes(bytes: &[impl MaybeSecret<u8>]) -> Result<(Self, Choice)> {
        F::ct_from_be_bytes(bare(bytes)).map(Self::from_option)
    }

    /// [`write_le_bytes`](Self::write_le_bytes) in big-endian order.
    pub fn write_be_bytes(&self, out: &mut [Secret<u8>]) -> Result<()> {
        self.expose().write_be_bytes(bare_mut(out))
    }

    /// See [`CtBytes::ct_sign`].
    #[must_use]
    pub fn ct_sign(&self) -> Choice {
        self.expose().ct_sign()
    }
}

impl<F: CtField + PrimeField> Secret<F> {
    /// See [`CtField::ct_from_limbs`].
    pub fn ct_from_limbs(n: &[impl MaybeSecret<u64>]) -> Self {
        Self::new(F::ct_from_limbs(bare(n)))
    }

    /// Writes the residue as little-endian limbs.
    ///
    /// # Errors
    /// Unless `out` has as many as the prime.
    pub fn write_limbs(&self, out: &mut [Secret<u64>]) -> Result<()> {
        if out.len() != F::CHARACTERISTIC.len() {
            return Err(frobenius_traits::Error::length_mismatch(
                F::CHARACTERISTIC.len(),
                out.len(),
            ));
        }
        bare_mut::<u64, _>(out).copy_from_slice(self.expose().to_limbs().as_ref());
        Ok(())
    }

    /// See [`CtField::ct_is_high`].
    #[must_use]
    pub fn ct_is_high(&self) -> Choice {
        self.expose().ct_is_high()
    }
}

/// The arithmetic of a secret element of a ring object. The other operand is secret or public.
impl<T: ConditionallySelectable + ConstantTimeEq> Secret<T> {
    /// `self + other`.
    #[must_use]
    pub fn add_in(&self, field: &impl CtFieldOps<Elem = T>, other: &impl MaybeSecret<T>) -> Self {
        Self::new(field.add(self.expose(), &bare(slice::from_ref(other))[0]))
    }

    /// `self - other`.
    #[must_use]
    pub fn sub_in(&self, field: &impl CtFieldOps<Elem = T>, other: &impl MaybeSecret<T>) -> Self {
        Self::new(field.sub(self.expose(), &bare(slice::from_ref(other))[0]))
    }

    /// `self * other`.
    #[must_use]
    pub fn mul_in(&self, field: &impl CtFieldOps<Elem = T>, other: &impl MaybeSecret<T>) -> Self {
        Self::new(field.mul(self.expose(), &bare(slice::from_ref(other))[0]))
    }

    /// The inverse, or zero if there is none, and whether there is one.
    #[must_use]
    pub fn ct_inverse_in(&self, field: &impl CtFieldOps<Elem = T>) -> (Self, Choice) {
        let inverse = field.ct_inverse(self.expose());
        (Self::new(inverse.unwrap_or(field.zero())), inverse.is_some())
    }

    /// The residue with these little-endian bytes, or zero if there is none, and whether there is.
    ///
    /// # Errors
    /// As [`CtFieldOps::ct_from_le_bytes`].
    pub fn ct_from_le_bytes_in<R: CtFieldOps<Elem = T> + PrimeFieldOps>(
        field: &R,
        bytes: &[impl MaybeSecret<u8>],
    ) -> Result<(Self, Choice)> {
        let value = field.ct_from_le_bytes(bare(bytes))?;
        Ok((Self::new(value.unwrap_or(field.zero())), value.is_some()))
    }

    /// Encodes into secret bytes, in little-endian order.
    ///
    /// # Errors
    /// Unless `out` has the length of an encoding.
    pub fn write_le_bytes_in<R: CtFieldOps<Elem = T> + PrimeFieldOps>(
        &self,
        field: &R,
        out: &mut [Secret<u8>],
    ) -> Result<()> {
        field.write_le_bytes(self.expose(), bare_mut(out))
    }
}

/// Takes values and references, secret or public on the right.
macro_rules! secret_operator {
    ($op:ident::$method:ident, $assign:ident::$assign_method:ident) => {
        secret_operator!($op::$method, $assign::$assign_method, F, |b| b);
        secret_operator!($op::$method, $assign::$assign_method, Secret<F>, |b| *b.expose());
        secret_operator!($op::$method, $assign::$assign_method, &Secret<F>, |b| *b.expose());
    };
    ($op:ident::$method:ident, $assign:ident::$assign_method:ident, $right:ty, |$b:ident| $value:expr) => {
        impl<F: CtField> $op<$right> for &Secret<F> {
            type Output = Secret<F>;

            #[inline]
            fn $method(self, $b: $right) -> Secret<F> {
                Secret::new(F::$method(*self.expose(), $value))
            }
        }

        impl<F: CtField> $op<$right> for Secret<F> {
            type Output = Self;

            #[inline]
            fn $method(self, other: $right) -> Self {
                $op::$method(&self, other)
            }
        }

        impl<F: CtField> $assign<$right> for Secret<F> {
            #[inline]
            fn $assign_method(&mut self, other: $right) {
                *self = $op::$method(&*self, other);
            }
        }
    };
}

secret_operator!(Add::add, AddAssign::add_assign);
secret_operator!(Sub::sub, SubAssign::sub_assign);
secret_operator!(Mul::mul, MulAssign::mul_assign);

impl<F: CtField> Neg for &Secret<F> {
    type Output = Secret<F>;

    #[inline]
    fn neg(self) -> Secret<F> {
        Secret::new(-*self.expose())
    }
}

impl<F: CtField> Neg for Secret<F> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}
