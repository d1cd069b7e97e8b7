//! RustCrypto's fields, and dalek's. Arguments: the work, and a field. The input is 64 bytes.

use std::hint::black_box;

use p256::ecdsa::signature::{Signer, Verifier};
use p256::ecdsa::{Signature, SigningKey};
use p256::elliptic_curve::bigint::modular::{ConstMontyForm, FixedMontyForm, FixedMontyParams};
use p256::elliptic_curve::bigint::{U256, const_monty_params};
use p256::elliptic_curve::hazmat::FieldArithmetic;
use p256::elliptic_curve::point::AffineCoordinates;
use p256::elliptic_curve::{Curve, PrimeField};
use peer_protocol::{answer, argument, input, serve};

const_monty_params!(
    Order,
    U256,
    "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"
);

/// Answers with what `encode` makes of the result, and times the work.
fn run<T, A: IntoIterator<Item = u8>>(work: impl Fn() -> T, encode: impl Fn(T) -> A) {
    answer(encode(work()));
    serve(work);
}

/// crypto-bigint's field with the prime in its type.
fn in_const_form(work: &str, halves: [[u8; 32]; 2]) {
    type F = ConstMontyForm<Order, { U256::LIMBS }>;
    let [x, y] = halves.map(|bytes| F::new(&U256::from_be_slice(&bytes)));
    let encode = |x: F| x.retrieve().to_be_bytes().to_vec();
    match work {
        "product" => run(|| (0..1000).fold(x, |x, _| x * black_box(&y)), encode),
        "inverse" => run(|| black_box(x).invert().unwrap(), encode),
        _ => run(|| black_box(x).jacobi_symbol().is_one().to_u8(), |bit| [bit]),
    }
}

/// The answer for a root is its square.
fn in_field<F: PrimeField>(work: &str, halves: [[u8; 32]; 2]) {
    let [a, b] = halves.map(|bytes| {
        let mut repr = F::Repr::default();
        repr.as_mut().copy_from_slice(&bytes);
        repr
    });
    let [u, v] = [a, b].map(|repr| F::from_repr(repr).unwrap().square());
    let say = |root: F| answer(root.square().to_repr().as_ref());
    match work {
        "sqrt" => (say(u.sqrt().unwrap()), serve(|| black_box(u).sqrt())),
        "sqrt_ratio" => (say(F::sqrt_ratio(&u, &v).1), serve(|| F::sqrt_ratio(black_box(&u), &v))),
        _ => (say(F::from_repr(a).unwrap()), serve(|| F::from_repr(black_box(a)))),
    };
}

fn main() {
    let bytes: [u8; 64] = input().try_into().expect("64 bytes");
    let halves @ [a, b] = [bytes.as_chunks().0[0], bytes.as_chunks().0[1]];
    match (argument::<String>(1).as_str(), argument::<String>(2).as_str()) {
        ("x25519", _) => {
            run(|| curve25519_dalek::MontgomeryPoint(b).mul_clamped(black_box(a)), |u| u.0)
        }
        ("reduce", _) => run(
            || curve25519_dalek::Scalar::from_bytes_mod_order_wide(black_box(&bytes)),
            |a| a.to_bytes(),
        ),
        ("run_time", _) => {
            let params = FixedMontyParams::new(black_box(p256::NistP256::ORDER));
            let [x, y] =
                halves.map(|bytes| FixedMontyForm::new(&U256::from_be_slice(&bytes), &params));
            run(
                || (0..1000).fold(x, |x, _| x * black_box(&y)),
                |x| x.retrieve().to_be_bytes().to_vec(),
            );
        }
        ("addition", _) => {
            let g = k256::ProjectivePoint::GENERATOR;
            run(|| (0..1000).fold(g, |sum, _| sum + black_box(&g)), |sum| sum.to_affine().x());
        }
        (work @ ("sign" | "verify"), _) => {
            let key = SigningKey::from_slice(&a).expect("it is below the order");
            let sign = || -> Signature { key.sign(black_box(&b)) };
            if work == "sign" {
                return run(sign, |signature| signature.to_bytes());
            }
            let signature = sign();
            run(
                || key.verifying_key().verify(black_box(&b), &signature),
                |verdict| [verdict.is_ok().into()],
            );
        }
        (work, "const") => in_const_form(work, halves),
        (work, "P-256 Fq") => {
            in_field::<<p256::NistP256 as FieldArithmetic>::FieldElement>(work, halves)
        }
        (work, "P-256 Fr") => in_field::<p256::Scalar>(work, halves),
        (work, "secp256k1 Fq") => {
            in_field::<<k256::Secp256k1 as FieldArithmetic>::FieldElement>(work, halves)
        }
        (work, _) => in_field::<k256::Scalar>(work, halves),
    }
}
