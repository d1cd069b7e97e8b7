use frobenius::prelude::*;
use frobenius::{Error, berlekamp, factor, seeded_rng, squarefree};

use crate::common::{Byte, Gf9, random_poly};
use crate::{big_field, fields_32, fields_64, read};

/// Ben-Or's test, which shares nothing with Berlekamp's matrix.
fn is_irreducible<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> bool {
    let (field, ring) = (f.base(), QuotientRing::new(f.clone()).unwrap());
    let mut power = ring.x();
    (0..f.degree().unwrap() / 2).all(|_| {
        power = (0..field.degree())
            .fold(power.clone(), |a, _| ring.pow_limbs(&a, field.characteristic()));
        f.ring().gcd(f, &(&power - ring.x())).is_constant()
    })
}

fn check_factoring<R: FiniteFieldOps>(field: &R) {
    let (ring, mut rng) = (PolyRing::new(field.clone()), seeded_rng(6));
    for shape in
        [&[(25, 1)][..], &[(5, 1), (4, 2), (3, 3), (2, 4)], &[(3, 6), (2, 7), (2, 9), (2, 14)]]
    {
        let f = shape
            .iter()
            .fold(ring.one(), |f, &(len, e)| f * ring.pow(&random_poly(field, len, &mut rng), e));
        let (parts, factors) = (squarefree(&f).unwrap(), berlekamp(&f).unwrap());
        assert!(parts.product() == f && factors.product() == f, "{field:?}");
        assert!(
            factors
                .iter()
                .all(|(g, _)| field.is_one(g.leading_coeff().unwrap()) && is_irreducible(g))
        );
        assert!(factors.iter().all(|(g, _)| factors.iter().filter(|(h, _)| g == *h).count() == 1));
        for (part, e) in parts.iter() {
            assert!(
                *part
                    == factors
                        .iter()
                        .filter(|&(_, k)| k == e)
                        .fold(ring.one(), |all, (g, _)| all * g)
            );
        }
        assert!(berlekamp(&f).unwrap() == factors);
    }
}

#[test]
fn factors_are_irreducible_and_multiply_back() {
    fields_32().for_each(|field| check_factoring(&field));
    fields_64().for_each(|field| check_factoring(&field));
    check_factoring(&big_field("2^127 - 1"));
    check_factoring(&Static::<Gf9>::new());
    check_factoring(&Static::<Byte>::new());
}

#[test]
fn the_number_of_irreducibles_is_gausss() {
    let degrees = |p: u32, f: &str| {
        let factors =
            berlekamp(&PolyRing::new(DynFp32::new(p).unwrap()).parse(f).unwrap()).unwrap();
        [1, 2, 3, 4, 8].map(|d| factors.iter().filter(|(g, _)| g.degree() == Some(d)).count())
    };
    assert_eq!(degrees(2, "x^256 - x"), [2, 1, 0, 3, 30]);
    assert_eq!(degrees(5, "x^125 - x"), [5, 0, 40, 0, 0]);
}

#[test]
fn factorisations_are_written_in_order() {
    let ring = PolyRing::new(DynFp32::new(7).unwrap());
    let written = |f: &str| factor(&ring.parse(f).unwrap()).unwrap().to_string();
    assert_eq!(written("3(x^2 + 1)(x + 5)^7 x (x + 2)^2"), "3*(x)*(x + 2)^2*(x + 5)^7*(x^2 + 1)");
    assert_eq!([written("x + 1"), written("1"), written("3")], ["(x + 1)", "1", "3"]);
    assert_eq!(factor(&ring.zero()), Err(Error::FactorOfZero));
    assert_eq!(berlekamp(&ring.zero()), Err(Error::FactorOfZero));
}

#[test]
fn a_users_order_sorts_the_factors() {
    let all = berlekamp(&read::<Poly<Byte>>("x^16 - x")).unwrap();
    assert!(all.len() == 16 && all.iter().is_sorted_by_key(|(g, _)| g.coeff(0).0));
}

#[test]
fn square_free_parts_in_characteristic_zero() {
    let f = "-12(2x + 1)^3 (x^2 - 2) (x - 1)^3 x^5";
    let over_z = squarefree(&read::<Poly<Z>>(f)).unwrap();
    assert_eq!(over_z.to_string(), "-12*(x^2 - 2)*(2*x^2 - x - 1)^3*(x)^5");
    let over_q = squarefree(&read::<Poly<Q>>(f)).unwrap();
    assert_eq!(over_q.to_string(), "-96*(x^2 - 2)*(x^2 - 1/2*x - 1/2)^3*(x)^5");
    assert_eq!(squarefree(&Poly::<Q>::zero()), Err(Error::FactorOfZero));
}

#[test]
fn an_inseparable_factor_is_reported() {
    let parts = |f: &str| squarefree(&read::<Poly<Poly<Fp32<7>>>>(f));
    assert_eq!(parts("y^7 - x^7").unwrap().to_string(), "(y + 6*x)^7");
    assert_eq!(parts("y^7 - x"), Err(Error::NoPthRoot));
}
