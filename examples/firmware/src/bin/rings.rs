//! The rings of ML-KEM, ML-DSA and the code-based schemes.

#![no_std]
#![no_main]

use firmware::{check, elements};
use frobenius::fields::{MlDsa, MlKem};
use frobenius::fixed::{CyclicBits, FixedPoly, Negacyclic, Ntt, Transformed, WordPrimeField};
use frobenius::prelude::*;

firmware::main!(run);

type Kem = FixedPoly<MlKem, 256, Ntt<17, 7>>;
type Dsa = FixedPoly<MlDsa, 256, Ntt<1753, 8>>;
type Bits = CyclicBits<u64, 1019, 16>;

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
    check("ML-KEM: ring product", kem, |[a, b]| *a *= &*b);
    check("ML-KEM: transform", kem, |[a, _]| a.ntt());
    check("ML-KEM: inverse transform", |seed| kem(seed)[0].ntt(), |a| a.inverse_ntt());
    check("ML-KEM: sum of 3 products", |seed| [kem(seed)[0].ntt(); 3], |a| Transformed::dot(a, a));
    let bytes = |seed| elements::<MlKem, 128>(seed).map(|c| (c.residue() >> 4 ^ c.residue()) as u8);
    check("ML-KEM: noise", bytes, |bytes| Kem::centered_binomial::<2>(bytes));
    check(
        "ML-KEM: from signed bytes",
        |seed| kem(seed)[0].map(|c| c.centered_residue() as i8),
        |a| Kem::from_signed(a),
    );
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
    check("ML-DSA: decompose", |seed| Dsa::new(elements(seed)), |a| a.decompose::<190_464>());
    check(
        "ML-DSA: check of the norm",
        |seed| Dsa::new(elements(seed)),
        |a| a.is_norm_below(95_232),
    );
}

/// The product through the transform, against the schoolbook's.
#[inline(never)]
fn transform_answer<F: WordPrimeField, const N: usize, const ROOT: u64, const LAYERS: usize>() {
    for seeds in [[2, 2], [3, 4]] {
        let [a, b] = seeds.map(|seed| FixedPoly::<F, N, Ntt<ROOT, LAYERS>>::new(elements(seed)));
        let term = |i: usize, k: usize| if i <= k { a[i] * b[k - i] } else { -a[i] * b[N + k - i] };
        let product = a * b;
        assert!((0..N).all(|k| product[k] == (0..N).fold(F::zero(), |sum, i| sum + term(i, k))));
        assert!(Transformed::dot(&[a.ntt()], &[b.ntt()]).inverse_ntt() == product);
    }
}

#[inline(never)]
fn saber() {
    type Saber = FixedPoly<ZMod2k<13>, 256, Negacyclic>;
    let poly = |seed| {
        Saber::new(elements::<Fp16<8191>, 256>(seed).map(|c| ZMod2k::new(c.residue().into())))
    };
    check("Saber: ring product", poly, |a| *a *= &a.clone());
    let (mut a, mut x) = (poly(3), Saber::zero());
    let ends = [-a[255], a[0]];
    x[1] = ZMod2k::ONE;
    a *= &x;
    assert!(a[..2] == ends);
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
    transform_answer::<MlDsa, 256, 1753, 8>();
    // A word that holds only 5p, so that many layers must reduce.
    transform_answer::<Fp16<12289>, 256, 8340, 7>();
    saber();
    cyclic_bits();
}
