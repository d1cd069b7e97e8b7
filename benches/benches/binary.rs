//! Polynomials over GF(2) beside a native NTL.

use frobenius::BitPoly;
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

fn random(count: usize, degree: usize) -> Vec<BitPoly> {
    let mut rng = frobenius::seeded_rng(degree as u64);
    let mut draw = || {
        BitPoly::from_exponents((0..=degree).filter(|&i| i == degree || rng.next_u32() & 1 == 1))
    };
    (0..count).map(|_| draw()).collect()
}

fn words(polys: &[BitPoly]) -> String {
    line(polys.iter().flat_map(BitPoly::words))
}

/// Starts the peer on `inputs`, and checks its answer.
fn ntl(work: &str, inputs: &[BitPoly], ours: &[BitPoly]) -> Peer {
    let arguments: [&dyn std::fmt::Display; 2] = [&work, &inputs[0].words().len()];
    let mut peer = Peer::ntl("ntl_gf2x", &arguments);
    assert!(peer.answer(&words(inputs)) == words(ours), "the answers differ");
    peer
}

/// Ours starts from and ends with a `Poly`, so the conversions count.
fn factoring(table: &mut Table, degree: usize, count: usize) {
    table.compare(&format!("factoring {count} of degree {degree} over GF(2)"), || {
        let inputs = random(count, degree);
        let dense: Vec<Poly<Fp16<2>>> = inputs.iter().map(BitPoly::to_poly).collect();
        let factor = move || Vec::from_iter(dense.iter().map(|f| frobenius::factor(f).unwrap()));
        let sums = factor().into_iter().map(|factors| {
            let odd = factors.iter().filter(|(_, multiplicity)| multiplicity % 2 == 1);
            odd.map(|(g, _)| BitPoly::from_poly(g).unwrap()).sum()
        });
        (ntl("factor", &inputs, &Vec::from_iter(sums)), factor)
    });
}

fn pair(table: &mut Table, work: &str, degree: usize, run: fn(&BitPoly, &BitPoly) -> BitPoly) {
    table.compare(&format!("{work} of `BitPoly`, degree {degree}"), || {
        let inputs = random(2, degree);
        let peer = ntl(work, &inputs, &[run(&inputs[0], &inputs[1])]);
        (peer, move || run(&inputs[0], &inputs[1]))
    });
}

fn main() {
    let table = &mut Table::default();
    factoring(table, 10_000, 4);
    for degree in [10_000, 1_000_000] {
        pair(table, "product", degree, |f, g| f * g);
    }
    for degree in [10_000, 100_000] {
        pair(table, "gcd", degree, frobenius::gcd);
    }
}
