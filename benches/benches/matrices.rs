//! Matrices modulo a word prime.

use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

const P: u32 = (1 << 31) - 1;
const SIDE: usize = 1000;

type Square = Matrix<Fp32<P>>;

fn random(rows: usize, columns: usize, seed: u64) -> Square {
    let mut rng = frobenius::seeded_rng(seed);
    Matrix::from_fn(rows, columns, |_, _| Fp32::random(&mut rng))
}

fn start(work: &str, input: &[&Square], expected: &Square) -> Peer {
    let mut peer = Peer::flint("flint_matrices", &[&work, &P, &SIDE]);
    let answer = peer.answer(&line(input.iter().flat_map(|matrix| matrix.entries())));
    assert!(answer == line(expected.entries()), "the answers differ");
    peer
}

fn main() {
    let table = &mut Table::default();
    table.compare("product, 1000 × 1000 modulo 2^31-1", || {
        let (a, b) = (random(SIDE, SIDE, 1), random(SIDE, SIDE, 2));
        (start("product", &[&a, &b], &(&a * &b)), move || &a * &b)
    });
    for rank in [SIDE, SIDE / 2] {
        table.compare(&format!("echelon form, 1000 × 1000 of rank {rank} modulo 2^31-1"), || {
            let a = random(SIDE, rank, 1) * random(rank, SIDE, 2);
            (start("echelon", &[&a], &a.reduced_echelon_form()), move || a.reduced_echelon_form())
        });
    }
}
