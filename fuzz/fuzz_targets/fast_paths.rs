//! The kernels, and the fast algorithms on them, against single operations.

#![no_main]

use frobenius::prelude::*;
use frobenius_fuzz::*;

struct OneCase<'a>(Choices<'a>);

impl Check for OneCase<'_> {
    fn run<R: FiniteFieldOps>(&mut self, field: &R) {
        let from = &mut self.0;
        let (longest, offset) = (if size_of::<R::Elem>() > 8 { 100 } else { 400 }, from.below(16));
        match from.below(4) {
            0 => check_hooks(field, from.below(longest), offset, from),
            1 => check_transform(field, (from.below(10), 1 + from.below(9)), offset, from),
            2 => check_polynomials(field, [(); 2].map(|()| from.below(longest)), from),
            _ => check_matrices(field, [(); 3].map(|()| from.below(longest / 10)), from),
        }
    }
}

/// The first prime from some number down that is 1 modulo some power of two, or else 2.
fn prime(from: &mut Choices) -> u64 {
    let (start, shift) = (!from.word() >> from.below(63), from.below(12));
    let mut candidates = (1..=start >> shift).rev().map(|k| k << shift | 1);
    candidates.find(|&p| DynFp64::new(p).is_ok()).unwrap_or(2)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let case = &mut OneCase(Choices::new(bytes));
    match case.0.below(2 * FIXED_FIELDS) {
        index @ ..FIXED_FIELDS => on_fixed_field(index, case),
        _ => on_word_prime(prime(&mut case.0), case),
    }
});
