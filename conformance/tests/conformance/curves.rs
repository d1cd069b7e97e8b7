//! Curves on our fields, against RustCrypto's and dalek's.

use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey};
use frobenius::fields::p256::{Fq, Fr};
use frobenius::{CtBytes, Ff, Rng, seeded_rng};
use primeorder::elliptic_curve::bigint::{Odd, U256};
use primeorder::elliptic_curve::{self as ec, consts::U32, hazmat::FieldArithmetic};

#[allow(dead_code, reason = "its `main` is not run")]
#[path = "../../../examples/x25519.rs"]
mod example;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct P256;

frobenius::rustcrypto_fields! {
    for P256;
    struct FieldElement(Fq);
    struct Scalar(Fr);
}

impl ec::Curve for P256 {
    type FieldBytesSize = U32;
    type Uint = U256;
    const ORDER: Odd<U256> = p256::NistP256::ORDER;
}

impl ec::PrimeCurve for P256 {}

impl ec::CurveArithmetic for P256 {
    type AffinePoint = primeorder::AffinePoint<Self>;
    type ProjectivePoint = primeorder::ProjectivePoint<Self>;
    type Scalar = Scalar;
}

impl FieldArithmetic for P256 {
    type FieldElement = FieldElement;
}

impl primeorder::PrimeCurveParams for P256 {
    type PointArithmetic = primeorder::point_arithmetic::EquationAIsMinusThree;
    type Backend = primeorder::mul_backend::VariableOnly;

    const EQUATION_A: FieldElement = FieldElement(Fq::new(3).const_neg());
    const EQUATION_B: FieldElement = FieldElement(Fq::from_hex(
        "5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
    ));
    const GENERATOR: (FieldElement, FieldElement) = (
        FieldElement(Fq::from_hex(
            "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
        )),
        FieldElement(Fq::from_hex(
            "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
        )),
    );
}

impl ecdsa::EcdsaCurve for P256 {
    const NORMALIZE_S: bool = false;
}

impl ecdsa::DigestAlgorithm for P256 {
    type Digest = <p256::NistP256 as ecdsa::DigestAlgorithm>::Digest;
}

fn random_bytes(seed: u64) -> [u8; 32] {
    let mut bytes = [0; 32];
    seeded_rng(seed).fill_bytes(&mut bytes);
    bytes
}

#[test]
fn ecdsa_gives_the_signatures_of_the_p256_crate() {
    for key in (0..3).map(random_bytes) {
        let (ours, theirs) = (
            SigningKey::<P256>::from_slice(&key).unwrap(),
            p256::ecdsa::SigningKey::from_slice(&key).unwrap(),
        );
        let (signature, expected): (Signature<P256>, p256::ecdsa::Signature) =
            (ours.sign(b"text"), theirs.sign(b"text"));
        assert_eq!(signature.to_bytes(), expected.to_bytes());
        let compressed = theirs.verifying_key().to_sec1_point(true);
        let verifier = ecdsa::VerifyingKey::<P256>::from_sec1_bytes(compressed.as_bytes()).unwrap();
        assert!(
            verifier.verify(b"text", &signature).is_ok()
                && verifier.verify(b"test", &signature).is_err()
        );
    }
}

#[test]
fn x25519_agrees_with_dalek() {
    for (key, u) in (0..4)
        .map(|seed| (random_bytes(seed), random_bytes(seed + 9)))
        .chain([([1; 32], [0xff; 32]), ([1; 32], [0; 32])])
    {
        assert_eq!(
            example::x25519(key, u),
            curve25519_dalek::MontgomeryPoint(u).mul_clamped(key).0
        );
    }
}

#[test]
fn the_further_traits_of_ff() {
    use ff::{FromUniformBytes, WithSmallOrderMulGroup};
    let (wide, zeta) = ([0xfe; 64], <Fr as WithSmallOrderMulGroup<3>>::ZETA);
    let expected = curve25519_dalek::Scalar::from_bytes_mod_order_wide(&wide).to_bytes();
    assert_eq!(
        frobenius::CanonicalBytes::to_le_bytes(
            &frobenius::fields::curve25519::Fr::from_uniform_bytes(&wide)
        ),
        expected
    );
    assert_eq!(zeta * zeta + zeta + Fr::ONE, Fr::ZERO);

    let read = |bytes: &[u8]| Ff::<p256::Scalar>::ct_from_le_bytes(bytes).unwrap().into_option();
    assert_eq!(read(&[&[5, 1][..], &[0; 30]].concat()), Some(Ff(p256::Scalar::from(261u64))));
    assert_eq!(read(&[0xff; 32]), None);
}
