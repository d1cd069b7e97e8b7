use frobenius::prelude::*;

use crate::assert_refused;

fn factors(n: &str) -> String {
    let factors = n.parse::<Z>().unwrap().prime_factors().unwrap();
    factors.iter().map(|(p, e)| format!("{p}^{e}")).collect::<Vec<_>>().join(" ")
}

#[test]
fn factors_are_ascending_primes_with_the_right_product() {
    let rough = (1031..1300).flat_map(|a| [a * 1031, a * 1033 * 1039, a * a * 1049]);
    for n in (1..2000u64).chain(rough).chain(u64::MAX - 20..=u64::MAX).map(Z::from) {
        let factors = n.prime_factors().unwrap();
        assert!(factors.is_sorted_by(|a, b| a.0 < b.0) && factors.iter().all(|f| f.0.is_prime()));
        assert_eq!(factors.iter().map(|(p, e)| p.pow(*e as u64)).product::<Z>(), n);
    }
}

#[test]
fn knows_famous_factorisations_and_powers_of_large_primes() {
    assert_eq!(factors("2^64 + 1"), "274177^1 67280421310721^1");
    assert_eq!(factors("2^67 - 1"), "193707721^1 761838257287^1");
    assert_eq!(factors("-12*(2^61 - 1)^6"), "2^2 3^1 2305843009213693951^6");
    assert_eq!(factors("-1"), "");
    assert_refused(Z::ZERO.prime_factors(), "zero");
}

#[test]
fn strips_high_powers_of_small_primes() {
    assert_eq!(factors("2^2000000 * 3^50001 * 1021^2 * 1031"), "2^2000000 3^50001 1021^2 1031^1");
}
