//! The integers modulo any word, as a type.

use core::fmt;

use frobenius_algorithms::inverse_mod;
use frobenius_traits::{One, Ring, Zero, impl_from_integers, impl_ring_operators, limbs};

/// The ring Z/N, for any `N ≥ 1`.
///
/// Its products divide, so for a prime `Fp64` is faster. For a modulus that is wider or chosen at
/// run time, there is `ResidueRing`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ZMod<const N: u64>(u64);

impl<const N: u64> ZMod<N> {
    /// The class of `n`.
    pub const fn new(n: u64) -> Self {
        Self::reduce(n as u128)
    }

    /// The residue in `0..N`.
    #[must_use]
    pub const fn value(self) -> u64 {
        self.0
    }

    const fn reduce(n: u128) -> Self {
        const { assert!(N > 0, "the modulus is zero: the integers themselves are `Z`") };
        Self((n % N as u128) as u64)
    }
}

impl<const N: u64> Zero for ZMod<N> {
    fn zero() -> Self {
        Self::new(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const N: u64> One for ZMod<N> {
    fn one() -> Self {
        Self::new(1)
    }
}

impl<const N: u64> Ring for ZMod<N> {
    const CHARACTERISTIC: &'static [u64] = &[N];

    fn inverse(&self) -> Option<Self> {
        // Euclid's cofactors are no larger than N.
        inverse_mod(&i128::from(self.0), &i128::from(N)).ok().map(|inverse| Self(inverse as u64))
    }

    fn from_limbs(n: &[u64]) -> Self {
        Self::new(limbs::rem(n, N))
    }

    fn add_ref(&self, other: &Self) -> Self {
        self.sub_ref(&Self(N - other.0))
    }

    fn sub_ref(&self, other: &Self) -> Self {
        let (difference, borrow) = self.0.overflowing_sub(other.0);
        Self(if borrow { difference.wrapping_add(N) } else { difference })
    }

    fn mul_ref(&self, other: &Self) -> Self {
        Self::reduce(u128::from(self.0) * u128::from(other.0))
    }
}

impl_ring_operators!([const N: u64] ZMod<N>);
impl_from_integers!([const N: u64] ZMod<N>);
frobenius_traits::impl_from_str!([const N: u64] ZMod<N>);

impl<const N: u64> fmt::Display for ZMod<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<const N: u64> fmt::Debug for ZMod<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
