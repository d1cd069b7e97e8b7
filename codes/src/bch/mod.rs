//! Binary BCH codes: the binary words of a Reed–Solomon code with the roots `α, …, α^(d-1)`.
//!
//! The remainder by the generator polynomial has the same syndromes as the word, and is far shorter.
//! So the data is read once, as for a CRC.

mod construction;
mod decoder;
#[cfg(feature = "alloc")]
mod description;
#[cfg(feature = "alloc")]
mod log_tables;
mod positions;
mod remainder;
mod traces;

use core::fmt;
use core::marker::PhantomData;

use frobenius_algorithms::buffers::check_len;
use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Result, Within};
#[cfg(feature = "alloc")]
use frobenius_traits::{FiniteFieldOps, Static};

#[cfg(feature = "alloc")]
pub(crate) use self::log_tables::LogTables;
use self::remainder::Divisor;
use crate::powers::{Powers, Shape};
#[cfg(feature = "alloc")]
use crate::storage::{Heap, Workspace};
use crate::storage::{Inline, ScratchSize, Storage};

/// A binary BCH code of any size, with its tables on the heap. R is its field, if that is chosen at
/// run time.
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
pub type Bch<F, R = Static<F>> = BchCodec<F, Heap<F, R>>;

/// A binary BCH code for `ERRORS` errors, which needs no allocator and can be a constant.
///
/// It holds 66 elements and 256 bytes for each error, and decodes with 24 elements and 12 bytes for
/// each on the stack. Its constructors and methods are listed under [`BchCodec`].
pub type FixedBch<F, const ERRORS: usize> = BchCodec<F, Inline<F, ERRORS, 66, 64>>;

/// What `Bch` and [`FixedBch`] share: a code of n bits, whose roots lie in `F = GF(2^m)`.
///
/// The data and the parity are separate slices of bytes, each with its highest bit first, or its
/// [lowest](Self::lowest_bit_first). The spare bits of a last byte are ignored, and are zero in parity
/// that is written. This is the layout of Linux's `lib/bch.c`. The *position* of a bit counts in that
/// order, through the data and then the parity.
///
/// Encoding takes a step over the words of the parity for each byte, or for each 8 bytes on a CPU with
/// carry-less products. Decoding takes that too, and O(m·t²) products for t errors, or none for a
/// clean word. Over a field that gives no coordinates, a fixed codec takes O(n·t). Each method gives
/// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) for a slice of the wrong length. An
/// error leaves all slices as they were.
#[derive(Clone)]
pub struct BchCodec<F, S> {
    sizes: Sizes,
    is_reflected: bool,
    storage: S,
    field: PhantomData<F>,
}

/// The sizes of a code, and of its tables.
#[derive(Clone, Copy)]
struct Sizes {
    data_bits: usize,
    parity_bits: usize,
    /// It has a row for each root.
    shape: Shape,
    /// The degree of α over GF(2).
    degree: usize,
    /// The words of the tables for division, which come first.
    division: usize,
    /// The slots of the table of [`positions`], which follows.
    slots: usize,
}

impl Sizes {
    const fn word_bits(self) -> usize {
        self.data_bits + self.parity_bits
    }

    const fn radius(self) -> usize {
        self.shape.rows / 2
    }
}

impl<F: Clone, S: Storage<F>> BchCodec<F, S> {
    /// The same code with the lowest bit of each byte first, in the data and in the parity. That is
    /// what Linux calls `swap_bits`.
    #[must_use]
    #[doc(alias = "swap_bits", alias = "LSB")]
    pub const fn lowest_bit_first(mut self) -> Self {
        self.is_reflected = true;
        self
    }

    /// The number of bits in a word, n.
    #[must_use]
    pub fn word_bits(&self) -> usize {
        self.sizes.word_bits()
    }

    /// The number of bits of data, k.
    #[must_use]
    pub fn data_bits(&self) -> usize {
        self.sizes.data_bits
    }

    /// The number of bits of parity, `n - k`. It is at most m for each error.
    #[must_use]
    pub fn parity_bits(&self) -> usize {
        self.sizes.parity_bits
    }

    /// The length of a slice of data.
    #[must_use]
    pub fn data_bytes(&self) -> usize {
        self.data_bits().div_ceil(8)
    }

    /// The length of a slice of parity.
    #[must_use]
    pub fn parity_bytes(&self) -> usize {
        self.parity_bits().div_ceil(8)
    }

    /// The most errors that can be corrected, t, which is below half the designed distance.
    #[must_use]
    pub fn radius(&self) -> usize {
        self.sizes.radius()
    }

    /// Writes the parity of `data`.
    pub fn encode_parity(&self, data: &[u8], parity: &mut [u8]) -> Result<()> {
        self.check(data, parity)?;
        self.storage.with_scratch::<0, 2, _>(self.division_size(), |scratch| {
            self.divisor().divide(data, self.data_bits(), scratch.words).write(parity);
        });
        Ok(())
    }

    /// Corrects up to [`radius`](Self::radius) bits in the data and the parity, and gives their number.
    ///
    /// # Errors
    /// [`Uncorrectable`](frobenius_traits::Error::Uncorrectable) if no codeword is that near.
    pub fn correct(&self, data: &mut [u8], parity: &mut [u8]) -> Result<usize> {
        self.correct_with_erasures(data, parity, &[])
    }

    /// Corrects the s bits at the positions in `erasures`, whatever they hold, and e errors
    /// elsewhere, if `2e + s` is below the designed distance. It gives the number of bits that it has
    /// changed, and takes up to twice the time of [`correct`](Self::correct).
    ///
    /// # Errors
    /// [`Uncorrectable`](frobenius_traits::Error::Uncorrectable) if no codeword is that near, and
    /// [`OutOfRange`](frobenius_traits::Error::OutOfRange) or
    /// [`Repeated`](frobenius_traits::Error::Repeated) for a position.
    pub fn correct_with_erasures(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        erasures: &[usize],
    ) -> Result<usize> {
        self.storage.with_scratch::<24, 3, _>(self.scratch_size(), |scratch| {
            self.decode(data, parity, erasures, scratch)
        })
    }

    fn check<T>(&self, data: &[T], parity: &[T]) -> Result<()> {
        check_len(data, self.data_bytes())?;
        check_len(parity, self.parity_bytes())
    }

    fn divisor(&self) -> Divisor<'_> {
        let tables = self.storage.words().part(..self.sizes.division);
        Divisor { tables, degree: self.parity_bits(), is_reflected: self.is_reflected }
    }

    fn powers(&self) -> Powers<'_, S::Field> {
        Powers::new(self.storage.field(), self.storage.elements(), self.sizes.shape)
    }

    fn division_size(&self) -> ScratchSize {
        ScratchSize { elements: 0, values: 0, words: self.divisor().space() }
    }
}

#[cfg(feature = "alloc")]
impl<F: Clone, R: FiniteFieldOps<Elem = F>> Bch<F, R> {
    /// The space for [`encode_parity_using`](Self::encode_parity_using) and
    /// [`correct_using`](Self::correct_using).
    #[must_use]
    pub fn workspace(&self) -> Workspace<F> {
        Workspace::new(self.storage.field(), self.scratch_size())
    }

    /// [`encode_parity`](Self::encode_parity) with no allocation.
    pub fn encode_parity_using(
        &self,
        data: &[u8],
        parity: &mut [u8],
        workspace: &mut Workspace<F>,
    ) -> Result<()> {
        self.check(data, parity)?;
        let register = workspace.scratch(self.storage.field(), self.scratch_size()).words;
        self.divisor().divide(data, self.data_bits(), register).write(parity);
        Ok(())
    }

    /// [`correct`](Self::correct) with no allocation.
    pub fn correct_using(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        workspace: &mut Workspace<F>,
    ) -> Result<usize> {
        self.decode(data, parity, &[], workspace.scratch(self.storage.field(), self.scratch_size()))
    }
}

/// These take constant time. The code is public, and the slices hold bytes or [`Secret`] ones.
impl<F: CtField, S: Storage<F>> BchCodec<F, S> {
    /// [`encode_parity`](Self::encode_parity) for secret data.
    pub fn ct_encode_parity<T: MaybeSecret<u8>>(&self, data: &[T], parity: &mut [T]) -> Result<()> {
        self.check(data, parity)?;
        S::with_secret_scratch(self.division_size(), |scratch| {
            let remainder = self.divisor().ct_divide(bare(data), self.data_bits(), scratch.words);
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
        S::with_secret_scratch(self.secret_scratch_size(), |scratch| {
            self.ct_decode(data, parity, scratch)
        })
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
            .field("data_bits", &self.sizes.data_bits)
            .field("parity_bits", &self.sizes.parity_bits)
            .field("designed_distance", &(self.sizes.shape.rows + 1))
            .finish_non_exhaustive()
    }
}
