//! Arithmetic, invariants and maps.

use frobenius::numbers::{FieldMap, NumberField};
use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::*;

fn levels(field: &NumberField) -> Vec<NumberField> {
    let below = |level: &NumberField| Some(level.base()).filter(|base| base != level);
    std::iter::successors(Some(field.clone()), below).collect()
}

/// The same tower, with arithmetic on plain fractions.
fn plain_twin(field: &NumberField) -> DynExt<Static<Q>> {
    let steps = levels(field).into_iter().rev().skip(1).zip('a'..);
    steps.fold(DynExt::trivial(Static::new()), |base, (level, name)| {
        let modulus = Poly::from_coeffs_in(base.clone(), level.modulus().into_coeffs());
        base.extend_unchecked(&name.to_string(), &modulus).unwrap()
    })
}

#[test]
fn arithmetic_agrees_with_plain_fractions() {
    let rng = &mut seeded_rng(1);
    for field in TOWERS.map(tower) {
        let (twin, [a, b]) = (plain_twin(&field), [(); 2].map(|()| random_element(&field, rng)));
        assert_eq!(field.mul(&a, &b), twin.mul(&a, &b));
        assert_eq!(field.inverse(&a), twin.inverse(&a));
        assert_eq!(field.inverse(&field.zero()), None);
        assert_eq!(field.minimal_polynomial(&a), twin.absolute_minimal_polynomial(&a));
        assert_eq!(field.norm_over(&field.base(), &a), Ok(twin.norm(&a)));
        for (m, n) in [(1, 3), (9, 12)] {
            let (f, g) = (random_monic(&field, m, rng), random_monic(&field, n, rng));
            let product = &f * &g;
            assert_eq!(product.eval(&a), twin.mul(&f.eval(&a), &g.eval(&a)));
        }
    }
}

#[test]
fn invariants_pass_through_every_level() {
    let rng = &mut seeded_rng(2);
    for field in TOWERS.map(tower) {
        let a = random_element(&field, rng);
        for level in levels(&field) {
            assert_eq!(level.norm(&field.norm_over(&level, &a).unwrap()), field.norm(&a));
            assert_eq!(level.trace(&field.trace_over(&level, &a).unwrap()), field.trace(&a));
            let minimal = field.minimal_polynomial_over(&level, &a).unwrap();
            assert_eq!(minimal.degree(), field.degree_over(&level).ok());
            let raised =
                minimal.map_coeffs_in(field.clone(), |c| field.element(c.coordinates()).unwrap());
            assert!(field.is_zero(&raised.eval(&a)));
        }
    }
    let field = tower("a^2 - 2, b^4 - a");
    let square = field.parse("b^2").unwrap();
    assert_eq!(
        field.minimal_polynomial_over(&field.base(), &square).unwrap().to_string(),
        "x^2 - a"
    );
    assert_eq!((field.norm(&square), field.trace(&field.one())), (Ok(4.into()), Ok(8.into())));
    assert_eq!(field.norm(&field.zero()), Ok(Q::ZERO));
    assert!(field.degree_over(&tower("a^2 - 3")).is_err());
    assert_eq!(field.norm(&field.base().one()), Err(Error::RingMismatch));
}

#[test]
fn a_bad_modulus_is_refused() {
    let field = tower("a^2 - 2");
    let refusal = |name, text| field.extend(name, &over(&field, text)).unwrap_err();
    assert_eq!(refusal("b", "3x^2 - 24"), Error::reducible("b - 2*a".into()));
    assert_eq!(refusal("b", "(x^2 - a)^2"), Error::reducible("b^2 - a".into()));
    for (name, text) in [("b", "0"), ("b", "a"), ("a", "x^2 - 3"), ("2", "x^2 - 3")] {
        assert!(matches!(refusal(name, text), Error::InvalidArgument { .. }));
    }
    assert_eq!(field.extend("b", &over(&tower("a^2 - 3"), "x^2 - 5")), Err(Error::RingMismatch));
    assert_eq!(
        NumberField::new("t", &rational("x^4 + 4")),
        Err(Error::reducible("t^2 - 2*t + 2".into()))
    );
    assert!(NumberField::quadratic("s", 49).is_err());
    for order in [0, 65537, usize::MAX] {
        assert!(NumberField::cyclotomic("z", order).is_err());
    }
}

#[test]
fn primitive_elements_map_both_ways() {
    let rng = &mut seeded_rng(3);
    for field in TOWERS
        .map(tower)
        .into_iter()
        .chain([NumberField::rationals(), tower("a^2 - 2, (b + a)^2 - 3")])
    {
        let there = field.primitive_element("t").unwrap();
        let (simple, back) = (there.source(), there.inverse().unwrap());
        assert_eq!((simple.degree(), simple.base().degree()), (field.degree(), 1));
        let [a, b] = [(); 2].map(|()| random_element(&field, rng));
        let product = simple.mul(&back.apply(&a).unwrap(), &back.apply(&b).unwrap());
        assert_eq!(there.apply(&product), Ok(field.mul(&a, &b)));
        assert_eq!(there.preimage(&a), back.apply(&a));
    }
    let map = tower("a^2 - 2, b^2 - 3").primitive_element("t").unwrap();
    assert_eq!(map.source().to_string(), "QQ[t]/(t^4 - 10*t^2 + 1)");
}

#[test]
fn maps_are_counted_and_checked() {
    let count = |from: &str, to: &str| tower(from).maps_into(&tower(to)).unwrap().len();
    assert_eq!(count("a^2 - 2, b^2 - 3", "a^4 - 10a^2 + 1"), 4);
    assert_eq!(count("a^4 - 2", "a^2 - 2, b^2 - a"), 2);
    assert_eq!(count("a^4 - 2", "a^4 + 2"), 0);
    assert_eq!(count("a^3 - 2", "a^6 + 108"), 3);
    assert_eq!(count("a^3 - 2", "a^2 + 3"), 0);
    let cyclotomic = NumberField::cyclotomic("z", 35).unwrap();
    assert_eq!(cyclotomic.maps_into(&cyclotomic).unwrap().len(), 24);

    let (small, large) =
        (NumberField::quadratic("s", 5).unwrap(), NumberField::cyclotomic("z", 5).unwrap());
    let gauss_sum = large.parse("z - z^2 - z^3 + z^4").unwrap();
    let map = FieldMap::new(&small, &large, &[gauss_sum]).unwrap();
    assert_eq!(map.preimage(&large.parse("z + 1/z").unwrap()), small.parse("(s - 1)/2"));
    assert!(matches!(map.preimage(&large.generator()), Err(Error::NoSolution { .. })));
    assert!(map.inverse().is_err());
    assert!(FieldMap::new(&small, &large, &[large.generator()]).is_err());
    assert!(FieldMap::new(&small, &large, &[]).is_err());
}

#[test]
fn unlucky_primes_change_no_element() {
    for n in unlucky_numbers() {
        let field = tower(&format!("a^2 - {n}, {n}b^3 - a - 1"));
        for text in ["a".into(), format!("{n}b + {n}"), format!("b/{n} + a"), format!("a + {n}b")] {
            let a = field.parse(&text).unwrap();
            assert!(field.is_one(&field.mul(&a, &field.inverse(&a).unwrap())));
            assert!(
                field.is_zero(&field.polynomial(&field.minimal_polynomial(&a).unwrap()).eval(&a))
            );
            let degree = field.minimal_polynomial_over(&field.base(), &a).unwrap().degree();
            assert_eq!(degree, Some(if text == "a" { 1 } else { 3 }));
        }
    }
}
