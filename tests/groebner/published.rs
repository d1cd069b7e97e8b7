//! The systems and bases that come with msolve.

use frobenius::ideals::{System, groebner};
use frobenius::prelude::*;

use crate::orders::Eliminating;
use crate::{Polys, modulo, rationals, read, ring};

fn file(name: &str) -> String {
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/published/msolve");
    std::fs::read_to_string(format!("{directory}/{name}")).unwrap()
}

fn basis<R: FieldOps, O: MonomialOrder>(
    name: &str,
    field: R,
    order: O,
) -> (MPolyRing<R, O>, Polys<R, O>) {
    let system: System = file(&format!("{name}.ms")).parse().unwrap();
    let ring = ring(field, &system.variables().unwrap().join(" "), order);
    let basis = groebner(&ring, &system.polynomials(&ring).unwrap()).unwrap();
    (ring, basis)
}

/// The polynomials of a result, made monic.
fn result<O: MonomialOrder>(name: &str, ring: &MPolyRing<Static<Q>, O>) -> Polys<Static<Q>, O> {
    let scaled = read(ring, file(name).split(['[', ']']).nth(1).unwrap());
    scaled.iter().map(|f| f.scaled(&f.leading_term().unwrap().1.inverse().unwrap())).collect()
}

#[test]
#[ignore = "reads ../shared/published/msolve"]
fn published_grevlex_bases_match() {
    for name in ["cyclic5-qq", "henrion5-qq", "one-qq"] {
        let (ring, found) = basis(name, rationals(), Order::Grevlex);
        assert!(found == result(&format!("{name}.g2.res"), &ring), "{name}");
    }
}

#[test]
#[ignore = "reads ../shared/published/msolve"]
fn published_elimination_ideals_match() {
    for (name, k) in [("cyclic5-qq", 1), ("cyclic5-qq", 2), ("elim-qq", 1), ("elim-qq", 2)] {
        let (ring, mut found) = basis(name, rationals(), Eliminating(k));
        found.retain(|f| f.leading_term().unwrap().0[..k].iter().all(|&e| e == 0));
        assert!(found == result(&format!("{name}.g2.e{k}.res"), &ring), "{name} without {k}");
    }
}

/// These come with no basis, but eco-n has 2^(n - 2) solutions, and katsura 2^(n - 1).
#[test]
#[ignore = "reads ../shared/published/msolve"]
fn published_systems_have_their_numbers_of_solutions() {
    for (name, last, solutions) in [("eco6-qq", 5, 16), ("kat7-qq", 6, 64)] {
        let (_, found) = basis(name, rationals(), Order::Lex);
        assert_eq!(found[0].to_dense(last).unwrap().degree(), Some(solutions));
    }
    let system: System = file("eco10-31.ms").parse().unwrap();
    let field = modulo(system.characteristic().unwrap().try_into().unwrap());
    let (_, found) = basis("eco10-31", field, Order::Lex);
    assert_eq!(found[0].to_dense(9).unwrap().degree(), Some(256));
}
