//! Towers that compute as one step, or on packed bits, against the definition of each step.

use frobenius::prelude::*;
use frobenius::{ResidueExt, laws, seeded_rng};

use crate::common::{check_jobs, schoolbook};
use crate::run_time::tower;

/// Wiedemann's tower over GF(2), of the degree `2^steps`.
fn binary_tower(steps: usize) -> DynExt<DynFp32> {
    (0..steps).fold(tower(2, &[]).unwrap(), |field, i| {
        let middle = if i == 0 { field.one() } else { field.generator() };
        let coeffs = vec![field.one(), middle, field.one()];
        field.extend(&format!("t{i}"), &Poly::from_coeffs_in(field.clone(), coeffs)).unwrap()
    })
}

fn check_steps(mut field: DynExt<DynFp32>) {
    let rng = &mut seeded_rng(1);
    while field.generator_name().is_some() {
        let base = field.base();
        let lift = |a: &ResidueExt<_>| {
            let parts = a.coordinates().chunks(base.dimension());
            Poly::from_coeffs_in(base.clone(), parts.map(|c| base.element(c).unwrap()).collect())
        };
        for _ in 0..3 {
            let (a, b) = (field.random(rng), field.random(rng));
            let expected = schoolbook(&lift(&a), &lift(&b)) % field.modulus();
            assert_eq!(lift(&field.mul(&a, &b)), expected, "{field:?}");
            assert_eq!(field.pow(&a, 3), field.mul(&field.square(&a), &a));
            let product = field.inverse(&a).map(|inverse| field.mul(&a, &inverse));
            assert_eq!(product, (!field.is_zero(&a)).then(|| field.one()));
        }
        assert_eq!(field.inverse(&field.zero()), None);
        field = base;
    }
}

#[test]
fn each_step_multiplies_by_its_modulus_on_both_sides_of_the_limit() {
    check_steps(binary_tower(9));
    check_steps(tower(2, &[("a", "a^65 + a^18 + 1"), ("b", "b^2 + b + 1")]).unwrap());
    check_steps(tower(3, &[("a", "a^2 + 1"), ("b", "b - a"), ("c", "c^3 - c - 1")]).unwrap());
    for degree in [16, 32] {
        let first = format!("a^{degree} - 3");
        check_steps(tower(65537, &[("a", &first), ("b", "b^2 - a"), ("c", "c^2 - b")]).unwrap());
    }
}

#[test]
fn whole_jobs_run_on_towers() {
    for field in [
        binary_tower(3),
        binary_tower(5),
        binary_tower(7),
        tower(3, &[("a", "a^20 + a^5 + 2")]).unwrap(),
        tower(19, &[("u", "u^2 + 1"), ("v", "v^3 - u - 1"), ("w", "w^2 - v")]).unwrap(),
        tower(2013265921, &[("a", "a^4 - 11")]).unwrap(),
    ] {
        [(3, 3), (7, 7), (19, 17)].into_iter().for_each(|(n, side)| check_jobs(&field, n, side));
    }
    laws::check_finite_field_in(&binary_tower(5)).unwrap();
}

#[test]
fn a_ring_with_no_primitive_element_keeps_its_steps() {
    let four = binary_tower(1);
    let split = PolyRing::new(four.clone()).parse("x^2 + x").unwrap();
    let ring = four.extend_unchecked("e", &split).unwrap();
    let e = ring.generator();
    assert_eq!((ring.square(&e), ring.inverse(&e)), (e, None));
}

#[test]
fn quadratics_in_characteristic_two_are_told_by_their_trace() {
    let (base, rng) = (binary_tower(3), &mut seeded_rng(2));
    let verdicts = (0..24).map(|_| {
        let coeffs = vec![base.random(rng), base.random(rng), base.one()];
        let modulus = Poly::from_coeffs_in(base.clone(), coeffs);
        let is_accepted = base.extend("z", &modulus).is_ok();
        assert_eq!(is_accepted, frobenius::roots(&modulus).unwrap().is_empty());
        is_accepted
    });
    assert!((1..24).contains(&verdicts.filter(|&is_accepted| is_accepted).count()));
}

#[test]
fn a_wide_factor_is_expanded_in_blocks_of_columns() {
    let (field, rng) = (tower(65537, &[("a", "a^256 - 3")]).unwrap(), &mut seeded_rng(3));
    let [a, b] = [(8, 2), (2, 35)].map(|(rows, columns)| {
        Matrix::from_fn_in(field.clone(), rows, columns, |_, _| field.random(rng))
    });
    let entry = |i, j| field.sum((0..2).map(|k| field.mul(&a[(i, k)], &b[(k, j)])));
    assert_eq!(&a * &b, Matrix::from_fn_in(field.clone(), 8, 35, entry));
}
