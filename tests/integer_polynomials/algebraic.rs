use frobenius::numbers::{
    annihilator_of_inverse, annihilator_of_product, annihilator_of_sum, eisenstein,
    minimal_polynomials_of_inverse, minimal_polynomials_of_product, minimal_polynomials_of_sum,
};
use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::factoring::swinnerton_dyer;
use crate::{q, z};

fn witness(f: &Poly<Z>) -> Option<(i64, i64)> {
    let small = |n: &Z| i64::try_from(n).unwrap();
    eisenstein(f).unwrap().map(|found| (small(&found.prime), small(&found.shift)))
}

#[test]
fn eisenstein_finds_the_textbook_shifts() {
    for (text, expected) in [
        ("3x^4 + 15x^2 + 10", Some((5, 0))),
        ("-4x^3 + 8", Some((2, 0))),
        ("x^6 + x^5 + x^4 + x^3 + x^2 + x + 1", Some((7, 1))),
        ("x^6 + x^3 + 1", Some((3, 1))),
        ("x^4 + 1", Some((2, 1))),
        ("x^2 + x + 2", Some((7, 3))),
        ("(x - 1000)^6 + 1000003", Some((1_000_003, 1000))),
        ("x", Some((2, 2))),
        ("6x + 1", Some((5, 9))),
        ("x^4 - 10x^2 + 1", None),
        ("(2x + 1)^3", None),
        ("x^2", None),
        ("7", None),
        ("0", None),
    ] {
        assert_eq!(witness(&z(text)), expected, "{text}");
    }
}

#[test]
fn eisenstein_misses_nothing_that_a_search_finds() {
    let (rng, mut hits) = (&mut seeded_rng(1), 0);
    let holds = |f: &Poly<Z>, p: i64, shift: i64| {
        let (g, divides) =
            (f.taylor_shift(&shift.into()), |d: i64, c: &Z| (c % Z::from(d)).is_zero());
        let (lead, lower) = g.coeffs().split_last().unwrap();
        lower.iter().all(|c| divides(p, c)) && !divides(p, lead) && !divides(p * p, &lower[0])
    };
    for degree in (2..5).cycle().take(300) {
        let f: Poly<Z> = (0..=degree).map(|_| Z::from(1 + rng.next_u32() % 9)).collect();
        let f = f.primitive_part();
        match witness(&f) {
            Some((p, shift)) => {
                assert!(holds(&f, p, shift), "{f}");
                hits += 1;
            }
            None => assert!([2, 3, 5, 7].iter().all(|&p| (0..p).all(|a| !holds(&f, p, a))), "{f}"),
        }
    }
    assert!(hits > 50);
}

#[test]
fn annihilators_have_the_sums_and_products_as_roots() {
    let [a, b]: [Vec<Q>; 2] = ["0 1/2 -3 4 4", "0 2 -5/3 7 1"]
        .map(|roots| roots.split(' ').map(|root| root.parse().unwrap()).collect());
    for (a, b) in [(&a[..], &b[..]), (&a[1..], &b[1..]), (&a[1..3], &b[..1]), (&a[..1], &b[2..])] {
        let all = |join: fn(&Q, &Q) -> Q| -> Vec<Q> {
            a.iter().flat_map(|x| b.iter().map(move |y| join(x, y))).collect()
        };
        let (f, g) = (Poly::from_roots(a) * Q::from(3), Poly::from_roots(b));
        assert_eq!(annihilator_of_sum(&f, &g), Ok(Poly::from_roots(&all(|x, y| x + y))));
        assert_eq!(annihilator_of_product(&f, &g), Ok(Poly::from_roots(&all(|x, y| x * y))));
    }
    let sum = annihilator_of_sum(&swinnerton_dyer(&[2, 3]), &swinnerton_dyer(&[5, 7, 11]));
    assert_eq!(sum, Ok(swinnerton_dyer(&[2, 3, 5, 7, 11])));
    assert_eq!(annihilator_of_inverse(&z("x^3 + x - 2")), Ok(z("2x^3 - x^2 - 1")));
    assert_eq!(annihilator_of_inverse(&z("x^2 + x")), Err(Error::DivisionByZero));
    assert!(annihilator_of_sum(&z("3"), &z("x")).is_err());
    assert!(annihilator_of_product(&z("x"), &z("0")).is_err());
}

#[test]
fn minimal_polynomials_list_each_choice_of_roots() {
    let (two, three) = (q("x^2 - 2"), q("x^2 - 3"));
    assert_eq!(minimal_polynomials_of_sum(&two, &three), Ok(vec![q("x^4 - 10x^2 + 1")]));
    assert_eq!(minimal_polynomials_of_sum(&two, &two), Ok(vec![q("x"), q("x^2 - 8")]));
    assert_eq!(minimal_polynomials_of_product(&two, &three), Ok(vec![q("x^2 - 6")]));
    assert_eq!(minimal_polynomials_of_inverse(&two), Ok(vec![q("x^2 - 1/2")]));
}
