use frobenius::galois::random_irreducible_in;
use frobenius::prelude::*;
use frobenius::{
    berlekamp, cantor_zassenhaus, distinct_degree_factors, equal_degree_factors, factor,
    is_irreducible, kaltofen_shoup, roots, seeded_rng,
};

use crate::common::{Byte, random_poly};
use crate::{PRIMES, WordPoly, all_monic, assert_refused, gf, poly};

/// Berlekamp's algorithm counts the factors by linear algebra, so it is an independent witness.
fn check_methods_agree(f: &WordPoly) {
    let expected = berlekamp(f).unwrap();
    assert_eq!(expected.product(), *f);
    for method in [factor, cantor_zassenhaus, kaltofen_shoup] {
        assert_eq!(method(f).unwrap(), expected, "{f} over {:?}", f.base());
    }
    assert!(expected.iter().all(|(g, _)| is_irreducible(g)));
    assert_eq!(is_irreducible(f), expected.iter().map(|(_, e)| e).sum::<usize>() == 1);
}

#[test]
fn methods_agree_on_every_small_polynomial() {
    let binary = (0..=9).flat_map(|degree| all_monic(2, degree));
    binary.chain(all_monic(3, 5)).for_each(|f| check_methods_agree(&f));
}

#[test]
fn methods_agree_on_random_and_on_structured_input() {
    let rng = &mut seeded_rng(1);
    for p in PRIMES {
        for len in [3, 4, 7, 12, 41, 42, 140] {
            check_methods_agree(&random_poly(&gf(p), len, rng));
        }
        for text in ["x^64 - x", "x^81 - 1", "(x^35 - 1)^2*(x^2 + 1)^3*x"] {
            check_methods_agree(&poly(p, text));
        }
    }
}

#[test]
fn finds_factors_whose_degrees_are_close_or_equal() {
    let rng = &mut seeded_rng(2);
    let patterns: [&[usize]; 4] =
        [&[30, 30], &[20, 21, 22], &[1, 2, 13, 13, 13, 14, 40], &[15, 45]];
    for (p, degrees) in [2, 3, (1 << 61) - 1].into_iter().flat_map(|p| patterns.map(|d| (p, d))) {
        let factors: Vec<WordPoly> =
            degrees.iter().map(|&d| random_irreducible_in(&gf(p), d, rng).unwrap()).collect();
        let f = factors.iter().fold(poly(p, "-1"), |all, g| all * g);
        check_methods_agree(&f);
        let mut found = Vec::new();
        for (part, degree) in distinct_degree_factors(&f).unwrap() {
            found.extend(equal_degree_factors(&part, degree).unwrap());
        }
        assert!(found.iter().eq(factor(&f).unwrap().iter().map(|(g, _)| g)));
        assert!(found.len() == factors.len() && found.iter().all(|g| factors.contains(g)));
    }
}

#[test]
fn the_irreducible_polynomials_number_as_gauss_says() {
    let count = |p, degree| all_monic(p, degree).filter(is_irreducible).count();
    assert!((0..=10).map(|degree| count(2, degree)).eq([0, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99]));
    assert_eq!(count(5, 4), 150);
    assert!(!is_irreducible(&poly(5, "0")));
}

#[test]
fn roots_are_the_points_where_it_vanishes() {
    let rng = &mut seeded_rng(3);
    for (field, len) in
        [2, 3, 17, 101].into_iter().flat_map(|p| [1, 2, 3, 9, 150].map(|n| (gf(p), n)))
    {
        let f = random_poly(&field, len, rng) * random_poly(&field, len, rng);
        let points = (0..field.modulus()).map(|n| field.element(n));
        assert!(points.filter(|x| field.is_zero(&f.eval(x))).eq(roots(&f).unwrap()));
    }
    assert_eq!(roots(&poly(101, "x^101 - x")).unwrap().len(), 101);
}

#[test]
fn roots_are_found_whatever_divides_the_group_order() {
    // p - 1 is a power of two, has 3, 5 and 7, or is twice a prime.
    for p in [65537, 2_013_265_921, 1051, 2 * 1013 + 1].into_iter().chain(PRIMES) {
        crate::common::check_jobs(&gf(p), 25, 2);
    }
    assert_eq!(roots(&poly(998_244_353, "x^1024 - 3^1024")).unwrap().len(), 1024);
}

#[test]
fn splits_by_the_trace_in_a_users_binary_field() {
    let x = Poly::<Byte>::x();
    let mut all: Vec<u8> = roots(&(x.pow(256) - &x)).unwrap().iter().map(|root| root.0).collect();
    all.sort_unstable();
    assert!(all.into_iter().eq(0..=255));
    // 256 is -1 modulo 257, so the other roots of unity come in conjugate pairs.
    let f = x.pow(257) - Poly::one();
    let factors = factor(&f).unwrap();
    assert_eq!((factors.len(), factors.product()), (129, f));
}

#[test]
fn refuses_input_that_breaks_a_promise() {
    let zero = poly(7, "0");
    assert_refused(kaltofen_shoup(&zero), "zero");
    assert_refused(roots(&zero), "zero");
    assert_refused(distinct_degree_factors(&zero), "zero");
    assert_refused(equal_degree_factors(&zero, 1), "zero");
    assert_refused(distinct_degree_factors(&poly(7, "x^7 - 1")), "square-free");
    for (text, degree) in [("x^2 - 1", 2), ("x^2 + 1", 1), ("x^2", 1), ("x", 0), ("x^3 + x", 2)] {
        assert_refused(equal_degree_factors(&poly(7, text), degree), "given degree");
    }
    assert_eq!(distinct_degree_factors(&poly(7, "3")), Ok(vec![]));
    assert_eq!(equal_degree_factors(&poly(7, "3"), 2), Ok(vec![]));
}

#[test]
fn short_products_and_remainders_follow_the_definition() {
    let rng = &mut seeded_rng(4);
    // At 61 bits, 63 is the most terms whose sum fits two words.
    for field in [3, (1 << 60) - 93, (1 << 61) - 31, (1 << 61) - 1, (1 << 62) - 57].map(gf) {
        for (m, n) in
            [11, 12, 13, 16, 17, 31, 63, 64].into_iter().flat_map(|m| [(m, m), (m, m + 8)])
        {
            let largest = |len| Poly::from_coeffs_in(field, vec![field.from_i64(-1); len]);
            for [f, g] in [[m, n].map(|len| random_poly(&field, len, rng)), [m, n].map(largest)] {
                assert_eq!(&f * &g, crate::common::schoolbook(&f, &g));
                let modulus = random_poly(&field, n + 1, rng);
                let ring = QuotientRing::new(modulus.clone()).unwrap();
                assert_eq!(ring.mul(&f, &g), &f * &g % &modulus);
            }
        }
    }
}
