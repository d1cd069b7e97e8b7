//! Shows that the counter is exact, and that it catches code that leaks.

#![no_std]
#![no_main]

use core::arch::asm;
use core::hint::black_box;

use firmware::{elements, extremes, measure};
use frobenius::prelude::*;

firmware::main!(run);

type F = Fp16<4591>;

macro_rules! tenfold {
    ($text:expr) => {
        concat!($text, $text, $text, $text, $text, $text, $text, $text, $text, $text)
    };
}

/// What the counter gives for these lines, each of which is a `nop`.
macro_rules! count {
    ($($nops:expr),+) => {
        // SAFETY: these instructions do nothing.
        measure(&mut || unsafe { asm!($($nops),+) }).instructions
    };
}

fn must_leak<T>(name: &str, work: impl Fn(&mut [F; 1]) -> T) {
    let [least, most] = extremes(elements, work);
    assert!(least.instructions < most.instructions, "MISSED the control with {name}");
}

fn run() {
    // Each round starts at another phase of the clock.
    for _ in 0..50 {
        let base = count!("nop");
        let few = [count!("nop", "nop"), count!("nop", "nop", "nop")];
        let many = count!("nop", tenfold!(tenfold!(tenfold!("nop\n"))));
        assert_eq!((few, many), ([base + 1, base + 2], base + 1000));
    }
    let stack = measure(&mut || _ = black_box(&[black_box(0u8); 1000])).stack;
    assert!((1000..1100).contains(&stack), "1000 bytes of stack were taken for {stack}");

    must_leak("a branch over one instruction", |[a]| {
        if a.is_zero() {
            // SAFETY: this instruction does nothing.
            unsafe { asm!("nop") }
        }
    });
    must_leak("the ordinary inverse", |[a]| a.inverse());
}
