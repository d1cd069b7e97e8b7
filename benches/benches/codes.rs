//! Decoding RS(255,223), with the field and the roots of CCSDS.

use frobenius::codes::ccsds;
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

const N: usize = 255;
const K: usize = 223;

/// The blocks take turns, and are too many for the branch predictor to learn.
const BLOCKS: usize = 1024;

fn byte<F: CanonicalBytes>(symbol: &F) -> usize {
    symbol.to_le_bytes()[0].into()
}

fn damaged_block<F: FiniteField>(
    code: &ReedSolomon<F>,
    errors: usize,
    rng: &mut impl Rng,
) -> Vec<F> {
    let message: Vec<F> = (0..K).map(|_| F::random(rng)).collect();
    let sent = code.encode(&message).expect("it has k symbols");
    let mut word = sent.clone();
    while word.iter().zip(&sent).filter(|(a, b)| a != b).count() < errors {
        word[rng.next_u64() as usize % N] = F::random(rng);
    }
    word
}

fn compare<F: CanonicalBytes>(table: &mut Table, field: &str, z: F) {
    for (errors, damage) in [(0, "clean"), (16, "16 errors")] {
        table.compare(&format!("RS(255,223), {damage}, over `{field}`"), || {
            let code = ReedSolomon::with_roots(N, K, z.pow(11), 112).expect("the code exists");
            let rng = &mut frobenius::seeded_rng(0);
            let blocks: Vec<Vec<F>> =
                (0..BLOCKS).map(|_| damaged_block(&code, errors, rng)).collect();
            let corrected = blocks.iter().cloned().flat_map(|mut word| {
                let count = code.correct(&mut word).expect("it is within the radius");
                [count].into_iter().chain(word.into_iter().map(|symbol| byte(&symbol)))
            });
            let mut peer = Peer::c("libfec", "libfec.c", &["-lfec"], &[]);
            let answer = peer.answer(&line(blocks.iter().flatten().map(byte)));
            assert!(answer == line(corrected), "the answers differ");

            let (mut word, mut turns) = ([F::zero(); N], (0..BLOCKS).cycle());
            (peer, move || {
                word.copy_from_slice(&blocks[turns.next().unwrap_or(0)]);
                code.correct(std::hint::black_box(&mut word))
            })
        });
    }
}

fn main() {
    let table = &mut Table::default();
    compare(table, "Gf2m", Gf2m::<ccsds::Modulus, 1>::Z);
    compare(table, "Gf2mVartime", ccsds::Symbol::Z);
}
