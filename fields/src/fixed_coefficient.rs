//! What a fixed-size polynomial can hold.

use frobenius_traits::{CtField, Ring};

use crate::{MaybeSecret, Secret};

/// An element of a `Copy` ring, or a [`Secret`] element of a [`CtField`]. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a coefficient of a fixed-size polynomial",
    note = "it takes a ring that is `Copy`, or a `Secret` of a constant-time field"
)]
pub trait FixedCoefficient: MaybeSecret<Self::Bare> + Clone {
    /// The element without its `Secret`.
    type Bare: Ring + Copy;

    /// What it is packed into: `u8`, or `Secret<u8>` if it is secret.
    type Byte: MaybeSecret<u8>;

    /// What it is made from: an integer `I`, or `Secret<I>` if it is secret.
    type SignedInteger<I: Copy>: MaybeSecret<I>;

    #[doc(hidden)]
    fn from_bare(value: Self::Bare) -> Self;
}

impl<F: Ring + Copy> FixedCoefficient for F {
    type Bare = F;
    type Byte = u8;
    type SignedInteger<I: Copy> = I;

    #[inline(always)]
    fn from_bare(value: F) -> F {
        value
    }
}

impl<F: CtField> FixedCoefficient for Secret<F> {
    type Bare = F;
    type Byte = Secret<u8>;
    type SignedInteger<I: Copy> = Secret<I>;

    #[inline(always)]
    fn from_bare(value: F) -> Self {
        Self::new(value)
    }
}
