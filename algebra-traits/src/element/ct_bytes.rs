use subtle::{Choice, CtOption};

use crate::{CanonicalBytes, CtField, Error, Result, ct_equal};

/// A constant-time field that also reads and writes its [canonical bytes](CanonicalBytes) in
/// constant time.
///
/// An impl promises that [`le_bytes`](CanonicalBytes::le_bytes) leaks nothing, and so no more do
/// the other ways to write.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot read its bytes in constant time")]
pub trait CtBytes: CtField + CanonicalBytes {
    /// Takes the next [`BYTES`](CanonicalBytes::BYTES) bytes, in little-endian order, with no
    /// check: if they are not the encoding of an element, it may give any.
    fn ct_take_le_bytes(bytes: &mut impl Iterator<Item = u8>) -> Self;

    /// Decodes little-endian bytes, unless they hold a value that is not reduced.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    fn ct_from_le_bytes(bytes: &[u8]) -> Result<CtOption<Self>> {
        decode(bytes.iter().copied())
    }

    /// Decodes big-endian bytes, unless they hold a value that is not reduced.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    fn ct_from_be_bytes(bytes: &[u8]) -> Result<CtOption<Self>> {
        decode(bytes.iter().rev().copied())
    }

    /// The parity of the lowest coordinate over the prime field that is not zero, if any is. In
    /// odd characteristic it tells `a` from `-a`.
    #[must_use]
    fn ct_sign(&self) -> Choice {
        if Self::CHARACTERISTIC == [2] {
            return !self.ct_is_zero();
        }
        let (mut bytes, mut sign, mut is_zero) =
            (self.le_bytes(), Choice::from(0), Choice::from(1));
        while let Some(lowest) = bytes.next() {
            sign |= is_zero & Choice::from(lowest & 1);
            let others = bytes.by_ref().take(Self::BYTES / Self::DEGREE - 1);
            is_zero &= ct_equal(others.fold(lowest, |any, byte| any | byte).into(), 0);
        }
        sign
    }
}

/// Bytes are canonical just if they are the encoding of what they decode to.
fn decode<F: CtBytes>(bytes: impl ExactSizeIterator<Item = u8> + Clone) -> Result<CtOption<F>> {
    if bytes.len() != F::BYTES {
        return Err(Error::length_mismatch(F::BYTES, bytes.len()));
    }
    let value = F::ct_take_le_bytes(&mut bytes.clone());
    let mismatch = value.le_bytes().zip(bytes).fold(0, |any, (a, b)| any | (a ^ b));
    Ok(CtOption::new(value, ct_equal(mismatch.into(), 0)))
}
