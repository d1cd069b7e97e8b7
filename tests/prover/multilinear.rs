//! Multilinear polynomials against the sum of their monomials.

use frobenius::Error;
use frobenius::prelude::*;
use frobenius::prover::Multilinear;

use crate::{BabyBear, BabyBear2, random};

fn by_monomials<E: FiniteField + From<BabyBear>>(coeffs: &[BabyBear], point: &[E]) -> E {
    let term = |i: usize| {
        let variables = (0..point.len()).filter(|j| i >> j & 1 == 1);
        variables.fold(E::from(coeffs[i]), |term, j| term * point[j])
    };
    (0..coeffs.len()).fold(E::zero(), |sum, i| sum + term(i))
}

#[test]
fn every_way_to_evaluate() {
    for k in 0..8 {
        let (coeffs, point) = (random::<BabyBear>(1 << k), random::<BabyBear>(k));
        let f = Multilinear::from_coeffs(coeffs.clone()).unwrap();
        let corner = |i: usize| (0..k).map(|j| BabyBear::from(i >> j & 1)).collect::<Vec<_>>();
        let table: Vec<BabyBear> = (0..1 << k).map(|i| by_monomials(&coeffs, &corner(i))).collect();
        assert_eq!((f.variables(), f.values(), f.sum()), (k, &table[..], table.iter().sum()));
        assert_eq!(f.clone().into_coeffs(), coeffs);

        let value = by_monomials(&coeffs, &point);
        assert_eq!(f.eval(&point), Ok(value));
        assert_eq!(BabyBear::dot(Multilinear::equality(&point).unwrap().values(), &table), value);
        let (mut from_first, mut from_last) = (f.clone(), f.clone());
        point.iter().for_each(|z| from_first.fix_first(z).unwrap());
        point.iter().rev().for_each(|z| from_last.fix_last(z).unwrap());
        assert_eq!([from_first.values(), from_last.values()], [[value]; 2]);

        let point = random::<BabyBear2>(k);
        assert_eq!(f.lift().eval(&point), Ok(by_monomials(&coeffs, &point)));
    }
}

#[test]
fn refusals() {
    let one = BabyBear::ONE;
    assert!([0, 3].iter().all(|&len| Multilinear::from_values(vec![one; len]).is_err()));
    let mut constant = Multilinear::from_values(vec![one]).unwrap();
    assert_eq!(constant.eval(&[one]), Err(Error::length_mismatch(0, 1)));
    assert!(constant.fix_first(&one).is_err() && constant.fix_last(&one).is_err());
    assert!(matches!(Multilinear::equality(&[one; 70]), Err(Error::LimitExceeded { .. })));
}
