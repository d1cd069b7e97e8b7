//! What a curve needs beside the product.

use frobenius::fields::{curve25519, p256, secp256k1};
use frobenius::prelude::*;
use frobenius::seeded_rng;

fn check<F: CtBytes + PrimeField>() {
    let (rng, p) = (&mut seeded_rng(1), Z::from_limbs(F::CHARACTERISTIC));
    let number = |a: F| Z::from_limbs(a.to_limbs().as_ref());
    let half = F::from_i64(2).inverse().unwrap();
    let mut samples = vec![F::zero(), F::one(), -F::one(), half, -half];
    samples.extend((0..12).map(|_| F::random(rng)));
    let mut non_squares = Vec::new();
    for (&u, &v) in samples.iter().zip(samples.iter().cycle().skip(5)) {
        assert_eq!(bool::from(u.ct_is_less(&v)), number(u) < number(v));
        assert_eq!(bool::from(u.ct_is_high()), number(u) * Z::from(2) > p);
        match u.ct_sqrt_ratio(&v) {
            (root, is_square) if is_square.into() => assert_eq!(root.square() * v, u),
            (root, _) if v.is_zero() => assert!(root.is_zero()),
            (root, _) => non_squares.push(root.square() * v / u),
        }
    }
    assert!(
        non_squares[0].quadratic_character() < 0
            && non_squares.iter().all(|z| *z == non_squares[0])
    );

    let mut bytes = [0; 140].map(|_| rng.next_u32() as u8);
    for len in [0, 1, 8, 31, 64, 65, 140] {
        let expected =
            bytes[..len].iter().fold(Z::from(0), |n, &byte| n * Z::from(256) + Z::from(byte)) % &p;
        assert_eq!(number(F::from_be_bytes_reduced(&bytes[..len])), expected);
        bytes[..len].reverse();
        assert_eq!(number(F::from_le_bytes_reduced(&bytes[..len])), expected);
    }
}

#[test]
fn ratios_comparisons_and_reductions_agree_with_integers() {
    check::<p256::Fq>();
    check::<secp256k1::Fr>();
    check::<curve25519::Fq>();
    check::<Fp32<65537>>();
}
