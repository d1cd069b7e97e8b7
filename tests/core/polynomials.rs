use frobenius::prelude::*;
use frobenius::{Error, seeded_rng, series_inverse};

use crate::common::{Gf9, random_poly, schoolbook};
use crate::{big_field, fields_32, fields_64, read};

type F7 = Fp32<7>;

const LENGTHS: [usize; 13] = [0, 1, 2, 7, 15, 16, 17, 33, 48, 49, 65, 129, 200];

fn check_arithmetic<R: FiniteFieldOps>(field: &R) {
    let (mut rng, ring) = (seeded_rng(1), PolyRing::new(field.clone()));
    let shapes = LENGTHS.iter().flat_map(|&m| LENGTHS.map(|n| (m, n)));
    for (m, n) in shapes.chain([(3000, 20), (513, 512)]) {
        let (f, g) = (random_poly(field, m, &mut rng), random_poly(field, n, &mut rng));
        assert!(&f * &g == schoolbook(&f, &g), "product of {m} and {n} terms in {field:?}");
        if n > 0 {
            let (q, r) = f.div_rem(&g).unwrap();
            assert!(
                r.degree() < g.degree() && schoolbook(&q, &g) + r == f,
                "{m} by {n} in {field:?}"
            );
        }
        if let Ok(inverse) = series_inverse(&f, n) {
            assert!(
                inverse.coeffs().len() <= n
                    && (&f * &inverse).truncated(n) == ring.one().truncated(n)
            );
        } else {
            assert!(field.is_zero(&f.coeff(0)));
        }
    }
    // The largest coefficients are what the Chinese remainders must have room for. A residue
    // that is stored as p - 1 is -1, -1/2^32 or -1/2^64.
    for stored in ["-1", "-1/2^32", "-1/2^64"].iter().filter_map(|c| field.parse(c).ok()) {
        let f = ring.from_coeffs(vec![stored; 300]);
        assert!(&f * &f == schoolbook(&f, &f), "square in {field:?}");
    }
}

#[test]
fn products_quotients_and_series_agree_with_the_schoolbook() {
    fields_32().for_each(|field| check_arithmetic(&field));
    fields_64().for_each(|field| check_arithmetic(&field));
    check_arithmetic(&big_field("2^127 - 1"));
    check_arithmetic(&Static::<Fp16<3329>>::new());
    check_arithmetic(&Static::<Gf9>::new());
}

#[test]
fn long_products_have_the_right_values() {
    for field in fields_64() {
        let mut rng = seeded_rng(2);
        let (f, g) = (random_poly(&field, 40_000, &mut rng), random_poly(&field, 30_000, &mut rng));
        let (product, point) = (&f * &g, field.random(&mut rng));
        assert_eq!(product.degree(), Some(69_998));
        assert_eq!(product.eval(&point), field.mul(&f.eval(&point), &g.eval(&point)));
        assert!(product.div_rem(&g).unwrap() == (f, g.ring().zero()));
    }
}

#[test]
fn a_leading_term_that_cancels_is_dropped() {
    let (f, g): (Poly<F7>, Poly<F7>) = (read("x^2 + 1"), read("6x^2 + x"));
    assert_eq!((&f + &g).degree(), Some(1));
    assert_eq!((&f - &f.clone()).degree(), None);
    assert_eq!(Poly::from_coeffs(vec![F7::ONE, F7::ZERO]).coeffs(), [F7::ONE]);
    assert_eq!(read::<Poly<F7>>("x^7 + 2x").derivative(), read("2"));
}

#[test]
fn evaluation_composition_and_maps() {
    let f: Poly<Z> = read("2x^5 - 3x^2 + 14x");
    assert_eq!(f.eval(&Z::from(-2)), Z::from(-104));
    assert_eq!(f.eval_at(&read::<Q>("1/2")), read("101/16"));
    assert_eq!(f.map_coeffs(|c| c.image_in(&Static::<F7>::new())), read("2x^5 + 4x^2"));
    assert_eq!(f.reversed(), read("14x^4 - 3x^3 + 2"));
    assert_eq!(f.shifted_down(2).shifted_up(1), read("2x^4 - 3x"));
    let inner: Poly<Z> = read("x^2 - 1");
    assert_eq!(f.compose(&inner), "2(x^2-1)^5 - 3(x^2-1)^2 + 14(x^2-1)".parse());
    assert_eq!(f.compose(&inner), Ok(f.eval_at(&inner)));
    assert_eq!(Poly::zero().compose(&inner), Ok(Poly::zero()));
}

#[test]
fn polynomials_nest() {
    let f: Poly<Poly<F7>> = read("(x + y)^2*(x*y - 1)");
    assert_eq!(f.to_string(), "x*y^3 + (2*x^2 + 6)*y^2 + (x^3 + 5*x)*y + 6*x^2");
    assert_eq!(frobenius::gcd(&f, &read("3y^2 - 3x^2")), read("y + x"));
    assert_eq!(f.eval(&read("-x")), Poly::zero());
}

#[test]
fn division_over_the_integers_goes_as_far_as_it_is_exact() {
    let divide = |f: &str, g: &str| read::<Poly<Z>>(f).div_rem(&read(g));
    assert_eq!(divide("4x^2 + 1", "2x - 1"), Ok((read("2x + 1"), read("2"))));
    assert!(matches!(divide("x^2", "2x"), Err(Error::NotInvertible { .. })));
    assert_eq!(
        series_inverse(&read::<Poly<Z>>("1 - x - x^2"), 6),
        "1 + x + 2x^2 + 3x^3 + 5x^4 + 8x^5".parse()
    );
}

#[test]
fn bad_input_is_an_error() {
    let f: Poly<F7> = read("x^2 + x");
    assert_eq!(f.div_rem(&Poly::zero()), Err(Error::DivisionByZero));
    assert!(matches!(series_inverse(&f, 4), Err(Error::NotInvertible { .. })));
    assert!(matches!(
        series_inverse(&read::<Poly<F7>>("1 + x"), usize::MAX),
        Err(Error::LimitExceeded { .. })
    ));

    let [f, g] = [5, 7].map(|p| PolyRing::new(DynFp32::new(p).unwrap()).x());
    assert_eq!(f.div_rem(&g), Err(Error::RingMismatch));
    assert_eq!(f.compose(&g), Err(Error::RingMismatch));
    assert_eq!(frobenius::xgcd_in(&f.ring(), &f, &g), Err(Error::RingMismatch));
    assert!(std::panic::catch_unwind(|| &f + &g).is_err());
}
