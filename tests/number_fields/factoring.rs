//! Gcds, factors, roots and splitting fields.

use frobenius::numbers::{self, NumberField};
use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::*;

/// The degree of each factor, as often as it occurs, once their product is checked.
#[track_caller]
fn degrees(f: &Polynomial) -> Vec<usize> {
    let factors = numbers::factor(f).unwrap();
    assert_eq!(factors.product(), *f);
    factors.iter().flat_map(|(g, exponent)| vec![g.degree().unwrap(); exponent]).collect()
}

#[test]
fn planted_factors_are_found() {
    let rng = &mut seeded_rng(4);
    for field in TOWERS.map(tower) {
        let [f, g, h] = [1, 2, 4].map(|degree| random_monic(&field, degree, rng));
        let product = (&f * &g * &g * &h).scaled(&random_element(&field, rng));
        assert_eq!(degrees(&product), [1, 2, 2, 4], "{field}");
        assert_eq!(numbers::roots(&product), Ok(vec![field.neg(&f.coeff(0))]));
        assert_eq!(product.ring().gcd(&product, &(&g * &h * over(&field, "x^2 + 7"))), &g * &h);
        let a = random_element(&field, rng);
        let root = numbers::sqrt_in(&field, &field.square(&a)).unwrap().unwrap();
        assert!(root == a || root == field.neg(&a));
        assert_eq!(numbers::sqrt_in(&field, &field.from_i64(11)), Ok(None));
    }
}

/// The degrees are PARI's.
#[test]
fn polynomials_that_split_at_every_place() {
    let swinnerton_dyer = "x^16 - 136x^14 + 6476x^12 - 141912x^10 + 1513334x^8 - 7453176x^6 + 13950764x^4 - 5596840x^2 + 46225";
    assert_eq!(degrees(&over(&tower("a^2 - 11"), swinnerton_dyer)), [16]);
    assert_eq!(degrees(&over(&tower("a^2 - 6"), swinnerton_dyer)), [8, 8]);
    assert_eq!(degrees(&over(&tower("a^2 - 2, b^2 - 35"), swinnerton_dyer)), [4; 4]);
    assert_eq!(degrees(&over(&tower("a^2 + 1"), "x^24 - 1")), [1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 4, 4]);
    // The algebraic integers of these fields have denominators.
    assert_eq!(degrees(&over(&tower("a^2 - 5*7^10"), "x^2 - x - 1")), [1, 1]);
    assert_eq!(degrees(&over(&tower("a^6 + 108"), "x^3 - 2")), [1, 1, 1]);
}

/// Its 32 factors at each place have too many subsets, so Trager's method takes over.
#[test]
fn very_many_local_factors() {
    let roots = tower("a^2 - 2, b^2 - 3, c^2 - 5, d^2 - 7, e^2 - 11, f^2 - 13");
    let f = roots.minimal_polynomial(&roots.parse("a + b + c + d + e + f").unwrap()).unwrap();
    let field = tower("a^2 - 26");
    assert_eq!(degrees(&(field.polynomial(&f) * over(&field, "x - a"))), [1, 32, 32]);
}

/// These fields are too large for a lattice, so they take Trager's method.
#[test]
fn short_polynomials_over_large_fields() {
    let field = NumberField::cyclotomic("z", 60).unwrap();
    assert_eq!(degrees(&over(&field, "x^4 - 9")), [1; 4]);
    assert_eq!(degrees(&over(&field, "x^4 - 5")), [2, 2]);
    let field = tower("a^2 - 2, b^2 - 3, c^2 - 5, 7d^2 + a");
    assert_eq!(degrees(&over(&field, "(x^2 - 30)(x - d/3)")), [1; 3]);
    for n in unlucky_numbers() {
        assert_eq!(degrees(&over(&field, &format!("(x - a)(x - a - {n}c)"))), [1, 1]);
        assert_eq!(degrees(&over(&field, &format!("({n}x - b)(x - d)"))), [1, 1]);
    }
}

#[test]
fn unlucky_primes_change_no_factor() {
    for n in unlucky_numbers() {
        for field in
            [tower("a^3 - 2"), tower(&format!("a^2 - {n}")), tower(&format!("{n}a^2 + a + 1"))]
        {
            let poly = |text: &str| over(&field, &text.replace('N', &format!("({n})")));
            assert_eq!(degrees(&poly("(x - a)(x - a - N)(N x^2 + a x + 11)")), [1, 1, 2]);
            assert_eq!(degrees(&poly("(x + a/N)^2 (x^2 - 11N^2)")), [1, 1, 2]);
            let gcd = |f, g| PolyRing::new(field.clone()).gcd(&poly(f), &poly(g));
            assert_eq!(gcd("(x + a)(x + 1)", "(x + a)(x + 1 + N a)"), poly("x + a"));
            assert_eq!(gcd("(N x + a)(x + 1)", "(N x + a)(x + 2)"), poly("x + a/N"));
        }
    }
}

#[test]
fn constants_and_zero() {
    let field = tower("a^2 + 1");
    assert_eq!(numbers::factor(&over(&field, "0")), Err(Error::FactorOfZero));
    assert_eq!(numbers::roots(&over(&field, "0")), Err(Error::FactorOfZero));
    assert_eq!(numbers::factor(&over(&field, "a")).unwrap().to_string(), "a");
    assert_eq!(numbers::is_irreducible(&over(&field, "a")), Ok(false));
    assert_eq!(numbers::sqrt_in(&field, &field.zero()), Ok(Some(field.zero())));
    assert_eq!(numbers::sqrt(&Z::from(49)), Ok(Some(7.into())));
    assert_eq!(numbers::sqrt(&Q::from(-4)), Ok(None));
    assert!(field.rupture_field("b", &over(&field, "2")).is_err());
    assert!(field.splitting_field("2", &over(&field, "x")).is_err());
}

#[test]
fn splitting_fields_have_the_order_of_the_group() {
    let rationals = NumberField::rationals();
    for (text, degree, count) in [
        ("5", 1, 0),
        ("(x - 1)^2 (x^2 - 2)(x^2 - 8)", 2, 5),
        ("2x^3 - 3", 6, 3),
        ("x^4 - 2", 8, 4),
        ("x^4 + 8x + 12", 12, 4),
        ("x^4 + x + 1", 24, 4),
        ("x^5 - 2", 20, 5),
        ("x^5 + 20x + 16", 60, 5),
        ("x^5 - x - 1", 120, 5),
    ] {
        let (field, roots) = rationals.splitting_field("r", &over(&rationals, text)).unwrap();
        assert_eq!((field.degree(), roots.len()), (degree, count), "{text}");
        let f = field.polynomial(&rational(text));
        for (i, root) in roots.iter().enumerate() {
            assert!(field.is_zero(&f.eval(root)) && !roots[..i].contains(root));
        }
    }
    let field = tower("a^2 - 2");
    let larger = field.rupture_field("b", &over(&field, "x^4 - 2")).unwrap();
    assert_eq!(larger.to_string(), "QQ[a]/(a^2 - 2)[b]/(b^2 - a)");
}
