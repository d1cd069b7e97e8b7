//! Any text is refused, or gives a value that prints as text with the same value.

#![no_main]

use frobenius::fields::{Aes, Mersenne31Complex, MlKem};
use frobenius::numbers::{Fraction, GaussianInteger};
use frobenius::prelude::*;

fn round_trip<R: DisplayOps>(ring: R, text: &str) {
    match ring.parse(text) {
        Ok(value) => assert_eq!(ring.parse(&ring.display(&value).to_string()).as_ref(), Ok(&value)),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

/// Whether the text cannot ask for an expansion that is within the limits, and yet takes minutes:
/// it has at most one power, and no number of three digits after it.
fn is_cheap(text: &str) -> bool {
    let is_raised = |c: char| matches!(c, '¹' | '²' | '³' | '⁰'..='⁻');
    let text: String = text.chars().filter(|c| !c.is_whitespace() && *c != '\\').collect();
    let text: String = text.replace("**", "^");
    match text.find(|c: char| c == '^' || is_raised(c)).map(|start| &text[start..]) {
        None => true,
        Some(rest) => {
            let digits = rest.chars().filter(|&c| c.is_ascii_hexdigit() || is_raised(c)).count();
            digits <= 2 && !rest.chars().skip(1).any(|c| c == '^')
        }
    }
}

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (choice, text) = input;
    if !is_cheap(text) {
        return drop(frobenius::text::names(text));
    }
    match choice % 9 {
        0 => round_trip(Static::<Aes>::new(), text),
        1 => round_trip(Static::<Q>::new(), text),
        2 => round_trip(Static::<Poly<Mersenne31Complex>>::new(), text),
        3 => round_trip(Static::<Poly<Poly<Z>>>::new(), text),
        4 => round_trip(Static::<Fraction<Poly<MlKem>>>::new(), text),
        5 => round_trip(Static::<Poly<GaussianInteger>>::new(), text),
        6 => round_trip(Static::<frobenius::BitPoly>::new(), text),
        7 => round_trip(MPoly::<Q>::new_ring(["x", "y", "xy2"], Order::Grevlex).unwrap(), text),
        _ => round_trip(MPoly::<Fp32<2>>::new_ring(["x", "y"], Order::Lex).unwrap(), text),
    }
});
