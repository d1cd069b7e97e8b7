//! The parity is what the manual defines. Stored shards rely on the values here: never change one.

use frobenius::fields::Gf256;
use frobenius::prelude::*;

use crate::{Code, Shards, from_hex, random};

fn pattern(count: usize, len: usize) -> Shards {
    let byte = |j: usize, b: usize| ((j * j * 7 + b * b * b * 3 + j * b * 11 + b + 1) % 251) as u8;
    (0..count).map(|j| (0..len).map(|b| byte(j, b)).collect()).collect()
}

/// From `gf_gen_cauchy1_matrix` and `ec_encode_data` of ISA-L 2.32.
#[test]
fn the_matrix_code_has_the_parity_of_isa_l() {
    let ten = [
        "774b8f688b7b44d2066d12e964",
        "6b1e0eb3bd7f0bc96e154d32ba",
        "ff04fe1d49566ede508d9df67e",
        "f9d2ab396582cf6f99656bb6cf",
    ];
    assert_eq!(Code::matrix(10, 4).extended(pattern(10, 13))[10..], ten.map(from_hex));
    let most =
        ["d776241edb0c9b", "517f72747975ab", "25f7c69adea063", "b0fa433f8efd6d", "6529747a7719a7"];
    assert_eq!(Code::matrix(251, 5).extended(pattern(251, 7))[251..], most.map(from_hex));
}

/// From Lagrange's formula, in a separate program that follows the manual.
#[test]
fn the_fft_code_has_its_known_parity() {
    let three = ["1425409b03534583", "51e05f048828f539"];
    assert_eq!(Code::fft(3, 2).extended(pattern(3, 8))[3..], three.map(from_hex));
    let shards = Code::fft(300, 65_236).extended(pattern(300, 8));
    for (position, expected) in [
        (300, "2dee435503439e81"),
        (511, "8bdbaf91bb1667c5"),
        (512, "0ada8858d49bcdd3"),
        (40_000, "1a3afc79c1320dca"),
        (65_535, "6090122bc5a02ea0"),
    ] {
        assert_eq!(shards[position], from_hex(expected), "{position}");
    }
}

fn element(byte: u8) -> Gf256 {
    Gf256::new(byte.into())
}

#[test]
fn the_matrix_code_follows_its_definition() {
    for (k, m, len) in
        [(1, 1, 1), (10, 4, 401), (16, 5, 131), (17, 9, 65), (1, 255, 3), (255, 1, 3)]
    {
        let shards = Code::matrix(k, m).extended(random(k, len));
        for position in k..k + m {
            let mut sums = vec![Gf256::ZERO; len];
            for (j, shard) in shards[..k].iter().enumerate() {
                let factor = element((position ^ j) as u8).inverse().unwrap();
                sums.iter_mut().zip(shard).for_each(|(sum, &byte)| *sum += factor * element(byte));
            }
            assert!(shards[position].iter().map(|&byte| element(byte)).eq(sums), "{k} + {m}");
        }
    }
}

/// Both codes work column by column, so a caller may cut long shards anywhere between symbols.
#[test]
fn the_parity_of_a_part_is_that_part_of_the_parity() {
    for mut code in Code::both(18, 5) {
        let whole = code.extended(random(18, 60_002));
        for bytes in [0..2, 2..130, 4090..4400, 16_000..33_000, 59_000..60_002] {
            let part: Shards = whole.iter().map(|shard| shard[bytes.clone()].to_vec()).collect();
            assert!(code.extended(part[..18].to_vec()) == part, "{bytes:?}");
        }
    }
}

#[test]
fn more_parity_leaves_the_first_as_it_was() {
    for k in [1, 4, 5, 33] {
        for (mut short, mut long) in Code::both(k, 3).into_iter().zip(Code::both(k, 200)) {
            assert_eq!(short.extended(random(k, 6)), long.extended(random(k, 6))[..k + 3]);
        }
    }
}
