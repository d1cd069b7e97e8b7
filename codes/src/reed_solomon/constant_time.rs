//! The decoder's steps on secrets: every polynomial has the full degree, and every position gets a
//! correction, which is mostly zero. A first pass counts the roots, so that a failure changes nothing.

use frobenius_algorithms::buffers::{carve, check_len};
use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Result};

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
        self.encode_parity(bare(message), bare_mut(parity))
    }

    /// Writes the `n - k` syndromes: the values of the word at the roots, in order.
    pub fn ct_syndromes<T: MaybeSecret<F>>(&self, word: &[T], syndromes: &mut [T]) -> Result<()> {
        check_len(word, self.n)?;
        check_len(syndromes, self.parity_len())?;
        self.write_syndromes(bare(word), bare_mut(syndromes));
        Ok(())
    }

    /// Corrects up to [`radius`](Self::radius) errors. It gives their number, and whether it has
    /// succeeded. If not, the number is 0 and the word is as it was.
    pub fn ct_correct<T: MaybeSecret<F>>(&self, word: &mut [T]) -> Result<(Secret<usize>, Choice)> {
        check_len(word, self.n)?;
        let word = bare_mut(word);
        S::with_secret_scratch(self.scratch_size(), |scratch| {
            self.write_syndromes(word, &mut scratch.elements[..self.parity_len()]);
            self.subtract_errors(word, scratch)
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
            self.subtract_errors(errors, scratch)
        })
    }

    /// The scratch space starts with the syndromes.
    fn subtract_errors(
        &self,
        word: &mut [F],
        Scratch { elements, values, .. }: Scratch<'_, F>,
    ) -> Result<(Secret<usize>, Choice)> {
        let (powers, r, t) = (self.powers(), self.parity_len(), self.radius());
        let [syndromes, locator, work] = carve(elements, [r, t + 1, 2 * t + 2]);
        let mut count = RootCount::new(syndromes, locator, work)?;
        let moving = &mut work[..=t];
        moving.copy_from_slice(locator);
        for block in powers.blocks(self.n) {
            count.add(powers.evaluate(moving, block.len(), values));
            powers.advance(moving);
        }
        let (count, success) = count.finish(Choice::from(1));

        let ([evaluator, derivative], mut one) = (carve(work, [t, t]), [F::one()]);
        write_evaluator(locator, syndromes, evaluator);
        differentiate(locator, derivative);
        let [sizes, space] = carve(values, [self.shape.width; 2]);
        for block in powers.blocks(self.n) {
            let len = block.len();
            let sizes = powers.evaluate(derivative, len, sizes);
            F::mul_slice(sizes, powers.evaluate(&one, len, space));
            F::ct_batch_inverse(sizes);
            F::mul_slice(sizes, powers.evaluate(evaluator, len, space));
            for (size, value) in sizes.iter_mut().zip(powers.evaluate(locator, len, space)) {
                size.conditional_assign(&F::zero(), !(success & value.ct_is_zero()));
            }
            F::sub_slice(&mut word[block], sizes);
            for f in [&mut *locator, evaluator, derivative, &mut one] {
                powers.advance(f);
            }
        }
        Ok((count, success))
    }
}
