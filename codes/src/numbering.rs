//! The symbols of a code as bytes, or as `u16`s.

#[cfg(feature = "alloc")]
use frobenius_algorithms::DynGf2m;
use frobenius_fields::{DynFp32, DynFp64};
#[cfg(feature = "alloc")]
use frobenius_traits::RingOps;
use frobenius_traits::{CanonicalBytes, FiniteFieldOps, Static};

use crate::checks::Size;

/// A field whose elements have numbers, so that a code can work on plain bytes or `u16`s.
///
/// The number of an element is its residue, or its bits. In a tower, its coordinates are the digits,
/// lowest first. Every field type with [`CanonicalBytes`] has this, by its [`Static`].
pub trait NumberedOps: FiniteFieldOps {
    /// Whether so many bytes, one or two, hold every number. If not, the other methods mean nothing.
    #[must_use]
    fn fits_in(&self, bytes: usize) -> bool {
        Size::of(self).units.is_some_and(|units| units >> (8 * bytes) == 0)
    }

    /// The element with this number, if there is one.
    #[must_use]
    fn numbered(&self, number: u16) -> Option<Self::Elem>;

    /// The number of an element.
    #[must_use]
    fn number(&self, a: &Self::Elem) -> u16;
}

/// What a byte of an encoding counts for. A tower gives a byte to each small coordinate.
#[inline]
fn radix<F: CanonicalBytes>() -> u32 {
    let first_byte_is_full =
        || F::take_le_bytes(&mut [u8::MAX].into_iter().chain(core::iter::repeat(0))).is_some();
    match Size::new(F::CHARACTERISTIC, F::DEGREE / F::BYTES).units {
        Some(units @ 1..255) if F::BYTES > 1 && !first_byte_is_full() => units + 1,
        _ => 256,
    }
}

impl<F: CanonicalBytes> NumberedOps for Static<F> {
    fn fits_in(&self, bytes: usize) -> bool {
        radix::<F>().checked_pow(F::BYTES as u32).is_some_and(|end| end <= 1 << (8 * bytes))
    }

    #[inline]
    fn numbered(&self, number: u16) -> Option<F> {
        let (radix, mut rest) = (radix::<F>(), u32::from(number));
        let a = F::take_le_bytes(&mut core::iter::repeat_with(|| {
            let digit = rest % radix;
            rest /= radix;
            digit as u8
        }));
        a.filter(|_| rest == 0)
    }

    #[inline]
    fn number(&self, a: &F) -> u16 {
        let radix = radix::<F>() as u16;
        a.le_bytes()
            .rev()
            .fold(0, |high, digit| high.wrapping_mul(radix).wrapping_add(digit.into()))
    }
}

#[cfg(feature = "alloc")]
impl<const BYTES: usize> NumberedOps for DynGf2m<BYTES> {
    #[inline]
    fn numbered(&self, number: u16) -> Option<[u8; BYTES]> {
        let fits = u32::from(number) >> self.degree().min(16) == 0;
        fits.then(|| core::array::from_fn(|i| number.to_le_bytes().get(i).copied().unwrap_or(0)))
    }

    #[inline]
    fn number(&self, a: &<Self as RingOps>::Elem) -> u16 {
        a.iter().take(2).rev().fold(0, |high, &byte| high << 8 | u16::from(byte))
    }
}

macro_rules! by_residues {
    ($($field:ident)*) => {$(
        impl NumberedOps for $field {
            #[inline]
            fn numbered(&self, number: u16) -> Option<Self::Elem> {
                (self.modulus() > number.into()).then(|| self.element(number.into()))
            }

            #[inline]
            fn number(&self, a: &Self::Elem) -> u16 {
                self.residue(a) as u16
            }
        }
    )*};
}

by_residues!(DynFp32 DynFp64);
