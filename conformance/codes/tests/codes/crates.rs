//! reed-solomon-erasure, which is a port of Backblaze's library, and reed-solomon-simd.

use frobenius::codes::shards::{CustomCode, LeopardCode};

use crate::{Shards, exchange};

#[test]
fn reed_solomon_erasure() {
    for (k, m, len) in [(1, 1, 1), (17, 3, 1001), (5, 20, 130), (50, 206, 3)] {
        let peer = reed_solomon_erasure::galois_8::ReedSolomon::new(k, m).unwrap();
        let encode = |data: &[Vec<u8>]| {
            let mut parity = vec![vec![0; len]; m];
            peer.encode_sep(data, &mut parity).unwrap();
            parity
        };
        let repair = |shards: Shards, lost: &[usize]| {
            let mut shards = Vec::from_iter(shards.into_iter().map(Some));
            lost.iter().for_each(|&i| shards[i] = None);
            peer.reconstruct_data(&mut shards).unwrap();
            shards.into_iter().take(k).flatten().collect()
        };
        exchange!(CustomCode::backblaze(k, m), len, encode, repair);
    }
}

/// The counts take both of its rates, and the lengths each kind of last block.
#[test]
fn reed_solomon_simd() {
    let small = (1..10).flat_map(|k| (1..10).map(move |m| (k, m, 2 * (k + 7 * m))));
    let large = [(192, 64, 4226), (70, 300, 128), (1000, 33, 2), (100, 120, 192), (120, 100, 318)];
    for (k, m, len) in small.chain(large) {
        let encode = |data: &[Vec<u8>]| reed_solomon_simd::encode(k, m, data).unwrap();
        let repair = |mut shards: Shards, lost: &[usize]| {
            let sound = |start: usize, count: usize| {
                let kept = (0..count).filter(|i| !lost.contains(&(start + i)));
                Vec::from_iter(kept.map(|i| (i, &shards[start + i])))
            };
            let restored = reed_solomon_simd::decode(k, m, sound(0, k), sound(k, m)).unwrap();
            restored.into_iter().for_each(|(i, shard)| shards[i] = shard);
            shards[..k].to_vec()
        };
        exchange!(LeopardCode::new(k, m), len, encode, repair);
    }
}
