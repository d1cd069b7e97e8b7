//! Binary fields that fill their bytes, so that any bytes are an element.

use frobenius_kernels::binary::{BinaryModulus, Modulus};

use super::{Gf2m, Gf2mVartime};

/// Marks a modulus whose degree is a multiple of 8. With the feature `bytemuck`, its fields are `Pod`.
///
/// `field!` implements it. On another modulus it is a mistake, after which a cast may give values
/// that are no elements: results are then wrong, though never undefined.
pub trait WholeBytes: BinaryModulus {}

macro_rules! conversions {
    ($($field:ident)*) => {$(
        /// From the little-endian bits. It builds only if the field fills its bytes.
        impl<M: BinaryModulus, const BYTES: usize> From<[u8; BYTES]> for $field<M, BYTES> {
            #[inline]
            fn from(bytes: [u8; BYTES]) -> Self {
                const {
                    let fills = Modulus::<M, BYTES>::DEGREE == 8 * BYTES;
                    assert!(fills, "the field does not fill its bytes: use `new` or `from_packed`");
                }
                Self::wrap(bytes)
            }
        }

        impl<M: BinaryModulus, const BYTES: usize> From<$field<M, BYTES>> for [u8; BYTES] {
            #[inline]
            fn from(a: $field<M, BYTES>) -> Self {
                a.to_packed()
            }
        }

        conversions!($field: u8 1, u16 2, u32 4, u64 8, u128 16);
    )*};
    ($field:ident: $($integer:ident $bytes:literal),*) => {$(
        /// Bit i is the coefficient of `z^i`. It builds only if the field fills its bytes.
        impl<M: BinaryModulus> From<$integer> for $field<M, $bytes> {
            #[inline]
            fn from(bits: $integer) -> Self {
                bits.to_le_bytes().into()
            }
        }

        impl<M: BinaryModulus> From<$field<M, $bytes>> for $integer {
            #[inline]
            fn from(a: $field<M, $bytes>) -> Self {
                Self::from_le_bytes(a.to_packed())
            }
        }
    )*};
}

conversions!(Gf2m Gf2mVartime);
