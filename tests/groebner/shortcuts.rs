//! Inputs that need no F4 over Q, or no row for each degree.

use frobenius::ideals::{Options, groebner, is_member};
use frobenius::prelude::*;

use crate::{agreed, modulo, rationals, read, ring};

/// The prime that is tried alone.
const P: u32 = (1 << 31) - 19;

#[test]
fn high_powers_and_single_variables_have_the_same_bases() {
    for order in [Order::Lex, Order::Grevlex] {
        let (finite, rational) =
            (ring(modulo(101), "x y", order.clone()), ring(rationals(), "x y", order));
        for text in [
            "x^600 - 1, x - 2",
            "x^600 + y^513 - 2, x^2 + x + 1, y^2 - x^3",
            "x^520*y - y, x*y - 1, y^2 + 1",
            "(x^2 + 1)*(x + 1)^15, (x^2 + 1)*(x - 3)^16, y - x",
        ] {
            agreed(&finite, &read(&finite, text));
            agreed(&rational, &read(&rational, text));
        }
        let basis = groebner(&finite, &read(&finite, "x^60000001 - y, x - 2"));
        assert!(basis.unwrap().contains(&finite.parse("y - 2").unwrap()));
    }
}

#[test]
fn one_prime_claims_only_what_holds_over_the_rationals() {
    let ring = ring(rationals(), "x y", Order::Grevlex);
    let read = |text: &str| read(&ring, &text.replace('P', &P.to_string()));
    assert_eq!(agreed(&ring, &read("x^2 + y - 1, y^2 - 3x, x*y - 5")), [ring.one()]);
    // Modulo the prime, the zero lies at infinity.
    assert_eq!(agreed(&ring, &read("P*x - 1, y, P*x + y - 1")), read("y, x - 1/P"));
    for (f, generators, expected) in [
        ("x", "x^2 + 3^900*y + 1, y^2 + 5^900*x", false),
        ("y", "x, x + P*y", true),
        ("y", "P*y, x^2", true),
        ("1", "x*y - 1, x*y - 1 - P", true),
        ("x^3 - y^3", "x^2 - y, y^2 - x, x - y", true),
        ("x^1000001 - x", "x^2 + 1, 0", true),
        ("x", "", false),
    ] {
        assert_eq!(is_member(&read(f)[0], &read(generators), &Options::new()), Ok(expected), "{f}");
    }
}

#[test]
fn long_coefficients_give_the_same_bases() {
    let ring = ring(rationals(), "x y", Order::Grevlex);
    for text in ["x^2 + 3^700*y + 1, 7x*y^2 + 5^500*x - y/2", "x*y - 3^700, x^2*y + y, x*y^2 + x"] {
        agreed(&ring, &read(&ring, text));
    }
}
