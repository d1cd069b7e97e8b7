//! Products, inverses and transforms over the prime fields of BLS12-381.

use std::hint::black_box;

use frobenius::hex_limbs;
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line, random};

struct Scalar;

impl WideModulus<4> for Scalar {
    const PRIME: [u64; 4] =
        hex_limbs("73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");
    const GENERATOR: Option<u64> = Some(7);
}

struct Base;

impl WideModulus<6> for Base {
    const PRIME: [u64; 6] = hex_limbs(
        "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
    );
}

type Fr = FpWide<Scalar, 4>;
type Fq = FpWide<Base, 6>;

fn limbs<F: PrimeField>(values: &[F]) -> String {
    line(values.iter().flat_map(|value| value.to_limbs().as_ref().to_vec()))
}

/// Each step needs the one before, so this measures latency.
fn chain<F: PrimeField>(table: &mut Table, row: &str, work: &str, step: impl Fn(F, &F) -> F) {
    const LEN: usize = 1000;
    table.compare(&format!("BLS12-381 {row}, a chain of {LEN}"), || {
        let input: Vec<F> = random(2);
        let (mut x, y, step) = (input[0], input[1], &step);
        let mut peer = Peer::rust("blst 0.3", "blst", &[&work, &LEN]);
        let mut run = move || {
            let y = black_box(&y);
            x = (0..LEN).fold(x, |x, _| step(x, y));
            x
        };
        assert!(peer.answer(&limbs(&input)) == limbs(&[run()]), "the results differ");
        (peer, run)
    });
}

fn transform(table: &mut Table, log_len: u32) {
    table.compare(&format!("FFT over BLS12-381 Fr, 2^{log_len}"), || {
        let mut values: Vec<Fr> = random(1 << log_len);
        let mut peer = Peer::rust("ark-poly 0.6", "arkworks", &[&"fft"]);
        let answer = peer.answer(&limbs(&values));
        let plan = Fft::<Fr>::new(values.len()).unwrap();
        plan.forward(&mut values).unwrap();
        assert!(limbs(&values) == answer, "the transforms differ");
        (peer, move || plan.forward(&mut values))
    });
}

fn main() {
    let table = &mut Table::default();
    chain::<Fr>(table, "product in Fr", "fr-product", |x, y| x * y);
    chain::<Fq>(table, "product in Fq", "fq-product", |x, y| x * y);
    chain::<Fq>(table, "branch-free inverse in Fq", "fq-inverse", |x, y| {
        x.ct_inverse().unwrap_or(Fq::ZERO) + y
    });
    transform(table, 16);
    transform(table, 20);
}
