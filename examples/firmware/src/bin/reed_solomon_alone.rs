//! RS(255,223) alone, with tables: it encodes, and corrects an error.

#![no_std]
#![no_main]

use core::hint::black_box;

use frobenius::codes::FixedReedSolomon;
use frobenius::fields::Gf256Modulus;
use frobenius::prelude::*;

firmware::alone!(run);

type Byte = Gf2mVartime<Gf256Modulus, 1>;

static CODE: FixedReedSolomon<Byte, 32> =
    FixedReedSolomon::<Byte, 32>::const_with_roots(255, Byte::Z, 1).unwrap();

fn run() -> bool {
    let mut word = [Byte::Z; 255];
    let (message, parity) = word.split_at_mut(223);
    let is_encoded = CODE.encode_parity(black_box(message), black_box(parity)).is_ok();
    word[7] = Byte::ONE;
    is_encoded && matches!(CODE.correct(black_box(&mut word[..])), Ok(1)) && word[7] == Byte::Z
}
