//! Factor patterns, Galois groups, and ruler and compass.

use frobenius::galois::cyclotomic_polynomial;
use frobenius::numbers::{FactorPatterns, NumberField, is_constructible, is_constructible_polygon};
use frobenius::prelude::*;

use crate::{rational, tower};

/// A polynomial for each group, with the number and the order from PARI's `polgalois`.
const GROUPS: [(&str, usize, usize); 37] = [
    ("x", 1, 1),
    ("x^2 + 1", 1, 2),
    ("x^3 - 3x + 1", 1, 3),
    ("x^3 - 2", 2, 6),
    ("x^4 + x^3 + x^2 + x + 1", 1, 4),
    ("x^4 + 1", 2, 4),
    ("x^4 - 2", 3, 8),
    ("x^4 + 8x + 12", 4, 12),
    ("x^4 + x + 1", 5, 24),
    ("x^5 + x^4 - 4x^3 - 3x^2 + 3x + 1", 1, 5),
    ("x^5 - 5x + 12", 2, 10),
    ("x^5 - 2", 3, 20),
    ("x^5 + 20x + 16", 4, 60),
    ("x^5 - x - 1", 5, 120),
    ("x^6 + x^3 + 1", 1, 6),
    ("x^6 + 108", 2, 6),
    ("x^6 + 2", 3, 12),
    ("x^6 - 3x^2 - 1", 4, 12),
    ("x^6 + 3x^3 + 3", 5, 18),
    ("x^6 - 3x^2 + 1", 6, 24),
    ("x^6 - 4x^2 - 1", 7, 24),
    ("x^6 - 3x^5 + 6x^4 - 7x^3 + 2x^2 + x - 4", 8, 24),
    ("x^6 + 2x^3 - 2", 9, 36),
    ("x^6 + 6x^4 + 2x^3 + 9x^2 + 6x - 4", 10, 36),
    ("x^6 + 2x^2 + 2", 11, 48),
    ("x^6 + 10x^5 + 55x^4 + 140x^3 + 175x^2 + 170x + 25", 12, 60),
    ("x^6 + 2x^4 + 2x^3 + x^2 + 2x + 2", 13, 72),
    ("x^6 + 10x^5 + 55x^4 + 140x^3 + 175x^2 - 3019x + 25", 14, 120),
    ("x^6 + 24x - 20", 15, 360),
    ("x^6 + x + 1", 16, 720),
    ("x^7 + x^6 - 12x^5 - 7x^4 + 28x^3 + 14x^2 - 9x + 1", 1, 7),
    ("x^7 + 7x^3 + 7x^2 + 7x - 1", 2, 14),
    ("x^7 - 14x^5 + 56x^3 - 56x + 22", 3, 21),
    ("x^7 + 2", 4, 42),
    ("x^7 - 7x + 3", 5, 168),
    ("x^7 + 7x^4 + 14x + 3", 6, 2520),
    ("x^7 + x + 1", 7, 5040),
];

fn patterns(text: &str, primes: u64) -> FactorPatterns {
    let mut patterns = FactorPatterns::new(&rational(text)).unwrap();
    patterns.sample(primes / 2).and_then(|()| patterns.sample(primes - primes / 2)).unwrap();
    patterns
}

#[test]
fn the_likeliest_group_is_the_right_one() {
    for (text, number, order) in GROUPS {
        let evidence = patterns(text, 300).galois_evidence().unwrap();
        let group = &evidence.candidates()[0];
        assert_eq!((group.number(), group.order()), (number, order), "{text}");
    }
    let proved = |text| patterns(text, 100).galois_evidence().unwrap().proved().map(|g| g.name());
    assert_eq!(
        ["x^5 - x - 1", "x^5 + 20x + 16", "x^5 - 2"].map(proved),
        [Some("S5"), Some("A5"), None]
    );
    assert!(patterns("x^4 + 4", 9).galois_evidence().is_err());
    assert!(patterns("x^8 + 2", 9).galois_evidence().is_err());
}

#[test]
fn bad_primes_are_counted_but_give_no_pattern() {
    // Of 2, 3, 5, 7, 11 and 13, the first three divide 3·60. Only 7 and 11 have a root of 15.
    assert!(patterns("x^2 - 5/3", 6).counts().eq([(&[1, 1][..], 2), (&[2], 1)]));
    assert!(patterns("7x + 7", 6).counts().eq([(&[1][..], 5)]));
    assert!(patterns("x", 1).sample(u64::MAX).is_err());
    for text in ["0", "3", "x^2"] {
        assert!(FactorPatterns::new(&rational(text)).is_err());
    }
}

#[test]
fn constructible_means_a_two_group() {
    for (text, _, order) in GROUPS {
        assert_eq!(is_constructible(&rational(text)), Ok(order.is_power_of_two()), "{text}");
    }
    // Its splitting field has degree 2^15.
    let nested = tower("a^2 - 2, b^2 - a - 5, c^2 - b - 7, d^2 - c - a - 11");
    let f = nested.minimal_polynomial(&nested.parse("d + b").unwrap()).unwrap();
    assert_eq!((f.degree(), is_constructible(&f)), (Some(16), Ok(true)));
    assert_eq!(is_constructible(&rational("(x^2 + x)^4 + x^2 + x + 1")), Ok(false));
    assert_eq!(is_constructible(&rational("x^256 - 2")), Ok(true));
    assert!(
        is_constructible(&rational("x^2 - 1")).is_err()
            && is_constructible(&rational("2")).is_err()
    );
}

#[test]
fn patterns_that_mislead_do_not_decide() {
    // Modulo each of the first 70 primes it has a repeated factor, and its group is S4.
    let n = &crate::unlucky_numbers()[1];
    assert_eq!(is_constructible(&rational(&format!("x^4 + {n}x + {n}"))), Ok(false));
}

#[test]
fn polygons_agree_with_their_cosines() {
    for sides in 3..=40 {
        let field = NumberField::cyclotomic("z", sides).unwrap();
        let cosine = field.minimal_polynomial(&field.parse("(z + 1/z)/2").unwrap()).unwrap();
        assert_eq!(is_constructible(&cosine), is_constructible_polygon(sides as u64), "{sides}");
    }
    assert_eq!(is_constructible(&cyclotomic_polynomial::<Z>(257).unwrap()), Ok(true));
    assert_eq!([65537 << 40, (1 << 32) + 1].map(is_constructible_polygon), [Ok(true), Ok(false)]);
    assert!(is_constructible_polygon(2).is_err());
}
