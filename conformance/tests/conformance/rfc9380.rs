//! The hash-to-curve vectors of RFC 9380, which are kept beside the checkout.

use frobenius::fields::{bls12_381, curve25519, p256, secp256k1};
use frobenius::prelude::*;
use serde_json::Value;

fn vectors(suite: &str) -> Vec<Value> {
    let path =
        format!("{}/../../shared/published/rfc9380/{suite}_RO_.json", env!("CARGO_MANIFEST_DIR"));
    let file: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    let vectors = file["vectors"].as_array().unwrap().clone();
    assert_eq!(vectors.len(), 5);
    vectors
}

fn read<F: Ring>(text: &str) -> F {
    Static::<F>::new().parse(text).unwrap()
}

/// An element of a quadratic extension is written `c0,c1`.
fn element<F: Ring>(value: &Value) -> F {
    read(&value.as_str().unwrap().replace(',', " + u*"))
}

fn point<F: Ring>(value: &Value) -> (F, F) {
    (element(&value["x"]), element(&value["y"]))
}

fn check_points<F: CtField>(suite: &str, curve: &str) {
    let curve: Poly<F> = curve.parse().unwrap();
    for vector in vectors(suite) {
        for (x, y) in ["P", "Q0", "Q1"].map(|name| point::<F>(&vector[name])) {
            let square = curve.eval(&x);
            assert_eq!(y.square(), square);
            assert!(
                [y, -y].contains(&square.sqrt().unwrap())
                    && [y, -y].contains(&square.ct_sqrt().unwrap())
            );
        }
    }
}

const P256: &str = "x^3 - 3x + 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b";
const CURVE25519: &str = "x^3 + 486662x^2 + x";

#[test]
#[ignore = "reads ../shared"]
fn published_points_lie_on_their_curves() {
    check_points::<p256::Fq>("P256_XMD_SHA-256_SSWU", P256);
    check_points::<secp256k1::Fq>("secp256k1_XMD_SHA-256_SSWU", "x^3 + 7");
    check_points::<curve25519::Fq>("curve25519_XMD_SHA-512_ELL2", CURVE25519);
    check_points::<bls12_381::Fq>("BLS12381G1_XMD_SHA-256_SSWU", "x^3 + 4");
    check_points::<bls12_381::Fq2>("BLS12381G2_XMD_SHA-256_SSWU", "x^3 + 4(1 + u)");
}

/// `candidates` gives two x for a u, each with whether its y is to be odd. The first on the curve wins.
fn check_map<F: PrimeField + CtField>(
    suite: &str,
    curve: &Poly<F>,
    candidates: impl Fn(F) -> [(F, bool); 2],
) {
    for vector in vectors(suite) {
        for (i, name) in ["Q0", "Q1"].into_iter().enumerate() {
            let found = candidates(element(&vector["u"][i])).into_iter().find_map(|(x, odd)| {
                let y = curve.eval(&x).sqrt()?;
                Some((x, if bool::from(y.ct_is_odd()) == odd { y } else { -y }))
            });
            assert_eq!(found, Some(point(&vector[name])));
        }
    }
}

#[test]
#[ignore = "reads ../shared"]
fn published_points_come_from_their_u() {
    let curve: Poly<p256::Fq> = P256.parse().unwrap();
    check_map("P256_XMD_SHA-256_SSWU", &curve, |u| {
        let (t, odd) = (u.square() * read::<p256::Fq>("-10"), u.ct_is_odd().into());
        let x = -curve.coeff(0) / curve.coeff(1)
            * (p256::Fq::ONE + (t.square() + t).inverse().unwrap());
        [(x, odd), (t * x, odd)]
    });

    let curve: Poly<curve25519::Fq> = CURVE25519.parse().unwrap();
    check_map("curve25519_XMD_SHA-512_ELL2", &curve, |u| {
        let x = -curve.coeff(2) / (curve25519::Fq::ONE + u.square() + u.square());
        [(x, true), (-x - curve.coeff(2), false)]
    });
}
