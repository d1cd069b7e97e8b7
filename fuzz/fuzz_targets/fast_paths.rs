//! The kernels, and the fast algorithms on them, against single operations.

#![no_main]

use frobenius_fuzz::Choices;
use frobenius_fuzz::fields::{Case, other_fields, word_field};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (from, fields) = (&mut Choices::new(bytes), other_fields());
    let index = from.below(2 * fields.len());
    let field = fields.into_iter().nth(index).unwrap_or_else(|| {
        let bits = 64 - from.below(63);
        word_field(from.prime(bits))
    });
    let (longest, offset) = (if field.element_size() > 8 { 100 } else { 400 }, from.below(16));
    let case = match from.below(4) {
        0 => Case::Hooks { len: from.below(longest), offset },
        1 => Case::Transform { log_len: from.below(10), columns: 1 + from.below(9), offset },
        2 => Case::Polynomials([(); 2].map(|()| from.below(longest))),
        _ => Case::Matrices([(); 3].map(|()| from.below(longest / 10))),
    };
    field.check(case, from);
});
