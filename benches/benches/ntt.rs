//! Transforms and products over word primes.

use frobenius::prelude::*;
use frobenius_benches::{Aligned, Peer, Table, line, random};

type Prime30 = Fp32<998_244_353>;
type Prime50 = Fp64<1_125_899_437_080_577>;
type Prime62 = Fp64<4_611_686_018_326_724_609>;
type BabyBear = Fp32<2_013_265_921>;

fn residues<F: PrimeField>(values: &[F]) -> String {
    line(values.iter().map(|value| value.to_limbs().as_ref()[0]))
}

fn bit_reversed<F: PrimeField>(table: &mut Table, log_len: u32) {
    let (n, p) = (1usize << log_len, F::CHARACTERISTIC[0]);
    table.compare(&format!("NTT, {}-bit prime, 2^{log_len}, bit-reversed", p.ilog2() + 1), || {
        let input: Vec<F> = random(n);
        let mut peer = Peer::rust("tfhe-ntt 0.7", "tfhe", &[&"forward", &p]);
        let answer = peer.answer(&residues(&input));
        let answer: Vec<F> =
            answer.split(' ').map(|word| F::from_limbs(&[word.parse().unwrap()])).collect();

        // The peer evaluates on a coset ψ·⟨ψ²⟩, and its first point is ψ.
        let (shift, mut expected) = (answer[0], input.clone());
        let plan = Fft::with_root(n, shift.square()).unwrap();
        plan.forward_coset(&mut expected, &shift).unwrap();
        F::bit_reverse(&mut expected);
        assert!(expected == answer[n..], "the transforms differ");

        let mut values = Aligned::new(&input);
        (peer, move || plan.forward_bit_reversed(values.get()))
    });
}

fn natural_order(table: &mut Table, log_len: u32) {
    table.compare(&format!("NTT, BabyBear, 2^{log_len}, natural order"), || {
        // A plain vector, as the peer has.
        let mut values: Vec<BabyBear> = random(1 << log_len);
        let mut peer = Peer::rust("Plonky3 0.8 `RecursiveDft`", "plonky3", &[&"baby-bear"]);
        let answer = peer.answer(&residues(&values));
        let plan = Fft::<BabyBear>::new(values.len()).unwrap();
        plan.forward(&mut values).unwrap();
        assert!(residues(&values) == answer, "the transforms differ");
        (peer, move || plan.forward(&mut values))
    });
}

fn product(table: &mut Table, log_len: u32) {
    table.compare(&format!("`&f * &g` modulo 998244353, lengths 2^{log_len}"), || {
        let input: Vec<Prime30> = random(2 << log_len);
        let (f, g) = input.split_at(1 << log_len);
        let (f, g) = (Poly::from_coeffs(f.to_vec()), Poly::from_coeffs(g.to_vec()));
        let name = "tfhe-ntt 0.7: three transforms and a pointwise product";
        let mut peer = Peer::rust(name, "tfhe", &[&"product", &Prime30::CHARACTERISTIC[0]]);
        assert!(
            peer.answer(&residues(&input)) == residues((&f * &g).coeffs()),
            "the products differ"
        );
        (peer, move || &f * &g)
    });
}

fn main() {
    let table = &mut Table::default();
    bit_reversed::<Prime30>(table, 10);
    bit_reversed::<Prime30>(table, 16);
    bit_reversed::<Prime50>(table, 16);
    bit_reversed::<Prime62>(table, 16);
    natural_order(table, 16);
    natural_order(table, 20);
    product(table, 15);
}
