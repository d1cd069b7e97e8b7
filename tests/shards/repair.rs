//! Any k shards restore the others.

use frobenius::prelude::*;

use crate::{Code, Shards, random};

fn check(code: &mut Code, whole: &Shards, lost: &[usize]) {
    let ((k, m), mut shards) = (code.counts(), whole.clone());
    lost.iter().for_each(|&i| shards[i].fill(0x5a));
    code.repair(&mut shards, lost).unwrap();
    assert!(shards == *whole, "{k} + {m} less {}", lost.len());

    for &i in lost {
        if i < k { shards[i].fill(0x5a) } else { shards[i].clear() }
    }
    code.repair_data(&mut shards, lost).unwrap();
    assert!(shards[..k] == whole[..k], "the data of {k} + {m} less {}", lost.len());
}

fn shuffled(n: usize, rng: &mut impl Rng) -> Vec<usize> {
    let mut positions = Vec::from_iter(0..n);
    (1..n).for_each(|i| positions.swap(i, rng.next_u32() as usize % (i + 1)));
    positions
}

#[test]
fn every_loss_of_every_small_code() {
    for (k, n) in (1..=9).flat_map(|n| (1..=n).map(move |k| (k, n))) {
        for mut code in Code::both(k, n - k) {
            let whole = code.extended(random(k, 6));
            for mask in (0..1u32 << n).filter(|mask| mask.count_ones() as usize <= n - k) {
                check(&mut code, &whole, &Vec::from_iter((0..n).filter(|i| mask >> i & 1 == 1)));
            }
        }
    }
}

#[test]
fn every_length() {
    let [mut matrix, mut fft] = Code::both(5, 4);
    for len in (0..=400).chain([4094, 4096, 4098, 16_385, 150_002]) {
        for code in [&mut matrix, &mut fft].into_iter().take(2 - len % 2) {
            let whole = code.extended(random(5, len));
            check(code, &whole, &[4, 0, 6, 2]);
        }
    }
}

fn check_losses(mut code: Code, len: usize) {
    let ((k, m), rng) = (code.counts(), &mut frobenius::seeded_rng(1));
    let (whole, in_order) = (code.extended(random(k, len)), Vec::from_iter(0..k + m));
    let random = shuffled(k + m, rng);
    for lost in [&in_order[..m], &in_order[k..], &random[..m], &random[..m / 2], &random[..1]] {
        check(&mut code, &whole, lost);
    }
}

#[test]
fn large_matrix_codes() {
    for (k, m, len) in [(1, 255, 9), (255, 1, 9), (128, 128, 131), (33, 9, 17_001)] {
        check_losses(Code::matrix(k, m), len);
    }
}

#[test]
fn fft_codes_on_each_side_of_a_power_of_two() {
    for (k, m) in [(255, 1), (255, 2), (256, 256), (257, 255), (257, 256), (3, 600), (600, 3)] {
        check_losses(Code::fft(k, m), 130);
    }
    check_losses(Code::fft(1024, 1024), 1026);
}

#[test]
fn the_longest_fft_codes() {
    for k in [1, 32_768, 40_000, 65_535] {
        let mut code = Code::fft(k, 65_536 - k);
        let whole = code.extended(random(k, 2));
        check(&mut code, &whole, &shuffled(65_536, &mut frobenius::seeded_rng(2))[k..]);
    }
}
