//! Every length from 0 to past the unrolling of each kernel, at odd alignments.
//!
//! It takes no input, and is a fuzz target only to share the others' sanitised build.

#![no_main]

use frobenius::codes::shards::{FftCode, MatrixCode};
use frobenius::prelude::Order;
use frobenius_fuzz::fields::{Case, Subject, other_fields, word_field};
use frobenius_fuzz::groebner::{self, Shape};
use frobenius_fuzz::{Choices, fixed, misuse};

fn every_length(field: Box<dyn Subject>) {
    let from = &mut Choices::new(&[]);
    // No loop takes more than eight vectors of 64 bytes at a time.
    for len in 0..=(2 * 512 / field.element_size()).max(80) + 1 {
        for offset in [0, 1, 3] {
            field.check(Case::Hooks { len, offset }, from);
        }
    }
    for (log_len, columns) in (0..=11).flat_map(|log| [1, 2, 3, 17].map(|c| (log, c))) {
        field.check(Case::Transform { log_len, columns, offset: 1 }, from);
    }
    for len in 0..140 {
        field.check(Case::Polynomials([len, 1 + len * 7 % 90]), from);
    }
    for side in 0..40 {
        field.check(Case::Matrices([side, side * 7 % 41, side * 11 % 37]), from);
    }
}

/// A fixed-size polynomial has one length, so only its contents and its bytes' places vary.
fn fixed_sizes() {
    let from = &mut Choices::new(&[]);
    for check in fixed::CHECKS {
        (0..8).for_each(|offset| check(offset, from));
    }
    for len in 0..=fixed::MAX_WORDS {
        for other in [1, len, len * 7 % fixed::MAX_WORDS] {
            fixed::check_bit_product([len, other], from);
        }
    }
}

/// Linear systems give F4 any number of rows, up to past a block of 32. Quadrics give it columns
/// with more entries than it sums between two carries.
fn eliminations(p: u64) {
    let from = &mut Choices::new(&[]);
    let linear = (0..=35).map(|count| Shape { variables: count + 4, degree: 1, count });
    let quadratic = (1..=6).map(|count| Shape { variables: count, degree: 2, count });
    linear.chain(quadratic).for_each(|shape| groebner::check(p, shape, Order::Grevlex, from));
}

/// Encodes `k` shards of `len` bytes, and gets them back after as many losses as `m` more allow.
/// Each shard ends with its allocation, and starts at an alignment of its own.
macro_rules! check_repair {
    ($code:ident, $k:expr, $m:expr, $len:expr, $from:expr) => {{
        let (k, m, len): (usize, usize, usize) = ($k, $m, $len);
        let block = |i: usize| (0..i % 4 + len).map(|_| $from.byte()).collect::<Box<[u8]>>();
        let mut blocks = Vec::from_iter((0..k + m).map(block));
        let mut shards = Vec::from_iter(blocks.iter_mut().zip(0..).map(|(b, i)| &mut b[i % 4..]));
        let code = &mut $code::new(k, m).unwrap();
        let (data, parity) = shards.split_at_mut(k);
        code.encode(data, parity).unwrap();
        let sent = Vec::from_iter(shards.iter().map(|shard| shard.to_vec()));
        let lost = Vec::from_iter(1..=m);
        lost.iter().for_each(|&i| shards[i].fill(0x5a));
        code.repair(&mut shards, &lost).unwrap();
        assert!(shards == sent, "{} {k} + {m}, {len} bytes", stringify!($code));
    }};
}

/// A pass of the matrix code takes up to four outputs, and two blocks of 128 bytes at a time.
fn shards() {
    let from = &mut Choices::new(&[]);
    for len in 0..=2 * 256 + 2 {
        for (k, m) in [(1, 1), (2, 2), (3, 3), (7, 4), (4, 5), (9, 17), (33, 9)] {
            check_repair!(MatrixCode, k, m, len, from);
            check_repair!(FftCode, k, m, 2 * len, from);
        }
    }
}

fn misused(field: Box<dyn Subject>) {
    const LENS: [usize; 11] = [0, 1, 3, 8, 17, 32, 48, 64, 255, 256, 1030];
    let from = &mut Choices::new(&[]);
    for (a, b) in LENS.into_iter().flat_map(|a| LENS.map(|b| (a, b))) {
        [0, 1, 3, 16, 300].into_iter().for_each(|c| field.check(Case::Misuse([a, b, c]), from));
    }
}

fn sweep() {
    let primes = [998_244_353, 0x7800_0001, 0x7fff_ffff, 0xfff0_0001, 0x3_fff3_0000_0001];
    let wide = [(1 << 61) - 1, 0x3fff_ffff_fa00_0001, 0xffff_ffff_0000_0001, u64::MAX - 58];
    let words = || primes.into_iter().chain(wide).map(word_field);
    let fields = || other_fields().into_iter().chain(words());
    fields().for_each(every_length);
    misuse::with_panics_allowed(|| fields().chain(misuse::false_fields()).for_each(misused));
    fixed_sizes();
    shards();
    [65521, 0x7fff_ffff, 0xffff_fffb, u64::MAX - 58].into_iter().for_each(eliminations);
}

libfuzzer_sys::fuzz_target!(init: sweep(), |_bytes: &[u8]| {});
