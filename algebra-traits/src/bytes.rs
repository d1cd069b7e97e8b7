//! The canonical encoding of elements, and the parts of it that prime fields share.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::{Error, FiniteField, PrimeField, Result, limbs};

/// A finite field whose elements each have one encoding, of a fixed length. The format is stable.
///
/// | field | little-endian bytes |
/// |---|---|
/// | prime | the residue in `0..p`, in as few bytes as hold p |
/// | binary, `GF(2^m)` | the coefficients as bits, lowest first, in `⌈m/8⌉` bytes |
/// | extension | the encodings of the coordinates, lowest first |
///
/// The big-endian form is the same bytes in reverse.
#[diagnostic::on_unimplemented(message = "`{Self}` has no canonical bytes")]
pub trait CanonicalBytes: FiniteField {
    /// The length of an encoding.
    const BYTES: usize;

    /// The [`BYTES`](Self::BYTES) bytes, in little-endian order.
    fn le_bytes(&self) -> impl DoubleEndedIterator<Item = u8> + use<Self>;

    /// Takes the next [`BYTES`](Self::BYTES) bytes, in little-endian order. It gives `None` if
    /// there are fewer, or if they are not the encoding of an element.
    fn take_le_bytes(bytes: &mut impl Iterator<Item = u8>) -> Option<Self>;

    /// Decodes little-endian bytes.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], or [`Error::NotCanonical`] for a value that is not reduced.
    fn from_le_bytes(bytes: &[u8]) -> Result<Self> {
        check_len(Self::BYTES, bytes)?;
        Self::take_le_bytes(&mut bytes.iter().copied()).ok_or(Error::NotCanonical)
    }

    /// Decodes big-endian bytes.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], or [`Error::NotCanonical`] for a value that is not reduced.
    fn from_be_bytes(bytes: &[u8]) -> Result<Self> {
        check_len(Self::BYTES, bytes)?;
        Self::take_le_bytes(&mut bytes.iter().rev().copied()).ok_or(Error::NotCanonical)
    }

    /// Encodes into `out`, in little-endian order.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless `out` has exactly [`BYTES`](Self::BYTES) bytes.
    fn write_le_bytes(&self, out: &mut [u8]) -> Result<()> {
        check_len(Self::BYTES, out)?;
        out.iter_mut().zip(self.le_bytes()).for_each(|(out, byte)| *out = byte);
        Ok(())
    }

    /// Encodes into `out`, in big-endian order.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless `out` has exactly [`BYTES`](Self::BYTES) bytes.
    fn write_be_bytes(&self, out: &mut [u8]) -> Result<()> {
        self.write_le_bytes(out).map(|()| out.reverse())
    }

    /// The little-endian encoding.
    #[cfg(feature = "alloc")]
    #[must_use]
    fn to_le_bytes(&self) -> Vec<u8> {
        self.le_bytes().collect()
    }

    /// The big-endian encoding.
    #[cfg(feature = "alloc")]
    #[must_use]
    fn to_be_bytes(&self) -> Vec<u8> {
        self.le_bytes().rev().collect()
    }

    /// The same element in another type for the same field, such as a wrapped arkworks field.
    ///
    /// Between extensions it also converts a product, to see that their moduli agree.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the fields differ in size or in presentation.
    fn convert<T: CanonicalBytes>(&self) -> Result<T> {
        check_same_field::<Self, T>()?;
        converted(self).ok_or(Error::RingMismatch)
    }

    /// [`convert`](Self::convert) for each of `values`, with one check.
    ///
    /// # Errors
    /// The same.
    #[cfg(feature = "alloc")]
    fn convert_slice<T: CanonicalBytes>(values: &[Self]) -> Result<Vec<T>> {
        check_same_field::<Self, T>()?;
        values.iter().map(|a| converted(a).ok_or(Error::RingMismatch)).collect()
    }
}

fn converted<F: CanonicalBytes, T: CanonicalBytes>(a: &F) -> Option<T> {
    T::take_le_bytes(&mut a.le_bytes())
}

fn check_same_field<F: CanonicalBytes, T: CanonicalBytes>() -> Result<()> {
    let convert = |a: F| converted::<F, T>(&a);
    let keeps_product = |a: F, b: F| Some(convert(a)? * convert(b)? == convert(a * b)?);
    // In a small field, one product may agree by chance.
    let trials = 64usize.div_ceil(F::DEGREE * (limbs::bit_len(F::CHARACTERISTIC) - 1));
    let mut rng = crate::seeded_rng(0);
    let mut trial = |_| keeps_product(F::random(&mut rng), F::random(&mut rng)) == Some(true);
    let is_same = F::CHARACTERISTIC == T::CHARACTERISTIC
        && (F::DEGREE, F::BYTES) == (T::DEGREE, T::BYTES)
        && (F::DEGREE == 1 || (0..2 * trials).all(&mut trial));
    is_same.then_some(()).ok_or(Error::RingMismatch)
}

/// Checks the length of an encoding.
#[inline]
pub fn check_len(len: usize, bytes: &[u8]) -> Result<()> {
    if bytes.len() == len { Ok(()) } else { Err(Error::length_mismatch(len, bytes.len())) }
}

/// Reads a number into the `⌈bytes.len()/8⌉` limbs that it takes, with no branch on the bytes.
#[inline(always)]
pub fn read_limbs(limbs: &mut [u64], bytes: &[u8], is_big_endian: bool) {
    let push = |high: u64, byte: &u8| high << 8 | u64::from(*byte);
    let (whole, top) = limbs.split_at_mut(bytes.len() / 8);
    let rest = if is_big_endian {
        let (rest, digits) = bytes.as_rchunks();
        whole
            .iter_mut()
            .zip(digits.iter().rev())
            .for_each(|(limb, digit)| *limb = u64::from_be_bytes(*digit));
        rest.iter().fold(0, push)
    } else {
        let (digits, rest) = bytes.as_chunks();
        whole.iter_mut().zip(digits).for_each(|(limb, digit)| *limb = u64::from_le_bytes(*digit));
        rest.iter().rev().fold(0, push)
    };
    if let Some(top) = top.first_mut() {
        *top = rest;
    }
}

/// [`CanonicalBytes::BYTES`] for a prime field.
pub const fn prime_len(p: &[u64]) -> usize {
    8 * p.len() - p[p.len() - 1].leading_zeros() as usize / 8
}

/// [`CanonicalBytes::le_bytes`] for a prime field.
pub fn prime_le_bytes<F: PrimeField>(a: &F) -> impl DoubleEndedIterator<Item = u8> + use<F> {
    let residue = a.to_limbs();
    (0..prime_len(F::CHARACTERISTIC)).map(move |i| (residue.as_ref()[i / 8] >> (i % 8 * 8)) as u8)
}

/// [`CanonicalBytes::take_le_bytes`] for a prime field of at most `LIMBS` limbs.
pub fn take_prime<F: PrimeField, const LIMBS: usize>(
    bytes: &mut impl Iterator<Item = u8>,
) -> Option<F> {
    let (p, mut residue) = (F::CHARACTERISTIC, [0; LIMBS]);
    let residue = &mut residue[..p.len()];
    for i in 0..prime_len(p) {
        residue[i / 8] |= u64::from(bytes.next()?) << (i % 8 * 8);
    }
    residue.iter().rev().lt(p.iter().rev()).then(|| F::from_limbs(residue))
}

/// The number with these digits of up to 64 bytes, highest first.
#[inline]
pub(crate) fn reduce<'a, F: PrimeField>(
    digits: impl Iterator<Item = &'a [u8]>,
    is_big_endian: bool,
) -> F {
    let residues = digits.map(|digit| {
        let mut limbs = [0; 8];
        read_limbs(&mut limbs, digit, is_big_endian);
        F::from_limbs(&limbs[..digit.len().div_ceil(8)])
    });
    let mut radix = None;
    let join = |high: F, low: F| {
        high * *radix.get_or_insert_with(|| F::from_limbs(&[0, 0, 0, 0, 0, 0, 0, 0, 1])) + low
    };
    residues.reduce(join).unwrap_or_else(F::zero)
}
