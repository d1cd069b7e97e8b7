//! Safe calls that break a contract. They may panic or give wrong values, and it is for the
//! sanitiser to see whether they do anything worse.

use std::panic::{self, AssertUnwindSafe};

use frobenius::prelude::*;
use frobenius::{Direction, ProductShape};

use crate::fields::Subject;
use crate::{Choices, placed};

/// Moduli that are said to be prime or irreducible, and are not.
struct False;

impl WideModulus<3> for False {
    const PRIME: [u64; 3] = [1, 0, 1];
    const CHECKED: bool = true;
}

impl BinaryModulus for False {
    const MODULUS: &[u64] = &[0x1_0001];
    const CHECKED: bool = true;
}

pub fn false_fields() -> [Box<dyn Subject>; 2] {
    [Box::new(Static::<FpWide<False, 3>>::new()), Box::new(Static::<Gf2m<False, 2>>::new())]
}

/// Runs `work` without libFuzzer's abort on a panic. The debug assertion in `shared.rs` stands
/// before an unchecked access, so a panic there still counts.
pub fn with_panics_allowed(work: impl FnOnce()) {
    let strict = panic::take_hook();
    panic::set_hook(Box::new(|info| {
        if info.location().is_some_and(|place| place.file().ends_with("kernels/shared.rs")) {
            eprintln!("{info}");
            std::process::abort();
        }
    }));
    work();
    panic::set_hook(strict);
}

/// Calls each hook on slices of the first two lengths, with the third for any other size.
pub(crate) fn break_contracts<R: FiniteFieldOps>(
    field: &R,
    [first, second, size]: [usize; 3],
    from: &mut Choices,
) {
    let (a, b) = (from.elements(field, first), from.elements(field, second));
    let c = &from.elements(field, 1)[0];
    type Hook<'a, E> = &'a dyn Fn(&mut [E], &[E]);
    let attempt = |hook: Hook<R::Elem>| {
        let call = || placed(&a, 1, |a| placed(&b, 3, |b| hook(a, b)));
        _ = panic::catch_unwind(AssertUnwindSafe(call));
    };
    attempt(&|a, b| field.add_slice(a, b));
    attempt(&|a, b| field.sub_slice(a, b));
    attempt(&|a, b| field.mul_slice(a, b));
    attempt(&|a, b| field.add_scaled(a, c, b));
    attempt(&|a, b| a.fill(field.dot(a, b)));
    attempt(&|a, _| field.prepare_twiddles(a));
    attempt(&|a, _| field.bit_reverse(a));
    for direction in [Direction::ToBitReversed, Direction::FromBitReversed] {
        attempt(&|a, b| field.butterflies(a, size, b, direction));
    }
    attempt(&|a, b| _ = field.convolve(a, b, &b[..size.min(second)]));
    for stride in [0, 9, 17] {
        let shape = ProductShape { rows: size, inner: 16, columns: 17, stride };
        attempt(&|a, b| field.add_matrix_product(a, b, b, shape));
    }
    attempt(&|a, b| {
        let (Some(own), Some(other)) = (field.convolver(first, 1), field.convolver(256, 1)) else {
            return;
        };
        let spectrum = other.transform(b);
        own.sum_of_products(a, size, &[(&spectrum, &spectrum)]);
    });
}
