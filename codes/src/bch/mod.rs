//! Binary BCH codes: the binary words of a Reed–Solomon code with the roots `α, …, α^(d-1)`.
//!
//! The remainder by the generator polynomial has the same syndromes as the word, and is far shorter.
//! So the data is read once, a byte at a time, as for a CRC.

mod construction;
mod decoder;
mod division;

use core::fmt;
use core::marker::PhantomData;

use frobenius_algorithms::buffers::check_len;
use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, FiniteField, Result};

use self::division::Divisor;
use crate::powers::{Powers, Shape};
#[cfg(feature = "alloc")]
use crate::storage::{Heap, Workspace};
use crate::storage::{Inline, ScratchSize, Storage};

/// A binary BCH code of any size, with its tables on the heap.
///
/// Its constructors and methods are listed under [`BchCodec`].
///
/// ```
/// # use frobenius_codes::Bch;
/// # use frobenius_fields::named::Gf256;
/// let code = Bch::<Gf256>::new(96, 5)?; // 80 bits of data, and 16 that correct two errors
/// let (mut data, mut parity) = (*b"ten bytes!", [0; 2]);
/// code.encode_parity(&data, &mut parity)?;
/// data[3] ^= 0b101;
/// assert_eq!(code.correct(&mut data, &mut parity)?, 2);
/// assert_eq!(&data, b"ten bytes!");
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[cfg(feature = "alloc")]
#[doc(alias = "Bose-Chaudhuri-Hocquenghem")]
pub type Bch<F> = BchCodec<F, Heap<F>>;

/// A binary BCH code for `ERRORS` errors, which needs no allocator and can be a constant.
///
/// It holds 66 elements and 128 bytes for each error, and decodes with 10 elements and a `u32` for
/// each on the stack. Its constructors and methods are listed under [`BchCodec`].
pub type FixedBch<F, const ERRORS: usize> = BchCodec<F, Inline<F, ERRORS, 66, 32>>;

/// What `Bch` and [`FixedBch`] share: a code of n bits, whose roots lie in `F = GF(2^m)`.
///
/// The data and the parity are separate slices of bytes, each with its highest bit first. The spare
/// low bits of a last byte are ignored, and are zero in parity that is written. This is the layout
/// of Linux's `lib/bch.c`.
///
/// Encoding takes a step over the words of the parity for each byte. Decoding takes that too, and
/// O(n·t) products for t errors, or none for a clean word. Each method gives
/// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) for a slice of the wrong length. An
/// error leaves all slices as they were.
#[derive(Clone)]
pub struct BchCodec<F, S> {
    data_bits: usize,
    parity_bits: usize,
    /// It has a row for each root.
    shape: Shape,
    storage: S,
    field: PhantomData<F>,
}

impl<F: FiniteField, S: Storage<F>> BchCodec<F, S> {
    /// The number of bits in a word, n.
    #[must_use]
    pub fn word_bits(&self) -> usize {
        self.data_bits + self.parity_bits
    }

    /// The number of bits of data, k.
    #[must_use]
    pub fn data_bits(&self) -> usize {
        self.data_bits
    }

    /// The number of bits of parity, `n - k`. It is at most m for each error.
    #[must_use]
    pub fn parity_bits(&self) -> usize {
        self.parity_bits
    }

    /// The length of a slice of data.
    #[must_use]
    pub fn data_bytes(&self) -> usize {
        self.data_bits.div_ceil(8)
    }

    /// The length of a slice of parity.
    #[must_use]
    pub fn parity_bytes(&self) -> usize {
        self.parity_bits.div_ceil(8)
    }

    /// The most errors that can be corrected, t, which is below half the designed distance.
    #[must_use]
    pub fn radius(&self) -> usize {
        self.shape.rows / 2
    }

    /// Writes the parity of `data`.
    pub fn encode_parity(&self, data: &[u8], parity: &mut [u8]) -> Result<()> {
        self.check(data, parity)?;
        S::with_scratch(self.division_size(), |scratch| {
            self.divisor().divide::<false>(data, self.data_bits, scratch.words).write(parity);
        });
        Ok(())
    }

    /// Corrects up to [`radius`](Self::radius) bits in the data and the parity, and gives their number.
    ///
    /// # Errors
    /// [`Uncorrectable`](frobenius_traits::Error::Uncorrectable) if no codeword is that near.
    pub fn correct(&self, data: &mut [u8], parity: &mut [u8]) -> Result<usize> {
        S::with_scratch(self.scratch_size(), |scratch| self.decode(data, parity, scratch))
    }

    fn check<T>(&self, data: &[T], parity: &[T]) -> Result<()> {
        check_len(data, self.data_bytes())?;
        check_len(parity, self.parity_bytes())
    }

    fn divisor(&self) -> Divisor<'_> {
        Divisor::new(self.storage.words(), self.parity_bits)
    }

    fn powers(&self) -> Powers<'_, F> {
        Powers::new(self.storage.elements(), self.shape)
    }

    fn division_size(&self) -> ScratchSize {
        ScratchSize { elements: 0, values: 0, words: self.parity_bits.div_ceil(32) }
    }

    fn scratch_size(&self) -> ScratchSize {
        let (t, Shape { rows, width }) = (self.radius(), self.shape);
        let words = self.division_size().words.max(t);
        ScratchSize { elements: rows + 3 * (t + 1), values: width, words }
    }
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> Bch<F> {
    /// The space for [`encode_parity_using`](Self::encode_parity_using) and
    /// [`correct_using`](Self::correct_using).
    #[must_use]
    pub fn workspace(&self) -> Workspace<F> {
        Workspace::new(self.scratch_size())
    }

    /// [`encode_parity`](Self::encode_parity) with no allocation.
    pub fn encode_parity_using(
        &self,
        data: &[u8],
        parity: &mut [u8],
        workspace: &mut Workspace<F>,
    ) -> Result<()> {
        self.check(data, parity)?;
        let register = workspace.scratch(self.scratch_size()).words;
        self.divisor().divide::<false>(data, self.data_bits, register).write(parity);
        Ok(())
    }

    /// [`correct`](Self::correct) with no allocation.
    pub fn correct_using(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        workspace: &mut Workspace<F>,
    ) -> Result<usize> {
        self.decode(data, parity, workspace.scratch(self.scratch_size()))
    }
}

/// These take constant time. The code is public, and the slices hold bytes or [`Secret`] ones.
impl<F: CtField, S: Storage<F>> BchCodec<F, S> {
    /// [`encode_parity`](Self::encode_parity) for secret data.
    pub fn ct_encode_parity<T: MaybeSecret<u8>>(&self, data: &[T], parity: &mut [T]) -> Result<()> {
        self.check(data, parity)?;
        S::with_secret_scratch(self.division_size(), |scratch| {
            let remainder =
                self.divisor().divide::<true>(bare(data), self.data_bits, scratch.words);
            remainder.write(bare_mut(parity));
        });
        Ok(())
    }

    /// Corrects up to [`radius`](Self::radius) bits. It gives their number, and whether it has
    /// succeeded. If not, the number is 0 and the slices are as they were.
    pub fn ct_correct<T: MaybeSecret<u8>>(
        &self,
        data: &mut [T],
        parity: &mut [T],
    ) -> Result<(Secret<usize>, Choice)> {
        self.check(data, parity)?;
        let (data, parity) = (bare_mut(data), bare_mut(parity));
        S::with_secret_scratch(self.scratch_size(), |scratch| self.ct_decode(data, parity, scratch))
    }

    /// Sets the bits of the at most [`radius`](Self::radius) errors with this syndrome, which is the
    /// stored parity XOR the parity of the stored data. It gives their number, and whether there
    /// are such errors. If not, the number and both outputs are zero.
    pub fn ct_find_errors<T: MaybeSecret<u8>>(
        &self,
        syndrome: &[T],
        data_errors: &mut [T],
        parity_errors: &mut [T],
    ) -> Result<(Secret<usize>, Choice)> {
        self.check(data_errors, parity_errors)?;
        check_len(syndrome, self.parity_bytes())?;
        let (syndrome, data, parity): (&[u8], &mut [u8], &mut [u8]) =
            (bare(syndrome), bare_mut(data_errors), bare_mut(parity_errors));
        // Zero data with the syndrome as its parity has just those errors.
        data.fill(0);
        parity.copy_from_slice(syndrome);
        let outcome = self.ct_correct(data, parity);
        parity.iter_mut().zip(syndrome).for_each(|(byte, received)| *byte ^= received);
        outcome
    }
}

impl<F, S> fmt::Debug for BchCodec<F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bch")
            .field("data_bits", &self.data_bits)
            .field("parity_bits", &self.parity_bits)
            .field("designed_distance", &(self.shape.rows + 1))
            .finish_non_exhaustive()
    }
}
