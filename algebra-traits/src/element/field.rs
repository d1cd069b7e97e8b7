use core::cmp::Ordering;
use core::ops::{Div, DivAssign};

use crate::{EuclideanDomain, Result, Rng, Static, plain};

/// A ring in which every element but zero has an [`inverse`](crate::Ring::inverse).
///
/// The operator `/` panics on a zero divisor; [`div_exact`](crate::Ring::div_exact) does not.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field",
    note = "for a finite field of your own, implement `FieldDefinition` and call `impl_finite_field!`"
)]
pub trait Field: EuclideanDomain + Div<Output = Self> + DivAssign {}

/// A field of `p^DEGREE` elements, where p is the [characteristic](crate::Ring::CHARACTERISTIC).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a finite field",
    note = "for a finite field of your own, implement `FieldDefinition` and call `impl_finite_field!`"
)]
pub trait FiniteField: Field + Copy {
    /// The degree over the prime field.
    const DEGREE: usize;

    /// A uniformly random element.
    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self;

    /// The p-th power.
    fn frobenius(&self) -> Self {
        self.pow_limbs(Self::CHARACTERISTIC)
    }

    /// The default root of unity of exactly this order.
    ///
    /// It is `g^((q - 1)/order)` for the first candidate `g` that is no ℓ-th power for any prime ℓ
    /// that divides `q - 1` and is below 256 or divides `order`. If the order divides `p - 1`, then
    /// q is p and the candidates are 1, 2, 3, …. If not, q is the size of the field and they are
    /// drawn by [`random`](Self::random) from [`seeded_rng(0)`](crate::seeded_rng).
    ///
    /// # Errors
    /// [`NoRootOfUnity`](crate::Error::NoRootOfUnity) unless `order` divides `p^DEGREE - 1`.
    fn root_of_unity(order: u64) -> Result<Self> {
        plain::root_of_unity(&Static::new(), order)
    }

    /// The order in which lists of roots and factors are sorted. It has no algebraic meaning.
    ///
    /// The default calls all elements equal, which leaves such lists in the order of discovery.
    fn cmp_canonical(&self, other: &Self) -> Ordering {
        let _ = other;
        Ordering::Equal
    }
}

/// The integers modulo a prime.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a prime field")]
pub trait PrimeField: FiniteField {
    /// The residue in `0..p`, as little-endian 64-bit limbs, as many as the characteristic has.
    fn to_limbs(&self) -> impl AsRef<[u64]> + use<Self>;
}
