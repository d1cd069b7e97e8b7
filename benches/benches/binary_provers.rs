//! The binary fields of 128 bits that provers use.

use frobenius::AdditiveFft;
use frobenius::fields::{Gf2_128, Tower128};
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line, random};

const LEN: usize = 1024;

fn bits<F: CanonicalBytes>(values: &[F]) -> String {
    line(values.iter().map(|value| u128::from_le_bytes(value.to_le_bytes().try_into().unwrap())))
}

fn on_slices<F: CanonicalBytes>(
    table: &mut Table,
    name: &str,
    work: &str,
    step: impl Fn(&mut [F], &F, &[F]) + Copy,
) {
    table.compare(&format!("{name}, {LEN} elements"), || {
        let input: Vec<F> = random(2 * LEN + 1);
        let (factor, mut a, b) = (input[0], input[1..=LEN].to_vec(), input[LEN + 1..].to_vec());
        let mut peer = Peer::rust("p3-binary-field 0.8", "plonky3-binary", &[&work]);
        step(&mut a, &factor, &b);
        assert!(peer.answer(&bits(&input)) == bits(&a), "the results differ");
        (peer, move || step(std::hint::black_box(&mut a), &factor, &b))
    });
}

fn transform(table: &mut Table, log_len: usize) {
    table.compare(&format!("additive FFT over GF(2^128), 2^{log_len}"), || {
        let mut values: Vec<Gf2_128> = random(1 << log_len);
        let mut peer = Peer::rust("p3-binary-dft 0.8 `LchNtt`", "plonky3-binary", &[&"transform"]);
        let answer = Vec::from_iter(
            peer.answer(&bits(&values)).split(' ').map(|word| Gf2_128::new(word.parse().unwrap())),
        );
        let plan = AdditiveFft::with_basis(&answer[..log_len]).unwrap();
        plan.evaluate(&mut values, 1, &Gf2_128::ZERO).unwrap();
        assert!(values == answer[log_len..], "the transforms differ");
        (peer, move || plan.evaluate(&mut values, 1, &Gf2_128::ZERO))
    });
}

fn main() {
    let table = &mut Table::default();
    on_slices(table, "GF(2^128) `mul_slice`", "mul_slice", |a, _, b| Gf2_128::mul_slice(a, b));
    on_slices(table, "GF(2^128) `add_scaled`", "add_scaled", Gf2_128::add_scaled);
    on_slices(table, "GF(2^128) `dot`", "dot", |a, _, b| a[0] = Gf2_128::dot(a, b));
    on_slices::<Tower128>(table, "single products in the tower of 128 bits", "tower", |a, _, b| {
        a.iter_mut().zip(b).for_each(|(a, b)| *a *= b)
    });
    transform(table, 20);
}
