//! Any text is refused, or gives a value that prints as text with the same value. A syntax error
//! points into the text.

#![no_main]

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::str::FromStr;
use std::sync::LazyLock;

use frobenius::fields::{Aes, Mersenne31Complex, MlKem, Tower128};
use frobenius::ideals::System;
use frobenius::numbers::{Fraction, GaussianInteger, NumberField};
use frobenius::prelude::*;
use frobenius::structures::{FiniteStructure, Permutation};
use frobenius::{Error, Result};

const VARIABLES: [&str; 3] = ["x", "y", "xy2"];

/// Q with a square root a of 2, and a cube root b of that.
static TOWER: LazyLock<NumberField> = LazyLock::new(|| {
    let base = NumberField::quadratic("a", 2).unwrap();
    let coeffs = ["-a", "0", "0", "1"].map(|c| base.parse(c).unwrap());
    base.extend("b", &Poly::from_coeffs_in(base.clone(), coeffs.into())).unwrap()
});

/// The value, if there is one.
fn accepted<T>(result: Result<T>, text: &str) -> Option<T> {
    let Err(error) = result else { return result.ok() };
    if let Error::Syntax { position, .. } = error {
        let lines = text.split(['\n', '\r']).count();
        let longest = text.split('\n').map(|line| line.chars().count()).max().unwrap();
        assert!((1..=lines).contains(&position.line), "{error}");
        assert!((1..=longest + 1).contains(&position.column), "{error}");
    }
    assert!(!error.to_string().is_empty());
    None
}

fn round_trip<R: DisplayOps>(ring: &R, text: &str) {
    if let Some(value) = accepted(ring.parse(text), text) {
        assert_eq!(ring.parse(&ring.display(&value).to_string()).as_ref(), Ok(&value));
    }
}

fn reprinted<T: FromStr<Err = Error> + Display + Debug + PartialEq>(text: &str) -> Option<T> {
    let value: T = accepted(text.parse(), text)?;
    assert_eq!(value.to_string().parse().as_ref(), Ok(&value));
    Some(value)
}

/// These rings have a fast reader of their own, which must agree with the general one.
fn many_variables<F: Ring + Display>(order: Order, text: &str) {
    let ring = MPoly::<F>::new_ring(VARIABLES, order).unwrap();
    assert_eq!(ring.parse(text), frobenius::text::read(&ring, text));
    round_trip(&ring, text);
}

/// A system reads the same with a byte-order mark and CRLF, and as a list of what it printed.
fn system(text: &str) {
    let ring = MPoly::<Q>::new_ring(VARIABLES, Order::Grevlex).unwrap();
    let read = |text: &str| text.parse::<System>()?.polynomials(&ring);
    let found = read(text);
    if !text.contains('\r') {
        assert_eq!(read(&format!("\u{feff}{}", text.replace('\n', "\r\n"))), found);
    }
    accepted(text.parse().and_then(|system: System| system.names()), text);
    if let Some(found) = accepted(found, text) {
        let printed = Vec::from_iter(found.iter().map(ToString::to_string));
        assert_eq!(read(&format!("[{}]", printed.join(",\n"))), Ok(found));
    }
}

/// For each number of variables that it takes, an order puts them above 1 and leaves no ties.
fn order(text: &str) {
    let Some(order) = reprinted::<Order>(text) else { return };
    for n in (0..8).filter(|&n| order.check(n).is_ok()) {
        let variable = |i: usize| Vec::from_iter((0..n).map(|j| u32::from(i == j)));
        for i in 0..n {
            assert_eq!(order.compare(&variable(i), &vec![0; n]), Ordering::Greater);
            assert!((0..i).all(|j| order.compare(&variable(i), &variable(j)).is_ne()));
        }
    }
}

/// With one element, every equation that can be read holds, and takes one try.
fn equation(text: &str) {
    let mut structure = FiniteStructure::new(["0"]).unwrap();
    for (name, arity) in [("e", 0), ("-", 1), ("*", 2), ("f", 2), ("m", 3)] {
        structure = structure.with_table(name, arity, vec![0]).unwrap();
    }
    assert!(accepted(structure.law(text), text).is_none_or(|law| law.holds()));
}

/// Whether the text cannot ask for an expansion that is within the limits, and yet takes minutes.
fn is_cheap(text: &str) -> bool {
    let text: String = text.chars().filter(|c| !c.is_whitespace() && *c != '\\').collect();
    let text: String = text.replace("**", "^");
    has_one_short_power(&text) || has_only_small_powers(&text)
}

fn is_raised(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰'..='⁻')
}

/// At most one power, in any spelling, with at most two digits after it.
fn has_one_short_power(text: &str) -> bool {
    let Some(start) = text.find(|c: char| c == '^' || is_raised(c)) else { return true };
    let rest = text[start..].chars();
    let digits = rest.clone().filter(|&c| c.is_ascii_hexdigit() || is_raised(c)).count();
    digits <= 2 && !rest.skip(1).any(|c| c == '^')
}

/// Every exponent is a plain number with no power of its own, and their product is small.
fn has_only_small_powers(text: &str) -> bool {
    let product = text.match_indices('^').try_fold(1u8, |product, (at, _)| {
        let rest = &text[at + 1..];
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let exponent = rest[..rest.len() - after.len()].parse().ok().filter(|&e: &u8| e > 0)?;
        let goes_on = after.starts_with(|c: char| !c.is_ascii() || "^#.".contains(c));
        product.checked_mul(exponent).filter(|_| !goes_on)
    });
    !text.contains(is_raised) && product.is_some_and(|product| product <= 36)
}

const READERS: [fn(&str); 3] = [order, equation, |text| drop(reprinted::<Permutation>(text))];

const EXPRESSION_READERS: [fn(&str); 14] = [
    |text| round_trip(&Static::<Tower128>::new(), text),
    |text| round_trip(&Static::<Poly<ZMod2k<8>>>::new(), text),
    |text| round_trip(&Static::<Aes>::new(), text),
    |text| round_trip(&Static::<Z>::new(), text),
    |text| round_trip(&Static::<Q>::new(), text),
    |text| round_trip(&*TOWER, text),
    |text| round_trip(&Static::<Poly<Mersenne31Complex>>::new(), text),
    |text| round_trip(&Static::<Poly<Poly<Z>>>::new(), text),
    |text| round_trip(&Static::<Fraction<Poly<MlKem>>>::new(), text),
    |text| round_trip(&Static::<Poly<GaussianInteger>>::new(), text),
    |text| round_trip(&Static::<frobenius::BitPoly>::new(), text),
    |text| many_variables::<Q>(Order::Grevlex, text),
    |text| many_variables::<Aes>(Order::Lex, text),
    system,
];

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (choice, text) = input;
    let choice = usize::from(choice) % (EXPRESSION_READERS.len() + READERS.len());
    match EXPRESSION_READERS.get(choice) {
        Some(read) if is_cheap(text) => read(text),
        Some(_) => drop(accepted(frobenius::text::names(text), text)),
        None => READERS[choice - EXPRESSION_READERS.len()](text),
    }
});
