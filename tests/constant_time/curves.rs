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
        let euler = u.pow_limbs(&(&p / Z::from(2)).magnitude_limbs());
        assert_eq!(
            (u.ct_is_square().into(), F::from_i64(u.quadratic_character().into())),
            (euler != -F::one(), euler)
        );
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

fn check_lazy<M: WideModulus<N>, const N: usize>() {
    let (a, top) = (FpWide::<M, N>::random(&mut seeded_rng(2)), -FpWide::<M, N>::ONE);
    assert_eq!((-a.lazy_square() - top.lazy_mul(&a) + a.lazy_mul(&a)).reduce(), a);
    assert_eq!(a.mul_small(u32::MAX), a * FpWide::from(u32::MAX));
    // No room above the limbs would hold this many terms.
    let many = (0..700).fold(top.lazy_mul(&a), |sum, _| sum + sum);
    assert_eq!(many.reduce(), -a * FpWide::new(2).pow(700));
}

#[test]
fn lazy_sums_do_not_overflow() {
    check_lazy::<p256::FqModulus, 4>();
    check_lazy::<secp256k1::FqModulus, 4>();
    check_lazy::<frobenius::fields::p384::FrModulus, 6>();
}

#[test]
fn squares_in_a_tower_have_roots() {
    for a in (0..8).map(|seed| frobenius::fields::bn254::Fq2::random(&mut seeded_rng(seed))) {
        assert_eq!(bool::from(a.ct_is_square()), a.sqrt().is_some());
    }
}

#[test]
fn a_uint_is_an_integer_and_back() {
    use frobenius::crypto_bigint::U128;
    for n in [0, 1, 1 << 64, u128::MAX] {
        assert_eq!(Z::from(U128::from_u128(n)), Z::from(n));
        assert_eq!(U128::try_from(&Z::from(n)), Ok(U128::from_u128(n)));
    }
    for n in [Z::from(-1), Z::from(u128::MAX) + Z::from(1)] {
        assert!(U128::try_from(&n).is_err());
    }
}
