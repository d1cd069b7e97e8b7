//! Binary fields that are chosen at run time, against long division of bits.

use frobenius::prelude::*;
use frobenius::{BitPoly, DynGf2m, laws, seeded_rng};

use crate::common::check_jobs;

fn bits(bytes: &[u8]) -> BitPoly {
    BitPoly::from_exponents((0..8 * bytes.len()).filter(|i| bytes[i / 8] >> (i % 8) & 1 == 1))
}

fn check<const BYTES: usize>(moduli: &[&str]) {
    for modulus in moduli {
        let modulus: BitPoly = modulus.parse().unwrap();
        let (field, rng) = (DynGf2m::<BYTES>::new(modulus.words()).unwrap(), &mut seeded_rng(1));
        for [a, b] in (0..50).map(|_| [(); 2].map(|()| field.random(rng))) {
            assert_eq!(bits(&field.mul(&a, &b)), bits(&a) * bits(&b) % &modulus);
        }
        assert_eq!(bits(&field.generator()), BitPoly::from_exponents([1]) % &modulus);
        laws::check_finite_field_in(&field).unwrap();
        [(7, 7), (70, 33)].into_iter().for_each(|(n, side)| check_jobs(&field, n, side));
    }
}

#[test]
fn every_width_is_a_field() {
    check::<1>(&["x", "x + 1", "x^3 + x + 1", "x^8 + x^4 + x^3 + x + 1"]);
    check::<2>(&["x^5 + x^2 + 1", "x^13 + x^4 + x^3 + x + 1", "x^16 + x^12 + x^3 + x + 1"]);
    check::<17>(&[
        "x^17 + x^3 + 1",
        "x^64 + x^4 + x^3 + x + 1",
        "x^65 + x^18 + 1",
        "(x^101 + 1)/(x + 1)",
        "x^128 + x^7 + x^2 + x + 1",
        "x^135 + x^11 + 1",
    ]);
}

#[test]
fn a_bad_modulus_is_refused() {
    let refusal = |modulus: &[u64]| DynGf2m::<1>::new(modulus).unwrap_err().to_string();
    assert!(refusal(&[0x101]).ends_with("factor z + 1"));
    assert!([&[][..], &[0], &[1, 0]].iter().all(|modulus| refusal(modulus).contains("constant")));
    assert!(refusal(&[0x211]).contains("BYTES"));
    assert!(!DynGf2m::<1>::new(&[0x13]).unwrap().contains(&[0x10]));
}

#[test]
fn a_long_dividend_folds_to_the_remainder_of_division() {
    let rng = &mut seeded_rng(2);
    let mut random = |len: usize| {
        let words = Vec::from_iter((0..len.div_ceil(64)).map(|_| rng.next_u64()));
        BitPoly::from_words(words).truncated(len - 1) + BitPoly::from_exponents([len - 1])
    };
    for divisor_len in [1, 2, 33, 64, 65, 200, 9000] {
        let (g, width) = (random(divisor_len), divisor_len.div_ceil(64));
        for words in [32 * width - 1, 32 * width, 77 * width + 1, 9001] {
            let f = random(64 * words - 7);
            assert_eq!(&f % &g, f.div_rem(&g).unwrap().1, "{divisor_len}, {words}");
        }
    }
}
