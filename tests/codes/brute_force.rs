//! Every word of small codes, against a search among all the codewords. Those are found from the
//! definition of each code, and not by its encoder.

use std::collections::HashMap;
use std::fmt::Debug;

use frobenius::codes::{Bch, FixedBch, FixedReedSolomon, GeneralizedReedSolomon, Goppa};
use frobenius::prelude::*;
use frobenius::{Error, Result};

use crate::common::Gf9;
use crate::{F7, Gf16, revealed};

fn all_words<F: Copy>(alphabet: &[F], n: usize) -> Vec<Vec<F>> {
    let q = alphabet.len();
    let word = |index: usize| (0..n).map(|i| alphabet[index / q.pow(i as u32) % q]).collect();
    (0..q.pow(n as u32)).map(word).collect()
}

/// The codewords of a cyclic code, whose first symbol is the highest term.
fn vanishing_at<F: FiniteField>(words: &[Vec<F>], roots: &[F]) -> Vec<Vec<F>> {
    let value = |word: &[F], x: F| word.iter().fold(F::zero(), |high, &c| high * x + c);
    words.iter().filter(|word| roots.iter().all(|&x| value(word, x).is_zero())).cloned().collect()
}

type Decoder<'a, F> = &'a dyn Fn(&mut [F]) -> Result<usize>;

/// Checks decoders that reach `2e + s <= parity`.
fn check<F: Copy + Eq + Debug>(
    words: &[Vec<F>],
    codewords: &[Vec<F>],
    (parity, erasures): (usize, &[usize]),
    decoders: &[Decoder<'_, F>],
) {
    let differences = |a: &[F], b: &[F], ignored: &[usize]| {
        (0..a.len()).filter(|i| a[*i] != b[*i] && !ignored.contains(i)).count()
    };
    for word in words {
        let nearest = codewords.iter().min_by_key(|c| differences(c, word, erasures)).unwrap();
        let expected = if 2 * differences(nearest, word, erasures) + erasures.len() <= parity {
            (Ok(differences(nearest, word, &[])), nearest.clone())
        } else {
            (Err(Error::Uncorrectable), word.clone())
        };
        for (i, decode) in decoders.iter().enumerate() {
            let mut found = word.clone();
            assert_eq!(
                (decode(&mut found), found),
                expected,
                "decoder {i}, {word:?}, {erasures:?}"
            );
        }
    }
}

#[test]
fn reed_solomon_on_errors() {
    let (alphabet, root) = ([0, 1, 2, 3, 4, 5, 6].map(F7::new), F7::new(3));
    for (n, k, first) in [(1, 1, 1), (2, 2, 0), (3, 2, 5), (4, 2, 1), (4, 1, 0), (5, 1, 2)] {
        let words = all_words(&alphabet, n);
        let roots: Vec<F7> = (first..).take(n - k).map(|i| root.pow(i)).collect();
        let codewords = vanishing_at(&words, &roots);
        let code = ReedSolomon::with_roots(n, k, root, first).unwrap();
        codewords.iter().for_each(|c| assert_eq!(&code.encode(&c[..k]).unwrap(), c));
        let from_syndromes = |word: &mut [F7]| {
            let (mut syndromes, mut errors) = (vec![F7::ONE; n - k], vec![F7::ONE; n]);
            code.ct_syndromes(word, &mut syndromes)?;
            let outcome = revealed(code.ct_find_errors(&syndromes, &mut errors));
            F7::sub_slice(word, &errors);
            outcome
        };
        let decoders: [Decoder<'_, F7>; 3] =
            [&|word| code.correct(word), &from_syndromes, &|word| revealed(code.ct_correct(word))];
        check(&words, &codewords, (n - k, &[]), &decoders[..if n < 5 { 3 } else { 2 }]);
    }
}

#[test]
fn reed_solomon_on_every_set_of_erasures() {
    type F5 = Fp32<5>;
    let (words, root) = (all_words(&[0, 1, 2, 3, 4].map(F5::new), 4), F5::new(2));
    let codewords = vanishing_at(&words, &[root.pow(2), root.pow(3), root.pow(4)]);
    let code = FixedReedSolomon::<F5, 3>::with_roots(4, root, 2).unwrap();
    for set in 0..16 {
        let erasures: Vec<usize> = (0..4).rev().filter(|i| set >> i & 1 == 1).collect();
        let decode = |word: &mut [F5]| code.correct_with_erasures(word, &erasures);
        check(&words, &codewords, (3, &erasures), &[&decode]);
    }
}

#[test]
fn reed_solomon_over_a_field_of_the_user() {
    let alphabet: Vec<Gf9> = (0..9).map(|i| Gf9(i / 3, i % 3)).collect();
    let (words, code) = (all_words(&alphabet, 4), ReedSolomon::<Gf9>::new(4, 1).unwrap());
    let codewords = vanishing_at(&words, &[1, 2, 3].map(|i| code.root().pow(i)));
    check(&words, &codewords, (3, &[2]), &[&|word| code.correct_with_erasures(word, &[2])]);
}

#[test]
fn generalized_on_the_whole_field() {
    let field = DynFp32::new(5).unwrap();
    let elements = |values: [i64; 5]| values.map(|value| field.from_i64(value));
    let (points, multipliers) = (elements([3, 0, 1, 4, 2]), elements([1, 2, 2, 4, 3]));
    let words = all_words(&points, 5);
    for (k, erasures) in [(1, &[][..]), (2, &[1]), (2, &[4, 0, 2])] {
        let code = GeneralizedReedSolomon::new_in(field, &points, k).unwrap();
        let code = code.with_multipliers(&multipliers).unwrap();
        let word_of = |coeffs| -> Vec<_> {
            let f = Poly::from_coeffs_in(field, coeffs);
            points.iter().zip(&multipliers).map(|(x, v)| field.mul(v, &f.eval(x))).collect()
        };
        let codewords: Vec<_> = all_words(&points, k).into_iter().map(word_of).collect();
        codewords.iter().for_each(|c| assert_eq!(&code.encode(&c[..k]).unwrap(), c));
        let decode = |word: &mut [_]| code.correct_with_erasures(word, erasures);
        check(&words, &codewords, (5 - k, erasures), &[&decode]);
    }
}

/// [`check`] on the words of n bits. Going out from each codeword spares the search.
fn check_bits(
    n: u32,
    codewords: &[u16],
    radius: u32,
    decode: &dyn Fn(u16) -> (Result<usize>, u16),
) {
    let mut nearest = HashMap::new();
    for errors in (0..1u16 << n).filter(|errors| errors.count_ones() <= radius) {
        codewords.iter().for_each(|&c| assert_eq!(nearest.insert(c ^ errors, c), None));
    }
    for word in 0..1 << n {
        let expected = match nearest.get(&word) {
            Some(&c) => (Ok((c ^ word).count_ones() as usize), c),
            None => (Err(Error::Uncorrectable), word),
        };
        assert_eq!(decode(word), expected, "{word:b}");
    }
}

fn bch_codewords(n: u32, distance: u64, root: Gf16) -> Vec<u16> {
    let terms = |j| (0..n.into()).map(|i| root.pow(i * j).to_packed()[0]).collect();
    let checks: Vec<Vec<u8>> = (1..distance).map(terms).collect();
    let value = |word: u16, terms: &[u8]| {
        (0..n).fold(0, |sum, i| sum ^ (terms[i as usize] * (word >> i & 1) as u8))
    };
    (0..1 << n).filter(|&word| checks.iter().all(|terms| value(word, terms) == 0)).collect()
}

/// Runs a decoder on the two parts of a word, with ones in their spare bits.
fn on_parts(
    word: u16,
    bits: [usize; 2],
    decode: impl Fn(&mut [u8], &mut [u8]) -> Result<usize>,
) -> (Result<usize>, u16) {
    let pack = |part: u16, bits: usize| (!(!part << (16 - bits))).to_be_bytes();
    let (mut data, mut parity) = (pack(word >> bits[1], bits[0]), pack(word, bits[1]));
    let outcome = decode(&mut data[..bits[0].div_ceil(8)], &mut parity[..bits[1].div_ceil(8)]);
    let unpack = |bytes, bits: usize| {
        assert_eq!(!u16::from_be_bytes(bytes) << bits, 0, "a spare bit has changed");
        u16::from_be_bytes(bytes) >> (16 - bits)
    };
    (outcome, unpack(data, bits[0]) << bits[1] | unpack(parity, bits[1]))
}

#[test]
fn bch() {
    let z = Gf16::Z;
    for (n, distance, root) in
        [(15, 5, z), (13, 7, z), (11, 3, z), (10, 4, z), (6, 2, z), (5, 5, z.pow(3))]
    {
        let code = Bch::with_root(n as usize, distance as usize, root).unwrap();
        let (codewords, bits) =
            (bch_codewords(n, distance, root), [code.data_bits(), code.parity_bits()]);
        assert_eq!(codewords.len(), 1 << code.data_bits());
        let decode = |word| on_parts(word, bits, |data, parity| code.correct(data, parity));
        check_bits(n, &codewords, (distance as u32 - 1) / 2, &decode);
    }
}

#[test]
fn bch_in_constant_time() {
    let code = FixedBch::<Gf16, 2>::new(11).unwrap();
    let codewords = bch_codewords(11, 5, Gf16::Z);
    let from_word = |data: &mut [u8], parity: &mut [u8]| revealed(code.ct_correct(data, parity));
    check_bits(11, &codewords, 2, &|word| on_parts(word, [3, 8], from_word));
    let from_syndrome = |data: &mut [u8], parity: &mut [u8]| {
        let [mut syndrome, mut data_errors, mut parity_errors] = [[0xff]; 3];
        code.ct_encode_parity(data, &mut syndrome)?;
        syndrome[0] ^= parity[0];
        let outcome = code.ct_find_errors(&syndrome, &mut data_errors, &mut parity_errors);
        (data[0], parity[0]) = (data[0] ^ data_errors[0], parity[0] ^ parity_errors[0]);
        revealed(outcome)
    };
    check_bits(11, &codewords, 2, &|word| on_parts(word, [3, 8], from_syndrome));
}

#[test]
fn goppa() {
    let support = [5, 0, 9, 1, 14, 7, 12, 4, 11, 15, 8].map(Gf16::new);
    // One is irreducible, and the other has the roots z and z + 1.
    for g in [[8, 1, 1], [6, 1, 1]].map(|g| g.map(Gf16::new)) {
        let code = Goppa::<Gf16, 2>::new(&g, &support).unwrap();
        // Modulo g, `1/(x - a)` is `(x + a + 1)/g(a)`.
        let fractions = support.map(|a| [a + Gf16::ONE, Gf16::ONE].map(|c| c / (a * a + a + g[0])));
        let sum = |word: u16, j: usize| {
            (0..11).filter(|i| word >> i & 1 == 1).fold(Gf16::ZERO, |sum, i| sum + fractions[i][j])
        };
        let is_codeword = |word: &u16| sum(*word, 0).is_zero() && sum(*word, 1).is_zero();
        let codewords: Vec<u16> = (0..1 << 11).filter(is_codeword).collect();
        check_bits(11, &codewords, 2, &|word| {
            let mut bytes = (word | 0xf800).to_le_bytes();
            (code.correct(&mut bytes), u16::from_le_bytes(bytes) ^ 0xf800)
        });

        let encoder = code.encoder_vartime().unwrap();
        assert_eq!(codewords.len(), 1 << encoder.message_bits());
        for word in codewords.iter().map(|word| word.to_le_bytes()) {
            assert_eq!(encoder.encode(&encoder.message(&word).unwrap()).unwrap(), word);
        }
    }
}
