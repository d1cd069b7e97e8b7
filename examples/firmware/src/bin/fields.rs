//! Arithmetic in each family of fields.

#![no_std]
#![no_main]

use firmware::{check, elements};
use frobenius::fields::{BabyBear4, Gf2_128, Gf256, Goldilocks, MlDsa, MlKem, bn254, curve25519};
use frobenius::prelude::*;
use frobenius::subtle::Choice;

firmware::main!(run);

/// Checks everything on a few elements at once, and that the answers are right.
fn field<F: CtBytes>(name: &str) {
    check(name, elements::<F, 2>, |&mut [a, b]| {
        let mut bytes = [0; 64];
        let bytes = &mut bytes[..F::BYTES];
        (a * b - a + -b).write_le_bytes(bytes).expect("the length fits");
        let decoded = F::ct_from_le_bytes(bytes).expect("the length fits");
        let swap: Choice = a.ct_eq(&b) ^ b.ct_sign();
        (decoded, F::conditional_select(&a, &b, swap), a.ct_inverse())
    });
    let [a, b] = elements::<F, 2>(3);
    assert!((a + b) * a * a.ct_inverse().unwrap() - a == b, "a wrong answer in {name}");
}

/// The square root and the power with a secret exponent have no code of their own in a family.
fn powers<F: CtField + PrimeField>(name: &str) {
    check(name, elements::<F, 2>, |[a, b]| (a.ct_sqrt(), a.ct_pow(b.to_limbs().as_ref())));
    let [a] = elements::<F, 1>(3);
    assert!(a.square().ct_sqrt().unwrap().square() == a.square(), "a wrong answer in {name}");
}

fn run() {
    field::<MlKem>("GF(3329): operators, bytes and inverse");
    field::<MlDsa>("GF(8380417): the same");
    field::<Goldilocks>("Goldilocks: the same");
    field::<curve25519::Fq>("2^255 - 19: the same");
    field::<Gf256>("GF(2^8): the same");
    field::<Gf2_128>("GF(2^128): the same");
    field::<BabyBear4>("BabyBear^4: the same");
    field::<bn254::Fq2>("BN254's Fq2: the same");
    powers::<MlKem>("GF(3329): square root and secret power");

    check("GF(2^8): product", elements::<Gf256, 2>, |[a, b]| *a * *b);
    check("BN254's Fq: product", elements::<bn254::Fq, 2>, |[a, b]| *a * *b);

    type Tower = bn254::Fq6;
    check("BN254's Fq6: product", elements::<Tower, 2>, |[a, b]| *a * *b);
    check("BN254's Fq6: inverse", elements::<Tower, 1>, |[a]| a.ct_inverse());
    let [a] = elements::<Tower, 1>(3);
    assert!(a * a.ct_inverse().unwrap() == Tower::one());
}
