//! Inputs built from the primes and the points that the modular algorithms try first.

use frobenius::prelude::*;
use frobenius::{Error, discriminant, gcd, resultant, xgcd};

use crate::{plain_xgcd, rational, sylvester_determinant, z};

/// Products of the largest primes below 2^50 that are 1 modulo 2^20: the first, the second alone,
/// and runs from the first that end within and past the built-in table.
fn products() -> [Z; 4] {
    let candidates = (1..1u64 << 30).rev().map(|k| Z::from((k << 20) + 1));
    let primes: Vec<Z> = candidates.filter(Z::is_prime).take(12).collect();
    [0..1, 1..2, 0..3, 0..12].map(|run| primes[run].iter().cloned().product())
}

fn with(product: &Z, text: &str) -> Poly<Z> {
    z(&text.replace('P', &format!("({product})")))
}

#[test]
fn gcds_see_through_them() {
    for p in &products() {
        for (common, f, g) in [
            // They divide a leading coefficient, so that the common factor vanishes.
            ("P*x + 1", "x^4 + 2", "x^4 + x + 3"),
            ("x^2 + 1", "P*x^3 + x + 1", "x^3 - 5"),
            // They divide the resultant of the cofactors.
            ("1", "x^5 + x + 1", "x^5 + x + 1 + P"),
            ("x^3 - 2", "(x + 1)(x^2 + 3)", "(x + 1 + P)(x^2 + 5)"),
            // The image is that of a smaller polynomial, which may even divide one of the two.
            ("x^4 + P*x + 1", "x^4 + 1", "x + 7"),
            ("P*P*(x + 3)", "x^4 + 1", "x^4 + 2"),
        ] {
            let common = with(p, common);
            let (f, g) = (with(p, f) * &common, with(p, g) * &common);
            assert_eq!(gcd(&f, &g), common);

            // Made monic, they have the primes in their denominators.
            let [f, g] = [f, g].map(|f| rational(&f).primitive_part());
            let expected = plain_xgcd(&f, &g);
            assert_eq!(gcd(&f, &g), expected.gcd);
            assert_eq!(xgcd(&f, &g), expected);
        }
    }
}

#[test]
fn divisions_see_through_them() {
    for p in &products() {
        let quotient = with(p, "x^20 + P*x^3 - 1");
        for divisor in ["P*x^17 + x + 1", "x^17 + P"].map(|text| with(p, text)) {
            let product = &quotient * &divisor;
            assert_eq!(product.div_exact(&divisor), Ok(quotient.clone()));
            assert_eq!((product + with(p, "P*x")).div_exact(&divisor), Err(Error::NotDivisible));
        }
    }
}

#[test]
fn resultants_see_through_them() {
    for p in &products() {
        for (f, g) in [
            ("P*x^11 + 3x^10 + x + 1", "5x^10 - x^3 + 2"),
            ("P*x^11 + x^4 + 1", "P*x^10 + x - 1"),
            ("x^10 + x + 1", "x^10 + x + 1 + P"),
            ("P*(x^10 + 2)", "x^11 - 3"),
        ] {
            let (f, g) = (with(p, f), with(p, g));
            let expected = sylvester_determinant(&f, &g);
            assert_eq!(resultant(&f, &g), Ok(expected.clone()));

            let unit = Q::new(1, p.clone()).unwrap();
            let expected = Q::from(expected) * unit.pow(g.degree().unwrap() as u64);
            assert_eq!(resultant(&(rational(&f) * unit), &rational(&g)), Ok(expected));
        }
        let expected = Z::from(11).pow(11) * p.pow(10);
        assert_eq!(discriminant(&with(p, "x^11 - P")), Ok(-expected));
    }
}

/// The points are 0, 1, 2 and so on.
#[test]
fn resultants_in_two_variables_see_through_them() {
    for p in &products()[..3] {
        for (f, g) in [
            ("x(x - 1)(x - 2)y^4 + 3y^3 + x", "(x - 3)(x - 5)y^4 + 2y + x^2"),
            ("P*x*y^4 + y^3 + 1", "2y^5 + x*y + 3"),
            ("(P*x^2 + x - 1)y^4 + y + x", "(x + P)y^4 - 7"),
        ] {
            let [f, g]: [Poly<Poly<Z>>; 2] =
                [f, g].map(|text| text.replace('P', &p.to_string()).parse().unwrap());
            assert_eq!(resultant(&f, &g).unwrap(), sylvester_determinant(&f, &g));
        }
    }
}
