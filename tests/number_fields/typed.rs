//! Number fields as types.

use frobenius::numbers::{self, NumberFieldElement};
use frobenius::prelude::*;
use frobenius::typenum::U2;
use frobenius::{Error, seeded_rng};

use crate::{random_element, tower};

field! {
    K = Q[a] / (2a^2 - 1);
    L = K[b] / ((a + 3) * b^3 - b/2 + a);
}

field! {
    M = unchecked K[i] / (i^2 + 1);
}

#[test]
fn a_type_agrees_with_its_twin() {
    let (field, rng) = (L::number_field().unwrap(), &mut seeded_rng(5));
    assert_eq!(field, tower("2a^2 - 1, (a + 3)b^3 - b/2 + a"));
    let [a, b] = [(); 2].map(|()| random_element(&field, rng));
    let [x, y] = [&a, &b].map(|a| L::from_run_time(a).unwrap());
    assert_eq!((&x / &y).to_run_time(), field.div_exact(&a, &b).unwrap());
    assert_eq!(Ok(x.norm().norm()), field.norm(&a));
    assert_eq!(x.to_string(), field.display(&a).to_string());
    assert_eq!(K::from_run_time(&a), Err(Error::RingMismatch));
}

#[test]
fn polynomials_over_a_type_factor() {
    let f: Poly<K> = "3x^4 + 3".parse().unwrap();
    assert_eq!(numbers::factor(&f).unwrap().to_string(), "3*(x^2 - 2*a*x + 1)*(x^2 + 2*a*x + 1)");
    assert_eq!(numbers::sqrt(&M::generator()), Ok("a*i + a".parse().ok()));
}

#[test]
fn a_reducible_modulus_by_hand_is_found() {
    struct Reducible;

    impl ExtModulus<K> for Reducible {
        type Degree = U2;
        const NAME: &str = "c";
        const TERMS: &[(usize, Coefficient<K>)] = &[(0, Coefficient::Integer(-2))];
    }

    assert_eq!(Ext::<K, Reducible>::number_field(), Err(Error::reducible("c - 2*a".into())));
}
