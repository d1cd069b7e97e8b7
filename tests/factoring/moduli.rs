use frobenius::galois::*;
use frobenius::{factor, is_irreducible};

use crate::{PRIMES, all_monic, assert_refused, gf, poly};

#[test]
fn the_primitive_polynomials_number_phi_over_the_degree() {
    let count = |p, degree| all_monic(p, degree).filter(|f| is_primitive(f).unwrap()).count();
    assert!((0..=8).map(|degree| count(2, degree)).eq([0, 1, 1, 2, 2, 6, 6, 18, 16]));
    assert_eq!((count(7, 1), count(3, 4)), (2, 8));
}

#[test]
fn sparse_polynomials_are_those_of_the_standards() {
    for (p, text) in [
        (2, "x + 1"),
        (2, "x^2 + x + 1"),
        (2, "x^8 + x^4 + x^3 + x + 1"),
        (2, "x^113 + x^9 + 1"),
        (2, "x^128 + x^7 + x^2 + x + 1"),
        (2_013_265_921, "x^4 - 11"),
        (0xffff_ffff_0000_0001, "x^2 - 7"),
    ] {
        let expected = poly(p, text);
        assert_eq!(sparse_irreducible_in(&gf(p), expected.degree().unwrap()), Ok(expected));
    }
    for (p, degree) in PRIMES.into_iter().flat_map(|p| (1..=12).map(move |degree| (p, degree))) {
        let f = sparse_irreducible_in(&gf(p), degree).unwrap();
        assert!(f.degree() == Some(degree) && is_irreducible(&f));
    }
}

#[test]
fn the_search_skips_no_irreducible_candidate() {
    for (p, n) in [3, 5, 7].into_iter().flat_map(|p| (2..=45).map(move |n| (p, n))) {
        let terms = |k| (1..p).flat_map(move |a| (1..p).map(move |b| format!("{a}*x^{k} + {b}")));
        let tails = (1..p).map(|c| c.to_string()).chain((1..n).flat_map(terms));
        let mut candidates = tails.map(|tail| poly(p, &format!("x^{n} - ({tail})")));
        let is_whole =
            |f: &crate::WordPoly| frobenius::berlekamp(f).unwrap().iter().all(|(g, _)| g == f);
        if let Some(first) = candidates.find(is_whole) {
            assert_eq!(sparse_irreducible_in(&gf(p), n), Ok(first));
        }
    }
}

#[test]
fn a_sparse_modulus_folds_to_the_remainder_of_division() {
    let rng = &mut frobenius::seeded_rng(1);
    for text in [
        "x^32 - 5",
        "3x^70 + x^38 + 1",
        "x^70 + x^39 + 1",
        "2x^200 + (x + 1)^5",
        "x^200 + (x + 1)^6",
        "x^40",
    ] {
        let modulus = poly(3329, text);
        let ring = frobenius::QuotientRing::new(modulus.clone()).unwrap();
        for len in [0, 33, 71, 399, 1500] {
            let f = crate::common::random_poly(&gf(3329), len, rng);
            assert_eq!(ring.reduce(&f), Ok(f.div_rem(&modulus).unwrap().1));
        }
    }
}

#[test]
fn conway_polynomials_match_a_few_known_ones() {
    for (p, text) in [
        (2, "x + 1"),
        (7, "x + 4"),
        (3, "x^2 + 2x + 2"),
        (2, "x^6 + x^4 + x^3 + x + 1"),
        (2, "x^12 + x^7 + x^6 + x^5 + x^3 + x + 1"),
        (5, "x^3 + 3x + 3"),
        (7, "x^4 + 5x^2 + 4x + 3"),
    ] {
        let expected = poly(p, text);
        assert_eq!(conway_polynomial_in(&gf(p), expected.degree().unwrap()), Ok(expected));
    }
}

#[test]
#[ignore = "reads ../shared/published/conway.txt"]
fn published_conway_polynomials_match() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/published/conway.txt");
    let mut checked = 0;
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let numbers = line.split(['[', ']', ',']).filter_map(|word| word.parse().ok());
        if let [p, degree, coeffs @ ..] = &numbers.collect::<Vec<u64>>()[..]
            && p.saturating_pow(*degree as u32) <= 1 << 20
        {
            let field = gf(*p);
            let found = conway_polynomial_in(&field, *degree as usize).unwrap();
            assert!(
                found.coeffs().iter().map(|c| field.residue(c)).eq(coeffs.iter().copied()),
                "{line}"
            );
            checked += 1;
        }
    }
    println!("{checked} fields");
    assert!(checked > 200);
}

#[test]
fn searches_state_their_limits() {
    assert_refused(conway_polynomial_in(&gf(2), 0), "positive degree");
    assert_refused(conway_polynomial_in(&gf(2), 64), "limit");
    assert_refused(sparse_irreducible_in(&gf(3), usize::MAX), "limit");
    assert_refused(random_irreducible_in(&gf(3), 0, &mut frobenius::seeded_rng(1)), "positive");
    assert_refused(cyclotomic_polynomial::<i64>(0), "positive");
    assert_refused(cyclotomic_polynomial::<i64>(usize::MAX), "limit");
    assert_refused(cyclotomic_cosets(4, 6), "coprime");
}

#[test]
fn cyclotomic_polynomials_multiply_to_x_to_the_n_less_one() {
    for n in 1..=110usize {
        let divisors = (1..=n).filter(|&d| n.is_multiple_of(d));
        let product = divisors
            .fold(poly(101, "1"), |all, d| all * cyclotomic_polynomial_in(&gf(101), d).unwrap());
        assert_eq!(product, poly(101, &format!("x^{n} - 1")));
    }
    assert_eq!(cyclotomic_polynomial::<i64>(105).unwrap().coeff(7), -2);
}

#[test]
fn cosets_have_the_sizes_of_the_factors() {
    assert_eq!(cyclotomic_cosets(2, 7), Ok(vec![vec![0], vec![1, 2, 4], vec![3, 6, 5]]));
    for (q, n) in [(2, 1), (2, 63), (3, 80), (u64::MAX - 58, 45)] {
        let mut sizes: Vec<usize> = cyclotomic_cosets(q, n).unwrap().iter().map(Vec::len).collect();
        sizes.sort_unstable();
        let factors = factor(&poly(q, &format!("x^{n} - 1"))).unwrap();
        assert!(factors.iter().filter_map(|(g, _)| g.degree()).eq(sizes));
    }
}
