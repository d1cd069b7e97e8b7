use frobenius::prelude::*;
use frobenius::{Error, gcd, seeded_rng, squarefree, xgcd};

use crate::common::schoolbook;
use crate::{plain_xgcd, q, random_fractions, random_integer, random_poly, rational, z};

#[test]
fn products_over_z_agree_with_the_definition() {
    let rng = &mut seeded_rng(1);
    for (m, n) in [(1, 40), (3, 3), (7, 60), (33, 33), (70, 45)] {
        for a_bits in [1, 20, 45, 64, 65, 128, 500, 3000] {
            for b_bits in [1, 23, 64, 700] {
                let (f, g) = (random_poly(m, a_bits, rng), random_poly(n, b_bits, rng));
                let expected = schoolbook(&f, &g);
                assert_eq!(&f * &g, expected, "{m} {n} {a_bits} {b_bits}");
                let middle = expected.truncated(n + 1).shifted_down(m.min(n));
                assert_eq!(f.mul_middle(&g, m.min(n)..n + 1).unwrap(), middle);
            }
        }
    }
}

/// Every digit is as large as it can be, and no term cancels another.
#[test]
fn the_largest_sums_of_digits_fit() {
    for bits in (1..=70).chain([127, 128, 129, 192, 1000]) {
        let c = Z::from(2).pow(bits) - Z::ONE;
        for len in [64, 127] {
            let f = Poly::from_coeffs(vec![c.clone(); len]);
            let count = |k: usize| Z::from((k + 1).min(2 * len - 1 - k));
            let square: Poly<Z> = (0..2 * len - 1).map(|k| count(k) * &c * &c).collect();
            assert_eq!(&f * &f, square, "{bits} {len}");
            assert_eq!(&f * -&f, -square, "{bits} {len}");
        }
    }
}

#[test]
fn gaps_and_lone_giants_multiply() {
    let rng = &mut seeded_rng(2);
    let mut coeffs = random_poly(90, 100, rng).into_coeffs();
    coeffs[10..60].fill(Z::ZERO);
    let sparse = Poly::from_coeffs(coeffs.clone());
    coeffs[70] = random_integer(20_000, rng);
    let skewed = Poly::from_coeffs(coeffs);
    for (f, g) in [(&sparse, &sparse), (&sparse, &skewed), (&skewed, &skewed)] {
        assert_eq!(f * g, schoolbook(f, g));
    }
}

#[test]
fn products_over_q_agree_with_the_definition() {
    let rng = &mut seeded_rng(3);
    for (m, n, bits) in [(1, 5, 8), (2, 2, 70), (2, 90, 64), (6, 9, 3), (40, 35, 5), (20, 20, 40)] {
        let (f, g) = (random_fractions(m, bits, rng), random_fractions(n, bits, rng));
        assert_eq!(&f * &g, schoolbook(&f, &g), "{m} {n} {bits}");
    }
    let (numerators, denominator) = Q::clear_denominators(q("x^3/4 - 5x/6 + 2").coeffs());
    assert_eq!((Poly::from_coeffs(numerators), denominator), (z("3x^3 - 10x + 24"), 12.into()));
}

#[test]
fn the_hooks_keep_their_contracts() {
    let rng = &mut seeded_rng(4);
    let (f, g) = (random_poly(50, 200, rng), random_poly(60, 200, rng));
    let expected = schoolbook(&f, &g) % z("x^64 - 1");
    let mut wrapped = vec![Z::ONE; 64];
    assert!(Z::convolve(&mut wrapped, f.coeffs(), g.coeffs()));
    assert_eq!(wrapped, expected.coeffs());
    let mut wrapped = vec![Q::ONE; 64];
    assert!(Q::convolve(&mut wrapped, rational(&f).coeffs(), rational(&g).coeffs()));
    assert_eq!(wrapped, rational(&expected).coeffs());
}

#[test]
fn pseudo_division_scales_the_dividend() {
    assert_eq!(z("x^2 + 1").pseudo_div_rem(&z("2x + 1")), Ok((z("2x - 1"), z("5"))));
    assert_eq!(z("x").pseudo_div_rem(&z("3x^2")), Ok((z("0"), z("x"))));
    assert_eq!(z("x").pseudo_div_rem(&z("0")), Err(Error::DivisionByZero));
    let rng = &mut seeded_rng(5);
    let (f, g) = (random_poly(50, 30, rng), random_poly(20, 30, rng));
    let (quotient, remainder) = f.pseudo_div_rem(&g).unwrap();
    assert!(remainder.degree() < g.degree());
    assert_eq!(quotient * &g + remainder, f * g.coeff(20).pow(31));
    assert_eq!(
        (z("-6x^2 + 9").content(), z("-6x^2 + 9").primitive_part()),
        (3.into(), z("2x^2 - 3"))
    );
}

#[test]
fn exact_division_finds_the_quotient_or_refuses() {
    let rng = &mut seeded_rng(6);
    for (f_bits, g_bits) in [(3, 3), (400, 5), (5, 400)] {
        let (f, g) = (random_poly(40, f_bits, rng), random_poly(25, g_bits, rng) * Z::from(-6));
        let product = &f * &g;
        assert_eq!(product.div_exact(&g), Ok(f.clone()));
        assert_eq!(product.div_rem(&g), Ok((f.clone(), Poly::zero())));
        assert_eq!((&product + Poly::one()).div_exact(&g), Err(Error::NotDivisible));
        assert_eq!((&product + Poly::one()).div_rem(&g), Ok((f.clone(), Poly::one())));
        let too_large = &g * (f.content() * Z::from(2));
        assert_eq!(product.div_exact(&too_large), Err(Error::NotDivisible));
        assert_eq!(
            rational(&product) / rational(&too_large) * rational(&too_large),
            rational(&product)
        );
    }
}

#[test]
fn gcds_agree_with_euclid() {
    let rng = &mut seeded_rng(7);
    for (m, n, shared, bits) in
        [(5, 5, 0, 4), (9, 4, 0, 90), (3, 8, 4, 60), (0, 3, 6, 9), (0, 0, 5, 9), (1, 1, 4, 200)]
    {
        let common = random_fractions(shared, bits, rng);
        let [f, g] = [m, n].map(|degree| random_fractions(degree, bits, rng) * &common);
        let expected = plain_xgcd(&f, &g);
        assert_eq!(gcd(&f, &g), expected.gcd);
        assert_eq!(xgcd(&f, &g), expected, "{m} {n} {shared}");
    }
    // The remainders drop by more than one degree at a time.
    let (f, g) = (q("x^12 + 3x^4 + 1/2"), q("2x^8 - x"));
    assert_eq!(xgcd(&f, &g), plain_xgcd(&f, &g));
}

#[test]
fn large_gcds_keep_the_content() {
    let rng = &mut seeded_rng(8);
    let common = random_poly(100, 700, rng).primitive_part();
    let f = random_poly(80, 300, rng).primitive_part();
    // Consecutive polynomials are coprime.
    let (first, second) =
        (&f * &common * Z::from(-12), (&f + Poly::one()).primitive_part() * &common);
    assert_eq!(gcd(&first, &(second * Z::from(18))), &common * Z::from(6));
    assert_eq!(gcd(&first, &Poly::zero()), -&first);

    let parts = squarefree(&(&first * &common * &common)).unwrap();
    assert_eq!(parts.unit(), &Z::from(-12));
    assert!(parts.iter().eq([(&f, 1), (&common, 3)]));
}
