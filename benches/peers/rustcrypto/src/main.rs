//! RustCrypto's fields, and dalek's. Arguments: the work, and a field. The input is 64 bytes.

use std::hint::black_box;

use p256::elliptic_curve::bigint::U256;
use p256::elliptic_curve::bigint::modular::{FixedMontyForm, FixedMontyParams};
use p256::elliptic_curve::hazmat::FieldArithmetic;
use p256::elliptic_curve::{Curve, PrimeField};
use peer_protocol::{answer, argument, input, serve};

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
            let work = || curve25519_dalek::MontgomeryPoint(b).mul_clamped(black_box(a)).0;
            answer(work());
            serve(work);
        }
        ("reduce", _) => {
            let work = || curve25519_dalek::Scalar::from_bytes_mod_order_wide(black_box(&bytes));
            answer(work().to_bytes());
            serve(work);
        }
        ("run_time", _) => {
            let params = FixedMontyParams::new(black_box(p256::NistP256::ORDER));
            let [x, y] =
                halves.map(|bytes| FixedMontyForm::new(&U256::from_be_slice(&bytes), &params));
            let work = || (0..1000).fold(x, |x, _| x * black_box(&y));
            answer(work().retrieve().to_be_bytes().as_ref());
            serve(work);
        }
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
