//! Post-quantum schemes: the ML-KEM example beside two crates, and the rings of the others beside
//! their own AVX2 code.

#[path = "../../examples/shared/ml_kem.rs"]
pub mod scheme;

use std::array::from_fn;
use std::fmt::Display;
use std::hint::black_box;

use frobenius::codes::Goppa;
use frobenius::ct;
use frobenius::fields::MlKem;
use frobenius::fixed::{Cyclic, CyclicBits, FixedModulus, FixedPoly, Negacyclic};
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line, random};

const PQCLEAN: &str = "PQClean, AVX2";

fn ml_kem(table: &mut Table, peer: &str, work: &str) {
    let short = peer.split(' ').next().expect("a name");
    table.compare(&format!("ML-KEM-768: {work}, beside {short}"), || {
        let seeds @ [d, z, message] = [[1; 32], [2; 32], [3; 32]];
        let generate = move || scheme::MlKem768::from_seeds(black_box(&d), &z);
        let (key, mut ciphertext) = (generate().unwrap(), [0; 1088]);
        let shared = key.public.encapsulate(&message, &mut ciphertext).unwrap();
        let mut peer = Peer::rust(peer, "ml-kem", &[&peer, &work]);
        let expected = peer.answer(&line(seeds.as_flattened()));
        assert!(expected == line(ciphertext.iter().chain(&shared)), "the answers differ");
        (peer, move || match work {
            "key generation" => _ = black_box(&generate()),
            "encapsulation" => {
                _ = black_box(key.public.encapsulate(black_box(&message), &mut ciphertext))
            }
            _ => _ = black_box(key.decapsulate(black_box(&ciphertext))),
        })
    });
}

/// The plain loop has the residues as they are, and divides by a product, as the reference code does.
fn packing(table: &mut Table) {
    let values = random::<MlKem>(256);
    let poly = FixedPoly::<MlKem, 256>::from_fn(|i| values[i]);
    let residues = poly.map(MlKem::residue);
    let ours =
        |bytes: &mut [u8; 320]| _ = black_box(black_box(&poly).compress::<10>().pack::<10>(bytes));
    let plain = |bytes: &mut [u8; 320]| {
        let round = |r: u16| ((((u64::from(r) << 10) + 1665) * 1_290_167) >> 32) & 0x3ff;
        for (out, four) in
            bytes.as_chunks_mut::<5>().0.iter_mut().zip(black_box(&residues).as_chunks::<4>().0)
        {
            let word = four.iter().rev().fold(0, |high, &r| high << 10 | round(r));
            out.copy_from_slice(&word.to_le_bytes()[..5]);
        }
    };
    let [mut first, mut second] = [[0; 320]; 2];
    ours(&mut first);
    plain(&mut second);
    assert!(first == second, "the answers differ");
    table.compare_here(
        "ML-KEM: compress to 10 bits and pack, 1000 times",
        || (0..1000).for_each(|_| ours(black_box(&mut first))),
        "a plain loop",
        || (0..1000).for_each(|_| plain(black_box(&mut second))),
    );
}

/// A row for some work on two polynomials, whose numbers `show` gives.
fn row<T, C: Display>(
    table: &mut Table,
    [name, peer, job]: [&str; 3],
    [a, b]: [T; 2],
    show: impl Fn(&T) -> &[C],
    work: impl Fn(&T, &T) -> T,
) {
    table.compare(name, || {
        let mut peer = Peer::post_quantum(peer, job);
        let expected = peer.answer(&line(show(&a).iter().chain(show(&b))));
        assert!(expected == line(show(&work(&a, &b))), "the answers differ");
        (peer, || _ = black_box(&work(black_box(&a), black_box(&b))))
    });
}

/// `x^761 - x - 1`.
enum NtruPrime {}

impl<F: CtField> FixedModulus<F, 761> for NtruPrime {
    const TERMS: &[(usize, Coefficient<F>)] =
        &[(1, Coefficient::Integer(-1)), (0, Coefficient::Integer(-1))];
}

/// A random polynomial, and a small one.
fn operands<K: Ring + Copy, const N: usize, M>() -> [FixedPoly<K, N, M>; 2] {
    let mut rng = frobenius::seeded_rng(1);
    [1 << 20, 3]
        .map(|range| FixedPoly::from_fn(|_| K::from_i64(i64::from(rng.next_u32() % range) - 1)))
}

fn lattice_rings(table: &mut Table) {
    let (large, small) =
        (operands::<Fp16<4591>, 761, NtruPrime>(), operands::<Fp16<3>, 761, NtruPrime>());
    let name = "NTRU Prime 761: product by a small polynomial";
    row(table, [name, PQCLEAN, "sntrup_product"], large, |f| &f[..], |a, b| a * b);
    let name = "NTRU Prime 761: inverse modulo q";
    row(table, [name, PQCLEAN, "sntrup_inverse"], large, |f| &f[..], |_, b| ct::inverse(b).0);
    let name = "NTRU Prime 761: inverse modulo 3";
    row(table, [name, PQCLEAN, "sntrup_inverse_3"], small, |f| &f[..], |_, b| ct::inverse(b).0);
    let ntru = operands::<ZMod2k<11>, 677, Cyclic>();
    row(table, ["NTRU-HPS 677: product", PQCLEAN, "ntru_product"], ntru, |f| &f[..], |a, b| a * b);
    let saber = operands::<ZMod2k<13>, 256, Negacyclic>();
    row(table, ["Saber: product", PQCLEAN, "saber_product"], saber, |f| &f[..], |a, b| a * b);
}

fn binary_rings(table: &mut Table) {
    let mut rng = frobenius::seeded_rng(1);
    let hqc = [(); 2].map(|()| CyclicBits::<u64, 17669, 277>::new(from_fn(|_| rng.next_u64())));
    row(table, ["HQC-128: product", PQCLEAN, "hqc_product"], hqc, |f| f.words(), |a, b| a * b);
    let mut bike =
        [(); 2].map(|()| CyclicBits::<u64, 12323, 193>::new(from_fn(|_| rng.next_u64())));
    if bike[1].weight().expose() % 2 == 0 {
        bike[1] += CyclicBits::one();
    }
    let peer = "liboqs 0.13, AVX2";
    row(table, ["BIKE-L1: product", peer, "bike_product"], bike, |f| f.words(), |a, b| a * b);
    row(
        table,
        ["BIKE-L1: inverse", peer, "bike_inverse"],
        bike,
        |f| f.words(),
        |_, b| b.ct_inverse().0,
    );
}

struct GoppaModulus;

impl BinaryModulus for GoppaModulus {
    const MODULUS: &[u64] = &[0x1009];
}

/// The peer also hashes the errors. These all lie in the first 768 places, so that they are their own
/// syndrome, which makes no difference to the time of either side.
fn mceliece(table: &mut Table) {
    type F = Gf2m<GoppaModulus, 2>;
    let order: [u128; 4096] = from_fn(|i| i as u128 * 1237 % 4096);
    let support = order.map(|i| F::new(i.reverse_bits() >> (128 - 12)));
    let mut candidates = (64..).map(|len| [&random::<F>(len)[..64], &[F::ONE]].concat());
    let polynomial =
        candidates.find(|g| Goppa::<F>::new(g, &support).is_ok()).expect("they never end");
    let (code, syndrome) = (
        Goppa::<F>::new(&polynomial, &support[..3488]).unwrap(),
        from_fn::<u8, 96, _>(|i| u8::from(i < 64) << (i % 8)),
    );
    table.compare("McEliece 348864: finding the errors", || {
        let mut peer = Peer::post_quantum("PQClean, AVX2: decapsulation", "mceliece");
        let key = polynomial[..64].iter().map(|c| c.bits()).chain(order);
        let expected = peer.answer(&line(key.chain(syndrome.map(u128::from))));
        let run = || {
            let mut errors = [0; 436];
            black_box(code.ct_find_errors(black_box(&syndrome), &mut errors)).unwrap();
            errors
        };
        assert!(expected == line(run()), "the answers differ");
        (peer, run)
    });
}

fn main() {
    let table = &mut Table::default();
    for peer in ["ml-kem 0.3", "libcrux-ml-kem 0.0.13"] {
        for work in ["key generation", "encapsulation", "decapsulation"] {
            ml_kem(table, peer, work);
        }
    }
    packing(table);
    lattice_rings(table);
    binary_rings(table);
    mceliece(table);
}
