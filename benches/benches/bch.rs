//! Correcting sectors of flash, beside Linux's `lib/bch.c`.

use frobenius::DynGf2m;
use frobenius::codes::Bch;
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

/// The sectors take turns, and are too many for the branch predictor to learn.
const SECTORS: usize = 512;

type Code = Bch<[u8; 2], DynGf2m<2>>;

fn damaged_sector(code: &Code, errors: u32, rng: &mut impl Rng) -> Vec<u8> {
    let mut sent = vec![0; code.data_bytes() + code.parity_bytes()];
    let (data, parity) = sent.split_at_mut(code.data_bytes());
    rng.fill_bytes(data);
    code.encode_parity(data, parity).expect("the lengths fit");
    let mut word = sent.clone();
    while word.iter().zip(&sent).map(|(a, b)| (a ^ b).count_ones()).sum::<u32>() < errors {
        let position = rng.next_u64() as usize % code.word_bits();
        word[position / 8] ^= 1 << (position % 8);
    }
    word
}

fn correct(code: &Code, word: &mut [u8]) -> usize {
    let (data, parity) = word.split_at_mut(code.data_bytes());
    code.correct(data, parity).expect("it is within the radius")
}

fn compare(table: &mut Table, (modulus, bytes, t): (u64, usize, u32), errors: u32, swap: bool) {
    let damage = match errors {
        0 => "clean".into(),
        1 => "1 error".into(),
        _ => format!("{errors} errors"),
    };
    let order = if swap { ", lowest bit first" } else { "" };
    table.compare(&format!("BCH, {bytes} bytes, t = {t}, {damage}{order}"), || {
        let field = DynGf2m::new(&[modulus]).expect("it is irreducible");
        let code = Code::for_sector_in(field, bytes, t as usize).expect("the code exists");
        let (code, rng) =
            (if swap { code.lowest_bit_first() } else { code }, &mut frobenius::seeded_rng(0));
        let sectors = Vec::from_iter((0..SECTORS).map(|_| damaged_sector(&code, errors, rng)));
        let corrected = sectors.iter().cloned().flat_map(|mut word| {
            [correct(&code, &mut word)].into_iter().chain(word.into_iter().map(usize::from))
        });
        let mut peer = Peer::linux_bch(&[&modulus.ilog2(), &t, &bytes, &u8::from(swap)]);
        assert!(peer.answer(&line(sectors.concat())) == line(corrected), "the answers differ");

        let (mut word, mut turns) = (sectors[0].clone(), (0..SECTORS).cycle());
        (peer, move || {
            word.copy_from_slice(&sectors[turns.next().unwrap_or(0)]);
            correct(&code, std::hint::black_box(&mut word))
        })
    });
}

fn main() {
    let table = &mut Table::default();
    for code @ (.., t) in [(0x201b, 512, 8), (0x402b, 1024, 40)] {
        [0, 1, 4, t].into_iter().for_each(|errors| compare(table, code, errors, false));
    }
    compare(table, (0x402b, 1024, 24), 2, true);
}
