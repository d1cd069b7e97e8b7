//! Berlekamp–Massey gives the error locator, and Chien search its roots. Since `S_2j = S_j²`, every
//! error value is 1, and Forney's formula is not needed.

use frobenius_algorithms::buffers::carve;
use frobenius_fields::Secret;
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Error, FiniteField, Result};

use super::BchCodec;
use super::division::Remainder;
use crate::locator::{RootCount, berlekamp_massey_vartime, note_zeros};
use crate::storage::{Scratch, Storage};

impl<F: FiniteField, S: Storage<F>> BchCodec<F, S> {
    pub(super) fn decode(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        Scratch { elements, values, words }: Scratch<'_, F>,
    ) -> Result<usize> {
        self.check(data, parity)?;
        let mut remainder = self.divisor().divide::<false>(data, self.data_bits, words);
        remainder.add(parity);
        if remainder.is_zero() {
            return Ok(0);
        }
        let (powers, room) = (self.powers(), self.radius() + 1);
        let [syndromes, locator, earlier, spare] =
            carve(elements, [self.shape.rows, room, room, room]);
        let lift = |bit| if bit == 1 { F::one() } else { F::zero() };
        self.write_syndromes(&remainder, lift, syndromes, values);
        syndromes.reverse();
        let count = berlekamp_massey_vartime(syndromes, locator, [earlier, spare])?;
        let (locator, positions, mut found) = (&mut locator[..=count], &mut words[..count], 0);
        locator.reverse();
        for block in powers.blocks(self.word_bits()) {
            let values = powers.evaluate(locator, block.len(), values);
            found += note_zeros(values, block.start, &mut positions[found..]);
            if found == count {
                positions.iter().for_each(|&i| self.add_bit(data, parity, i as usize, 1));
                return Ok(count);
            }
            powers.advance(locator);
        }
        Err(Error::Uncorrectable)
    }

    fn write_syndromes(
        &self,
        remainder: &Remainder<'_>,
        lift: impl Fn(u8) -> F,
        syndromes: &mut [F],
        space: &mut [F],
    ) {
        let powers = self.powers();
        syndromes.fill(F::zero());
        for block in powers.blocks(self.parity_bits).rev() {
            let symbols = &mut space[..block.len()];
            symbols.iter_mut().zip(block).for_each(|(symbol, i)| *symbol = lift(remainder.bit(i)));
            powers.absorb(syndromes, symbols);
        }
    }

    fn add_bit(&self, data: &mut [u8], parity: &mut [u8], position: usize, bit: u8) {
        let (bytes, i) =
            position.checked_sub(self.data_bits).map_or((data, position), |i| (parity, i));
        bytes[i / 8] ^= bit << (7 - i % 8);
    }
}

impl<F: CtField, S: Storage<F>> BchCodec<F, S> {
    /// A first pass counts the roots, so that a failure changes nothing.
    pub(super) fn ct_decode(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        Scratch { elements, values, words }: Scratch<'_, F>,
    ) -> Result<(Secret<usize>, Choice)> {
        let mut remainder = self.divisor().divide::<true>(data, self.data_bits, words);
        remainder.add(parity);
        let (powers, n, room) = (self.powers(), self.word_bits(), self.radius() + 1);
        let [syndromes, locator, work] = carve(elements, [self.shape.rows, room, 2 * room]);
        let lift = |bit| F::conditional_select(&F::zero(), &F::one(), Choice::from(bit));
        self.write_syndromes(&remainder, lift, syndromes, values);
        let mut count = RootCount::new(syndromes, locator, work)?;
        let moving = &mut work[..room];
        moving.copy_from_slice(locator);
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
