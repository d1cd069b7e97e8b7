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
pub trait Field: EuclideanDomain + Div<Output = Self> + DivAssign {
    /// Replaces each value by its inverse, and leaves zeros as they are.
    ///
    /// It costs three products a value, and one inversion for 2048 values, or for 16 where there
    /// is no allocator.
    fn batch_inverse(values: &mut [Self]) {
        plain::batch_inverse(&Static::new(), values);
    }
}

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
    #[must_use]
    fn frobenius(&self) -> Self {
        self.pow_limbs(Self::CHARACTERISTIC)
    }

    /// 1 for a square that is not zero, 0 for zero, and -1 otherwise: the Legendre symbol, in a
    /// prime field. It costs at most one power, in variable time.
    #[must_use]
    fn quadratic_character(&self) -> i8 {
        plain::quadratic_character(&Static::new(), self)
    }

    /// The image under the automorphism of order two, if the field has a shortcut to it.
    #[doc(hidden)]
    #[inline]
    fn quick_conjugate(&self) -> Option<Self> {
        None
    }

    /// A square root, if there is one. Of the two, it is the first by
    /// [`cmp_canonical`](Self::cmp_canonical): in a prime field, the one below p/2.
    ///
    /// It costs O(log q) products in a field of q elements, in variable time.
    #[must_use]
    fn sqrt(&self) -> Option<Self> {
        plain::sqrt(&Static::new(), self)
    }

    /// The default root of unity of exactly this order.
    ///
    /// It is `g^((q - 1)/order)` for the first candidate `g` that is no ℓ-th power for any prime ℓ
    /// that divides `q - 1` and is below 256 or divides `order`. If the order divides `p - 1`, then
    /// q is p and the candidates are 1, 2, 3, …. If not, q is the size of the field and they are
    /// drawn by [`random`](Self::random) from [`seeded_rng(0)`](crate::seeded_rng). A tower
    /// takes the root of its lowest level that has this order. Any other root of an extension is
    /// raised, prime by prime, to the least power that has the lower levels' roots among its
    /// powers. So if m divides n, and n has no prime above 256, `ω(m)` is `ω(n)^(n/m)`.
    ///
    /// It costs a few powers, and trial division of `order`.
    ///
    /// # Errors
    /// [`NoRootOfUnity`](crate::Error::NoRootOfUnity) unless `order` divides `p^DEGREE - 1`.
    fn root_of_unity(order: u64) -> Result<Self> {
        plain::root_of_unity(&Static::new(), order)
    }

    /// The order in which lists of roots and factors are sorted. It has no algebraic meaning.
    ///
    /// The default calls all elements equal, which leaves such lists in the order of discovery.
    #[must_use]
    fn cmp_canonical(&self, other: &Self) -> Ordering {
        let _ = other;
        Ordering::Equal
    }
}

/// The integers modulo a prime.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a prime field")]
pub trait PrimeField: FiniteField {
    /// The residue in `0..p`, as little-endian 64-bit limbs, as many as the characteristic has.
    #[must_use]
    fn to_limbs(&self) -> impl AsRef<[u64]> + use<Self>;

    /// The residue of a big-endian number of any length. With 16 bytes more than p takes, uniform
    /// bytes give an element that is uniform to within 2^-128. It is constant-time where
    /// `from_limbs` is, as in our compile-time fields.
    fn from_be_bytes_reduced(bytes: &[u8]) -> Self {
        crate::bytes::reduce(bytes.rchunks(64).rev(), true)
    }

    /// The residue of a little-endian number of any length.
    fn from_le_bytes_reduced(bytes: &[u8]) -> Self {
        crate::bytes::reduce(bytes.chunks(64).rev(), false)
    }
}
