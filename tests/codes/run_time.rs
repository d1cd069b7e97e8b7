//! Codes whose field is chosen at run time, and erasures in constant time.

use frobenius::codes::{Bch, FixedReedSolomon};
use frobenius::fields::Gf256;
use frobenius::prelude::*;
use frobenius::{DynGf2m, Error, seeded_rng};

use crate::common::random_values;
use crate::{F7, Gf16, Gf8192, positions, revealed};

/// The same codewords as the field type has, and as many errors and erasures mended.
fn check<F: FiniteField, R: FiniteFieldOps>(
    field: R,
    (n, k): (usize, usize),
    convert: impl Fn(&F) -> R::Elem,
) {
    let (code, rng) =
        (ReedSolomon::new_in(field.clone(), n, k).unwrap(), &mut seeded_rng(n as u64));
    let message = random_values(&Static::<F>::new(), k, rng);
    let typed = ReedSolomon::<F>::new(n, k).unwrap().encode(&message).unwrap();
    let sent: Vec<R::Elem> = typed.iter().map(convert).collect();
    assert_eq!(code.encode(&sent[..k]).unwrap(), sent);
    let workspace = &mut code.workspace();
    for erased in [0, 1, (n - k) / 2, n - k] {
        let (places, mut word) = (positions(erased + (n - k - erased) / 2, n, rng), sent.clone());
        places.iter().for_each(|&i| word[i] = field.add(&word[i], &field.one()));
        assert_eq!(code.correct_using(&mut word, &places[..erased], workspace), Ok(places.len()));
        assert_eq!(word, sent);
    }
}

#[test]
fn reed_solomon_in_ring_objects() {
    let packed = |a: &Gf256| a.to_packed();
    // The lengths of the parity lie on each side of a step and of a column of the table.
    for r in [1, 4, 7, 12, 13, 18, 24, 25, 32, 33, 100] {
        check(DynGf2m::<1>::new(&[0x11d]).unwrap(), (255 - r / 2, 255 - r / 2 - r), packed);
    }
    check(DynGf2m::<1>::new(&[0x13]).unwrap(), (15, 9), |a: &Gf16| a.to_packed());
    check(DynGf2m::<2>::new(&[0x201b]).unwrap(), (600, 570), |a: &Gf8192| a.to_packed());
    for r in [1, 3, 16, 17, 128, 129] {
        check(DynGf2m::<2>::new(&[0x201b]).unwrap(), (260 + r, 260), |a: &Gf8192| a.to_packed());
    }
    let field = DynFp32::new(7).unwrap();
    check(field, (6, 2), |a: &F7| field.element(a.residue()));
}

#[test]
fn values_outside_the_field_are_refused() {
    let field = DynGf2m::<1>::new(&[0x13]).unwrap();
    let refused = ReedSolomon::with_roots_in(field.clone(), 15, 9, [16], 1);
    assert_eq!(refused.unwrap_err(), Error::RingMismatch);
    assert_eq!(Bch::with_root_in(field.clone(), 15, 5, [16]).unwrap_err(), Error::RingMismatch);
    let code = ReedSolomon::new_in(field.clone(), 15, 9).unwrap();
    assert_eq!(code.encode(&[[16]; 9]), Err(Error::RingMismatch));
    assert_eq!(code.correct(&mut [[16]; 15]), Err(Error::RingMismatch));
    assert!(matches!(ReedSolomon::new_in(field, 16, 9), Err(Error::OutOfRange { .. })));
    let odd = Bch::new_in(DynFp32::new(7).unwrap(), 6, 3);
    assert!(matches!(odd, Err(Error::InvalidArgument { .. })));
}

#[test]
fn the_table_gives_the_parity_of_the_shift_register() {
    let (code, rng) = (FixedReedSolomon::<Gf256, 30>::new(200).unwrap(), &mut seeded_rng(1));
    let message = random_values(&Static::<Gf256>::new(), 170, rng);
    let mut parity = [Gf256::ONE; 30];
    code.ct_encode_parity(&message, &mut parity).unwrap();
    assert_eq!(code.encode(&message).unwrap()[170..], parity);
    for (n, r) in [(4, 3), (300, 17), (700, 128)] {
        let code = ReedSolomon::<Gf8192>::new(n, n - r).unwrap();
        let (message, mut parity) =
            (random_values(&Static::new(), n - r, rng), vec![Gf8192::ONE; r]);
        code.ct_encode_parity(&message, &mut parity).unwrap();
        assert_eq!(code.encode(&message).unwrap()[n - r..], parity);
    }
}

fn check_secret_erasures<F: CtField>(n: usize, k: usize) {
    let (code, rng) = (ReedSolomon::<F>::new(n, k).unwrap(), &mut seeded_rng(2));
    for trial in 0..300 {
        let mut word = code.encode(&random_values(&Static::new(), k, rng)).unwrap();
        let erased = trial % (n - k + 1);
        let places = positions((erased + trial % 4).min(n), n, rng);
        places.iter().for_each(|&i| word[i] = F::random(rng));
        let mut secret = word.clone();
        let outcome = code.ct_correct_with_erasures(&mut secret, &places[..erased]);
        assert_eq!(revealed(outcome), code.correct_with_erasures(&mut word, &places[..erased]));
        assert_eq!(secret, word);
    }
    for erasures in [&[1, 1][..], &[n], &[usize::MAX], &Vec::from_iter(0..=n - k)] {
        let mut word = vec![F::zero(); n];
        word[1] = F::one();
        let outcome = code.ct_correct_with_erasures(&mut word, erasures);
        assert_eq!((revealed(outcome), word[1]), (Err(Error::Uncorrectable), F::one()));
    }
}

#[test]
fn secret_erasures_agree_with_public_ones() {
    check_secret_erasures::<F7>(6, 2);
    check_secret_erasures::<Gf16>(15, 8);
}
