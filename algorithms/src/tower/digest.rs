//! How an element tells which tower it is of, at the cost of one word and no reference count.

use core::fmt::{self, Debug, Write};

/// A hash of a tower's characteristic and moduli, by FNV-1a. Generators' names do not count, since
/// they do not change what coordinates mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Digest(u64);

impl Digest {
    /// That of an element which was made from coordinates alone. It agrees with any other.
    pub(super) const UNKNOWN: Self = Self(0);

    pub(super) fn of_ground(characteristic: &[u64]) -> Self {
        Self(0xcbf2_9ce4_8422_2325).and(&characteristic)
    }

    /// That of the step with these lower coefficients. One of degree 1 changes no element.
    pub(super) fn extended(self, tail: &[impl Debug]) -> Self {
        if tail.len() == 1 || self == Self::UNKNOWN { self } else { self.and(&tail) }
    }

    pub(super) fn conflicts_with(self, other: Self) -> bool {
        self != other && self != Self::UNKNOWN && other != Self::UNKNOWN
    }

    /// `Debug` is the one view of its value that every element has.
    fn and(mut self, value: &dyn Debug) -> Self {
        write!(self, "{value:?}").map_or(Self::UNKNOWN, |()| self)
    }
}

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        self.0 = text.bytes().fold(self.0, mix);
        Ok(())
    }
}
