//! The product and the inverse modulo the prime of P-256, beside those of crypto-bigint.

#![no_std]
#![no_main]

use crypto_bigint::modular::ConstMontyForm;
use crypto_bigint::{U64, U256, const_monty_params};
use firmware::{check, elements, extremes, println};
use frobenius::DynFpWide;
use frobenius::fields::p256::Fq;
use frobenius::prelude::*;

firmware::main!(run);

const_monty_params!(
    Prime,
    U256,
    "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff"
);

type Peer = ConstMontyForm<Prime, { U256::LIMBS }>;

fn peers(seed: u64) -> [Peer; 2] {
    elements::<Fq, 2>(seed).map(|a| Peer::new(&a.to_uint()))
}

fn run() {
    for seed in 0..firmware::SECRETS {
        let ([a, b], [x, y]) = (elements::<Fq, 2>(seed), peers(seed));
        assert!((a * b).to_uint() == (x * y).retrieve());
        assert!(a.inverse().map(|a| a.to_uint()) == x.invert().into_option().map(|x| x.retrieve()));
    }
    let ours = check("P-256: product", elements::<Fq, 2>, |[a, b]| *a * *b);
    let [theirs, _] = extremes(peers, |[a, b]| *a * *b);
    println!("| P-256: product, crypto-bigint | {} | {} |", theirs.instructions, theirs.stack);
    assert!(ours.instructions <= theirs.instructions, "the product is slower than crypto-bigint's");

    check("P-256: lazy sum and small multiple", elements::<Fq, 2>, |[a, b]| {
        (a.lazy_square() - a.lazy_mul(b)).reduce().mul_small(21)
    });
    check("P-256: quadratic character", elements::<Fq, 1>, |[a]| a.ct_is_square());
    check("P-256: power by a Uint", elements::<Fq, 2>, |[a, b]| {
        Fq::from_uint(&a.to_uint::<{ U256::LIMBS }>())
            .ct_pow_uint(&b.to_uint::<{ U256::LIMBS }>().resize::<{ U64::LIMBS }>())
    });
    let field = DynFpWide::<4>::new(&U256::from_be_hex(
        "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
    ))
    .unwrap();
    let residues = |seed: u64| elements::<Fq, 2>(seed).map(|a| field.from_limbs(&a.residue()));
    check("256 bits at run time: product", residues, |[a, b]| field.mul(a, b));

    check("P-256: inverse", elements::<Fq, 1>, |[a]| a.ct_inverse());
    let [theirs, _] = extremes(peers, |[a, _]| a.invert());
    println!("| P-256: inverse, crypto-bigint | {} | {} |", theirs.instructions, theirs.stack);
}
