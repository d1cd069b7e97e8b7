//! What a curve needs beside the product.

use std::hint::black_box;

use frobenius::DynFpWide;
use frobenius::ct::CtFieldOps;
use frobenius::fields::{curve25519, p256, secp256k1};
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

#[allow(dead_code, reason = "its `main` is not run")]
#[path = "../../examples/x25519.rs"]
mod example;

/// `work` is timed, and `encode` makes the answer from its result.
fn compare<T>(
    table: &mut Table,
    name: &str,
    [peer, job, field]: [&str; 3],
    work: impl Fn() -> T,
    encode: impl Fn(T) -> Vec<u8>,
) {
    table.compare(name, || {
        let mut peer = Peer::rust(peer, "rustcrypto", &[&job, &field]);
        assert!(peer.answer(&line(input())) == line(encode(work())), "the results differ");
        (peer, &work)
    });
}

fn input() -> [u8; 64] {
    let mut bytes = [0; 64];
    frobenius::seeded_rng(0).fill_bytes(&mut bytes);
    bytes
}

fn in_field<F: CtBytes>(table: &mut Table, peer: &str, field: &str) {
    let (bytes, square) = (input(), |root: F| root.square().to_be_bytes());
    let [u, v] =
        [&bytes[..32], &bytes[32..]].map(|bytes| F::from_be_bytes(bytes).unwrap().square());
    compare(
        table,
        &format!("`ct_sqrt` in {field}"),
        [peer, "sqrt", field],
        || black_box(u).ct_sqrt(),
        |root| square(root.unwrap()),
    );
    let ratio = || black_box(u).ct_sqrt_ratio(&v).0;
    compare(
        table,
        &format!("`ct_sqrt_ratio` in {field}"),
        [peer, "sqrt_ratio", field],
        ratio,
        square,
    );
}

fn main() {
    let (table, bytes) = (&mut Table::default(), input());
    let [a, b]: [[u8; 32]; 2] = [bytes.as_chunks().0[0], bytes.as_chunks().0[1]];
    in_field::<p256::Fq>(table, "p256 0.14", "P-256 Fq");
    in_field::<p256::Fr>(table, "p256 0.14", "P-256 Fr");
    in_field::<secp256k1::Fq>(table, "k256 0.14", "secp256k1 Fq");
    in_field::<secp256k1::Fr>(table, "k256 0.14", "secp256k1 Fr");
    let read = || p256::Fq::ct_from_be_bytes(black_box(&a)).unwrap();
    compare(
        table,
        "P-256 Fq from canonical bytes",
        ["p256 0.14", "bytes", "P-256 Fq"],
        read,
        |a| a.unwrap().square().to_be_bytes(),
    );
    let (dalek, reduce) =
        ("curve25519-dalek 5", || curve25519::Fr::from_le_bytes_reduced(black_box(&bytes)));
    compare(table, "a reduction of 64 bytes", [dalek, "reduce", "-"], reduce, |a| a.to_le_bytes());
    compare(
        table,
        "X25519, the example",
        [dalek, "x25519", "-"],
        || example::x25519(black_box(a), b),
        Vec::from,
    );

    let field = DynFpWide::<4>::from_array(black_box(p256::FrModulus::PRIME)).unwrap();
    let [x, y] = [a, b].map(|bytes| field.ct_from_be_bytes(&bytes).unwrap().unwrap());
    let chain = || (0..1000).fold(x, |x, _| field.mul(&x, black_box(&y)));
    let encode = |x| p256::Fr::from_array(field.residue(&x)).to_be_bytes();
    compare(
        table,
        "product modulo a run-time prime of 256 bits, a chain of 1000",
        ["crypto-bigint 0.7", "run_time", "-"],
        chain,
        encode,
    );
}
