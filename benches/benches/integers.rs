//! Polynomials over Z: products, gcds and resultants, and factoring of the published collection.

use std::fs;

use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

const PUBLISHED: [&str; 12] =
    ["P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8", "T1", "T2", "H1", "C1"];

fn random_poly(degree: usize, bits: usize, rng: &mut impl Rng) -> Poly<Z> {
    let bound = Z::from(2).pow(bits as u64);
    let mut draw = || (0..bits / 64 + 2).map(|_| rng.next_u64()).collect::<Vec<u64>>();
    (0..=degree).map(|_| Z::from_limbs(&draw()) % (&bound + &bound) - &bound).collect()
}

fn started(work: &str, polys: &[Poly<Z>], expected: &str) -> Peer {
    let mut peer = Peer::flint("flint_integers", &[&work]);
    let input = line(polys.iter().map(|f| format!("{} {}", f.coeffs().len(), line(f.coeffs()))));
    assert!(peer.answer(&input) == expected, "the answers differ");
    peer
}

fn binary(
    table: &mut Table,
    work: &str,
    detail: &str,
    pair: [Poly<Z>; 2],
    ours: fn(&Poly<Z>, &Poly<Z>) -> Poly<Z>,
) {
    table.compare(&format!("{work} in Z[x], 1000-bit coefficients, {detail}"), || {
        let [f, g] = &pair;
        (started(work, &pair, &line(ours(f, g).coeffs())), move || ours(f, g))
    });
}

fn published(name: &str) -> Poly<Z> {
    let root = env!("CARGO_MANIFEST_DIR");
    let path = format!("{root}/../../shared/published/zfactor/{name}_flint");
    let text = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    text.split_whitespace().skip(1).map(|c| c.parse().unwrap()).collect()
}

fn factors(polys: &[Poly<Z>]) -> Vec<Poly<Z>> {
    let factors = polys.iter().flat_map(|f| frobenius::numbers::factor(f).unwrap());
    factors.map(|(factor, _)| factor).collect()
}

fn factoring(table: &mut Table, work: &str, names: &[&str]) {
    table.compare(work, || {
        let polys: Vec<Poly<Z>> = names.iter().map(|name| published(name)).collect();
        let expected = line(factors(&polys).iter().flat_map(Poly::coeffs));
        (started("factor", &polys, &expected), move || factors(&polys))
    });
}

fn main() {
    let (table, rng) = (&mut Table::default(), &mut frobenius::seeded_rng(7));
    let mut pair = |degree, bits| [(); 2].map(|()| random_poly(degree, bits, rng));
    binary(table, "product", "degree 1000", pair(1000, 1000), |f, g| f * g);
    let [common, _] = pair(500, 500);
    let multiples = pair(500, 500).map(|f| f * &common);
    binary(table, "gcd", "degree 1000, half of it common", multiples, frobenius::gcd);
    binary(table, "gcd", "degree 1000, coprime", pair(1000, 1000), frobenius::gcd);
    binary(table, "resultant", "degree 100", pair(100, 1000), |f, g| {
        Poly::constant(frobenius::resultant(f, g).unwrap())
    });
    for name in PUBLISHED {
        factoring(table, &format!("factoring over Z, published {name}"), &[name]);
    }
    factoring(table, "factoring over Z, the sum of all twelve", &PUBLISHED);
}
