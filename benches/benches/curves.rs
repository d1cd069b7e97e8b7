//! What a curve needs beside the product.

use std::hint::black_box;

use ecdsa::signature::{Signer, Verifier};
use frobenius::DynFpWide;
use frobenius::ct::CtFieldOps;
use frobenius::fields::{curve25519, p256, secp256k1};
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

#[allow(dead_code, reason = "its `main` is not run")]
#[path = "../../examples/x25519.rs"]
mod example;
#[path = "../../conformance/tests/conformance/p256_curve.rs"]
mod p256_curve;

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

fn chains<F: PrimeField>(table: &mut Table, prime: &str) {
    let limbs = |values: &[F]| line(values.iter().flat_map(|a| a.to_limbs().as_ref().to_vec()));
    let input: Vec<F> = frobenius_benches::random(2);
    let products = || (0..1000).fold(input[0], |x, _| x * *black_box(&input[1]));
    let squares = || (0..1000).fold(black_box(input[0]), |x, _| x.square());
    for (work, chain) in [("product", &products as &dyn Fn() -> F), ("square", &squares)] {
        table.compare(&format!("{work} in {prime}'s Fq, a chain of 1000"), || {
            let mut peer = Peer::s2n_bignum(&[&prime, &work]);
            assert!(peer.answer(&limbs(&input)) == limbs(&[chain()]), "the results differ");
            (peer, chain)
        });
    }
}

/// The complete formula of Renes, Costello and Batina for `y² = x³ + 7`, which k256 has too.
fn add_points(
    [x1, y1, z1]: [secp256k1::Fq; 3],
    [x2, y2, z2]: &[secp256k1::Fq; 3],
) -> [secp256k1::Fq; 3] {
    let (xx, yy, zz) = (x1 * x2, y1 * y2, z1 * z2);
    let xy = (x1 + y1) * (x2 + y2) - (xx + yy);
    let yz = (y1 + z1) * (y2 + z2) - (yy + zz);
    let xz = ((x1 + z1) * (x2 + z2) - (xx + zz)).mul_small(21);
    let (xx, zz) = (xx.mul_small(3), zz.mul_small(21));
    let (sum, difference) = (yy + zz, yy - zz);
    [
        (xy.lazy_mul(&difference) - yz.lazy_mul(&xz)).reduce(),
        (sum.lazy_mul(&difference) + xx.lazy_mul(&xz)).reduce(),
        (yz.lazy_mul(&sum) + xx.lazy_mul(&xy)).reduce(),
    ]
}

fn on_curves(table: &mut Table, [key, text]: [[u8; 32]; 2]) {
    let g = [
        secp256k1::Fq::from_hex("79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798"),
        secp256k1::Fq::from_hex("483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8"),
        secp256k1::Fq::ONE,
    ];
    let chain = || (0..1000).fold(g, |sum, _| add_points(sum, black_box(&g)));
    let name = "addition on secp256k1, a chain of 1000";
    compare(table, name, ["k256 0.14", "addition", "-"], chain, |[x, _, z]| (x / z).to_be_bytes());

    let key = ecdsa::SigningKey::<p256_curve::P256>::from_slice(&key).unwrap();
    let sign = || -> ecdsa::Signature<p256_curve::P256> { key.sign(black_box(&text)) };
    let name = "the crate ecdsa on our P-256 fields: sign";
    compare(table, name, ["p256 0.14", "sign", "-"], sign, |signature| {
        signature.to_bytes().to_vec()
    });
    let signature = sign();
    let verify = || key.verifying_key().verify(black_box(&text), &signature).is_ok();
    let name = "the crate ecdsa on our P-256 fields: verify";
    compare(table, name, ["p256 0.14", "verify", "-"], verify, |is_valid| vec![is_valid.into()]);
}

/// The jobs for which we keep limb code of our own.
fn beside_crypto_bigint(table: &mut Table, halves: [[u8; 32]; 2]) {
    let [x, y] = halves.map(|bytes| p256::Fr::from_be_bytes_reduced(&bytes));
    let (peer, encode) = (|job| ["crypto-bigint 0.7", job, "const"], |x: p256::Fr| x.to_be_bytes());
    let chain = || (0..1000).fold(x, |x, _| x * black_box(&y));
    compare(table, "product in P-256 Fr, a chain of 1000", peer("product"), chain, encode);
    let inverse = || black_box(x).ct_inverse().unwrap();
    compare(table, "`ct_inverse` in P-256 Fr", peer("inverse"), inverse, encode);
    let is_square = || black_box(x).ct_is_square().unwrap_u8();
    compare(table, "`ct_is_square` in P-256 Fr", peer("symbol"), is_square, |bit| vec![bit]);
}

fn main() {
    let (table, bytes) = (&mut Table::default(), input());
    let [a, b]: [[u8; 32]; 2] = [bytes.as_chunks().0[0], bytes.as_chunks().0[1]];
    chains::<p256::Fq>(table, "P-256");
    chains::<curve25519::Fq>(table, "Curve25519");
    chains::<secp256k1::Fq>(table, "secp256k1");
    on_curves(table, [a, b]);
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

    beside_crypto_bigint(table, [a, b]);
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
