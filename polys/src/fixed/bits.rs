//! `GF(2)[x]/(x^N - 1)`, with a coefficient in each bit.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use frobenius_fields::{MaybeSecret, Secret, bare, bare_array, bare_array_mut, bare_mut};
use frobenius_kernels::binary::packed;
use frobenius_traits::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use frobenius_traits::{Result, Within, ct_equal};

use super::linear::forward_operator;
use super::packing::{check_len, low_bits};

/// `u64` or `Secret<u64>`: what [`CyclicBits`] holds. It is sealed.
pub trait BitWord: MaybeSecret<u64> + Clone + Default {
    /// `u8`, or `Secret<u8>` if the word is secret.
    type Byte: MaybeSecret<u8>;
}

impl BitWord for u64 {
    type Byte = u8;
}

impl BitWord for Secret<u64> {
    type Byte = Secret<u8>;
}

/// From this many words on, five times as many are scratch space enough for a product.
const LONG: usize = 80;

/// A remainder modulo `x^N - 1` over GF(2), as in HQC and BIKE.
///
/// Bit j of word i is the coefficient of `x^(64·i + j)`. `WORDS` must be `⌈N/64⌉`, or it is an error
/// when the program is built. A product takes O(N^1.59), and stack for `7·WORDS` words, or for
/// `2·WORDS + 400` if that is more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CyclicBits<T, const N: usize, const WORDS: usize>([T; WORDS]);

impl<T: BitWord, const N: usize, const WORDS: usize> CyclicBits<T, N, WORDS> {
    /// The length of an encoding.
    pub const BYTES: usize = N.div_ceil(8);

    /// Takes the lowest N bits of these words.
    pub fn new(words: [T; WORDS]) -> Self {
        const { assert!(N > 0 && WORDS == N.div_ceil(64), "`WORDS` must be ⌈N/64⌉, for N ≥ 1") };
        let mut poly = Self(words);
        poly.clear_padding();
        poly
    }

    /// Zero.
    pub fn zero() -> Self {
        Self::new(zeros())
    }

    /// One.
    pub fn one() -> Self {
        let mut one = Self::zero();
        one.bare_mut()[0] = 1;
        one
    }

    /// The sum of `x^e` over these exponents, in a pass over the words for each. It tells whether
    /// they were all below N, and leaves out any others. Two that are equal cancel.
    pub fn from_exponents(exponents: &[T]) -> (Self, Choice) {
        let (mut poly, mut out_of_range) = (Self::zero(), 0);
        for &exponent in bare(exponents) {
            // On a 32-bit core, a 64-bit shift by a variable count may compile to a branch.
            let bit = (0..6).fold(1, |bit: u64, place| {
                let is_set = Choice::from((exponent >> place) as u8 & 1);
                u64::conditional_select(&bit, &(bit << (1 << place)), is_set)
            });
            let mut placed = 0;
            for (i, word) in (0..).zip(poly.bare_mut()) {
                let term = u64::conditional_select(&0, &bit, ct_equal(i, exponent >> 6));
                (*word, placed) = (*word ^ term, placed | term);
            }
            out_of_range |= (placed ^ bit) | poly.clear_padding();
        }
        (poly, ct_equal(out_of_range, 0))
    }

    /// Reads the lowest N bits of little-endian bytes, and tells whether the others were zero.
    ///
    /// # Errors
    /// Unless there are [`BYTES`](Self::BYTES) bytes.
    pub fn ct_from_le_bytes(bytes: &[T::Byte]) -> Result<(Self, Choice)> {
        check_len(bytes, Self::BYTES)?;
        let mut poly = Self::zero();
        for (word, bytes) in poly.bare_mut().iter_mut().zip(bare(bytes).chunks(8)) {
            *word = bytes.iter().rev().fold(0, |high, &byte: &u8| high << 8 | u64::from(byte));
        }
        let padding = poly.clear_padding();
        Ok((poly, ct_equal(padding, 0)))
    }

    /// Writes the coefficients as little-endian bytes.
    ///
    /// # Errors
    /// Unless there are [`BYTES`](Self::BYTES) bytes.
    pub fn write_le_bytes(&self, bytes: &mut [T::Byte]) -> Result<()> {
        check_len(bytes, Self::BYTES)?;
        for (word, bytes) in self.bare().iter().zip(bare_mut(bytes).chunks_mut(8)) {
            bytes.assign(word.to_le_bytes().part(..bytes.len()));
        }
        Ok(())
    }

    /// The words, whose bits from N on are zero.
    #[must_use]
    pub fn words(&self) -> &[T; WORDS] {
        &self.0
    }

    /// The number of terms.
    #[must_use]
    pub fn weight(&self) -> Secret<usize> {
        Secret::new(self.bare().iter().map(|word| word.count_ones() as usize).sum())
    }

    /// `self * self`, in O(N).
    #[must_use]
    pub fn square(&self) -> Self {
        let mut square = self.clone();
        square.replace_reduced(packed::square);
        square
    }

    /// Becomes `other` if `choice` is set.
    pub fn conditional_assign(&mut self, other: &Self, choice: Choice) {
        for (word, other) in self.bare_mut().iter_mut().zip(other.bare()) {
            word.conditional_assign(other, choice);
        }
    }

    pub(super) fn bare(&self) -> &[u64; WORDS] {
        bare_array(&self.0)
    }

    pub(super) fn bare_mut(&mut self) -> &mut [u64; WORDS] {
        bare_array_mut(&mut self.0)
    }

    /// Gives the bits that it clears.
    pub(super) fn clear_padding(&mut self) -> u64 {
        let last = &mut self.bare_mut()[WORDS - 1];
        let padding = *last & !low_bits((N - 64 * (WORDS - 1)) as u32);
        *last ^= padding;
        padding
    }

    /// `write` takes `2·WORDS` words to fill with at most `2·N` bits, and the words of `self`, which
    /// then becomes the remainder.
    fn replace_reduced(&mut self, write: impl FnOnce(&mut [u64], &[u64])) {
        let mut room: [[T; WORDS]; 2] = [zeros(), zeros()];
        let product = bare_mut(room.as_flattened_mut());
        write(product, self.bare());
        self.bare_mut().assign(product.part(..WORDS));
        packed::add_high_part(self.bare_mut(), product, N);
        self.clear_padding();
    }
}

fn zeros<T: Default, const LEN: usize>() -> [T; LEN] {
    core::array::from_fn(|_| T::default())
}

impl<const N: usize, const WORDS: usize> CyclicBits<u64, N, WORDS> {
    /// A copy with secret words, which can stand beside other secrets.
    #[must_use]
    pub fn to_secret(&self) -> CyclicBits<Secret<u64>, N, WORDS> {
        CyclicBits(self.0.map(Secret::new))
    }
}

impl<const N: usize, const WORDS: usize> CyclicBits<Secret<u64>, N, WORDS> {
    /// A copy with no more protection.
    #[must_use]
    pub fn expose(&self) -> CyclicBits<u64, N, WORDS> {
        CyclicBits(*self.bare())
    }
}

impl<T: BitWord, const N: usize, const WORDS: usize> Default for CyclicBits<T, N, WORDS> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<T: BitWord, const N: usize, const WORDS: usize> ConstantTimeEq for CyclicBits<T, N, WORDS> {
    fn ct_eq(&self, other: &Self) -> Choice {
        ct_equal(self.bare().iter().zip(other.bare()).fold(0, |any, (a, b)| any | (a ^ b)), 0)
    }
}

impl<T: BitWord, const N: usize, const WORDS: usize> AddAssign<&Self> for CyclicBits<T, N, WORDS> {
    #[allow(clippy::suspicious_op_assign_impl, reason = "a sum over GF(2) is an exclusive or")]
    fn add_assign(&mut self, other: &Self) {
        self.bare_mut().iter_mut().zip(other.bare()).for_each(|(word, other)| *word ^= other);
    }
}

/// Over GF(2), a difference is the sum.
impl<T: BitWord, const N: usize, const WORDS: usize> SubAssign<&Self> for CyclicBits<T, N, WORDS> {
    fn sub_assign(&mut self, other: &Self) {
        self.add_assign(other);
    }
}

impl<T: BitWord, const N: usize, const WORDS: usize> Neg for CyclicBits<T, N, WORDS> {
    type Output = Self;

    fn neg(self) -> Self {
        self
    }
}

impl<T: BitWord, const N: usize, const WORDS: usize> Neg for &CyclicBits<T, N, WORDS> {
    type Output = CyclicBits<T, N, WORDS>;

    fn neg(self) -> Self::Output {
        self.clone()
    }
}

impl<T: BitWord, const N: usize, const WORDS: usize> MulAssign<&Self> for CyclicBits<T, N, WORDS> {
    fn mul_assign(&mut self, other: &Self) {
        const { assert!(packed::scratch_len(LONG, LONG) <= 5 * LONG) };
        self.replace_reduced(|product, first| {
            let mut multiply = |scratch: &mut [T]| {
                packed::multiply(product, first, other.bare(), bare_mut(scratch))
            };
            let outcome = if const { WORDS < LONG } {
                multiply(&mut zeros::<T, { 5 * LONG }>())
            } else {
                multiply([(); 5].map(|()| zeros::<T, WORDS>()).as_flattened_mut())
            };
            debug_assert!(outcome.is_ok());
        });
    }
}

forward_operator!(
    [T: BitWord, const N: usize, const WORDS: usize] CyclicBits<T, N, WORDS>,
    Add::add,
    AddAssign::add_assign
);
forward_operator!(
    [T: BitWord, const N: usize, const WORDS: usize] CyclicBits<T, N, WORDS>,
    Sub::sub,
    SubAssign::sub_assign
);
forward_operator!(
    [T: BitWord, const N: usize, const WORDS: usize] CyclicBits<T, N, WORDS>,
    Mul::mul,
    MulAssign::mul_assign
);
