//! The cases for the codes. Every word, syndrome and erased position is secret, and so is a
//! Goppa code's key.

use std::hint::black_box;

use frobenius::codes::{FixedBch, FixedReedSolomon, Goppa};
use frobenius::prelude::*;

use crate::Checker;

fn bytes<const N: usize>(words: &[u64]) -> [u8; N] {
    std::array::from_fn(|i| words[i / 8].to_le_bytes()[i % 8])
}

impl Checker {
    /// Checks a Reed–Solomon code of length 127, over a field of at least 128 elements.
    pub fn reed_solomon<F: CtField>(&mut self, name: &str) {
        let code = FixedReedSolomon::<F, 19>::new(127).unwrap();
        let name = |work: &str| format!("{name}: codes: Reed-Solomon {work}");
        self.case::<F>(&name("parity"), &|secrets| {
            code.ct_encode_parity(&secrets.a[..108], &mut secrets.b[..19]).unwrap();
        });
        self.case::<F>(&name("from a word"), &|secrets| {
            black_box(code.ct_correct(&mut secrets.a[..127]).unwrap());
        });
        self.case::<F>(&name("with erasures"), &|secrets| {
            // Random positions are mostly within the word, and the others repeat or lie past it.
            let erasures: [usize; 7] = std::array::from_fn(|i| secrets.words[i] as usize % 128);
            black_box(code.ct_correct_with_erasures(&mut secrets.a[..127], &erasures).unwrap());
        });
        self.case::<F>(&name("from syndromes"), &|secrets| {
            code.ct_syndromes(&secrets.a[..127], &mut secrets.b[..19]).unwrap();
            black_box(code.ct_find_errors(&secrets.b[..19], &mut secrets.room[..127]).unwrap());
        });
    }

    /// Checks a BCH code and a Goppa code, over a binary field of 8 to 16 bits.
    pub fn binary_codes<M: BinaryModulus, const B: usize>(&mut self, name: &str) {
        let name = |work: &str| format!("{name}: codes: {work}");
        let bch = FixedBch::<Gf2m<M, B>, 5>::new(253).unwrap();
        let (k, r) = (bch.data_bytes(), bch.parity_bytes());
        self.case::<Gf2m<M, B>>(&name("BCH from a word"), &|secrets| {
            let mut word = bytes::<48>(&secrets.words);
            let (data, parity) = word[..k + r].split_at_mut(k);
            black_box((bch.ct_correct(data, parity).unwrap(), word));
        });
        let reflected = bch.clone().lowest_bit_first();
        self.case::<Gf2m<M, B>>(&name("BCH with the lowest bit first"), &|secrets| {
            let mut word = bytes::<48>(&secrets.words);
            let (data, parity) = word[..k + r].split_at_mut(k);
            black_box((reflected.ct_correct(data, parity).unwrap(), word));
        });
        self.case::<Gf2m<M, B>>(&name("BCH from a syndrome"), &|secrets| {
            let ([mut data, mut parity], mut syndrome) =
                ([bytes::<32>(&secrets.words); 2], [0; 16]);
            bch.ct_encode_parity(&data[..k], &mut syndrome[..r]).unwrap();
            let outcome = bch.ct_find_errors(&syndrome[..r], &mut data[..k], &mut parity[..r]);
            black_box((outcome.unwrap(), data, parity));
        });

        // Where the field allows, the support fills more than one block.
        let (n, t) = (if B == 1 { 251usize } else { 301 }, 9);
        self.case::<Gf2m<M, B>>(&name("Goppa"), &|secrets| {
            let (code, is_valid) =
                Goppa::<Gf2m<M, B>, 9>::ct_new(&secrets.a[..=t], &secrets.room[..n]).unwrap();
            let [mut word, mut errors, syndrome] = [bytes::<38>(&secrets.words); 3];
            let (len, rows) = (n.div_ceil(8), code.syndrome_bits());
            let mut matrix = vec![0u64; rows * n.div_ceil(64)];
            let outcomes = (
                code.ct_correct(&mut word[..len]).unwrap(),
                code.ct_find_errors(&syndrome[..rows.div_ceil(8)], &mut errors[..len]).unwrap(),
                code.ct_systematic_form(&mut matrix).unwrap(),
            );
            black_box((is_valid, outcomes, word, errors, matrix));
        });
    }
}
