//! Odd and bad input.

use frobenius::Error;
use frobenius::ideals::{
    Algorithm, Options, fglm, groebner, groebner_with, groebner_with_cofactors,
};
use frobenius::prelude::*;

use crate::{agreed, modulo, rationals, read, ring};

#[test]
fn zeros_repeats_and_constants_are_ordinary() {
    let cases = [
        ("", ""),
        ("0, 0", ""),
        ("3", "1"),
        ("x*y - 1, 0, 5", "1"),
        ("x, x + 1", "1"),
        ("2*x - y, 2*x - y, 4*x - 2*y, 0", "x - y/2"),
        ("x^2*y, x*y, x^3, x*y", "x*y, x^3"),
    ];
    for order in [Order::Lex, Order::Grevlex] {
        let (finite, rational) =
            (ring(modulo(7), "x y", order.clone()), ring(rationals(), "x y", order));
        for (generators, basis) in cases {
            assert_eq!(agreed(&finite, &read(&finite, generators)), read(&finite, basis));
            assert_eq!(agreed(&rational, &read(&rational, generators)), read(&rational, basis));
        }
        assert_eq!(agreed(&finite, &read(&finite, "7*x^2 + y, 14")), read(&finite, "y"));
    }
}

#[test]
fn a_ring_may_have_no_variable() {
    let (ring, lex) = (ring(rationals(), "", Order::Grevlex), ring(rationals(), "", Order::Lex));
    assert_eq!(agreed(&ring, &read(&ring, "0")), []);
    assert_eq!(agreed(&lex, &read(&lex, "2, 3")), [lex.one()]);
    assert_eq!(fglm(&ring, &[], &lex, &Options::new()), Ok(vec![]));
    assert_eq!(fglm(&ring, &[ring.one()], &lex, &Options::new()), Ok(vec![lex.one()]));
}

#[test]
fn generators_from_another_ring_are_refused() {
    let (own, options) = (ring(modulo(7), "x y", Order::Lex), Options::new());
    for other in [ring(modulo(11), "x y", Order::Lex), ring(modulo(7), "x z", Order::Lex)] {
        let strangers = [own.one(), other.zero()];
        assert_eq!(groebner(&own, &strangers), Err(Error::RingMismatch));
        assert_eq!(groebner_with_cofactors(&own, &strangers, &options), Err(Error::RingMismatch));
        assert_eq!(fglm(&own, &strangers, &own, &options), Err(Error::RingMismatch));
        assert_eq!(fglm(&own, &[own.one()], &other, &options), Err(Error::RingMismatch));
    }
}

fn binomials(ring: &MPolyRing<DynFp64>, pairs: &[[[u32; 3]; 2]]) -> crate::Polys<DynFp64> {
    let signs = [1, -1].map(|sign| ring.base().from_i64(sign));
    pairs.iter().map(|pair| ring.from_terms(pair.iter().zip(signs)).unwrap()).collect()
}

#[test]
fn exponents_reach_their_limit_and_no_further() {
    let most = u32::MAX;
    for order in [Order::Lex, Order::Grevlex] {
        let ring = ring(modulo(7), "x y z", order);
        let fits = binomials(&ring, &[[[1, 0, 0], [0, most - 1, 0]], [[1, 0, 1], [0, 0, 0]]]);
        let basis = agreed(&ring, &fits);
        assert!(
            basis.len() >= 2 && fits.iter().all(|f| f.divide(&basis).unwrap().remainder.is_zero())
        );
    }
    let ring = ring(modulo(7), "x y z", Order::Lex);
    let passes = binomials(&ring, &[[[1, 0, 0], [0, 0, most]], [[0, 1, 0], [2, 0, 0]]]);
    for algorithm in [Algorithm::Automatic, Algorithm::F4, Algorithm::Buchberger] {
        let found = groebner_with(&ring, &passes, &Options::new().algorithm(algorithm));
        assert_eq!(found, Err(Error::ExponentOverflow), "{algorithm:?}");
    }
}

#[test]
fn a_matrix_past_the_limit_is_an_error() {
    let ring = ring(modulo(7), "x y z", Order::Grevlex);
    let generators = binomials(&ring, &[[[u32::MAX, 0, 0], [0; 3]], [[2, 0, 0], [0; 3]]]);
    assert!(matches!(groebner(&ring, &generators), Err(Error::LimitExceeded { .. })));
}
