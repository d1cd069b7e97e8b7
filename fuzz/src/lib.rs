//! What the fuzz targets share with the sweep over lengths.

pub mod fields;
pub mod fixed;
pub mod groebner;
pub mod misuse;

use frobenius::prelude::*;

/// A binary field whose elements do not fill their byte.
pub type Gf32 = Gf2m<Gf32Modulus, 1>;

pub struct Gf32Modulus;

impl BinaryModulus for Gf32Modulus {
    const MODULUS: &[u64] = &[0x25];
}

/// The choices that a fuzzer's bytes stand for. Past their end, a seeded generator goes on.
pub struct Choices<'a> {
    bytes: &'a [u8],
    rng: Box<dyn Rng>,
}

impl<'a> Choices<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let seed = bytes.iter().fold(0, |seed: u64, &byte| seed.rotate_left(7) ^ u64::from(byte));
        Self { bytes, rng: Box::new(frobenius::seeded_rng(seed)) }
    }

    pub fn byte(&mut self) -> u8 {
        self.bytes.split_off_first().copied().unwrap_or_else(|| self.rng.next_u32() as u8)
    }

    pub fn word(&mut self) -> u64 {
        u64::from_le_bytes([(); 8].map(|()| self.byte()))
    }

    /// A number below `bound`, which is from 1 to 2^16.
    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(u16::from_le_bytes([self.byte(), self.byte()])) % bound
    }

    /// The first prime from some number of `bits` bits down that is 1 modulo some power of two, or
    /// else 2.
    pub fn prime(&mut self, bits: usize) -> u64 {
        let (start, shift) = (!self.word() >> (64 - bits), self.below(12));
        let mut candidates = (1..=start >> shift).rev().map(|k| k << shift | 1);
        candidates.find(|&p| DynFp64::new(p).is_ok()).unwrap_or(2)
    }

    /// Random elements, among which 0 and ±1 are common, or else all one of those.
    pub fn elements<R: FiniteFieldOps>(&mut self, field: &R, len: usize) -> Vec<R::Elem> {
        let style = self.byte();
        let element = |_| match if style < 3 { style } else { self.byte() % 8 } {
            small @ 0..3 => field.from_i64(i64::from(small) - 1),
            _ => field.random(&mut *self.rng),
        };
        (0..len).map(element).collect()
    }
}

/// Runs `work` on a copy of `values` that starts `offset` places into its allocation and ends with
/// it, so that a sanitiser sees any access past the end.
pub fn placed<E: Clone, T>(values: &[E], offset: usize, work: impl FnOnce(&mut [E]) -> T) -> T {
    let offset = if values.is_empty() { 0 } else { offset };
    let mut block: Box<[E]> = values.iter().cycle().take(offset).chain(values).cloned().collect();
    work(&mut block[offset..])
}
