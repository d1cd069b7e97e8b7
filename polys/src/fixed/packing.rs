//! Residues as a stream of d bits each, lowest bit first: `ByteEncode` and `ByteDecode` of FIPS 203.

use frobenius_fields::{FixedCoefficient, WordKernels, WordPrimeField, bare, bare_mut};
use frobenius_kernels::coefficients;
use frobenius_traits::subtle::Choice;
use frobenius_traits::{Error, Result, Ring, ct_equal};

use super::{FixedPoly, Transformed};

/// The prime of a coefficient, for the kernels.
pub(super) type Prime<T> = <<T as FixedCoefficient>::Bare as WordKernels>::StoredPrime;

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

/// The bits in the last byte beyond so many numbers.
#[inline(always)]
fn padding(bytes: &[u8], count: usize, bits: u32) -> u64 {
    let used = count * bits as usize % 8;
    if let (1.., [.., last]) = (used, bytes) { (last >> used).into() } else { 0 }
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
                let words = T::Bare::stored_words(self.bare());
                let excess = coefficients::pack::<_, Prime<T>, N, BITS>(bare_mut(bytes), words);
                Ok(ct_equal(excess, 0))
            }

            /// Reads what [`pack`](Self::pack) writes, modulo p. It tells whether every number was
            /// below p, and any bits left over were zero.
            ///
            /// # Errors
            /// Unless there are `⌈N·BITS/8⌉` bytes.
            pub fn unpack<const BITS: u32>(bytes: &[T::Byte]) -> Result<(Self, Choice)> {
                check_len(bytes, const { packed_len(T::Bare::CHARACTERISTIC[0], N, BITS) })?;
                let mut values = Self::zero();
                let (words, bytes) = (T::Bare::stored_words_mut(values.bare_mut()), bare(bytes));
                let excess = coefficients::unpack::<_, Prime<T>, N, BITS>(words, bytes);
                Ok((values, ct_equal(excess | padding(bytes, N, BITS), 0)))
            }
        }
    };
}

packing!(FixedPoly);
packing!(Transformed);
