//! The rings of ML-KEM, ML-DSA and the code-based schemes.

#![no_std]
#![no_main]

use firmware::{check, elements};
use frobenius::fields::{MlDsa, MlKem};
use frobenius::fixed::{CyclicBits, FixedPoly, Negacyclic, Ntt};
use frobenius::prelude::*;

firmware::main!(run);

type Kem = FixedPoly<MlKem, 256, Ntt<17, 7>>;
type Dsa = FixedPoly<MlDsa, 256, Ntt<1753, 8>>;
type Bits = CyclicBits<u64, 1019, 16>;

/// The most that a product may take on thumbv7em, beside its operands and its result.
const MAX_STACK: usize = 2048 - 2 * size_of::<Kem>();

fn kem(seed: u64) -> [Kem; 2] {
    [seed, seed ^ (seed / 4)].map(|seed| Kem::new(elements(seed)))
}

/// No bits, one bit and all bits for the seeds 0, 1 and 2, and random ones for any other.
fn bits(seed: u64) -> Bits {
    let mut rng = frobenius::seeded_rng(seed);
    match seed {
        0 => Bits::zero(),
        1 => Bits::one(),
        2 => Bits::new([u64::MAX; 16]),
        _ => Bits::new(core::array::from_fn(|_| rng.next_u64())),
    }
}

#[inline(never)]
fn ml_kem() {
    let cost = check("ML-KEM: ring product", kem, |[a, b]| *a *= &*b);
    assert!(
        cfg!(not(board = "mps2")) || cost.stack <= MAX_STACK,
        "the product takes too much stack"
    );
    check("ML-KEM: transform", kem, |[a, _]| a.ntt());
    check("ML-KEM: round to 10 bits, pack, and back", kem, |[a, _]| {
        let mut bytes = [0; 320];
        let fits = a.compress::<10>().pack::<10>(&mut bytes);
        (
            fits,
            Kem::unpack::<10>(&bytes).map(|(a, is_canonical)| (a.decompress::<10>(), is_canonical)),
        )
    });
}

#[inline(never)]
fn ml_kem_answer() {
    let [a, b] = kem(4);
    let plain = a.with_modulus::<Negacyclic>() * b.with_modulus();
    assert!(*(a * b) == *plain && *(a.ntt() * b.ntt()).inverse_ntt() == *plain);
}

#[inline(never)]
fn ml_dsa() {
    check("ML-DSA: transform", |seed| Dsa::new(elements(seed)), |a| a.ntt());
    check(
        "ML-DSA: round to 13 bits, and pack",
        |seed| Dsa::new(elements(seed)),
        |a| {
            let mut bytes = [0; 416];
            (a.compress::<13>().pack::<13>(&mut bytes), bytes)
        },
    );
    let a = Dsa::new(elements(3));
    assert!(a.ntt().inverse_ntt() == a);
}

#[inline(never)]
fn cyclic_bits() {
    check("1019 bits: product", bits, |a| *a * *a);
    check("1019 bits: inverse", bits, |a| a.ct_inverse());
    check("1019 bits: from 16 exponents, and weight", bits, |a| {
        let (poly, fits) = Bits::from_exponents(&a.words().map(|word| word % 1024));
        (poly.weight(), fits)
    });
    let a = Bits::from_exponents(&[0, 77, 1018]).0;
    assert!(a * a.ct_inverse().0 == Bits::one());
}

fn run() {
    ml_kem();
    ml_kem_answer();
    ml_dsa();
    cyclic_bits();
}
