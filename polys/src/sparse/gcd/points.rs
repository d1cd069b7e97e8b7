//! Distinct elements of any domain, to evaluate at.

use frobenius_traits::{RingOps, limbs};

use crate::PolyRing;

/// The point of a number is what its digits to the base p give at `radix`.
pub(super) struct Points<'a, R: RingOps> {
    ring: &'a R,
    /// The characteristic p, or the largest word if that is zero or larger.
    digits: u64,
    /// A variable. Without one, there are only the p points of one digit.
    radix: Option<R::Elem>,
}

impl<'a, R: RingOps> Points<'a, PolyRing<R>> {
    pub(super) fn polynomials(ring: &'a PolyRing<R>) -> Self {
        Self { radix: Some(ring.x()), ..Self::integers(ring) }
    }
}

impl<'a, R: RingOps> Points<'a, R> {
    pub(super) fn integers(ring: &'a R) -> Self {
        let p = limbs::to_u64(ring.characteristic()).filter(|&p| p > 0);
        Self { ring, digits: p.unwrap_or(u64::MAX), radix: None }
    }

    /// Distinct points, from the one of the number `start`.
    pub(super) fn run(&self, start: u64) -> impl Iterator<Item = R::Elem> {
        let count = if self.radix.is_some() { u64::MAX } else { self.digits };
        (0..count).map(move |i| self.point(start + i))
    }

    /// A point that looks random. In characteristic zero it is small, since its powers grow.
    pub(super) fn scattered(&self, seed: u64) -> R::Elem {
        let mixed = (seed + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed = (mixed ^ mixed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        self.point(2 + (mixed >> if self.ring.characteristic().is_empty() { 58 } else { 32 }))
    }

    fn point(&self, number: u64) -> R::Elem {
        let (ring, high) = (self.ring, number / self.digits);
        let low = ring.from_limbs(&[number % self.digits]);
        match &self.radix {
            Some(radix) if high > 0 => ring.add(&ring.mul(&self.point(high), radix), &low),
            _ => low,
        }
    }
}
