//! Changes of order.

use std::cmp::Ordering;

use frobenius::Error;
use frobenius::ideals::{Options, fglm, groebner};
use frobenius::prelude::*;

use crate::agreement::random_system;
use crate::systems::{cyclic, katsura};
use crate::{PRIME, agreed, assert_reduced_basis, load, modulo, rationals, read, ring};

/// A user's order: grevlex on so many variables, and then on the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Eliminating(pub(crate) usize);

impl MonomialOrder for Eliminating {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let (a, b) = (a.split_at(self.0), b.split_at(self.0));
        Order::Grevlex.compare(a.0, b.0).then_with(|| Order::Grevlex.compare(a.1, b.1))
    }
}

#[test]
fn a_users_order_works() {
    for seed in 0..16 {
        let ring = ring(rationals(), "x y z", Eliminating(1 + seed as usize / 8));
        agreed(&ring, &random_system(&ring, seed, 2, &|rng| Q::from(rng.next_u32() % 7)));
    }
}

#[test]
fn fglm_goes_there_and_back() {
    for system in [katsura(4), cyclic(5)] {
        let (grevlex, generators) = load(rationals(), &system, Order::Grevlex);
        let (lex, same) = load(rationals(), &system, Order::Lex);
        let basis = fglm(&grevlex, &generators, &lex, &Options::new()).unwrap();
        assert_eq!(basis, groebner(&lex, &same).unwrap());
        let back = fglm(&lex, &basis, &grevlex, &Options::new()).unwrap();
        assert_eq!(back, groebner(&grevlex, &generators).unwrap());
    }
}

#[test]
fn lex_ends_in_a_polynomial_with_a_root_for_each_solution() {
    let (ring, generators) = load(modulo(PRIME), &katsura(6), Order::Lex);
    let basis = groebner(&ring, &generators).unwrap();
    assert_eq!((basis.len(), basis[0].to_dense(6).unwrap().degree()), (7, Some(64)));
    assert!(generators.iter().all(|f| f.divide(&basis).unwrap().remainder.is_zero()));
}

#[test]
fn fglm_refuses_infinite_and_huge_quotients() {
    let [grevlex, lex] = [Order::Grevlex, Order::Lex].map(|order| ring(modulo(7), "x y", order));
    let convert = |text| fglm(&grevlex, &read(&grevlex, text), &lex, &Options::new());
    assert!(matches!(convert("x*y - 1"), Err(Error::InvalidArgument { .. })));
    assert!(matches!(convert("x^1000 - y, y^1000 - 1"), Err(Error::LimitExceeded { .. })));
    assert_eq!(convert("x, x + 1"), Ok(vec![lex.one()]));
}

#[test]
fn lex_copes_with_a_quotient_too_large_for_fglm() {
    let ring = ring(modulo(7), "x y z", Order::Lex);
    let generators = read(&ring, "x^2 - y, x*y - z + 1, z^5000 - z");
    assert_eq!(agreed(&ring, &generators).len(), 6);
}

/// A curve, a tangent surface and Enneper's surface. Singular finds bases of the same lengths.
#[test]
fn lex_stays_small_in_positive_dimension() {
    let cases = [
        ("x y z", "x^5 + y^4 + z^3 - 1, x^3 + y^3 + z^2 - 1", 8),
        ("t u x y z", "x - t - u, y - t^2 - 2*t*u, z - t^3 - 3*t^2*u", 7),
        ("u v x y z", "x - 3*u - 3*u*v^2 + u^3, y - 3*v - 3*u^2*v + v^3, z - 3*u^2 + 3*v^2", 15),
    ];
    for (variables, text, len) in cases {
        let lex = ring(rationals(), variables, Order::Lex);
        let generators = read(&lex, text);
        let basis = groebner(&lex, &generators).unwrap();
        assert_eq!(basis.len(), len);
        assert!(generators.iter().all(|f| f.divide(&basis).unwrap().remainder.is_zero()));
        let grevlex = ring(rationals(), variables, Order::Grevlex);
        let divisors = groebner(&grevlex, &read(&grevlex, text)).unwrap();
        let lowest = grevlex.from_terms(basis[0].terms().map(|(m, c)| (m, c.clone()))).unwrap();
        assert!(lowest.divide(&divisors).unwrap().remainder.is_zero());
    }
    let (ring, generators) = load(rationals(), &cyclic(4), Order::Lex);
    assert_reduced_basis(&ring, &generators, &agreed(&ring, &generators));
}
