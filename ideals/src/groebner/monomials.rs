//! A hash table that numbers monomials.
//!
//! A monomial's key is a linear form in its exponents, so the key of a product is a sum. While the
//! exponents are small enough to be packed into a word, the key is that word times an odd number.
//! Equal keys then mean equal monomials, and finding a product reads no exponent.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result, Rng, seeded_rng};

const EMPTY: u32 = u32::MAX;

/// 2^64 over the golden ratio, whose multiples spread evenly over the top bits.
const SPREADER: u64 = 0x9e37_79b9_7f4a_7c15;

/// With more variables too few exponents would fit, and packed keys would often collide.
const MAX_PACKED_VARIABLES: usize = 16;

const SLOTS_PER_MONOMIAL: usize = 6;

pub(super) struct Monomials {
    weights: Vec<u64>,
    /// Monomials whose exponents all lie below this have distinct keys.
    packed_limit: u64,
    /// The largest exponent of each variable so far.
    largest: Vec<u32>,
    exponents: Vec<u32>,
    keys: Vec<u64>,
    slots: Vec<u32>,
}

impl Monomials {
    pub(super) fn new(variables: usize) -> Self {
        let (weights, packed_limit) = if variables <= MAX_PACKED_VARIABLES {
            let bits = 64 / variables.max(2);
            ((0..variables).map(|i| SPREADER << (i * bits)).collect(), 1 << bits)
        } else {
            let mut rng = seeded_rng(0);
            ((0..variables).map(|_| rng.next_u64()).collect(), 0)
        };
        let (largest, slots) = (vec![0; variables], vec![EMPTY; 64]);
        Self { weights, packed_limit, largest, exponents: Vec::new(), keys: Vec::new(), slots }
    }

    pub(super) fn variables(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub(super) fn get(&self, index: u32) -> &[u32] {
        &self.exponents[index as usize * self.variables()..][..self.variables()]
    }

    /// The number of `monomial`, which is the next one if it is new.
    pub(super) fn insert(&mut self, monomial: &[u32]) -> u32 {
        let key = self.key(monomial);
        self.find(key, |index| self.get(index) == monomial).unwrap_or_else(|slot| {
            self.exponents.extend_from_slice(monomial);
            self.register(key, slot)
        })
    }

    /// Appends to `out` the numbers of `factor` times these monomials of `source`.
    pub(super) fn insert_products(
        &mut self,
        factor: &[u32],
        (source, indices): (&Self, &[u32]),
        out: &mut Vec<u32>,
    ) -> Result<()> {
        let sum = |(&a, &b): (&u32, &u32)| u64::from(a) + u64::from(b);
        let packed = factor.iter().zip(&source.largest).all(|pair| sum(pair) < self.packed_limit)
            && self.largest.iter().all(|&e| u64::from(e) < self.packed_limit);
        let (factor_key, start) = (self.key(factor), out.len());
        out.resize(start + indices.len(), 0);
        let mut done = 0;
        loop {
            if packed {
                let keys = indices[done..].iter().map(|&index| source.keys[index as usize]);
                done += self.find_all(factor_key, keys, &mut out[start + done..]);
            }
            let Some(&index) = indices.get(done) else { return Ok(()) };
            let key = factor_key.wrapping_add(source.keys[index as usize]);
            let product = || factor.iter().zip(source.get(index)).map(sum);
            let is_it = |known| product().eq(self.get(known).iter().map(|&e| e.into()));
            out[start + done] = match self.find(key, is_it) {
                Ok(known) => known,
                Err(_) if product().any(|e| e > u32::MAX.into()) => {
                    return Err(Error::ExponentOverflow);
                }
                Err(slot) => {
                    self.exponents.extend(product().map(|e| e as u32));
                    self.register(key, slot)
                }
            };
            done += 1;
        }
    }

    /// Finds packed products up to the first that is new, and counts them.
    fn find_all(&self, factor: u64, keys: impl Iterator<Item = u64>, out: &mut [u32]) -> usize {
        let found = keys.map_while(|key| self.find(factor.wrapping_add(key), |_| true).ok());
        out.iter_mut().zip(found).map(|(out, index)| *out = index).count()
    }

    fn key(&self, monomial: &[u32]) -> u64 {
        let terms = monomial.iter().zip(&self.weights).map(|(&e, w)| w.wrapping_mul(e.into()));
        terms.fold(0, u64::wrapping_add)
    }

    /// The number of a monomial, or else the slot for it.
    #[inline(always)]
    fn find(&self, key: u64, is_it: impl Fn(u32) -> bool) -> Result<u32, usize> {
        let mut slot = (key >> (64 - self.slots.len().trailing_zeros())) as usize;
        loop {
            match self.slots[slot] {
                EMPTY => return Err(slot),
                index if self.keys[index as usize] == key && is_it(index) => return Ok(index),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Numbers the monomial whose exponents were just appended.
    fn register(&mut self, key: u64, slot: usize) -> u32 {
        let index = self.len() as u32;
        let monomial = &self.exponents[self.exponents.len() - self.largest.len()..];
        self.largest.iter_mut().zip(monomial).for_each(|(largest, &e)| *largest = e.max(*largest));
        self.slots[slot] = index;
        self.keys.push(key);
        if self.len() * SLOTS_PER_MONOMIAL > self.slots.len() {
            self.slots = vec![EMPTY; 2 * self.slots.len()];
            for known in 0..=index {
                if let Err(slot) = self.find(self.keys[known as usize], |_| false) {
                    self.slots[slot] = known;
                }
            }
        }
        index
    }
}
