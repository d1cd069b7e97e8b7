//! Each refusal names its cause, and leaves the word alone.

use std::fmt::Debug;

use frobenius::codes::{Bch, FixedBch, FixedReedSolomon, GeneralizedReedSolomon, Goppa, ccsds};
use frobenius::fields::Gf256;
use frobenius::prelude::*;
use frobenius::{Error, Result};

use crate::{F7, Gf16, Gf8192, revealed};

#[track_caller]
fn refuses<T: Debug>(result: Result<T>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_locator_outside_a_shortened_code_is_a_failure() {
    let code = ReedSolomon::with_roots(4, 2, F7::new(3), 1).unwrap();
    for received in [[0, 0, 4, 1], [0, 0, 2, 1]].map(|word| word.map(F7::new)) {
        let mut word = received;
        assert_eq!(code.correct(&mut word), Err(Error::Uncorrectable));
        assert_eq!(revealed(code.ct_correct(&mut word)), Err(Error::Uncorrectable));
        assert_eq!(word, received);
    }
}

#[test]
fn sizes_of_reed_solomon_codes() {
    let new = ReedSolomon::<F7>::new;
    refuses(new(6, 0), "the message length k is out of range: expected 1 to 6, found 0");
    refuses(new(4, 5), "the message length k is out of range: expected 1 to 4, found 5");
    refuses(new(7, 3), "over this field is out of range: expected 1 to 6, found 7");
    refuses(new(0, 0), "the length n");
    refuses(new(usize::MAX, 1), "the length n");
    refuses(ReedSolomon::<Fp64<0xffff_ffff_0000_0001>>::new(usize::MAX, 1), "1 to 67108864");
    refuses(
        ReedSolomon::with_roots(4, 2, F7::new(2), 1),
        "this order is out of range: expected 1 to 3",
    );
    refuses(ReedSolomon::with_roots(1, 1, F7::ZERO, 1), "must not be zero");
    refuses(FixedReedSolomon::<Gf256, 32>::new(32), "this much parity");
    refuses(ccsds::code::<8>(255), "16 or 32");
    refuses(ccsds::code::<32>(256), "1 to 255");
    let constant = |n, root| FixedReedSolomon::<Gf256, 32>::const_with_roots(n, root, 0).is_some();
    assert_eq!([32, 33, 255, 256].map(|n| constant(n, Gf256::Z)), [false, true, true, false]);
    assert_eq!([85, 86].map(|n| constant(n, Gf256::Z.pow(3))), [true, false]);
}

#[test]
fn words_and_erasures() {
    let (code, received) = (ReedSolomon::<F7>::new(5, 3).unwrap(), [1, 2, 3, 4, 6].map(F7::new));
    let generalized = GeneralizedReedSolomon::new(&received, 3).unwrap();
    let mut word = received;
    for (len, erasures, cause) in [
        (4, &[][..], "expected a length of 5, found 4"),
        (5, &[0, 5], "the erased position is out of range: expected 0 to 4, found 5"),
        (5, &[1, 1], "the erased position 1 is repeated"),
        (5, &[1, 2, 1, 1], "the erased position 1 is repeated"),
        (5, &[0, 1, 2], "too many errors"),
    ] {
        refuses(code.correct_with_erasures(&mut word[..len], erasures), cause);
        refuses(generalized.correct_with_erasures(&mut word[..len], erasures), cause);
    }
    refuses(code.encode(&word), "a length of 3");
    refuses(generalized.encode(&word), "a length of 3");
    refuses(code.encode_parity(&received[..3], &mut word), "a length of 2");
    refuses(code.ct_syndromes(&received, &mut word), "a length of 2");
    refuses(code.ct_find_errors(&received, &mut word), "a length of 2");
    refuses(code.ct_correct(&mut word[1..]), "a length of 5");
    assert_eq!(word, received);
}

#[test]
fn points_and_multipliers() {
    let new = |points: &[u32], k| {
        GeneralizedReedSolomon::new(&points.iter().map(|&x| F7::new(x)).collect::<Vec<_>>(), k)
    };
    refuses(new(&[1, 2, 3, 2], 2), "index 1 and 3 are equal");
    refuses(new(&[], 0), "the length n");
    refuses(new(&[1, 2], 0), "the message length k");
    refuses(new(&[1, 2], 3), "the message length k");
    refuses(new(&[1, 2], 1).unwrap().with_multipliers(&[F7::ONE, F7::ZERO]), "a multiplier");
    refuses(new(&[1, 2], 1).unwrap().encode_poly(&Poly::x()), "the degree of the message");
    let with_root =
        |root| GeneralizedReedSolomon::with_roots_in(Static::new(), 4, 2, F7::new(root), 1);
    refuses(with_root(0), "must not be zero");
    refuses(with_root(2), "expected 1 to 3, found 4");
}

#[test]
fn bch() {
    let new = Bch::<Gf16>::new;
    refuses(new(16, 3), "over this field is out of range: expected 1 to 15, found 16");
    refuses(new(8, 5), "with this distance is out of range: expected 9 to 15, found 8");
    for distance in [0, 1, 16, usize::MAX] {
        refuses(new(15, distance), "the designed distance");
    }
    refuses(Bch::<F7>::new(6, 3), "GF(2^m)");
    refuses(Bch::with_root(6, 3, Gf16::Z.pow(3)), "this order");
    refuses(Bch::<Gf8192>::for_sector(1024, 8), "expected 1 to 1010, found 1024");
    refuses(Bch::<Gf8192>::for_sector(usize::MAX, 8), "bytes in a sector");
    refuses(Bch::<Gf8192>::for_sector(512, usize::MAX), "the number of errors");
    assert!(FixedBch::<Gf16, 2>::const_with_root(8, Gf16::Z).is_none());
    let code = new(15, 3).unwrap();
    refuses(code.encode_parity(&[0], &mut [0]), "a length of 2");
    refuses(code.correct(&mut [0; 2], &mut []), "a length of 1");
    refuses(code.ct_find_errors(&[0; 2], &mut [0; 2], &mut [0]), "a length of 1");
}

#[test]
fn goppa() {
    let elements =
        |values: &[u128]| -> Vec<Gf16> { values.iter().map(|&a| Gf16::new(a)).collect() };
    let support = elements(&[0, 1, 4, 5, 6, 7, 8, 9, 10]);
    let repeating = elements(&[10, 1, 4, 5, 6, 7, 8, 9, 10]);
    for (g, support, cause) in [
        ([8, 1, 0], &support, "the last coefficient"),
        ([4, 0, 1], &support, "square-free"),
        ([0, 2, 1], &support, "no root"),
        ([8, 1, 1], &repeating, "twice"),
    ] {
        let g = elements(&g);
        refuses(Goppa::<Gf16, 2>::new(&g, support), cause);
        let (code, is_valid) = Goppa::<Gf16, 2>::ct_new(&g, support).unwrap();
        assert!(!bool::from(is_valid));
        assert_eq!(code.correct(&mut [0; 2]), Err(Error::Uncorrectable));
        assert!(!bool::from(code.ct_systematic_form(&mut [0; 8]).unwrap()));
        refuses(code.encoder_vartime(), "not valid");
    }
    let g = elements(&[8, 1, 1, 1]);
    for len in [0, 1, 4] {
        refuses(Goppa::<Gf16, 2>::new(&g[..len], &support), "the degree of the Goppa polynomial");
    }
    refuses(Goppa::<Gf16, 2>::new(&g[..3], &support[..8]), "expected 9 to 16, found 8");
    let code = Goppa::<Gf16, 2>::new(&g[..3], &support).unwrap();
    refuses(code.correct(&mut [0]), "a length of 2");
    refuses(code.ct_find_errors(&[0; 2], &mut [0; 2]), "a length of 1");
    refuses(code.ct_systematic_form(&mut [0; 7]), "a length of 8");
    assert_eq!(format!("{code:?}"), "Goppa { n: 9, t: 2, .. }");
}
