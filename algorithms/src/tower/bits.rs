//! A tower over GF(2) on packed bits.

use alloc::vec;
use alloc::vec::Vec;
use core::{array, slice};

use frobenius_kernels::binary::run_time::Barrett;
use frobenius_polys::BitPoly;
use frobenius_traits::{Description, FieldOps, RingOps};

use super::{DynExt, ResidueExt};
use crate::inverse_mod;

impl<R: FieldOps> DynExt<R> {
    pub(super) fn is_over_bits(&self) -> bool {
        self.characteristic() == [2]
            && self.ground().field_description() == Some(Description::PRIME)
    }

    /// Writes the coordinates as bits. Runs of eight have a fixed length, so that the compiler
    /// takes each as a vector.
    pub(super) fn pack(&self, values: &[ResidueExt<R::Elem>], words: &mut [u64]) {
        let zero = self.ground().zero();
        let byte = |bits: &[R::Elem]| {
            bits.iter().enumerate().fold(0, |byte, (i, bit)| byte | u8::from(*bit != zero) << i)
        };
        for (a, words) in values.iter().zip(words.chunks_mut(self.dimension().div_ceil(64))) {
            for (bits, word) in self.operand(a).chunks(64).zip(words) {
                let (runs, rest) = bits.as_chunks::<8>();
                let push = |high: u64, run: &[R::Elem; 8]| high << 8 | u64::from(byte(run));
                *word = runs.iter().rev().fold(byte(rest).into(), push);
            }
        }
    }

    /// Undoes [`pack`](Self::pack).
    pub(super) fn unpack(&self, values: &mut [ResidueExt<R::Elem>], words: &[u64]) {
        let constants = [self.ground().zero(), self.ground().one()];
        let nibbles: [[R::Elem; 4]; 16] =
            array::from_fn(|bits| array::from_fn(|i| constants[bits >> i & 1].clone()));
        for (a, words) in values.iter_mut().zip(words.chunks(self.dimension().div_ceil(64))) {
            for (bits, &(mut word)) in a.coordinates.chunks_mut(64).zip(words) {
                let (runs, rest) = bits.as_chunks_mut::<4>();
                for run in runs {
                    (*run, word) = (nibbles[word as usize % 16].clone(), word >> 4);
                }
                rest.clone_from_slice(&nibbles[word as usize % 16][..rest.len()]);
            }
        }
    }

    pub(super) fn packed_product(
        &self,
        modulus: &Barrett,
        a: &ResidueExt<R::Elem>,
        b: &ResidueExt<R::Elem>,
    ) -> ResidueExt<R::Elem> {
        self.unpacked(&modulus.product(&self.packed(a), &self.packed(b)))
    }

    pub(super) fn packed_inverse(
        &self,
        modulus: &Barrett,
        a: &ResidueExt<R::Elem>,
    ) -> Option<ResidueExt<R::Elem>> {
        let [a, modulus] = [self.packed(a), modulus.modulus().to_vec()].map(BitPoly::from_words);
        Some(self.unpacked(inverse_mod(&a, &modulus).ok()?.words()))
    }

    fn packed(&self, a: &ResidueExt<R::Elem>) -> Vec<u64> {
        let mut words = vec![0; self.dimension().div_ceil(64)];
        self.pack(slice::from_ref(a), &mut words);
        words
    }

    /// Missing words are zeros.
    fn unpacked(&self, words: &[u64]) -> ResidueExt<R::Elem> {
        let mut element = self.zero();
        self.unpack(slice::from_mut(&mut element), words);
        element
    }
}
