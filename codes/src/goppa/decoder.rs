//! The decoder, in O(n·t) products. To correct a word, a first pass counts the roots, so that a
//! failure changes nothing.
//!
//! The sizes Y of the errors need no check. The sum `s = Σ c_i/(x - a_i)` of a binary word has
//! `s′ = s²`, and g² has no derivative. So `Σ (Y + Y²)/(x - a)²` over at most t errors vanishes
//! modulo g², which its numerator is too small to do unless each Y is 0 or 1.

use frobenius_algorithms::buffers::{carve, check_len};
use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Error, Result};

use super::{BLOCK, Goppa, bit, blocks};
use crate::locator::RootCount;

impl<F: CtField, const MAX_DEGREE: usize> Goppa<'_, F, MAX_DEGREE> {
    /// Corrects up to t bits, and gives their number. It shows that outcome, and no more.
    ///
    /// # Errors
    /// [`Error::Uncorrectable`] if no codeword is that near.
    pub fn correct(&self, word: &mut [u8]) -> Result<usize> {
        let (count, success) = self.ct_correct(word)?;
        if success.into() { Ok(*count.expose()) } else { Err(Error::Uncorrectable) }
    }

    /// Corrects up to t bits in constant time. It gives their number, and whether it has succeeded.
    /// If not, the number is 0 and the word is as it was.
    pub fn ct_correct<T: MaybeSecret<u8>>(
        &self,
        word: &mut [T],
    ) -> Result<(Secret<usize>, Choice)> {
        check_len(word, self.word_bits().div_ceil(8))?;
        let word: &mut [u8] = bare_mut(word);
        Self::with_scratch(|polynomials, space| {
            let (locator, mut count) =
                self.find_locator(word, self.word_bits(), polynomials, space)?;
            for block in blocks(self.word_bits()) {
                count.add(self.evaluate(locator, block, space)?);
            }
            let (count, success) = count.finish(self.is_valid);
            self.flip_roots(locator, word, success, space)?;
            Ok((count, success))
        })
    }

    /// Sets the bits of the at most t errors with this syndrome, in constant time. It gives their
    /// number, and whether there are such errors. If not, the number and `errors` are zero.
    ///
    /// The syndrome is the product of the [systematic form](Self::ct_systematic_form) with the
    /// errors, which is a ciphertext of Classic McEliece. That scheme also asks for exactly t errors.
    pub fn ct_find_errors<T: MaybeSecret<u8>>(
        &self,
        syndrome: &[T],
        errors: &mut [T],
    ) -> Result<(Secret<usize>, Choice)> {
        check_len(syndrome, self.syndrome_bits().div_ceil(8))?;
        check_len(errors, self.word_bits().div_ceil(8))?;
        let (syndrome, errors): (&[u8], &mut [u8]) = (bare(syndrome), bare_mut(errors));
        // The matrix starts with the identity, so the syndrome and then zeros is a word that has it.
        Self::with_scratch(|polynomials, space| {
            let (locator, mut count) =
                self.find_locator(syndrome, self.syndrome_bits(), polynomials, space)?;
            errors.fill(0);
            count.add_known(self.flip_roots(locator, errors, Choice::from(1), space)?);
            let (count, success) = count.finish(self.is_valid);
            let mask = success.unwrap_u8().wrapping_neg();
            errors.iter_mut().for_each(|byte| *byte &= mask);
            Ok((count, success))
        })
    }

    /// σ for the word that has the first `len` bits of this one, and then zeros.
    fn find_locator<'p>(
        &self,
        word: &[u8],
        len: usize,
        polynomials: &'p mut [F],
        space: &mut [F],
    ) -> Result<(&'p [F], RootCount)> {
        let t = self.radius();
        let [syndromes, locator, work] = carve(polynomials, [2 * t, t + 1, 2 * t + 2]);
        self.add_syndromes(word, len, syndromes, space)?;
        let count = RootCount::new(syndromes, locator, work)?;
        Ok((locator, count))
    }

    /// Flips the bits at the roots of σ if `choice` is set, and counts them.
    fn flip_roots(
        &self,
        locator: &[F],
        word: &mut [u8],
        choice: Choice,
        space: &mut [F],
    ) -> Result<usize> {
        let mut count = 0usize;
        for block in blocks(self.word_bits()) {
            for (i, value) in block.clone().zip(self.evaluate(locator, block, space)?) {
                let bit = choice.unwrap_u8() & value.ct_is_zero().unwrap_u8();
                word[i / 8] ^= bit << (i % 8);
                count = count.wrapping_add(bit.into());
            }
        }
        Ok(count)
    }

    fn add_syndromes(
        &self,
        word: &[u8],
        len: usize,
        syndromes: &mut [F],
        space: &mut [F],
    ) -> Result<()> {
        let [weights, terms] = carve(space, [BLOCK; 2]);
        for block in blocks(len) {
            let (weights, points) =
                (self.weights(block.clone(), weights)?, &self.support[block.clone()]);
            let terms = &mut terms[..block.len()];
            for ((term, weight), i) in terms.iter_mut().zip(&*weights).zip(block) {
                *term = F::conditional_select(&F::zero(), weight, Choice::from(bit(word, i)));
            }
            F::mul_slice(terms, weights);
            F::ct_add_power_sums(syndromes, terms, points);
        }
        Ok(())
    }
}
