//! Every length from 0 to past the unrolling of each kernel, at odd alignments.
//!
//! It takes no input, and is a fuzz target only to share the others' sanitised build.

#![no_main]

use frobenius::prelude::*;
use frobenius_fuzz::*;

struct EveryLength;

impl Check for EveryLength {
    fn run<R: FiniteFieldOps>(&mut self, field: &R) {
        let from = &mut Choices::new(&[]);
        // No loop takes more than eight vectors of 64 bytes at a time.
        for len in 0..=(2 * 512 / size_of::<R::Elem>()).max(80) + 1 {
            for offset in [0, 1, 3] {
                check_hooks(field, len, offset, from);
            }
        }
        for (log_len, columns) in (0..=11).flat_map(|log| [1, 2, 3, 17].map(|c| (log, c))) {
            check_transform(field, (log_len, columns), 1, from);
        }
        for len in 0..140 {
            check_polynomials(field, [len, 1 + len * 7 % 90], from);
        }
        for side in 0..40 {
            check_matrices(field, [side, side * 7 % 41, side * 11 % 37], from);
        }
    }
}

fn sweep() {
    (0..FIXED_FIELDS).for_each(|index| on_fixed_field(index, &mut EveryLength));
    let primes = [998_244_353, 0x7800_0001, 0x7fff_ffff, 0xfff0_0001, 0x3_fff3_0000_0001];
    let wide = [(1 << 61) - 1, 0x3fff_ffff_fa00_0001, 0xffff_ffff_0000_0001, u64::MAX - 58];
    primes.into_iter().chain(wide).for_each(|p| on_word_prime(p, &mut EveryLength));
}

libfuzzer_sys::fuzz_target!(init: sweep(), |_bytes: &[u8]| {});
