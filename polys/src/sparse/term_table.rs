//! A hash table of terms on packed monomials, in which like terms add up as they arrive.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::RingOps;

use super::packing::Packing;

const VACANT: usize = usize::MAX;

/// Terms are numbered as they first arrive. One whose coefficient cancels keeps its number.
pub(super) struct TermTable<E> {
    pub(super) packing: Packing,
    pub(super) coeffs: Vec<E>,
    /// The packed monomials, end to end.
    keys: Vec<u64>,
    /// The terms' numbers, by linear probing. Its length is a power of two, and at most half is used.
    slots: Vec<usize>,
}

impl<E: Clone> TermTable<E> {
    pub(super) fn new(packing: Packing, expected_terms: usize) -> Self {
        let slots = vec![VACANT; (2 * expected_terms).max(8).next_power_of_two()];
        Self { packing, coeffs: Vec::new(), keys: Vec::new(), slots }
    }

    /// Appends the exponents of the term with this number.
    pub(super) fn unpack(&self, term: usize, exponents: &mut Vec<u32>) {
        let words = self.packing.words();
        self.packing.unpack(&self.keys[term * words..][..words], exponents);
    }

    /// Adds the terms with the packed monomials `keys` and the coefficients `coeffs`, each times
    /// the packed monomial `shift`. The products must fit the packing.
    pub(super) fn add_shifted<R: RingOps<Elem = E>>(
        &mut self,
        base: &R,
        shift: &[u64],
        keys: &[u64],
        coeffs: impl Iterator<Item = E>,
    ) {
        // The same loop, compiled apart for the usual lengths.
        match *shift {
            [low] => self.add_each(base, &[low], keys, coeffs),
            [low, high] => self.add_each(base, &[low, high], keys, coeffs),
            _ => self.add_each(base, shift, keys, coeffs),
        }
    }

    #[inline(always)]
    fn add_each<R: RingOps<Elem = E>>(
        &mut self,
        base: &R,
        shift: &[u64],
        keys: &[u64],
        coeffs: impl Iterator<Item = E>,
    ) {
        let words = shift.len();
        for (key, c) in keys.chunks_exact(words).zip(coeffs) {
            let product = || key.iter().zip(shift).map(|(a, b)| a + b);
            let mut slot = first_slot(product(), self.slots.len());
            loop {
                let term = self.slots[slot];
                if term == VACANT {
                    self.slots[slot] = self.coeffs.len();
                    self.keys.extend(product());
                    self.coeffs.push(c);
                    if 2 * self.coeffs.len() > self.slots.len() {
                        self.slots = spread(&self.keys, words, 4 * self.slots.len());
                    }
                    break;
                }
                if product().zip(&self.keys[term * words..][..words]).all(|(a, &b)| a == b) {
                    self.coeffs[term] = base.add(&self.coeffs[term], &c);
                    break;
                }
                slot = (slot + 1) & (self.slots.len() - 1);
            }
        }
    }
}

/// Takes the top bits of a product with an odd constant, which all bits of the key affect.
#[inline(always)]
fn first_slot(key: impl Iterator<Item = u64>, slots: usize) -> usize {
    let mix = |hash: u64, word: u64| {
        let word = hash.rotate_left(23) ^ word;
        (word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    (key.fold(0, mix) >> (u64::BITS - slots.trailing_zeros())) as usize
}

/// Fresh slots for these distinct keys.
#[cold]
fn spread(keys: &[u64], words: usize, len: usize) -> Vec<usize> {
    let mut slots = vec![VACANT; len];
    for (term, key) in keys.chunks_exact(words).enumerate() {
        let mut slot = first_slot(key.iter().copied(), len);
        while slots[slot] != VACANT {
            slot = (slot + 1) & (len - 1);
        }
        slots[slot] = term;
    }
    slots
}
