//! Grevlex Gröbner bases: modulo a prime beside msolve, and over Q beside Singular.

#[path = "../../tests/groebner/systems.rs"]
mod systems;

use std::process::Command;
use std::{env, fs};

use frobenius::ideals::groebner;
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table};
use systems::{System, cyclic, katsura};

const P: u32 = 1073741827;

const MEMORY_ROW: &str = "peak memory, cyclic-8 modulo 1073741827";

/// With this argument the program finds one basis, and prints the most KiB that it has held.
const MEASURE_MEMORY: &str = "--own-memory";

fn load<F: Field>(system: &System) -> (MPolyRing<Static<F>>, Vec<MPoly<F>>) {
    let ring = MPoly::new_ring(&system.variables, Order::Grevlex).expect("they are names");
    let read = |text: &String| ring.parse(text).expect("it is a polynomial");
    let generators = system.equations.iter().map(read).collect();
    (ring, generators)
}

/// Starts the peer for the field, and checks that its basis is ours.
fn prepare<F: Field + std::fmt::Display>(
    system: &System,
) -> (Peer, impl FnMut() -> Vec<MPoly<F>> + use<F>) {
    let (ring, generators) = load::<F>(system);
    let characteristic = F::CHARACTERISTIC.first().unwrap_or(&0);
    let name = if *characteristic == 0 { "Singular 4.4" } else { "msolve 0.10" };
    let mut command = Command::new("python3");
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/peers/groebner.py"));
    let mut peer =
        Peer::start(name, command.args([characteristic.to_string(), system.variables.join(",")]));
    // Printed anew, since msolve misreads a repeated factor.
    let input = Vec::from_iter(generators.iter().map(|f| f.to_string().replace(' ', "")));
    let monic = |text: &str| {
        let f = ring.parse(text).expect("the peer writes polynomials");
        f.scaled(&f.leading_term().and_then(|(_, c)| c.inverse()).expect("it is not zero"))
    };
    let theirs = Vec::from_iter(peer.answer(&input.join(",")).split(',').map(monic));
    let ours = move || groebner(&ring, &generators).expect("it is within the limits");
    assert!(ours() == theirs, "the answers differ");
    (peer, ours)
}

fn print_own_memory() {
    let (ring, generators) = load::<Fp32<P>>(&cyclic(8));
    groebner(&ring, &generators).expect("it is within the limits");
    let status = fs::read_to_string("/proc/self/status").expect("this is Linux");
    let mut words = status.split_whitespace().skip_while(|&word| word != "VmHWM:");
    println!("{}", words.nth(1).expect("it has the peak"));
}

/// A row like those of [`Table`], from a new process on each side.
fn memory_row() -> String {
    let program = env::current_exe().expect("the program has a path");
    let output = Command::new(program).arg(MEASURE_MEMORY).output().expect("it starts");
    let theirs = prepare::<Fp32<P>>(&cyclic(8)).0.answer("memory");
    let [ours, theirs] = [&*String::from_utf8_lossy(&output.stdout), &theirs]
        .map(|kibibytes| kibibytes.trim().parse::<f64>().expect("it is a number") / 1024.0);
    let ratio = theirs / ours;
    format!("| {MEMORY_ROW} | {ours:.1} MiB | msolve 0.10 | {theirs:.1} MiB | {ratio:.2} |")
}

fn main() {
    let (flags, filters): (Vec<String>, Vec<String>) =
        env::args().skip(1).partition(|word| word.starts_with('-'));
    if flags.iter().any(|flag| flag == MEASURE_MEMORY) {
        return print_own_memory();
    }
    let mut table = Table::default();
    for (name, system) in [
        ("katsura-9", katsura(9)),
        ("katsura-10", katsura(10)),
        ("cyclic-7", cyclic(7)),
        ("cyclic-8", cyclic(8)),
    ] {
        table.compare(&format!("{name} modulo {P}"), || prepare::<Fp32<P>>(&system));
    }
    for (name, system) in [("katsura-7", katsura(7)), ("cyclic-6", cyclic(6))] {
        table.compare(&format!("{name} over Q, verified"), || prepare::<Q>(&system));
    }
    drop(table);
    let wanted = filters.is_empty() || filters.iter().any(|filter| MEMORY_ROW.contains(filter));
    if wanted && !flags.iter().any(|flag| flag == "--list") {
        println!("{}", memory_row());
    }
}
