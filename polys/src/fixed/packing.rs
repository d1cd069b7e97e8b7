//! Residues as a stream of d bits each, lowest bit first: `ByteEncode` and `ByteDecode` of FIPS 203.

use frobenius_fields::{FixedCoefficient, WordPrimeField, bare, bare_mut};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{Error, Result, Ring, ct_equal};

use super::{FixedPoly, Transformed};

/// The low `bits` bits, from 1 to 64.
pub(super) const fn low_bits(bits: u32) -> u64 {
    u64::MAX >> (64 - bits)
}

/// The bytes that `count` residues modulo p take.
const fn packed_len(p: u64, count: usize, bits: u32) -> usize {
    assert!(bits >= 1 && bits <= p.ilog2() + 1, "`BITS` must be from 1 to the bits of the prime");
    (count * bits as usize).div_ceil(8)
}

pub(super) fn check_len<B>(bytes: &[B], expected: usize) -> Result<()> {
    (bytes.len() == expected).then_some(()).ok_or(Error::length_mismatch(expected, bytes.len()))
}

/// Where value i lies: its bytes, and the lowest of its bits in the first.
fn place(i: usize, bits: u32) -> (core::ops::Range<usize>, usize) {
    let (start, end) = (i * bits as usize, (i + 1) * bits as usize);
    (start / 8..end.div_ceil(8), start % 8)
}

fn pack<F: WordPrimeField, const BITS: u32>(values: &[F], bytes: &mut [u8]) -> Choice {
    let mut excess = 0;
    bytes.fill(0);
    for (i, value) in values.iter().enumerate() {
        let (residue, (range, shift)) = (value.to_word(), place(i, BITS));
        let word = residue & low_bits(BITS);
        excess |= residue ^ word;
        for (j, byte) in bytes[range].iter_mut().enumerate() {
            *byte |= if j == 0 { word << shift } else { word >> (8 * j - shift) } as u8;
        }
    }
    ct_equal(excess, 0)
}

fn unpack<F: WordPrimeField, const BITS: u32>(values: &mut [F], bytes: &[u8]) -> Choice {
    let padding = place(values.len(), BITS);
    let mut excess = bytes.get(padding.0.start).map_or(0, |last| u64::from(last >> padding.1));
    for (i, value) in values.iter_mut().enumerate() {
        let ((range, shift), mut word) = (place(i, BITS), 0);
        for (j, &byte) in bytes[range].iter().enumerate() {
            word |=
                if j == 0 { u64::from(byte >> shift) } else { u64::from(byte) << (8 * j - shift) };
        }
        word &= low_bits(BITS);
        *value = F::from_word(word);
        excess |= value.to_word() ^ word;
    }
    ct_equal(excess, 0)
}

macro_rules! packing {
    ($name:ident) => {
        impl<T: FixedCoefficient<Bare: WordPrimeField>, const N: usize, M> $name<T, N, M> {
            /// Writes the low `BITS` bits of each residue, lowest first, and tells whether none had
            /// more. `BITS` is from 1 to the bits of the prime.
            ///
            /// # Errors
            /// Unless there are `⌈N·BITS/8⌉` bytes.
            pub fn pack<const BITS: u32>(&self, bytes: &mut [T::Byte]) -> Result<Choice> {
                check_len(bytes, const { packed_len(T::Bare::CHARACTERISTIC[0], N, BITS) })?;
                Ok(pack::<_, BITS>(self.bare(), bare_mut(bytes)))
            }

            /// Reads what [`pack`](Self::pack) writes, modulo p. It tells whether every number was
            /// below p, and any bits left over were zero.
            ///
            /// # Errors
            /// Unless there are `⌈N·BITS/8⌉` bytes.
            pub fn unpack<const BITS: u32>(bytes: &[T::Byte]) -> Result<(Self, Choice)> {
                check_len(bytes, const { packed_len(T::Bare::CHARACTERISTIC[0], N, BITS) })?;
                let mut values = Self::zero();
                let is_canonical = unpack::<_, BITS>(values.bare_mut(), bare(bytes));
                Ok((values, is_canonical))
            }
        }
    };
}

packing!(FixedPoly);
packing!(Transformed);
