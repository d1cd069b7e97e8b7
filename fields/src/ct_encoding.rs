//! Reads the canonical bytes of each family of fields in constant time.

use frobenius_traits::{CanonicalBytes, CtBytes, CtField, Result, bytes, ct_less};
use subtle::CtOption;

use crate::{BinaryModulus, Ext, ExtModulus, Fp16, Fp32, Fp64, FpWide, Gf2m, WideModulus};

/// The residue of the next bytes, which fit `LIMBS` limbs.
fn take_residue<F: CtField + CanonicalBytes, const LIMBS: usize>(
    bytes: &mut impl Iterator<Item = u8>,
) -> F {
    let mut limbs = [0; LIMBS];
    for (i, byte) in bytes.take(F::BYTES).enumerate() {
        limbs[i / 8] |= u64::from(byte) << (i % 8 * 8);
    }
    F::ct_from_limbs(&limbs)
}

/// Reads whole limbs, and compares them with p.
#[inline]
pub(crate) fn decode_residue<F: CtField + CanonicalBytes, const LIMBS: usize>(
    encoding: &[u8],
    is_big_endian: bool,
) -> Result<CtOption<F>> {
    bytes::check_len(F::BYTES, encoding)?;
    let mut limbs = [0; LIMBS];
    bytes::read_limbs(&mut limbs, &encoding[..F::BYTES], is_big_endian);
    Ok(CtOption::new(F::ct_from_limbs(&limbs), ct_less(&limbs, F::CHARACTERISTIC)))
}

macro_rules! impl_for_primes {
    ($([$($generics:tt)*] $ty:ty, $limbs:expr;)*) => {$(
        impl<$($generics)*> CtBytes for $ty {
            fn ct_take_le_bytes(bytes: &mut impl Iterator<Item = u8>) -> Self {
                take_residue::<Self, $limbs>(bytes)
            }

            #[inline]
            fn ct_from_le_bytes(bytes: &[u8]) -> Result<CtOption<Self>> {
                decode_residue::<Self, $limbs>(bytes, false)
            }

            #[inline]
            fn ct_from_be_bytes(bytes: &[u8]) -> Result<CtOption<Self>> {
                decode_residue::<Self, $limbs>(bytes, true)
            }
        }
    )*};
}

impl_for_primes! {
    [const P: u16] Fp16<P>, 1;
    [const P: u32] Fp32<P>, 1;
    [const P: u64] Fp64<P>, 1;
    [M: WideModulus<N>, const N: usize] FpWide<M, N>, N;
}

impl<M: BinaryModulus, const BYTES: usize> CtBytes for Gf2m<M, BYTES> {
    fn ct_take_le_bytes(bytes: &mut impl Iterator<Item = u8>) -> Self {
        Self::from_low_bits(core::array::from_fn(|_| bytes.next().unwrap_or(0)))
    }
}

impl<K: CtBytes, M: ExtModulus<K>> CtBytes for Ext<K, M>
where
    Self: Copy,
{
    fn ct_take_le_bytes(bytes: &mut impl Iterator<Item = u8>) -> Self {
        Self::from_fn(|_| K::ct_take_le_bytes(bytes))
    }
}
