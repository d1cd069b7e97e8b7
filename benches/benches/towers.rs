//! Products in the tower of BLS12-381, and its pairing.

use std::hint::black_box;

use frobenius::Extends;
use frobenius::fields::bls12_381::{Fq, Fq2, Fq12};
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

#[allow(dead_code, reason = "its `main` is not run")]
#[path = "../../examples/pairing.rs"]
mod example;

fn limbs<F: Extends<Fq, Depth>, Depth>(values: &[F]) -> String {
    line(F::flatten(values).iter().flat_map(|value| value.to_limbs().as_ref().to_vec()))
}

/// Each product needs the one before.
fn chain<F: FiniteField + Extends<Fq, Depth>, Depth>(table: &mut Table, name: &str) {
    const LEN: usize = 1000;
    table.compare(&format!("BLS12-381 product in {name}, a chain of {LEN}"), || {
        let mut rng = frobenius::seeded_rng(0);
        let [mut x, y] = [(); 2].map(|()| F::random(&mut rng));
        let work = format!("{}-product", name.to_lowercase());
        let mut peer = Peer::rust("blst 0.3", "blst", &[&work, &LEN]);
        let answer = peer.answer(&limbs(&[x, y]));
        let mut run = move || {
            let y = black_box(&y);
            (0..LEN).for_each(|_| x = x.mul_ref(y));
            x
        };
        assert!(answer == limbs(&[run()]), "the products differ");
        (peer, run)
    });
}

fn main() {
    let table = &mut Table::default();
    chain::<Fq2, _>(table, "Fq2");
    chain::<Fq12, _>(table, "Fq12");
    table.compare("BLS12-381 pairing, the example", || {
        let run = || example::pairing(black_box(example::P), black_box(example::Q));
        let mut peer = Peer::rust("blst 0.3", "blst", &[&"pairing"]);
        assert!(peer.answer("") == limbs(&[run()]), "the pairings differ");
        (peer, run)
    });
}
