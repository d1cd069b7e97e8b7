//! Berlekamp–Massey gives the error locator. Berlekamp's trace algorithm finds its roots, or Chien
//! search where the word is short for their number. Since `S_2j = S_j²`, every error value is 1, and
//! Forney's formula is not needed.

use frobenius_algorithms::buffers::carve;
use frobenius_fields::Secret;
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Error, FieldOps, Result, Within};

use super::traces::Subfield;
use super::{BchCodec, Sizes, positions, traces};
use crate::checks::check_erasures;
use crate::locator::{RootCount, berlekamp_massey_vartime, note_zeros};
use crate::storage::{Scratch, ScratchSize, Storage};

impl Sizes {
    /// The highest degree at which traces beat a search of every position.
    fn max_trace_degree(self) -> usize {
        self.word_bits() / (4 * self.degree).max(1)
    }

    /// The elements for the locator, and for splitting it up to this degree.
    fn elements(self, degree: usize) -> usize {
        let room = self.radius() + 1;
        room + (self.shape.rows + 2 * room).max(traces::space_for(self.degree, degree))
    }
}

impl<F: Clone, S: Storage<F>> BchCodec<F, S> {
    pub(super) fn scratch_size(&self) -> ScratchSize {
        let (sizes, t) = (self.sizes, self.radius());
        let words = self.divisor().space() + t;
        #[cfg(feature = "alloc")]
        if self.storage.log_tables().is_some() {
            return ScratchSize { elements: 0, values: 0, words: words + sizes.elements(t) };
        }
        let elements = sizes.elements(t.min(sizes.max_trace_degree()));
        ScratchSize { elements, values: sizes.shape.width, words }
    }

    /// Of the word as it is and the word with its erased bits flipped, one has at most half of those
    /// wrong. So one of two trials finds any codeword within reach.
    pub(super) fn decode(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        erasures: &[usize],
        Scratch { elements, values, words }: Scratch<'_, F>,
    ) -> Result<usize> {
        self.check(data, parity)?;
        let (checks, s) = (self.sizes.shape.rows, erasures.len());
        let is_repeated = |i: usize| erasures.part(..i).contains(erasures.at(i, &0));
        check_erasures(erasures, self.word_bits(), checks, is_repeated)?;
        let (positions, words) = words.cut_mut(self.radius());
        for is_flipped in [false, true].into_iter().take(s.min(1) + 1) {
            let scratch = Scratch { elements, values, words };
            if let Ok(count) = self.find_errors(data, parity, positions, scratch) {
                let errors = positions.part(..count).iter().map(|&i| i as usize);
                let erased = errors.clone().filter(|i| erasures.contains(i)).count();
                if 2 * (count - erased) + s <= checks {
                    errors.for_each(|i| self.add_bit(data, parity, i, 1));
                    return Ok(if is_flipped { count + s - 2 * erased } else { count });
                }
            }
            erasures.iter().for_each(|&i| self.add_bit(data, parity, i, 1));
        }
        Err(Error::Uncorrectable)
    }

    /// Writes the positions of the errors, and gives their number.
    fn find_errors(
        &self,
        data: &[u8],
        parity: &[u8],
        positions: &mut [u32],
        Scratch { elements, values, words }: Scratch<'_, F>,
    ) -> Result<usize> {
        let (sizes, n, divisor) = (self.sizes, self.word_bits(), self.divisor());
        let (register, _spare) = words.cut_mut(divisor.space());
        let mut remainder = divisor.divide(data, sizes.data_bits, register);
        remainder.add(parity);
        if remainder.is_zero() {
            return Ok(0);
        }
        #[cfg(feature = "alloc")]
        if let Some(tables) = self.storage.log_tables() {
            return tables.find_errors(sizes, &remainder, _spare, positions);
        }
        let (field, powers) = (self.storage.field(), self.powers());
        let (locator, space) = find_locator(field, sizes, elements, |syndromes| {
            powers.write_odd_syndromes(syndromes, sizes.parity_bits, |run| remainder.bits(run));
        })?;
        let count = locator.len() - 1;
        if sizes.slots > 0
            && count <= sizes.max_trace_degree()
            && space.len() >= traces::space_for(sizes.degree, count)
        {
            let slots =
                self.storage.words().part(sizes.division..).as_chunks().0.part(..sizes.slots);
            let root = &powers.first_root();
            let position = positions::finder(field, root, slots, n);
            let subfield =
                Subfield { generator: root, degree: sizes.degree, solve_quadratic: None };
            return locate_by_traces(field, &subfield, locator, space, positions, position);
        }
        let mut found = 0;
        for block in powers.blocks(n) {
            let values = powers.evaluate(locator, block.len(), values);
            found += note_zeros(field, values, block.start, positions.part_mut(found..));
            if found == count {
                return Ok(count);
            }
            powers.advance(locator);
        }
        Err(Error::Uncorrectable)
    }

    fn add_bit(&self, data: &mut [u8], parity: &mut [u8], position: usize, bit: u8) {
        let (bytes, i) =
            position.checked_sub(self.data_bits()).map_or((data, position), |i| (parity, i));
        bytes.update(i / 8, |byte| {
            *byte ^= bit << if self.is_reflected { i % 8 } else { 7 - i % 8 }
        });
    }
}

/// A multiple of σ, lowest term first, at the start of the space, and the space after it.
/// `write_odd` gets zeros, for every other syndrome from the first on.
#[expect(clippy::type_complexity, reason = "they are two slices of elements")]
pub(super) fn find_locator<'a, R: FieldOps>(
    field: &R,
    sizes: Sizes,
    space: &'a mut [R::Elem],
    write_odd: impl FnOnce(&mut [R::Elem]),
) -> Result<(&'a mut [R::Elem], &'a mut [R::Elem])> {
    let room = sizes.radius() + 1;
    let [locator, syndromes, earlier, spare] = carve(space, [room, sizes.shape.rows, room, room]);
    syndromes.fill(field.zero());
    write_odd(syndromes);
    for j in (1..syndromes.len()).step_by(2) {
        syndromes.put(j, field.square(syndromes.at(j / 2, &field.zero())));
    }
    syndromes.mirror();
    let degree = berlekamp_massey_vartime(field, syndromes, 2, locator, [earlier, spare])?;
    locator.part_mut(..=degree).mirror();
    Ok(space.cut_mut(degree + 1))
}

/// Writes the `position` of each root of σ, and gives their number.
pub(super) fn locate_by_traces<R: FieldOps>(
    field: &R,
    subfield: &Subfield<'_, R::Elem>,
    locator: &mut [R::Elem],
    space: &mut [R::Elem],
    positions: &mut [u32],
    position: impl Fn(&R::Elem) -> Option<usize>,
) -> Result<usize> {
    let (roots, leading) = locator.cut_mut(locator.len() - 1);
    field.scale(
        roots,
        &leading.first().and_then(|leading| field.inverse(leading)).ok_or(Error::Uncorrectable)?,
    );
    if !traces::split(field, roots, subfield, space, positions) {
        return Err(Error::Uncorrectable);
    }
    for (out, root) in positions.iter_mut().zip(&*roots) {
        *out = position(root).ok_or(Error::Uncorrectable)? as u32;
    }
    Ok(roots.len())
}

impl<F: CtField, S: Storage<F>> BchCodec<F, S> {
    pub(super) fn secret_scratch_size(&self) -> ScratchSize {
        let (elements, values) = (self.sizes.elements(0), self.sizes.shape.width);
        ScratchSize { elements, values, words: self.divisor().space() }
    }

    /// A first pass counts the roots, so that a failure changes nothing.
    pub(super) fn ct_decode(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        Scratch { elements, values, words }: Scratch<'_, F>,
    ) -> Result<(Secret<usize>, Choice)> {
        let mut remainder = self.divisor().ct_divide(data, self.data_bits(), words);
        remainder.add(parity);
        let (powers, n, room) = (self.powers(), self.word_bits(), self.radius() + 1);
        let [syndromes, locator, work] = carve(elements, [self.sizes.shape.rows, room, 2 * room]);
        let bit = |i| F::conditional_select(&F::zero(), &F::one(), Choice::from(remainder.bit(i)));
        powers.write_syndromes(syndromes, self.parity_bits(), bit, values);
        let mut count = RootCount::new(syndromes, locator, work)?;
        let moving = work.part_mut(..room);
        moving.assign(locator);
        for block in powers.blocks(n) {
            count.add(powers.evaluate(moving, block.len(), values));
            powers.advance(moving);
        }
        let (count, success) = count.finish(Choice::from(1));
        for block in powers.blocks(n) {
            for (value, i) in powers.evaluate(locator, block.len(), values).iter().zip(block) {
                self.add_bit(data, parity, i, (success & value.ct_is_zero()).unwrap_u8());
            }
            powers.advance(locator);
        }
        Ok((count, success))
    }
}
