//! The constructors and the arithmetic of [`FpWide`] that work in constants.

use super::{FpWide, WideModulus};
use frobenius_kernels::wide::hex_limbs;
use frobenius_kernels::wide::limbs::{self, small};

impl<M: WideModulus<N>, const N: usize> FpWide<M, N> {
    /// Zero.
    pub const ZERO: Self = Self::wrap([0; N]);

    /// One.
    pub const ONE: Self = Self::wrap(Self::FIELD.unit());

    /// The residue of `n`.
    pub const fn new(n: u64) -> Self {
        Self::from_array(small(n))
    }

    /// The residue of the number with these little-endian limbs. It may be p or more.
    pub const fn from_array(n: [u64; N]) -> Self {
        Self::wrap(Self::FIELD.const_encode(&n))
    }

    /// The residue of a hexadecimal number, for constants.
    ///
    /// # Panics
    /// As [`hex_limbs`] does. For text that comes at run time, use `str::parse`.
    pub const fn from_hex(text: &str) -> Self {
        Self::from_array(hex_limbs(text))
    }

    /// The canonical residue, in `0..p`, as little-endian limbs.
    #[must_use]
    pub const fn residue(self) -> [u64; N] {
        Self::FIELD.const_decode(&self.0)
    }

    /// `self + other`, for constants.
    #[must_use]
    pub const fn const_add(self, other: Self) -> Self {
        Self::wrap(Self::FIELD.const_add(&self.0, &other.0))
    }

    /// `self - other`, for constants.
    #[must_use]
    pub const fn const_sub(self, other: Self) -> Self {
        Self::wrap(Self::FIELD.const_sub(&self.0, &other.0))
    }

    /// `-self`, for constants.
    #[must_use]
    pub const fn const_neg(self) -> Self {
        Self::ZERO.const_sub(self)
    }

    /// `self * other`, for constants.
    #[must_use]
    pub const fn const_mul(self, other: Self) -> Self {
        Self::wrap(Self::FIELD.const_montgomery(&self.0, &Self::FIELD.const_multiplier(&other.0)))
    }

    /// `self.pow(exponent)`, for constants.
    #[must_use]
    pub const fn const_pow(self, exponent: u64) -> Self {
        self.const_pow_limbs(&[exponent])
    }

    /// `self.pow_limbs(exponent)`, for constants.
    #[must_use]
    pub const fn const_pow_limbs(self, exponent: &[u64]) -> Self {
        let power = Self::FIELD.montgomery_pow(&Self::FIELD.const_multiplier(&self.0), exponent);
        Self::wrap(Self::FIELD.const_montgomery(&Self::ONE.0, &power))
    }

    /// `self.inverse()`, for constants. It is a power, so above 768 bits the compiler may ask for
    /// `#[allow(long_running_const_eval)]`.
    #[must_use]
    pub const fn const_inverse(self) -> Option<Self> {
        if limbs::mismatch(&self.0, &[0; N]) == 0 {
            return None;
        }
        Some(self.const_pow_limbs(&limbs::sub(&M::PRIME, &small(2)).0))
    }
}
