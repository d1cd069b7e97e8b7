//! Reed–Solomon codes, as the multiples of a generator polynomial with consecutive roots.

mod constant_time;
mod construction;
mod decoder;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use frobenius_algorithms::buffers::check_len;
use frobenius_traits::{FiniteField, Result};

use crate::powers::{Powers, Shape};
#[cfg(feature = "alloc")]
use crate::storage::{Heap, Workspace};
use crate::storage::{Inline, ScratchSize, Storage};

/// A Reed–Solomon code of any size, with its tables on the heap.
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
pub type ReedSolomon<F> = ReedSolomonCodec<F, Heap<F>>;

/// A Reed–Solomon code with `PARITY` parity symbols, which needs no allocator and can be a constant.
///
/// It holds 36 elements for each parity symbol, and decodes with 10 more and a `u32` on the stack.
/// Its constructors and methods are listed under [`ReedSolomonCodec`].
pub type FixedReedSolomon<F, const PARITY: usize> = ReedSolomonCodec<F, Inline<F, PARITY, 36, 0>>;

/// What `ReedSolomon` and [`FixedReedSolomon`] share: a code of length n with k message symbols.
///
/// A word is a polynomial with its highest term first. It is a codeword if it vanishes at the
/// `r = n - k` roots `α^b, …, α^(b+r-1)`. The message comes first in it, and the parity last. If n is
/// below the order of α, the code is shortened.
///
/// The work is O(n·r), in slice operations, on tables of O(r) elements. From 8191 parity symbols on,
/// a code on the heap also keeps a `GeneralizedReedSolomon`, of O(n log n) elements. Making it then
/// takes O(M(n)·log n), and so do `encode`, `correct` and `correct_with_erasures`.
///
/// Each method gives [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) for a slice of the
/// wrong length. An error leaves all slices as they were.
#[derive(Clone)]
pub struct ReedSolomonCodec<F, S> {
    n: usize,
    k: usize,
    root: F,
    first_root: u64,
    shape: Shape,
    /// The powers, and then the generator polynomial from its second term down.
    storage: S,
}

impl<F: FiniteField, S: Storage<F>> ReedSolomonCodec<F, S> {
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
        self.root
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
        let mut word = alloc::vec![F::zero(); self.n];
        let (start, parity) = word.split_at_mut(self.k);
        start.copy_from_slice(message);
        self.encode_parity(message, parity)?;
        Ok(word)
    }

    /// Writes the parity that follows `message` in its codeword, with no allocation. It is minus the
    /// remainder of `message·x^r` by the generator polynomial.
    pub fn encode_parity(&self, message: &[F], parity: &mut [F]) -> Result<()> {
        check_len(message, self.k)?;
        check_len(parity, self.parity_len())?;
        let Some(last) = parity.len().checked_sub(1) else { return Ok(()) };
        let generator = &self.storage.elements()[self.shape.len()..][..=last];
        parity.fill(F::zero());
        for symbol in message {
            let quotient = *symbol - parity[0];
            parity.copy_within(1.., 0);
            parity[last] = F::zero();
            F::add_scaled(parity, &quotient, generator);
        }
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
        S::with_scratch(self.scratch_size(), |scratch| self.decode(word, erasures, scratch))
    }

    fn powers(&self) -> Powers<'_, F> {
        Powers::new(self.storage.elements(), self.shape)
    }

    fn scratch_size(&self) -> ScratchSize {
        let r = self.parity_len();
        ScratchSize { elements: 5 * (r + 1), values: 2 * self.shape.width, words: r }
    }

    fn write_syndromes(&self, word: &[F], syndromes: &mut [F]) {
        syndromes.fill(F::zero());
        let powers = self.powers();
        powers.blocks(self.n).rev().for_each(|block| powers.absorb(syndromes, &word[block]));
    }
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> ReedSolomon<F> {
    /// The space for [`correct_using`](Self::correct_using).
    #[must_use]
    pub fn workspace(&self) -> Workspace<F> {
        Workspace::new(self.scratch_size())
    }

    /// [`correct_with_erasures`](Self::correct_with_erasures) with no allocation, in O(n·r).
    pub fn correct_using(
        &self,
        word: &mut [F],
        erasures: &[usize],
        workspace: &mut Workspace<F>,
    ) -> Result<usize> {
        self.decode(word, erasures, workspace.scratch(self.scratch_size()))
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
