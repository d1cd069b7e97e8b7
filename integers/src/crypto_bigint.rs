//! Conversions between [`Z`] and crypto-bigint's integers. They take variable time.

use crypto_bigint::Uint;
use dashu_int::UBig;
use frobenius_traits::{Error, Result};

use crate::Z;

impl<const WORDS: usize> From<Uint<WORDS>> for Z {
    fn from(n: Uint<WORDS>) -> Self {
        Self::from_dashu(UBig::from_le_bytes(n.to_le_bytes().as_ref()))
    }
}

impl<const WORDS: usize> TryFrom<&Z> for Uint<WORDS> {
    type Error = Error;

    /// Refuses an integer that is negative, or too long.
    fn try_from(n: &Z) -> Result<Self> {
        let natural =
            n.as_dashu().as_ubig().ok_or(Error::invalid_argument("a `Uint` cannot be negative"))?;
        if n.bit_len() > Self::BITS as usize {
            return Err(Error::limit_exceeded("the number of bits", Self::BITS.into()));
        }
        let mut bytes = natural.to_le_bytes().into_vec();
        bytes.resize(Self::BYTES, 0);
        Ok(Self::from_le_slice(&bytes))
    }
}
