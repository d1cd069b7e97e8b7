//! A BCH sector alone, with tables: it encodes, and corrects an error.

#![no_std]
#![no_main]

use core::hint::black_box;

use frobenius::codes::FixedBch;
use frobenius::prelude::*;

firmware::alone!(run);

struct SectorModulus;

impl BinaryModulus for SectorModulus {
    const MODULUS: &[u64] = &[0x201b];
}

type Locator = Gf2mVartime<SectorModulus, 2>;

static CODE: FixedBch<Locator, 8> =
    FixedBch::<Locator, 8>::const_with_root(8 * (512 + 13), Locator::Z).unwrap();

fn run() -> bool {
    let (mut data, mut parity) = ([5; 512], [0; 13]);
    let is_encoded = CODE.encode_parity(black_box(&data[..]), black_box(&mut parity[..])).is_ok();
    data[7] = 4;
    let outcome = CODE.correct(black_box(&mut data[..]), black_box(&mut parity[..]));
    is_encoded && matches!(outcome, Ok(1)) && data[7] == 5
}
