use frobenius::prelude::*;
use frobenius::{Error, laws, seeded_rng};

use crate::common::{random_poly, schoolbook};
use crate::moduli::F12;

type Tower = DynExt<DynFp32>;

pub(crate) fn tower(p: u32, steps: &[(&str, &str)]) -> Result<Tower, Error> {
    steps.iter().try_fold(DynExt::trivial(DynFp32::new(p)?), |tower, (name, modulus)| {
        tower.extend(name, &PolyRing::with_variable(tower.clone(), name)?.parse(modulus)?)
    })
}

#[test]
fn towers_keep_the_laws() {
    for field in [
        tower(7, &[]),
        tower(7, &[("a", "2a - 3"), ("b", "3b^2 + b + 2")]),
        tower(2, &[("a", "a^2 + a + 1"), ("b", "b^2 + b + a")]),
        tower(3, &[("a", "a^5 + a^4 + a^3 + a^2 + 2a + 1")]),
        tower(2013265921, &[("a", "a^4 - 11")]),
    ] {
        laws::check_finite_field_in(&field.unwrap()).unwrap();
    }
}

#[test]
fn a_tower_agrees_with_its_compile_time_twin() {
    let field = tower(19, &[("u", "u^2 + 1"), ("v", "v^3 - u - 1"), ("w", "w^2 - v")]).unwrap();
    let (mut left, mut right) = (seeded_rng(1), seeded_rng(1));
    let same = |a: &_, b: F12| assert_eq!(field.display(a).to_string(), b.to_string());
    for _ in 0..10 {
        let (a, b) = (field.random(&mut left), F12::random(&mut right));
        same(&field.square(&a), b.square());
        same(&field.inverse(&a).unwrap(), b.inverse().unwrap());
        same(&field.frobenius(&a), b.frobenius());
        same(&field.sqrt(&field.square(&a)).unwrap(), b.square().sqrt().unwrap());
        same(&field.element(field.norm(&a).coordinates()).unwrap(), b.norm().into());
        same(&field.element(field.trace(&a).coordinates()).unwrap(), b.trace().into());
    }
    assert_eq!(F12::generator().frobenius().pth_root(), Some(F12::generator()));
    for order in [9, 8, 7, 16] {
        same(&field.root_of_unity(order).unwrap(), F12::root_of_unity(order).unwrap());
    }
    let minimal =
        |text| field.absolute_minimal_polynomial(&field.parse(text).unwrap()).unwrap().to_string();
    assert_eq!(minimal("w"), "x^12 + 17*x^6 + 2");
    assert_eq!(minimal("u + 1"), "x^2 + 17*x + 2");
    assert_eq!(minimal("0"), "x");
}

#[test]
fn products_agree_with_polynomials_for_every_shape_of_modulus() {
    let (base, mut rng) = (tower(5, &[("a", "a^2 - 2")]).unwrap(), seeded_rng(2));
    for (degree, tail_len) in [(1, 1), (2, 0), (15, 15), (16, 2), (17, 9), (31, 31), (33, 1)] {
        let leading = PolyRing::new(base.clone()).monomial(base.generator(), degree);
        let modulus = leading + random_poly(&base, tail_len, &mut rng);
        let ring = base.extend_unchecked("z", &modulus).unwrap();
        let lift = |a: &frobenius::ResidueExt<_>| {
            let coeffs = a.coordinates().chunks(2).map(|c| base.element(c).unwrap());
            Poly::from_coeffs_in(base.clone(), coeffs.collect())
        };
        let (a, b) = (ring.random(&mut rng), ring.random(&mut rng));
        assert_eq!(lift(&ring.mul(&a, &b)), schoolbook(&lift(&a), &lift(&b)) % &modulus);
    }
}

/// Irreducible binomials and quadratics never reach the factoring, so this compares the two.
#[test]
fn the_cheap_tests_accept_only_irreducible_moduli() {
    for base in [tower(2, &[]), tower(7, &[]), tower(13, &[]), tower(5, &[("a", "a^2 - 2")])] {
        let (base, mut rng) = (base.unwrap(), seeded_rng(3));
        let polys = PolyRing::new(base.clone());
        for (degree, tail_len) in [(2, 1), (2, 2), (3, 1), (4, 1), (6, 1), (8, 1)].repeat(6) {
            let m = polys.monomial(base.one(), degree) + random_poly(&base, tail_len, &mut rng);
            let is_irreducible = frobenius::factor(&m).unwrap().iter().all(|(f, _)| *f == m);
            assert_eq!(base.extend("z", &m).is_ok(), is_irreducible, "{m:?}");
        }
    }
}

#[test]
fn bad_steps_are_refused() {
    let refusal = |p, steps: &[_]| tower(p, steps).unwrap_err().to_string();
    assert!(refusal(5, &[("a", "a^2 + 1")]).ends_with("reducible: it has the factor a + 2"));
    assert!(refusal(7, &[("a", "a^2 + 1"), ("b", "b^2 + 1")]).ends_with("factor b + a"));
    assert!(refusal(7, &[("a", "(a^2 + 1)^2")]).ends_with("factor a^2 + 1"));
    assert!(refusal(7, &[("a", "7a + 1")]).contains("constant"));
    assert!(refusal(7, &[("a", "a^20000 + 1")]).contains("limit"));

    let (field, other) = (tower(7, &[("a", "a^2 + 1")]).unwrap(), tower(7, &[]).unwrap());
    assert_eq!(field, other.extend("a", &field.modulus()).unwrap());
    assert!(field.extend("a", &PolyRing::new(field.clone()).x()).is_err());
    assert_eq!(field.extend("b", &field.modulus()), Err(Error::RingMismatch));
    assert_eq!(field.absolute_minimal_polynomial(&other.one()), Err(Error::RingMismatch));
    assert!(other.element(field.one().coordinates()).is_err());
}

#[test]
fn a_tower_over_the_rationals_is_unchecked() {
    let first = DynExt::new_unchecked("a", &"2x^2 - 1".parse::<Poly<Q>>().unwrap()).unwrap();
    let modulus = PolyRing::new(first.clone()).parse("x^3 - 3").unwrap();
    let field = first.extend_unchecked("b", &modulus).unwrap();
    let sum = field.parse("2a + b").unwrap();
    assert!(field.is_one(&field.mul(&sum, &field.inverse(&sum).unwrap())));
    assert_eq!(first.display(&field.norm(&sum)).to_string(), "4*a + 3");
    let minimal = field.absolute_minimal_polynomial(&sum).unwrap();
    assert_eq!(minimal.to_string(), "x^6 - 6*x^4 - 6*x^3 + 12*x^2 - 36*x + 1");
}
