//! Orders of permutation groups beside SymPy, and unit groups with their generators beside PARI.

use std::process::Command;

use frobenius::prelude::*;
use frobenius::structures::{FiniteGroup, Permutation, PermutationGroup, UnitsMod};
use frobenius_benches::{Peer, Table, line};

/// The moduli in a row. Both sides draw lots in factoring, so one modulus would say little.
const MODULI: usize = 64;

fn peers() -> String {
    format!("{}/.cache/frobenius-peers", std::env::var("HOME").unwrap_or_default())
}

fn group_order(table: &mut Table, name: &str, generators: &str) {
    table.compare(&format!("order of {name}"), || {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/sympy_group_order.py");
        let mut python = Command::new("python3");
        python.arg(script).env("PYTHONPATH", format!("{}/python", peers()));
        let mut peer = Peer::start("SymPy 1.14", &mut python);
        let expected = peer.answer(&line(generators.lines()));
        let generators: Vec<Permutation> = generators.lines().map(|g| g.parse().unwrap()).collect();
        let order = move || PermutationGroup::new(&generators).unwrap().order();
        assert_eq!(order().to_string(), expected);
        (peer, order)
    });
}

fn units(table: &mut Table, kind: &str, draw: fn(&mut dyn Rng) -> u64) {
    table.compare(&format!("units modulo {MODULI} {kind}"), || {
        let mut rng = frobenius::seeded_rng(9);
        let moduli: Vec<u64> = (0..MODULI).map(|_| draw(&mut rng)).collect();
        let (include, lib) =
            (format!("{}/conda/include", peers()), format!("{}/conda/lib", peers()));
        let flags = ["-I", &include, "-L", &lib, &format!("-Wl,-rpath,{lib}"), "-lpari"];
        let mut peer = Peer::c("PARI 2.17 `znstar`", "pari_znstar.c", &flags, &[]);
        let expected = peer.answer(&line(&moduli));
        let groups = move || Vec::from_iter(moduli.iter().map(|&n| UnitsMod::new(n).unwrap()));
        assert_eq!(
            line(groups().iter().flat_map(|units| units.structure().invariant_factors())),
            expected
        );
        (peer, groups)
    });
}

fn first_prime(draw: impl FnMut() -> u64) -> u64 {
    std::iter::repeat_with(draw).find(|&n| Z::from(n).is_prime()).expect("the draws never end")
}

fn prime(rng: &mut dyn Rng, bits: u32) -> u64 {
    first_prime(|| (rng.next_u64() | 1 << 63) >> (64 - bits))
}

fn main() {
    let table = &mut Table::default();
    group_order(table, "Rubik's cube", include_str!("../../tests/structures/rubik.txt"));
    group_order(table, "M24", include_str!("../../tests/structures/m24.txt"));
    units(table, "random words", |rng| rng.next_u64());
    units(table, "products of two 32-bit primes", |rng| prime(rng, 32) * prime(rng, 32));
    units(table, "primes 2qr + 1 of 64 bits", |rng| {
        first_prime(|| 2 * prime(rng, 31) * prime(rng, 32) + 1)
    });
    units(table, "cubes of 21-bit primes", |rng| prime(rng, 21).pow(3));
    units(table, "products of eight 8-bit primes", |rng| (0..8).map(|_| prime(rng, 8)).product());
    units(table, "numbers below 2^10", |rng| 1 + rng.next_u64() % 1023);
}
