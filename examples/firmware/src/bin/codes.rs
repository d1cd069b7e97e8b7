//! Corrects an RS(255,223) block and a BCH sector, with the codecs and their tables in flash.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::{check, elements, measure, println};
use frobenius::codes::{FixedBch, FixedReedSolomon, Goppa};
use frobenius::fields::{Gf256, Gf256Modulus};
use frobenius::prelude::*;
use frobenius::{Error, Result};

firmware::main!(run);

/// The most RAM that a correction may take, its word included.
const MAX_RAM: usize = 4096;

struct SectorModulus;

impl BinaryModulus for SectorModulus {
    const MODULUS: &[u64] = &[0x201b];
}

type Byte = Gf2mVartime<Gf256Modulus, 1>;
type Locator = Gf2mVartime<SectorModulus, 2>;

static BLOCK_CODE: FixedReedSolomon<Byte, 32> =
    FixedReedSolomon::<Byte, 32>::const_with_roots(255, Byte::Z, 1).unwrap();
static SECTOR_CODE: FixedBch<Locator, 8> =
    FixedBch::<Locator, 8>::const_with_root(8 * (512 + 13), Locator::Z).unwrap();

/// Damages `sent` in so many places, from its first on, where a search for roots ends. Then it
/// checks the outcome of `correct`, and prints its cost.
fn mend<T: Copy + Eq, const N: usize>(
    name: &str,
    sent: &[T; N],
    (errors, radius): (usize, usize),
    damage: impl Fn(T) -> T,
    correct: impl Fn(&mut [T; N]) -> Result<usize>,
) {
    let mut word = *sent;
    word.iter_mut().step_by(N / (radius + 1)).take(errors).for_each(|a| *a = damage(*a));
    let (received, mut outcome) = (word, Ok(0));
    let cost = measure(&mut || outcome = correct(black_box(&mut word)));
    println!("| {name}, {errors} errors | {} | {} |", cost.instructions, cost.stack);
    if errors <= radius {
        assert!(outcome == Ok(errors) && word == *sent, "the word is not mended");
    } else {
        assert!(
            outcome == Err(Error::Uncorrectable) && word == received,
            "the word is not refused"
        );
    }
    assert!(cost.stack + size_of_val(&word) <= MAX_RAM, "it takes too much RAM");
}

#[inline(never)]
fn block() {
    let mut sent: [Byte; 255] = elements(3);
    let (message, parity) = sent.split_at_mut(223);
    BLOCK_CODE.encode_parity(message, parity).unwrap();
    for errors in [0, 16, 17] {
        let damage = |symbol: Byte| symbol + Byte::exp(symbol.bits() as usize);
        mend("RS(255,223)", &sent, (errors, 16), damage, |word| BLOCK_CODE.correct(word));
    }
}

#[inline(never)]
fn sector() {
    let mut sent: [u8; 525] = elements::<Byte, 525>(4).map(|symbol| symbol.to_packed()[0]);
    let (data, parity) = sent.split_at_mut(512);
    SECTOR_CODE.encode_parity(data, parity).unwrap();
    let correct = |sector: &mut [u8; 525]| {
        let (data, parity) = sector.split_at_mut(512);
        SECTOR_CODE.correct(data, parity)
    };
    for errors in [0, 8, 9] {
        mend("BCH sector", &sent, (errors, 8), |byte| byte ^ 0x80, correct);
    }
}

/// Small codes over the branch-free field. The secrets include clean words and hopeless ones.
#[inline(never)]
fn secrets() {
    static REED_SOLOMON: FixedReedSolomon<Gf256, 30> =
        FixedReedSolomon::<Gf256, 30>::const_with_roots(46, Gf256::Z, 1).unwrap();
    static BCH: FixedBch<Gf256, 4> = FixedBch::<Gf256, 4>::const_with_root(160, Gf256::Z).unwrap();
    let bytes = |seed| elements::<Gf256, 20>(seed).map(|symbol| symbol.to_packed()[0]);

    check("RS(46,16), `ct_correct`", elements::<Gf256, 46>, |word| REED_SOLOMON.ct_correct(word));
    check("BCH(160,128), `ct_correct`", bytes, |word| {
        let (data, parity) = word.split_at_mut(16);
        BCH.ct_correct(data, parity)
    });
    let key_and_word = |seed| (elements::<Gf256, 69>(seed), bytes(seed));
    check("Goppa(64,32), `ct_new` and `ct_correct`", key_and_word, |(key, word)| {
        let (polynomial, support) = key.split_at(5);
        Goppa::<Gf256, 4>::ct_new(polynomial, support)?.0.ct_correct(&mut word[..8])
    });
}

fn run() {
    block();
    sector();
    secrets();
}
