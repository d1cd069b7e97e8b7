//! Fixed-size polynomials, and polynomials in bits, against the schoolbook.

#![no_main]

use frobenius_fuzz::Choices;
use frobenius_fuzz::fixed::{CHECKS, MAX_WORDS, check_bit_product};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let from = &mut Choices::new(bytes);
    match CHECKS.get(from.below(CHECKS.len() + 1)) {
        Some(check) => check(from.below(8), from),
        None => check_bit_product([(); 2].map(|()| from.below(MAX_WORDS + 1)), from),
    }
});
