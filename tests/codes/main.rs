//! Reed–Solomon, BCH and Goppa codes.

mod bad_input;
mod binary;
mod brute_force;
#[path = "../common/mod.rs"]
mod common;
mod frames;
mod known_answers;
mod linear;
mod list_decoding;
mod reed_solomon;
mod run_time;
mod sectors;

use frobenius::Error;
use frobenius::prelude::*;
use frobenius::subtle::Choice;

macro_rules! binary_fields {
    ($($name:ident = $form:ident<$modulus:ident = $bits:literal, $bytes:literal>;)*) => {$(
        struct $modulus;
        type $name = $form<$modulus, $bytes>;

        impl BinaryModulus for $modulus {
            const MODULUS: &[u64] = &[$bits];
        }
    )*};
}

binary_fields! {
    Gf16 = Gf2m<Gf16Modulus = 0x13, 1>;
    Gf8192 = Gf2m<Gf8192Modulus = 0x201b, 2>;
    Gf2048 = Gf2mVartime<Gf2048Modulus = 0x805, 2>;
    Gf16384 = Gf2mVartime<Gf16384Modulus = 0x402b, 2>;
    DataMatrix = Gf2mVartime<DataMatrixModulus = 0x12d, 1>;
}

type F7 = Fp32<7>;

/// `count` distinct numbers below n, in random order.
fn positions(count: usize, n: usize, rng: &mut impl Rng) -> Vec<usize> {
    let mut all: Vec<usize> = (0..n).collect();
    for i in 0..count {
        all.swap(i, i + rng.next_u64() as usize % (n - i));
    }
    all.truncate(count);
    all
}

/// The outcome of a constant-time decoder, as that of an ordinary one.
fn revealed(outcome: frobenius::Result<(Secret<usize>, Choice)>) -> frobenius::Result<usize> {
    let (count, success) = outcome?;
    assert!(bool::from(success) || *count.expose() == 0);
    bool::from(success).then_some(*count.expose()).ok_or(Error::Uncorrectable)
}
