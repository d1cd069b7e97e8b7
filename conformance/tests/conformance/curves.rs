//! Curves on our fields, against RustCrypto's, dalek's and those of arkworks.

use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey};
use frobenius::fields::bls12_381::{Fq, Fq2};
use frobenius::fields::p256::Fr;
use frobenius::{Ark, CanonicalBytes, CtBytes, Ff, Rng, seeded_rng};

use crate::p256_curve::P256;

#[allow(dead_code, reason = "its `main` is not run")]
#[path = "../../../examples/x25519.rs"]
mod example;
#[allow(dead_code, reason = "its `main` is not run")]
#[path = "../../../examples/pairing.rs"]
mod pairing;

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

#[test]
fn the_pairing_agrees_with_arkworks() {
    use ark_bls12_381::{Bls12_381, Fr, G1Affine, G2Affine};
    use ark_ec::{AffineRepr, CurveGroup, pairing::Pairing};
    for (m, n) in [(1, 1), (0x1234_5678, 77)] {
        let p = (G1Affine::generator() * Fr::from(m)).into_affine();
        let q = (G2Affine::generator() * Fr::from(n)).into_affine();
        let ours: ([Fq; 2], [Fq2; 2]) = (
            [p.x, p.y].map(|c| Ark(c).convert().unwrap()),
            [q.x, q.y].map(|c| Ark(c).convert().unwrap()),
        );
        assert_eq!(ours == (pairing::P, pairing::Q), m == 1);
        let expected = Ark(Bls12_381::pairing(p, q).0);
        assert_eq!(pairing::pairing(ours.0, ours.1).to_le_bytes(), expected.to_le_bytes());
    }
}
