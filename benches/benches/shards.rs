//! Erasure codes beside ISA-L, which is conda-forge's `isa-l`, and reed-solomon-simd.

use std::env;

use frobenius::codes::shards::{FftCode, MatrixCode};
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

fn isal(len: usize, losses: usize) -> Peer {
    let prefix = env::var("ISAL_PREFIX").unwrap_or_else(|_| {
        format!("{}/.cache/frobenius-peers/conda", env::var("HOME").unwrap_or_default())
    });
    let (include, lib) = (format!("{prefix}/include"), format!("{prefix}/lib"));
    let flags = ["-I", &include, &format!("{lib}/libisal.so"), &format!("-Wl,-rpath,{lib}")];
    let cap = if cfg!(frobenius_backend = "avx2") { "avx2" } else { "none" };
    Peer::c("ISA-L 2.32", "isal.c", &flags, &[&10, &4, &len, &losses, &cap])
}

/// Encodes if nothing is lost.
fn matrix_code(table: &mut Table, work: &str, len: usize, lost: &'static [usize]) {
    table.compare(work, || {
        let code = MatrixCode::new(10, 4).unwrap();
        let aligned = |shard: &Vec<u8>| Box::leak(Box::new(Aligned::new(shard))).get();
        let mut shards: Vec<&mut [u8]> = random(14, len).iter().map(aligned).collect();
        let run = move |shards: &mut [&mut [u8]], lost: &[usize]| match lost {
            [] => {
                let (data, parity) = shards.split_at_mut(10);
                code.encode(data, parity).unwrap();
            }
            _ => code.repair(shards, lost).unwrap(),
        };
        let mut peer = isal(len, lost.len());
        let answer = peer.answer(&format!("{} {}", line(lost), words(&shards, 0..10)));
        run(&mut shards, &[]);
        lost.iter().for_each(|&i| shards[i].fill(0));
        run(&mut shards, lost);
        let written = if lost.is_empty() { &[10, 11, 12, 13] } else { lost };
        assert!(answer == words(&shards, written.iter().copied()), "the answers differ");
        (peer, move || run(&mut shards, lost))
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
fn fft_code(table: &mut Table, work: &str, lost: &[usize]) {
    const COUNT: usize = 1024;
    const LEN: usize = 1024;
    table.compare(work, || {
        let (mut code, theirs) = (FftCode::new(COUNT, COUNT).unwrap(), random(2 * COUNT, LEN));
        let mut shards: Vec<Vec<u8>> = theirs.iter().map(|shard| respelt(shard)).collect();
        let mut run = move |shards: &mut [Vec<u8>], lost: &[usize]| match lost {
            [] => {
                let (data, parity) = shards.split_at_mut(COUNT);
                code.encode(data, parity).unwrap();
            }
            _ => code.repair_data(shards, lost).unwrap(),
        };
        let arguments: [&dyn std::fmt::Display; 4] = [&COUNT, &COUNT, &LEN, &lost.len()];
        let mut peer = Peer::rust("reed-solomon-simd 3.1", "reed-solomon-simd", &arguments);
        let answer = peer.answer(&format!("{} {}", line(lost), line(theirs[..COUNT].concat())));
        let answer: Vec<u8> = answer.split(' ').map(|byte| byte.parse().unwrap()).collect();
        run(&mut shards, &[]);
        lost.iter().for_each(|&i| shards[i].fill(0));
        run(&mut shards, lost);
        let is_written = |i: &usize| if *i < COUNT { lost.contains(i) } else { lost.is_empty() };
        let written = (0..2 * COUNT).filter(is_written).flat_map(|i| &shards[i]);
        assert!(written.eq(&respelt(&answer)), "the answers differ");
        (peer, move || run(&mut shards, lost))
    });
}

fn main() {
    let table = &mut Table::default();
    for (size, len) in [("64 KiB", 1 << 16), ("1 MiB", 1 << 20)] {
        matrix_code(table, &format!("10+4 shards of {size}, encode"), len, &[]);
        matrix_code(table, &format!("10+4 shards of {size}, repair 4"), len, &[0, 3, 5, 8]);
    }
    let (mut positions, mut rng) = (Vec::from_iter(0..2048), frobenius::seeded_rng(2));
    fft_code(table, "1024+1024 shards of 1 KiB, encode", &[]);
    fft_code(table, "1024+1024 shards of 1 KiB, repair all the data", &positions[..1024]);
    positions.sort_by_cached_key(|_| rng.next_u64());
    fft_code(table, "1024+1024 shards of 1 KiB, repair a random half", &positions[..1024]);
}
