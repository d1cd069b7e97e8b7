//! Words of plain bytes or `u16`s, in place, and frames that interleave several.

use frobenius_algorithms::buffers::check_len;
use frobenius_traits::{Error, Result, RingOps};

use super::ReedSolomonCodec;
use crate::NumberedOps;
use crate::checks::{MAX_LEN, check_erasures, check_range};
use crate::storage::{Scratch, Storage};

/// These work in place on the [numbers](NumberedOps) of the symbols, in O(n·r). A fixed codec needs
/// no allocator for them.
///
/// They give [`Error::InvalidArgument`] if the field is too large for the integers, and
/// [`Error::NotCanonical`] for a number that is no symbol, unless it is erased or to be overwritten.
impl<F: Clone + Eq, S: Storage<F, Field: NumberedOps>> ReedSolomonCodec<F, S> {
    /// Overwrites the last `n - k` of n bytes with the parity of the first k.
    pub fn encode_bytes(&self, word: &mut [u8]) -> Result<()> {
        self.encode_interleaved(word, 1)
    }

    /// [`correct_with_erasures`](Self::correct_with_erasures) on n bytes.
    pub fn correct_bytes(&self, word: &mut [u8], erasures: &[usize]) -> Result<usize> {
        self.correct_interleaved(word, 1, erasures)
    }

    /// [`encode_bytes`](Self::encode_bytes) for a field of up to 2^16 elements.
    pub fn encode_u16(&self, word: &mut [u16]) -> Result<()> {
        self.encode_interleaved(word, 1)
    }

    /// [`correct_bytes`](Self::correct_bytes) for a field of up to 2^16 elements.
    pub fn correct_u16(&self, word: &mut [u16], erasures: &[usize]) -> Result<usize> {
        self.correct_interleaved(word, 1, erasures)
    }

    /// Encodes a frame of `depth` words of `u8` or `u16`, in which position i belongs to word
    /// `i % depth`. So its first `depth·k` symbols are the message, as in CCSDS.
    pub fn encode_interleaved<W>(&self, frame: &mut [W], depth: usize) -> Result<()>
    where
        W: Copy + Into<u16> + TryFrom<u16>,
    {
        self.check_frame(frame, depth)?;
        let (message, parity) = frame.split_at_mut(depth * self.k);
        self.check_symbols(message, &[])?;
        self.storage.with_scratch::<1, 1, _>(self.encoding_size(), |scratch| {
            let symbols = &mut scratch.elements[..self.parity_len()];
            for word in 0..depth {
                self.write_parity(|i| self.read(message[i * depth + word]), symbols, scratch.words);
                for (i, symbol) in symbols.iter().enumerate() {
                    self.write(&mut parity[i * depth + word], symbol);
                }
            }
        });
        Ok(())
    }

    /// Corrects each word of [such a frame](Self::encode_interleaved), with `erasures` at positions
    /// in the frame. If any word is beyond repair, the whole frame is left as it was.
    pub fn correct_interleaved<W>(
        &self,
        frame: &mut [W],
        depth: usize,
        erasures: &[usize],
    ) -> Result<usize>
    where
        W: Copy + Into<u16> + TryFrom<u16>,
    {
        self.check_frame(frame, depth)?;
        let is_repeated = |i: usize| erasures[..i].contains(&erasures[i]);
        check_erasures(erasures, frame.len(), depth * self.parity_len(), is_repeated)?;
        self.check_symbols(frame, erasures)?;
        let field = self.storage.field();
        let mut changed = self.with_scratch(|Scratch { elements, values, words }| {
            // It gives the number of errors in a word, and may mend them.
            let mut visit = |word: usize, is_mending: bool| {
                let own = erasures.iter().filter(|&i| i % depth == word).map(|i| i / depth);
                let symbol = |i: usize| self.read(frame[i * depth + word]);
                let (positions, sizes) =
                    self.find_errors(symbol, own, Scratch { elements, values, words })?;
                let errors = positions.iter().zip(sizes).filter(|(_, size)| !field.is_zero(size));
                for (&i, size) in errors.clone().filter(|_| is_mending) {
                    let place = &mut frame[i as usize * depth + word];
                    self.write(place, &field.sub(&self.read(*place), size));
                }
                Ok(errors.count())
            };
            // Only the last word is mended at once. Bit i stands for the others that are i modulo 32.
            let mut damaged = 0u32;
            for word in 0..depth - 1 {
                damaged |= u32::from(visit(word, false)? > 0) << (word % 32);
            }
            let words = (0..depth)
                .rev()
                .filter(|word| word + 1 == depth || damaged >> (word % 32) & 1 == 1);
            words.map(|word| visit(word, true)).sum::<Result<usize>>()
        })?;
        for &i in erasures {
            if field.numbered(frame[i].into()).is_none() {
                self.write(&mut frame[i], &field.zero());
                changed += 1;
            }
        }
        Ok(changed)
    }

    fn check_frame<W>(&self, frame: &[W], depth: usize) -> Result<()> {
        if !self.storage.field().fits_in(size_of::<W>().min(2)) {
            return Err(Error::invalid_argument("the symbols of the code do not fit the integers"));
        }
        check_range("the depth of interleaving", depth, 1, MAX_LEN)?;
        check_len(frame, depth.saturating_mul(self.n))
    }

    fn check_symbols<W: Copy + Into<u16>>(&self, numbers: &[W], erasures: &[usize]) -> Result<()> {
        let is_symbol = |&number: &W| self.storage.field().numbered(number.into()).is_some();
        // With no early exit, the first loop runs on vectors.
        let is_valid = numbers.iter().fold(true, |all, number| all & is_symbol(number))
            || numbers.iter().enumerate().all(|(i, n)| is_symbol(n) || erasures.contains(&i));
        if is_valid { Ok(()) } else { Err(Error::NotCanonical) }
    }

    /// A number that is no symbol is erased, and counts as zero.
    #[inline]
    fn read<W: Into<u16>>(&self, number: W) -> F {
        let field = self.storage.field();
        field.numbered(number.into()).unwrap_or_else(|| field.zero())
    }

    #[inline]
    fn write<W: TryFrom<u16>>(&self, place: &mut W, symbol: &F) {
        if let Ok(number) = self.storage.field().number(symbol).try_into() {
            *place = number;
        }
    }
}
