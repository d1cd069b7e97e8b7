//! Errors and erasures: syndromes, Berlekamp–Massey for the locator σ, Chien search for its roots,
//! and Forney's formula for the error values.
//!
//! An error e at X has the size `e·X^b` in the syndromes. As a series in `1/x`, they sum to
//! `Σ e·X^b/(x - X) = ω/σ`, and so `e = ω(X)/(X^b·σ′(X))`.

use frobenius_algorithms::buffers::{carve, check_len};
use frobenius_traits::{Error, Result, RingOps, Within, plain};

use super::ReedSolomonCodec;
use crate::checks::check_erasures;
use crate::locator::{berlekamp_massey_vartime, differentiate, note_zeros};
use crate::storage::{Scratch, Storage};
use crate::{bits, division};

impl<F: Clone + Eq, S: Storage<F>> ReedSolomonCodec<F, S> {
    pub(super) fn decode(
        &self,
        word: &mut [F],
        erasures: &[usize],
        scratch: Scratch<'_, F>,
    ) -> Result<usize> {
        let field = self.storage.field();
        check_len(word, self.n)?;
        field.check_members(&*word)?;
        let is_repeated = |i: usize| erasures.part(..i).contains(erasures.at(i, &0));
        check_erasures(erasures, self.n, self.parity_len(), is_repeated)?;
        let (positions, sizes) = self.find_errors(
            |i| word.at(i, &self.root).clone(),
            erasures.iter().copied(),
            scratch,
        )?;
        for (&position, size) in positions.iter().zip(sizes) {
            word.update(position as usize, |symbol| *symbol = field.sub(symbol, size));
        }
        Ok(sizes.iter().filter(|size| !field.is_zero(size)).count())
    }

    /// The positions and the sizes of the errors in the word with these symbols. An erasure may have
    /// the size zero. The erasures are distinct, and within the word.
    pub(super) fn find_errors<'a>(
        &self,
        symbol: impl Fn(usize) -> F,
        erasures: impl Iterator<Item = usize> + Clone,
        Scratch { elements, values, words }: Scratch<'a, F>,
    ) -> Result<(&'a [u32], &'a [F])> {
        let (field, r) = (self.storage.field(), self.parity_len());
        let s = erasures.clone().count();
        if s > r {
            return Err(Error::Uncorrectable);
        }
        let [syndromes, locator, first, second, third, erased] =
            carve(elements, [r, r + 1, r + 1, r + 1, r, s]);
        if !self.has_syndromes(symbol, syndromes, values, words) {
            return Ok((&[], &[]));
        }
        words.iter_mut().zip(erasures).for_each(|(out, i)| *out = (self.n - 1 - i) as u32);
        self.write_negated_powers(erased, words);
        let count = self.find_locator(syndromes, erased, locator, [first, second, third])?;

        let [locator, evaluator, derivative] =
            [locator.part_mut(..=count), first.part_mut(..count), second.part_mut(..count)];
        write_evaluator(field, locator, syndromes, evaluator);
        differentiate(field, locator, derivative);
        let (positions, sizes, divisors) =
            (words.part_mut(..count), syndromes.part_mut(..count), third.part_mut(..count));
        self.search([locator, evaluator, derivative], values, positions, [sizes, divisors])?;
        plain::invert_units(field, divisors, locator);
        field.mul_slice(sizes, divisors);
        Ok((positions, sizes))
    }

    /// Whether some syndrome is not zero, and if so it writes them all. The remainder by the
    /// generator polynomial has the same ones as the word, and is far shorter.
    fn has_syndromes(
        &self,
        symbol: impl Fn(usize) -> F,
        syndromes: &mut [F],
        values: &mut [F],
        words: &mut [u32],
    ) -> bool {
        let (field, r) = (self.storage.field(), self.parity_len());
        let Some((remainder, size)) = self.divide(&symbol, words) else {
            self.powers().write_syndromes(syndromes, self.n, symbol, values);
            return !syndromes.iter().all(|syndrome| field.is_zero(syndrome));
        };
        for i in 0..r {
            division::add_term(remainder, i, size, bits::of(field, &symbol(self.k + i)));
        }
        if remainder.iter().all(|&word| word == 0) {
            return false;
        }
        let term = |i| bits::element(field, division::term(remainder, i, size));
        self.powers().write_syndromes(syndromes, r, term, values);
        true
    }

    /// Writes each `-α^exponent`. They share their squarings, and no product waits for another.
    fn write_negated_powers(&self, powers: &mut [F], exponents: &[u32]) {
        let (field, mut square) = (self.storage.field(), self.root.clone());
        powers.fill(field.neg(&field.one()));
        for bit in 0..if powers.is_empty() { 0 } else { usize::BITS - self.n.leading_zeros() } {
            let chosen = powers.iter_mut().zip(exponents).filter(|(_, e)| *e >> bit & 1 == 1);
            chosen.for_each(|(power, _)| *power = field.mul(power, &square));
            square = field.square(&square);
        }
    }

    /// Writes a multiple of σ for the errors and the erasures, and gives its degree. `erased` has `-X`
    /// for each of the latter.
    ///
    /// The sequence `S_(j+1) - X·S_j` has no part from the position X. So each erasure is taken out
    /// of the syndromes, at the price of one, and its factor joins the locator afterwards.
    fn find_locator(
        &self,
        syndromes: &[F],
        erased: &[F],
        locator: &mut [F],
        [earlier, spare, terms]: [&mut [F]; 3],
    ) -> Result<usize> {
        let field = self.storage.field();
        let mut len = syndromes.len();
        terms.assign(syndromes);
        terms.mirror();
        for factor in erased {
            len -= 1;
            spare.part_mut(..len).assign(terms.part(1..=len));
            field.add_scaled(terms, factor, spare.part(..len));
        }
        let mut degree =
            berlekamp_massey_vartime(field, terms.part(..len), 1, locator, [earlier, spare])?;
        for factor in erased {
            degree += 1;
            spare.part_mut(..degree).assign(locator.part(..degree));
            field.add_scaled(locator.part_mut(1..), factor, spare.part(..degree));
        }
        locator.part_mut(..=degree).mirror();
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
        let (field, powers) = (self.storage.field(), self.powers());
        let (zero, mut one, mut found) = (field.zero(), [field.one()], 0);
        for block in powers.blocks(self.n) {
            let (start, len) = (found, block.len());
            let values = powers.evaluate(locator, len, space);
            found += note_zeros(field, values, block.start, positions.part_mut(start..));
            if found > start {
                let offsets =
                    (start..found).map(|i| (i, *positions.at(i, &0) as usize - block.start));
                let values = powers.evaluate(evaluator, len, space);
                offsets
                    .clone()
                    .for_each(|(i, offset)| numerators.put(i, values.at(offset, &zero).clone()));
                // The table multiplies each value by X^b, so the denominator lacks one such factor.
                let [values, weights] = carve(space, [self.shape.width; 2]);
                let values = powers.evaluate_vartime(derivative, len, values);
                let weights = powers.evaluate(&one, len, weights);
                offsets.for_each(|(i, at)| {
                    denominators.put(i, field.mul(values.at(at, &zero), weights.at(at, &zero)))
                });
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
pub(super) fn write_evaluator<R: RingOps>(
    field: &R,
    locator: &[R::Elem],
    syndromes: &[R::Elem],
    evaluator: &mut [R::Elem],
) {
    for (i, coefficient) in evaluator.iter_mut().enumerate() {
        *coefficient = field.dot(locator.part(i + 1..), syndromes);
    }
}
