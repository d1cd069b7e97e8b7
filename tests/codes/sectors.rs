//! The paths of the BCH decoder: folding and tables, traces and search, both orders of bits, erasures.

use frobenius::codes::{Bch, BchCodec, FixedBch, Storage};
use frobenius::prelude::*;
use frobenius::{BitPoly, DynGf2m, Error, seeded_rng};

use crate::{Gf16, Gf8192, positions};

/// The data and the parity, as the bits of the word.
fn bits(word: &[Vec<u8>; 2], [k, r]: [usize; 2]) -> Vec<bool> {
    let of =
        |bytes: &[u8], len| Vec::from_iter((0..len).map(|i| bytes[i / 8] >> (7 - i % 8) & 1 == 1));
    [of(&word[0], k), of(&word[1], r)].concat()
}

fn flip(word: &mut [Vec<u8>; 2], k: usize, position: usize) {
    let (part, i) = position.checked_sub(k).map_or((0, position), |i| (1, i));
    word[part][i / 8] ^= 0x80 >> (i % 8);
}

fn mirrored(word: &[Vec<u8>; 2]) -> [Vec<u8>; 2] {
    word.clone().map(|part| part.into_iter().map(u8::reverse_bits).collect())
}

fn check<F: Clone, S: Storage<F> + Clone>(code: BchCodec<F, S>) {
    let (n, k, t) = (code.word_bits(), code.data_bits(), code.radius());
    let (other, rng) = (code.clone().lowest_bit_first(), &mut seeded_rng(n as u64));
    let is_codeword = |word: &[Vec<u8>; 2]| {
        let ones = bits(word, [k, n - k]).into_iter().rev().enumerate().filter(|(_, bit)| *bit);
        let word = BitPoly::from_exponents(ones.map(|(i, _)| i));
        word.div_rem(&code.generator_polynomial()).unwrap().1.degree().is_none()
    };
    let mut sent = [vec![0; code.data_bytes()], vec![0xff; code.parity_bytes()]];
    rng.fill_bytes(&mut sent[0]);
    let ([data, parity], mut expected) = (&mut sent, vec![0; code.parity_bytes()]);
    code.encode_parity(data, parity).unwrap();
    assert!(is_codeword(&sent));
    other.encode_parity(&mirrored(&sent)[0], &mut expected).unwrap();
    assert_eq!(expected, mirrored(&sent)[1]);

    for trial in 0..3 * (t + 3) {
        let erased = if trial % 3 == 2 { trial % (2 * t + 1) } else { 0 };
        let errors = if erased > 0 { t - erased.div_ceil(2) + trial % 2 } else { trial / 3 };
        let mut places = positions(erased + errors, n, rng);
        // The first and the last bit are where a search ends.
        let end = trial % 2 * (n - 1);
        if let (1, false, Some(place)) = (trial % 3, places.contains(&end), places.first_mut()) {
            *place = end;
        }
        let mut word = sent.clone();
        let wrong =
            (0..places.len()).filter(|&i| i >= erased || rng.next_u32() % 4 < trial as u32 % 5);
        let wrong = wrong.map(|i| flip(&mut word, k, places[i])).count();
        let (received, mut reversed, erasures) = (word.clone(), mirrored(&word), &places[..erased]);
        let ([data, parity], [a, b]) = (&mut word, &mut reversed);
        let outcome = code.correct_with_erasures(data, parity, erasures);
        assert_eq!(other.correct_with_erasures(a, b, erasures), outcome);
        assert_eq!(reversed, mirrored(&word));
        if 2 * errors + erased <= 2 * t {
            assert!(outcome == Ok(wrong) && word == sent, "{code:?} {errors} {erased}");
        } else if let Ok(count) = outcome {
            let (old, new) = (bits(&received, [k, n - k]), bits(&word, [k, n - k]));
            let changed = Vec::from_iter((0..n).filter(|&i| old[i] != new[i]));
            let unmarked = changed.iter().filter(|i| !erasures.contains(i)).count();
            assert!(is_codeword(&word) && changed.len() == count && 2 * unmarked + erased <= 2 * t);
        } else {
            assert!(outcome == Err(Error::Uncorrectable) && word == received);
        }
    }
}

#[test]
fn fields_at_run_time() {
    let field = |modulus| DynGf2m::<4>::new(&[modulus]).unwrap();
    // On log tables: a parity of one word, of a few, and of more than a block.
    for (modulus, bytes, t) in
        [(0x25, 2, 1), (0x201b, 512, 8), (0x402b, 700, 21), (0x1002d, 400, 66)]
    {
        check(Bch::for_sector_in(field(modulus), bytes, t).unwrap());
    }
    // By a search; by traces in a wide field, on a root of lower order, and on one in a subfield.
    check(Bch::new_in(field(0x11d), 255, 41).unwrap());
    check(Bch::new_in(field(0x100009), 5003, 13).unwrap());
    check(Bch::new_in(field(0x1_0000_008d), 1001, 7).unwrap());
    let wide = field(0x100009);
    for (order, distance) in [(41_943, 9), (1023, 9), (341, 7)] {
        let root = wide.root_of_unity(order).unwrap();
        check(Bch::with_root_in(wide.clone(), order.min(2000) as usize, distance, root).unwrap());
    }
}

#[test]
fn fixed_codes() {
    static SECTOR: FixedBch<Gf8192, 8> =
        FixedBch::<Gf8192, 8>::const_with_root(4099 + 104, Gf8192::Z).unwrap();
    check(SECTOR.clone());
    check(FixedBch::<Gf8192, 1>::for_sector(100).unwrap());
}

#[test]
fn a_run_time_field_gives_the_same_code() {
    let field = DynGf2m::<2>::new(&[0x201b]).unwrap();
    let (code, typed) = (Bch::for_sector_in(field, 512, 4), Bch::<Gf8192>::for_sector(512, 4));
    assert_eq!(code.unwrap().generator_polynomial(), typed.unwrap().generator_polynomial());
}

#[test]
fn secrets_with_the_lowest_bit_first() {
    let code = Bch::<Gf8192>::new(301, 9).unwrap().lowest_bit_first();
    let (mut data, [mut parity, mut secret]) = ([0x35; 32], [[0; 7]; 2]);
    code.encode_parity(&data, &mut parity).unwrap();
    code.ct_encode_parity(&data, &mut secret).unwrap();
    assert_eq!(parity, secret);
    (data[31], secret[6]) = (data[31] ^ 1, secret[6] ^ 6);
    assert_eq!(crate::revealed(code.ct_correct(&mut data, &mut secret)), Ok(3));
    assert_eq!((data, secret), ([0x35; 32], parity));
}

#[test]
fn bad_erasures() {
    let code = Bch::<Gf16>::new(15, 5).unwrap();
    let correct = |erasures: &[usize]| code.correct_with_erasures(&mut [0], &mut [0], erasures);
    assert!(matches!(correct(&[15]), Err(Error::OutOfRange { .. })));
    assert!(matches!(correct(&[2, 2]), Err(Error::Repeated { .. })));
    assert_eq!(
        (correct(&[0, 1, 2, 3]), correct(&[0, 1, 2, 3, 4])),
        (Ok(0), Err(Error::Uncorrectable))
    );
}
