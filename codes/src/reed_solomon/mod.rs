//! Reed–Solomon codes, as the multiples of a generator polynomial with consecutive roots.

mod constant_time;
mod construction;
mod decoder;
#[cfg(feature = "alloc")]
mod description;
mod frames;
#[cfg(feature = "alloc")]
mod slicing;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use frobenius_algorithms::buffers::check_len;
#[cfg(feature = "alloc")]
use frobenius_traits::{FiniteFieldOps, Static};
use frobenius_traits::{Result, RingOps, Within};

#[cfg(feature = "alloc")]
pub(crate) use self::construction::default_root;
use crate::powers::{Powers, Shape};
#[cfg(feature = "alloc")]
use crate::storage::{Heap, Workspace};
use crate::storage::{Inline, Scratch, ScratchSize, Storage};
use crate::{bits, division};

/// A Reed–Solomon code of any size, with its tables on the heap. R is its field, if that is chosen
/// at run time.
///
/// Its constructors and methods are listed under [`ReedSolomonCodec`].
///
/// ```
/// # use frobenius_codes::ReedSolomon;
/// # use frobenius_fields::Fp32;
/// type F = Fp32<929>;
/// let code = ReedSolomon::<F>::new(7, 3)?; // four parity symbols correct two errors
/// let sent = code.encode(&[3, 2, 1].map(F::new))?;
/// let mut word = sent.clone();
/// word[..2].fill(F::ZERO);
/// assert_eq!(code.correct(&mut word)?, 2);
/// assert_eq!(word, sent);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[cfg(feature = "alloc")]
#[doc(alias = "Reed-Solomon", alias = "Chien", alias = "Forney")]
pub type ReedSolomon<F, R = Static<F>> = ReedSolomonCodec<F, Heap<F, R>>;

/// A Reed–Solomon code with `PARITY` parity symbols, which needs no allocator and can be a constant.
///
/// It holds 36 elements and 40 bytes for each parity symbol, and decodes with 10 more elements and a
/// `u32` on the stack.
/// Its constructors and methods are listed under [`ReedSolomonCodec`].
pub type FixedReedSolomon<F, const PARITY: usize> = ReedSolomonCodec<F, Inline<F, PARITY, 36, 10>>;

/// What `ReedSolomon` and [`FixedReedSolomon`] share: a code of length n with k message symbols.
///
/// A word is a polynomial with its highest term first. It is a codeword if it vanishes at the
/// `r = n - k` roots `α^b, …, α^(b+r-1)`. The message comes first in it, and the parity last. If n is
/// below the order of α, the code is shortened.
///
/// The work is O(n·r), in slice operations, on tables of O(r) elements. Over a small binary field,
/// encoding and a clean word take table look-ups as a CRC does: for symbols of up to 8 bits, and on the
/// heap for up to 16 bits and 256 bytes of parity. From 8191 parity symbols on, a code on the heap also
/// keeps a `GeneralizedReedSolomon`, of O(n log n) elements. Making it then takes O(M(n)·log n), and so
/// do `encode`, `correct` and `correct_with_erasures`.
///
/// Each method gives [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) for a slice of the
/// wrong length, and over a run-time field [`RingMismatch`](frobenius_traits::Error::RingMismatch) for
/// a value that is not in it. An error leaves all slices as they were.
#[derive(Clone)]
pub struct ReedSolomonCodec<F, S> {
    n: usize,
    k: usize,
    root: F,
    first_root: u64,
    shape: Shape,
    /// The length of a row of the table for division, or 0 if there is none.
    row_len: usize,
    /// The powers, and then the generator polynomial from its second term down. The words are that table.
    storage: S,
}

impl<F: Clone + Eq, S: Storage<F>> ReedSolomonCodec<F, S> {
    /// The number of symbols in a word, n.
    #[must_use]
    pub fn word_len(&self) -> usize {
        self.n
    }

    /// The number of symbols in a message, k.
    #[must_use]
    pub fn message_len(&self) -> usize {
        self.k
    }

    /// The number of parity symbols, `n - k`.
    #[must_use]
    pub fn parity_len(&self) -> usize {
        self.n - self.k
    }

    /// The most errors that can be corrected when nothing is erased.
    #[must_use]
    pub fn radius(&self) -> usize {
        self.parity_len() / 2
    }

    /// The element α, whose powers are the roots.
    #[must_use]
    pub fn root(&self) -> F {
        self.root.clone()
    }

    /// The exponent b of the first root.
    #[must_use]
    pub fn first_root(&self) -> u64 {
        self.first_root
    }

    /// The codeword that starts with `message`.
    #[cfg(feature = "alloc")]
    pub fn encode(&self, message: &[F]) -> Result<Vec<F>> {
        check_len(message, self.k)?;
        if S::ON_HEAP
            && let Some(code) = self.storage.generalized()
        {
            return code.encode(message);
        }
        let mut word = alloc::vec![self.storage.field().zero(); self.n];
        let (start, parity) = word.split_at_mut(self.k);
        start.clone_from_slice(message);
        self.encode_parity(message, parity)?;
        Ok(word)
    }

    /// Writes the parity that follows `message` in its codeword, with no allocation. It is minus the
    /// remainder of `message·x^r` by the generator polynomial.
    pub fn encode_parity(&self, message: &[F], parity: &mut [F]) -> Result<()> {
        check_len(message, self.k)?;
        check_len(parity, self.parity_len())?;
        self.storage.field().check_members(message)?;
        // No table for division has longer rows.
        self.write_parity(|i| message.at(i, &self.root).clone(), parity, &mut [0; 64]);
        Ok(())
    }

    /// Corrects up to [`radius`](Self::radius) errors, and gives their number.
    ///
    /// # Errors
    /// [`Uncorrectable`](frobenius_traits::Error::Uncorrectable) if no codeword is that near.
    pub fn correct(&self, word: &mut [F]) -> Result<usize> {
        self.correct_with_erasures(word, &[])
    }

    /// Corrects the s symbols at the positions in `erasures`, whatever they hold, and e errors
    /// elsewhere, if `2e + s <= n - k`. It gives the number of symbols that it has changed.
    ///
    /// # Errors
    /// [`Uncorrectable`](frobenius_traits::Error::Uncorrectable) if no codeword is that near, and
    /// [`OutOfRange`](frobenius_traits::Error::OutOfRange) or
    /// [`Repeated`](frobenius_traits::Error::Repeated) for a position.
    pub fn correct_with_erasures(&self, word: &mut [F], erasures: &[usize]) -> Result<usize> {
        #[cfg(feature = "alloc")]
        if S::ON_HEAP
            && let Some(code) = self.storage.generalized()
        {
            return code.correct_with_erasures(word, erasures);
        }
        self.with_scratch(|scratch| self.decode(word, erasures, scratch))
    }

    fn write_parity(&self, symbol: impl Fn(usize) -> F, parity: &mut [F], words: &mut [u32]) {
        let Some((remainder, size)) = self.divide(&symbol, words) else {
            return self.run_shift_register(symbol, parity);
        };
        for (i, out) in parity.iter_mut().enumerate() {
            *out = bits::element(self.storage.field(), division::term(remainder, i, size));
        }
    }

    /// The parity of the first k symbols, and the bytes in each term, if the code has a table for that.
    fn divide<'w>(
        &self,
        symbol: impl Fn(usize) -> F,
        words: &'w mut [u32],
    ) -> Option<(&'w mut [u32], usize)> {
        let (field, table) = (self.storage.field(), self.storage.words());
        // For a field type this is known at compile time, and keeps the rest out of its program.
        let size = bits::bytes(field).filter(|&size| S::ON_HEAP || size == 1)?;
        let remainder = Some(words.part_mut(..self.row_len)).filter(|words| !words.is_empty())?;
        remainder.fill(0);
        let term = |i| bits::of(field, &symbol(i));
        #[cfg(feature = "alloc")]
        if S::ON_HEAP {
            slicing::divide_each(table, remainder, (self.k, size), term);
            return Some((remainder, size));
        }
        division::divide_each(table, remainder, self.k, |i| term(i) as u8);
        Some((remainder, size))
    }

    /// Writes the parity of the first k symbols, with no look-up by them.
    fn run_shift_register(&self, symbol: impl Fn(usize) -> F, parity: &mut [F]) {
        let (field, Some(last)) = (self.storage.field(), parity.len().checked_sub(1)) else {
            return;
        };
        parity.fill(field.zero());
        for i in 0..self.k {
            let quotient = field.sub(&symbol(i), parity.at(0, &self.root));
            for j in 0..last {
                parity.put(j, parity.at(j + 1, &self.root).clone());
            }
            parity.put(last, field.zero());
            field.add_scaled(parity, &quotient, self.generator());
        }
    }

    /// The generator polynomial, from its second term down.
    fn generator(&self) -> &[F] {
        self.storage.elements().part(self.shape.len()..).part(..self.parity_len())
    }

    fn powers(&self) -> Powers<'_, S::Field> {
        Powers::new(self.storage.field(), self.storage.elements(), self.shape)
    }

    fn with_scratch<T>(&self, work: impl FnOnce(Scratch<'_, F>) -> T) -> T {
        self.storage.with_scratch::<10, 1, T>(self.scratch_size(), work)
    }

    fn encoding_size(&self) -> ScratchSize {
        ScratchSize { elements: self.parity_len(), values: 0, words: self.row_len }
    }

    fn scratch_size(&self) -> ScratchSize {
        let r = self.parity_len();
        ScratchSize {
            elements: 6 * (r + 1),
            values: 2 * self.shape.width,
            words: r.max(self.row_len),
        }
    }
}

#[cfg(feature = "alloc")]
impl<F: Clone + Eq, R: FiniteFieldOps<Elem = F>> ReedSolomon<F, R> {
    /// The space for [`correct_using`](Self::correct_using).
    #[must_use]
    pub fn workspace(&self) -> Workspace<F> {
        Workspace::new(self.storage.field(), self.scratch_size())
    }

    /// [`correct_with_erasures`](Self::correct_with_erasures) with no allocation, in O(n·r).
    pub fn correct_using(
        &self,
        word: &mut [F],
        erasures: &[usize],
        workspace: &mut Workspace<F>,
    ) -> Result<usize> {
        self.decode(word, erasures, workspace.scratch(self.storage.field(), self.scratch_size()))
    }
}

impl<F: fmt::Debug, S> fmt::Debug for ReedSolomonCodec<F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReedSolomon")
            .field("n", &self.n)
            .field("k", &self.k)
            .field("root", &self.root)
            .field("first_root", &self.first_root)
            .finish_non_exhaustive()
    }
}
