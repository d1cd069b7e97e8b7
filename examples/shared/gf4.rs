//! The field of four elements, as a user would write it.

use std::fmt;

use frobenius::prelude::*;

/// The bits of `a + b·w`, where `w² = w + 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Gf4(u8);

impl FieldDefinition for Gf4 {
    const PRIME: &[u64] = &[2];
    const POWER: usize = 2;
    const ZERO: Self = Gf4(0);
    const ONE: Self = Gf4(1);

    fn plus(self, other: Self) -> Self {
        Gf4(self.0 ^ other.0)
    }
    fn minus(self, other: Self) -> Self {
        self.plus(other)
    }
    fn times(self, other: Self) -> Self {
        let product = (self.0 * (other.0 & 1)) ^ (self.0 * (other.0 & 2));
        Gf4(product ^ ((product >> 2) * 0b111))
    }
    fn sample<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Gf4(rng.next_u32() as u8 & 3)
    }

    // This and `Display` are needed for text only.
    fn generator(name: &str) -> Option<Self> {
        (name == "w").then_some(Gf4(2))
    }
}

impl_finite_field!(Gf4);

impl fmt::Display for Gf4 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["0", "1", "w", "w + 1"][usize::from(self.0)])
    }
}
