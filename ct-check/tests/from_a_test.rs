//! The check as a user calls it.

use std::hint::black_box;

use frobenius::prelude::*;
use frobenius_ct_check::{test, test_with};

type F = Fp32<7681>;

fn blind(key: [u8; 32], nonce: F) -> F {
    F::from_le_bytes_reduced(&key) * nonce.ct_inverse().unwrap_or(F::ONE)
}

#[test]
fn clean_code_passes() {
    test(|check| check.case::<F>("blind", &|s| _ = black_box(blind(s.bytes(), s.a[0]))));
}

#[test]
#[should_panic = "LEAK in inverse"]
fn valgrind_finds_a_branch() {
    test_with(&["memcheck"], |check| {
        check.case::<F>("inverse", &|s| _ = black_box(s.a[0].inverse()))
    });
}

#[test]
#[should_panic = "LEAK in rounding: an operand of Div"]
fn a_trace_finds_a_division() {
    test(|check| check.case::<F>("rounding", &|s| _ = black_box(s.a[0].residue() / black_box(7))));
}

#[test]
#[should_panic = "on minus ones"]
fn single_steps_find_a_rare_branch() {
    test_with(&["steps"], |check| {
        check.case::<F>("rare", &|s| {
            if s.a[0] == -F::ONE {
                black_box(s.b[0]);
            }
        });
    });
}

#[test]
#[should_panic = "0 cases"]
fn no_case_is_no_pass() {
    test_with(&["trace"], |_| {});
}

#[test]
#[should_panic = "expected memcheck, trace, steps or timing"]
fn a_tool_must_exist() {
    test_with(&["tarce"], |_| {});
}
