//! The integers modulo a power of two.

use core::fmt;

use frobenius_kernels::signed::{Short, toeplitz};
use frobenius_traits::{
    Error, One, Result, Ring, Zero, impl_const_identities, impl_from_integers, impl_from_str,
    impl_ring_operators,
};

/// The ring of integers modulo `2^K`, for K from 1 to 64, in one `u64`.
///
/// Its units are the odd residues. The operators `+`, `-` and `*` have no branches. Another K is
/// an error when the program is built, though not under `cargo check`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ZMod2k<const K: u32>(u64);

impl<const K: u32> ZMod2k<K> {
    const MASK: u64 = {
        assert!(1 <= K && K <= 64, "the exponent of `ZMod2k` is from 1 to 64");
        u64::MAX >> (64 - K)
    };

    /// Zero.
    pub const ZERO: Self = Self::new(0);

    /// One.
    pub const ONE: Self = Self::new(1);

    /// The residue of `n`.
    #[inline(always)]
    pub const fn new(n: u64) -> Self {
        Self(n & Self::MASK)
    }

    /// The canonical residue, in `0..2^K`.
    #[inline(always)]
    #[must_use]
    pub const fn residue(self) -> u64 {
        self.0
    }
}

impl<const K: u32> Zero for ZMod2k<K> {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const K: u32> One for ZMod2k<K> {
    fn one() -> Self {
        Self::ONE
    }
}

impl_const_identities!([const K: u32] ZMod2k<K>);

impl<const K: u32> Ring for ZMod2k<K> {
    const CHARACTERISTIC: &'static [u64] =
        if K < 64 { &[Self::MASK.wrapping_add(1)] } else { &[0, 1] };

    /// An odd number is its own inverse to 3 bits, and each Newton step doubles that.
    fn inverse(&self) -> Option<Self> {
        (self.0 % 2 == 1)
            .then(|| Self::new(frobenius_kernels::wide::limbs::inverse_modulo_limb(self.0)))
    }

    fn from_limbs(n: &[u64]) -> Self {
        Self::new(n.first().copied().unwrap_or(0))
    }

    #[inline(always)]
    fn add_ref(&self, other: &Self) -> Self {
        Self::new(self.0.wrapping_add(other.0))
    }

    #[inline(always)]
    fn sub_ref(&self, other: &Self) -> Self {
        Self::new(self.0.wrapping_sub(other.0))
    }

    #[inline(always)]
    fn mul_ref(&self, other: &Self) -> Self {
        Self::new(self.0.wrapping_mul(other.0))
    }

    const HAS_FIXED_MODULAR_PRODUCT: bool = K <= 16;

    #[inline]
    fn fixed_modular_product<const N: usize>(
        a: &mut [Self; N],
        b: &[Self; N],
        terms: impl Iterator<Item = (usize, Self)> + Clone,
        gap: usize,
    ) {
        toeplitz::multiply(a, b, terms, gap);
    }

    /// It finds a quotient whenever there is one: the powers of two cancel, and the rest is a unit.
    fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let twos = divisor.0.trailing_zeros();
        let inverse = Self(divisor.0.unbounded_shr(twos)).inverse().ok_or(Error::DivisionByZero)?;
        let is_multiple = self.0.trailing_zeros() >= twos;
        is_multiple.then(|| Self(self.0 >> twos) * inverse).ok_or(Error::NotDivisible)
    }
}

impl<const K: u32> toeplitz::ShortRing for ZMod2k<K> {
    const SHORT_MODULUS: Short = Short::WRAPPING;
    const STORED_SHIFT: u32 = 0;

    #[inline(always)]
    fn to_short(self) -> u16 {
        self.0 as u16
    }

    #[inline(always)]
    fn from_short(word: u16) -> Self {
        Self::new(word.into())
    }
}

impl_ring_operators!([const K: u32] ZMod2k<K>);
impl_from_integers!([const K: u32] ZMod2k<K>);
impl_from_str!([const K: u32] ZMod2k<K>);

impl<const K: u32> Default for ZMod2k<K> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const K: u32> fmt::Display for ZMod2k<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<const K: u32> fmt::Debug for ZMod2k<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}
