//! Errors and erasures: syndromes, Berlekamp–Massey for the locator σ, Chien search for its roots,
//! and Forney's formula for the error values.
//!
//! An error e at X has the size `e·X^b` in the syndromes. As a series in `1/x`, they sum to
//! `Σ e·X^b/(x - X) = ω/σ`, and so `e = ω(X)/(X^b·σ′(X))`.

use frobenius_algorithms::buffers::{carve, check_len};
use frobenius_traits::{Error, FiniteField, Result, Static, plain};

use super::ReedSolomonCodec;
use crate::checks::check_erasures;
use crate::locator::{berlekamp_massey_vartime, differentiate, note_zeros};
use crate::storage::{Scratch, Storage};

impl<F: FiniteField, S: Storage<F>> ReedSolomonCodec<F, S> {
    pub(super) fn decode(
        &self,
        word: &mut [F],
        erasures: &[usize],
        Scratch { elements, values, words: positions }: Scratch<'_, F>,
    ) -> Result<usize> {
        let r = self.parity_len();
        check_len(word, self.n)?;
        check_erasures(erasures, self.n, r, |i| erasures[..i].contains(&erasures[i]))?;
        let [syndromes, locator, first, second, third] =
            carve(elements, [r, r + 1, r + 1, r + 1, r]);
        self.write_syndromes(word, syndromes);
        if syndromes.iter().all(F::is_zero) {
            return Ok(0);
        }
        let count = self.find_locator(syndromes, erasures, locator, [first, second, third])?;

        let [locator, evaluator, derivative] =
            [&mut locator[..=count], &mut first[..count], &mut second[..count]];
        write_evaluator(locator, syndromes, evaluator);
        differentiate(locator, derivative);
        let (positions, sizes, divisors) =
            (&mut positions[..count], &mut syndromes[..count], &mut third[..count]);
        self.search([locator, evaluator, derivative], values, positions, [sizes, divisors])?;
        plain::invert_units(&Static::new(), divisors, locator);
        F::mul_slice(sizes, divisors);
        for (&position, size) in positions.iter().zip(&*sizes) {
            word[position as usize] -= *size;
        }
        Ok(sizes.iter().filter(|size| !size.is_zero()).count())
    }

    /// Writes a multiple of σ for the errors and the erasures, and gives its degree.
    ///
    /// The sequence `S_(j+1) - X·S_j` has no part from the position X. So each erasure is taken out
    /// of the syndromes, at the price of one, and its factor joins the locator afterwards.
    fn find_locator(
        &self,
        syndromes: &[F],
        erasures: &[usize],
        locator: &mut [F],
        [earlier, spare, terms]: [&mut [F]; 3],
    ) -> Result<usize> {
        let erased = erasures.iter().map(|&i| -self.root.pow((self.n - 1 - i) as u64));
        let mut len = syndromes.len();
        terms.copy_from_slice(syndromes);
        terms.reverse();
        for factor in erased.clone() {
            len -= 1;
            spare[..len].copy_from_slice(&terms[1..=len]);
            F::add_scaled(terms, &factor, &spare[..len]);
        }
        let mut degree = berlekamp_massey_vartime(&terms[..len], locator, [earlier, spare])?;
        for factor in erased {
            degree += 1;
            spare[..degree].copy_from_slice(&locator[..degree]);
            F::add_scaled(&mut locator[1..], &factor, &spare[..degree]);
        }
        locator[..=degree].reverse();
        Ok(degree)
    }

    /// Fills `positions` with those of the roots of σ, and writes Forney's fraction for each.
    fn search(
        &self,
        [locator, evaluator, derivative]: [&mut [F]; 3],
        space: &mut [F],
        positions: &mut [u32],
        [numerators, denominators]: [&mut [F]; 2],
    ) -> Result<()> {
        let (powers, mut one, mut found) = (self.powers(), [F::one()], 0);
        for block in powers.blocks(self.n) {
            let start = found;
            found += note_zeros(
                powers.evaluate(locator, block.len(), space),
                block.start,
                &mut positions[start..],
            );
            if found > start {
                // The table multiplies each value by X^b, so the denominator lacks one such factor.
                let offsets = (start..found).map(|i| (i, positions[i] as usize - block.start));
                let values = powers.evaluate(evaluator, block.len(), space);
                offsets.clone().for_each(|(i, offset)| numerators[i] = values[offset]);
                let [values, weights] = carve(space, [self.shape.width; 2]);
                let values = powers.evaluate(derivative, block.len(), values);
                F::mul_slice(values, powers.evaluate(&one, block.len(), weights));
                offsets.for_each(|(i, offset)| denominators[i] = values[offset]);
            }
            if found == positions.len() {
                return Ok(());
            }
            for f in [&mut *locator, evaluator, derivative, &mut one] {
                powers.advance(f);
            }
        }
        Err(Error::Uncorrectable)
    }
}

/// Writes ω: the polynomial part of σ times the series of the syndromes.
pub(super) fn write_evaluator<F: FiniteField>(locator: &[F], syndromes: &[F], evaluator: &mut [F]) {
    for (i, coefficient) in evaluator.iter_mut().enumerate() {
        *coefficient = F::dot(&locator[i + 1..], syndromes);
    }
}
