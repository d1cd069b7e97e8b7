//! The decoder's steps on secrets: every polynomial has the full degree, and every position gets a
//! correction, which is mostly zero. A first pass counts the roots, so that a failure changes nothing.

use frobenius_algorithms::buffers::{carve, check_len};
use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::{Choice, ConstantTimeLess};
use frobenius_traits::{CtField, Error, Result};

use super::ReedSolomonCodec;
use super::decoder::write_evaluator;
use crate::locator::{RootCount, differentiate};
use crate::storage::{Scratch, Storage};

/// These take constant time. The code is public, and the slices hold elements or [`Secret`] ones.
impl<F: CtField, S: Storage<F>> ReedSolomonCodec<F, S> {
    /// [`encode_parity`](Self::encode_parity) for a secret message.
    pub fn ct_encode_parity<T: MaybeSecret<F>>(
        &self,
        message: &[T],
        parity: &mut [T],
    ) -> Result<()> {
        check_len(message, self.k)?;
        check_len(parity, self.parity_len())?;
        self.run_shift_register(|i| bare(message)[i], bare_mut(parity));
        Ok(())
    }

    /// Writes the `n - k` syndromes: the values of the word at the roots, in order.
    pub fn ct_syndromes<T: MaybeSecret<F>>(&self, word: &[T], syndromes: &mut [T]) -> Result<()> {
        check_len(word, self.n)?;
        check_len(syndromes, self.parity_len())?;
        self.powers().write_word_syndromes(bare_mut(syndromes), bare(word));
        Ok(())
    }

    /// Corrects up to [`radius`](Self::radius) errors. It gives their number, and whether it has
    /// succeeded. If not, the number is 0 and the word is as it was.
    pub fn ct_correct<T: MaybeSecret<F>>(&self, word: &mut [T]) -> Result<(Secret<usize>, Choice)> {
        self.ct_correct_with_erasures::<T, usize>(word, &[])
    }

    /// Corrects the s symbols at the positions in `erasures`, and e errors elsewhere, if
    /// `2e + s <= n - k`. It gives the number of symbols that it has changed, and whether it has
    /// succeeded. If not, the number is 0 and the word is as it was.
    ///
    /// The positions are secret, so one that is repeated or past the word is such a failure. Their
    /// number is public, and gives [`Error::Uncorrectable`] if it is above `n - k`.
    pub fn ct_correct_with_erasures<T: MaybeSecret<F>, P: MaybeSecret<usize>>(
        &self,
        word: &mut [T],
        erasures: &[P],
    ) -> Result<(Secret<usize>, Choice)> {
        check_len(word, self.n)?;
        if erasures.len() > self.parity_len() {
            return Err(Error::Uncorrectable);
        }
        let word = bare_mut(word);
        S::with_secret_scratch(self.scratch_size(), |scratch| {
            self.powers().write_word_syndromes(&mut scratch.elements[..self.parity_len()], word);
            self.subtract_errors(word, bare(erasures), scratch)
        })
    }

    /// Writes the word of at most [`radius`](Self::radius) errors that has these
    /// [syndromes](Self::ct_syndromes). It gives their number, and whether there is such a word. If
    /// not, the number and all of `errors` are zero.
    pub fn ct_find_errors<T: MaybeSecret<F>>(
        &self,
        syndromes: &[T],
        errors: &mut [T],
    ) -> Result<(Secret<usize>, Choice)> {
        check_len(syndromes, self.parity_len())?;
        check_len(errors, self.n)?;
        let errors = bare_mut(errors);
        errors.fill(F::zero());
        S::with_secret_scratch(self.scratch_size(), |scratch| {
            let negated = bare::<F, T>(syndromes).iter().map(|&syndrome| -syndrome);
            scratch.elements.iter_mut().zip(negated).for_each(|(out, syndrome)| *out = syndrome);
            self.subtract_errors(errors, &[], scratch)
        })
    }

    /// The scratch space starts with the syndromes.
    fn subtract_errors(
        &self,
        word: &mut [F],
        erasures: &[usize],
        Scratch { elements, values, .. }: Scratch<'_, F>,
    ) -> Result<(Secret<usize>, Choice)> {
        let (powers, r, s) = (self.powers(), self.parity_len(), erasures.len());
        let degree = (r - s) / 2 + s;
        let [syndromes, locator, factors, work] = carve(elements, [r, degree + 1, s, 2 * r + 2]);
        let mut is_valid = Choice::from(1);
        for (factor, &position) in factors.iter_mut().zip(erasures) {
            is_valid &= (position as u64).ct_lt(&(self.n as u64));
            *factor = self.ct_locator(position);
        }
        let mut count = find_locator(syndromes, factors, locator, work)?;
        let moving = &mut work[..=degree];
        moving.copy_from_slice(locator);
        for block in powers.blocks(self.n) {
            count.add(powers.evaluate(moving, block.len(), values));
            powers.advance(moving);
        }
        let ((_, success), mut changed) = (count.finish(is_valid), 0usize);

        let ([evaluator, derivative], mut one) = (carve(work, [degree; 2]), [F::one()]);
        write_evaluator(powers.field, locator, syndromes, evaluator);
        differentiate(powers.field, locator, derivative);
        let [sizes, space] = carve(values, [self.shape.width; 2]);
        for block in powers.blocks(self.n) {
            let len = block.len();
            let sizes = powers.evaluate(derivative, len, sizes);
            F::mul_slice(sizes, powers.evaluate(&one, len, space));
            F::ct_batch_inverse(sizes);
            F::mul_slice(sizes, powers.evaluate(evaluator, len, space));
            for (size, value) in sizes.iter_mut().zip(powers.evaluate(locator, len, space)) {
                size.conditional_assign(&F::zero(), !(success & value.ct_is_zero()));
                changed = changed.wrapping_add((!size.ct_is_zero()).unwrap_u8().into());
            }
            F::sub_slice(&mut word[block], sizes);
            for f in [&mut *locator, evaluator, derivative, &mut one] {
                powers.advance(f);
            }
        }
        Ok((Secret::new(changed), success))
    }

    /// `α^(n-1-position)`, for a position within the word.
    fn ct_locator(&self, position: usize) -> F {
        let exponent = (self.n - 1).wrapping_sub(position);
        let (mut power, mut square) = (F::one(), self.root);
        for bit in 0..=self.n.ilog2() {
            let product = power * square;
            power.conditional_assign(&product, Choice::from((exponent >> bit) as u8 & 1));
            square = square.square();
        }
        power
    }
}

/// Writes σ for the errors and the `erased` locators, lowest term first. Each of those leaves the
/// syndromes at the price of one, and its factor joins σ afterwards.
fn find_locator<F: CtField>(
    syndromes: &[F],
    erased: &[F],
    locator: &mut [F],
    work: &mut [F],
) -> Result<RootCount> {
    let (terms, work) = work.split_at_mut(syndromes.len());
    terms.copy_from_slice(syndromes);
    locator.fill(F::zero());
    for &x in erased {
        for j in 1..terms.len() {
            terms[j - 1] = terms[j] - x * terms[j - 1];
        }
    }
    let (len, room) = (terms.len() - erased.len(), locator.len() - erased.len());
    let mut count = RootCount::new(&terms[..len], &mut locator[..room], work)?;
    for &x in erased {
        let mut below = F::zero();
        for coefficient in &mut *locator {
            (*coefficient, below) = (below - x * *coefficient, *coefficient);
        }
    }
    count.expect_erasures(erased.len());
    Ok(count)
}
