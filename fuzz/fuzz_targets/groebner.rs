//! F4 against Buchberger's algorithm, on small systems modulo word primes.

#![no_main]

use frobenius::prelude::Order;
use frobenius_fuzz::Choices;
use frobenius_fuzz::groebner::{Shape, check};

/// The variables and the degree. Under lex, only the first two are quick for Buchberger.
const SIZES: [(usize, u32); 6] = [(2, 3), (3, 2), (2, 6), (3, 3), (4, 2), (9, 1)];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let from = &mut Choices::new(bytes);
    let bits = [3, 16, 16, 31, 31, 32, 64][from.below(7)];
    let (order, sizes) = match from.below(4) {
        0 => (Order::Lex, 2),
        1 => (Order::Grlex, SIZES.len()),
        _ => (Order::Grevlex, SIZES.len()),
    };
    let (variables, degree) = SIZES[from.below(sizes)];
    let shape = Shape { variables, degree, count: from.below(variables + 2) };
    check(from.prime(bits), shape, order, from);
});
