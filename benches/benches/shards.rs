//! Erasure codes beside ISA-L, which is conda-forge's `isa-l`, and reed-solomon-simd.

use std::env;

use frobenius::codes::shards::{CustomCode, FftCode, LeopardCode, MatrixCode};
use frobenius::prelude::*;
use frobenius_benches::{Aligned, Peer, Table, line};

/// The basis of `FftCode`.
const BASIS: [u16; 16] = [
    0x0001, 0x00d7, 0x004e, 0x000b, 0x0013, 0x00d0, 0x009a, 0x007a, 0x01e7, 0xd7ab, 0x4e0b, 0x0b8e,
    0x1344, 0xd07a, 0x9ad8, 0x7a20,
];

fn random(count: usize, len: usize) -> Vec<Vec<u8>> {
    let (mut shards, mut rng) = (vec![vec![0; len]; count], frobenius::seeded_rng(1));
    shards.iter_mut().for_each(|shard| rng.fill_bytes(shard));
    shards
}

fn words(shards: &[&mut [u8]], positions: impl IntoIterator<Item = usize>) -> String {
    let words = positions.into_iter().flat_map(|i| shards[i].as_chunks().0);
    line(words.map(|&word| u64::from_le_bytes(word)))
}

fn isal(name: &str, parity: usize, len: usize, losses: usize) -> Peer {
    let prefix = env::var("ISAL_PREFIX").unwrap_or_else(|_| {
        format!("{}/.cache/frobenius-peers/conda", env::var("HOME").unwrap_or_default())
    });
    let (include, lib) = (format!("{prefix}/include"), format!("{prefix}/lib"));
    let flags = ["-I", &include, &format!("{lib}/libisal.so"), &format!("-Wl,-rpath,{lib}")];
    let cap = if cfg!(frobenius_backend = "avx2") { "avx2" } else { "none" };
    Peer::c("ISA-L 2.32", "isal.c", &flags, &[&10, &parity, &len, &losses, &cap, &name])
}

/// Work on the shards of a stripe.
type Job = Box<dyn FnMut(&mut [&mut [u8]])>;

/// Our form of a peer's shard.
type Spelling = fn(&[u8]) -> Vec<u8>;

/// A job that encodes with some code.
macro_rules! encoder {
    ($code:expr) => {{
        #[allow(unused_mut)]
        let mut code = $code;
        Box::new(move |shards: &mut [&mut [u8]]| {
            let (data, parity) = shards.split_at_mut(code.data_shards());
            code.encode(data, parity).unwrap();
        }) as Job
    }};
}

/// The encoder and the repair of the code that the peer has by this name.
fn matrix_jobs(name: &str, lost: &'static [usize]) -> (usize, [Job; 2]) {
    let code = match name {
        "vandermonde" => CustomCode::isal_vandermonde(10, 4).unwrap(),
        "raid6" => CustomCode::raid6(10).unwrap(),
        _ => {
            let code = MatrixCode::new(10, 4).unwrap();
            return (
                4,
                [encoder!(code), Box::new(move |shards| code.repair(shards, lost).unwrap())],
            );
        }
    };
    let plan = code.plan_repair(lost).unwrap();
    (code.parity_shards(), [encoder!(code), Box::new(move |shards| plan.repair(shards).unwrap())])
}

/// Encodes if nothing is lost.
fn matrix_code(table: &mut Table, work: &str, name: &str, len: usize, lost: &'static [usize]) {
    table.compare(work, || {
        let (m, [mut encode, mut repair]) = matrix_jobs(name, lost);
        let aligned = |shard: &Vec<u8>| Box::leak(Box::new(Aligned::new(shard))).get();
        let mut shards: Vec<&mut [u8]> = random(10 + m, len).iter().map(aligned).collect();
        let mut peer = isal(name, m, len, lost.len());
        let answer = peer.answer(&format!("{} {}", line(lost), words(&shards, 0..10)));
        encode(&mut shards);
        lost.iter().for_each(|&i| shards[i].fill(0));
        repair(&mut shards);
        let (written, mut run) = if lost.is_empty() {
            ((10..10 + m).collect(), encode)
        } else {
            (lost.to_vec(), repair)
        };
        assert!(answer == words(&shards, written), "the answers differ");
        (peer, move || run(&mut shards))
    });
}

/// For equal counts that are a power of two, reed-solomon-simd has the same code with the symbols
/// spelt otherwise: as coordinates in the basis, with 32 low bytes before 32 high ones.
fn respelt(shard: &[u8]) -> Vec<u8> {
    let symbol = |low: u8, high: u8| {
        let bits = u16::from_le_bytes([low, high]);
        (0..16).fold(0, |sum, j| sum ^ (BASIS[j] * (bits >> j & 1))).to_le_bytes()
    };
    shard.chunks(64).flat_map(|b| (0..32).flat_map(move |i| symbol(b[i], b[32 + i]))).collect()
}

/// Encodes if nothing is lost. Like the peer, a repair restores only the data.
fn fft_code(table: &mut Table, work: &str, is_leopard: bool, [k, m]: [usize; 2], lost: &[usize]) {
    const LEN: usize = 1024;
    macro_rules! jobs {
        ($code:expr) => {{
            let (mut code, lost) = ($code.unwrap(), lost.to_vec());
            [
                encoder!(code.clone()),
                Box::new(move |shards| code.repair_data(shards, &lost).unwrap()),
            ]
        }};
    }
    table.compare(work, || {
        let (spelt, [mut encode, mut repair]): (Spelling, [Job; 2]) = match is_leopard {
            true => (<[u8]>::to_vec, jobs!(LeopardCode::new(k, m))),
            false => (respelt, jobs!(FftCode::new(k, m))),
        };
        let theirs = random(k + m, LEN);
        let mut shards: Vec<&mut [u8]> = theirs.iter().map(|shard| spelt(shard).leak()).collect();
        let arguments: [&dyn std::fmt::Display; 4] = [&k, &m, &LEN, &lost.len()];
        let mut peer = Peer::rust("reed-solomon-simd 3.1", "reed-solomon-simd", &arguments);
        let answer = peer.answer(&format!("{} {}", line(lost), line(theirs[..k].concat())));
        let answer: Vec<u8> = answer.split(' ').map(|byte| byte.parse().unwrap()).collect();
        encode(&mut shards);
        lost.iter().for_each(|&i| shards[i].fill(0));
        repair(&mut shards);
        let is_written = |i: &usize| if *i < k { lost.contains(i) } else { lost.is_empty() };
        let written = (0..k + m).filter(is_written).flat_map(|i| &*shards[i]);
        assert!(written.eq(&spelt(&answer)), "the answers differ");
        let mut run = if lost.is_empty() { encode } else { repair };
        (peer, move || run(&mut shards))
    });
}

fn random_positions(count: usize, total: usize) -> Vec<usize> {
    let (mut positions, mut rng) = (Vec::from_iter(0..total), frobenius::seeded_rng(2));
    positions.sort_by_cached_key(|_| rng.next_u64());
    positions[..count].to_vec()
}

fn main() {
    let table = &mut Table::default();
    for (size, len) in [("64 KiB", 1 << 16), ("1 MiB", 1 << 20)] {
        for (name, kind) in [("cauchy", ""), ("vandermonde", " by any matrix")] {
            matrix_code(table, &format!("10+4 shards of {size}, encode{kind}"), name, len, &[]);
            let work = format!("10+4 shards of {size}, repair 4{kind}");
            matrix_code(table, &work, name, len, &[0, 3, 5, 8]);
        }
        matrix_code(table, &format!("RAID-6, 10+2 shards of {size}, encode"), "raid6", len, &[]);
    }
    for (work, lost) in [
        ("encode", Vec::new()),
        ("repair all the data", Vec::from_iter(0..1024)),
        ("repair a random half", random_positions(1024, 2048)),
    ] {
        fft_code(table, &format!("1024+1024 shards of 1 KiB, {work}"), false, [1024; 2], &lost);
    }
    for [k, m] in [[192, 64], [1024, 1024]] {
        let name = format!("Leopard's {k}+{m} shards of 1 KiB");
        fft_code(table, &format!("{name}, encode"), true, [k, m], &[]);
        fft_code(table, &format!("{name}, repair {m}"), true, [k, m], &random_positions(m, k + m));
    }
}
