//! RS(255,223), with the field and the roots of CCSDS.

use frobenius::DynGf2m;
use frobenius::codes::{NumberedOps, ccsds};
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

const N: usize = 255;
const K: usize = 223;

/// The blocks take turns, and are too many for the branch predictor to learn.
const BLOCKS: usize = 1024;

fn damaged_block<R: FiniteFieldOps>(
    (field, code): (&R, &ReedSolomon<R::Elem, R>),
    errors: usize,
    rng: &mut impl Rng,
) -> Vec<R::Elem> {
    let message: Vec<R::Elem> = (0..K).map(|_| field.random(rng)).collect();
    let sent = code.encode(&message).expect("it has k symbols");
    let mut word = sent.clone();
    while word.iter().zip(&sent).filter(|(a, b)| a != b).count() < errors {
        word[rng.next_u64() as usize % N] = field.random(rng);
    }
    word
}

fn compare<R: NumberedOps>(table: &mut Table, name: &str, field: &R) {
    for (errors, work) in [(16, "encode"), (0, "clean"), (16, "16 errors")] {
        table.compare(&format!("RS(255,223), {work}, over `{name}`"), || {
            let root = field.pow(&field.numbered(2).expect("it is z"), 11);
            let code =
                ReedSolomon::with_roots_in(field.clone(), N, K, root, 112).expect("it exists");
            let (is_encoding, rng) = (work == "encode", &mut frobenius::seeded_rng(0));
            let blocks =
                Vec::from_iter((0..BLOCKS).map(|_| damaged_block((field, &code), errors, rng)));
            let run = move |word: &mut [R::Elem]| {
                let (message, parity) = word.split_at_mut(K);
                let encoded = is_encoding.then(|| code.encode_parity(message, parity).map(|()| 0));
                encoded.unwrap_or_else(|| code.correct(word)).expect("it is within the radius")
            };
            let number = |symbol: &R::Elem| usize::from(field.number(symbol));
            let answers = blocks.iter().cloned().flat_map(|mut word| {
                [run(&mut word)].into_iter().chain(word.into_iter().map(|symbol| number(&symbol)))
            });
            let mode = if is_encoding { "encode" } else { "decode" };
            let mut peer = Peer::c("libfec", "libfec.c", &["-lfec"], &[&mode]);
            let answer = peer.answer(&line(blocks.iter().flatten().map(number)));
            assert!(answer == line(answers), "the answers differ");

            let (mut word, mut turns) = (blocks[0].clone(), (0..BLOCKS).cycle());
            (peer, move || {
                word.clone_from_slice(&blocks[turns.next().unwrap_or(0)]);
                run(std::hint::black_box(&mut word))
            })
        });
    }
}

fn main() {
    let table = &mut Table::default();
    compare(table, "Gf2m", &Static::<Gf2m<ccsds::Modulus, 1>>::new());
    compare(table, "Gf2mVartime", &Static::<ccsds::Symbol>::new());
    compare(table, "DynGf2m", &DynGf2m::<1>::new(&[0x187]).expect("it is irreducible"));
}
