//! Factoring over a number field of degree 6. The time depends on the factors modulo small primes,
//! so each row is the sum over several random inputs.

use frobenius::numbers::{self, NumberField};
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table};

const INPUTS: usize = 8;

/// Each input is a product of monic factors of these degrees, with coordinates from -9 to 9.
fn factoring(table: &mut Table, modulus: &str, degrees: &[usize]) {
    table.compare(
        &format!("factoring over Q[a]/({modulus}), degrees {degrees:?}, {INPUTS} inputs"),
        || {
            let field = NumberField::new("a", &modulus.replace('a', "x").parse().unwrap()).unwrap();
            let (ring, mut rng) = (PolyRing::new(field.clone()), frobenius::seeded_rng(30));
            let mut element = || {
                let coordinates = [(); 6].map(|()| Q::from(i64::from(rng.next_u32() % 19) - 9));
                field.element(&coordinates).unwrap()
            };
            let mut monic =
                |n| ring.from_coeffs((0..n).map(|_| element()).chain([field.one()]).collect());
            let inputs =
                [(); INPUTS].map(|()| degrees.iter().fold(ring.one(), |f, &n| f * monic(n)));

            let mut peer = Peer::pari("pari_nffactor");
            let answer =
                peer.answer(&inputs.iter().fold(modulus.into(), |all, f| format!("{all};{f}")));
            let theirs =
                Vec::from_iter(answer.split_terminator(';').map(|g| ring.parse(g).unwrap()));
            let ours = Vec::from_iter(inputs.iter().flat_map(|f| numbers::factor(f).unwrap()));
            assert!(ours.len() == theirs.len() && ours.iter().all(|(g, _)| theirs.contains(g)));
            (peer, move || inputs.each_ref().map(|f| numbers::factor(f).unwrap()))
        },
    );
}

fn main() {
    let table = &mut Table::default();
    for degrees in [&[30][..], &[15, 15], &[10, 10, 10], &[1, 2, 3, 4, 5, 7, 8]] {
        factoring(table, "a^6+a^5-3*a^3+2*a^2-a+5", degrees);
    }
    factoring(table, "a^6+a^3+1", &[10, 10, 10]);
}
