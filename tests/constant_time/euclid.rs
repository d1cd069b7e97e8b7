//! Products, divisions and Euclid's algorithm. Small fields give the zeros and common factors.

use frobenius::prelude::*;
use frobenius::{Error, ct, seeded_rng};

use crate::{Ternary, junk, padded, poly, random, settled};

fn euclid<F: CtField>(f: &Poly<F>, g: &Poly<F>) {
    let n = f.degree().unwrap();
    let (expected, (a, b)) = (frobenius::xgcd(f, g), (f.coeffs(), &padded(g, n)[..]));
    let (mut gcd, mut s, mut t) = (junk(n + 1), junk(n), junk(n));
    let degree = ct::xgcd(a, b, &mut gcd, &mut s, &mut t, &mut junk(5 * n + 1));
    assert_eq!((settled(degree), poly(&gcd)), (expected.gcd.degree(), expected.gcd.clone()));
    assert_eq!(&poly(&s) * f + &poly(&t) * g, expected.gcd);
    assert!(poly(&t).coeffs().len() + expected.gcd.coeffs().len() <= n + 1);

    let degree = ct::gcd(a, g.coeffs(), &mut gcd, &mut junk(n + 1));
    assert_eq!((settled(degree), poly(&gcd)), (expected.gcd.degree(), expected.gcd.clone()));
    let exists = bool::from(ct::inverse_mod(b, a, &mut t, &mut junk(3 * n + 2)).unwrap());
    assert_eq!(exists.then(|| poly(&t)), expected.gcd.is_constant().then_some(expected.t));
}

#[test]
fn euclid_on_all_small_pairs() {
    for (code, n) in (1..4).flat_map(|n| (0..9u32.pow(n)).map(move |code| (code, n))) {
        let digit = |i| Ternary::from(code / 3u32.pow(i));
        let f = (0..n).map(digit).chain([-Ternary::ONE]).collect();
        euclid(&f, &(n..2 * n).map(digit).collect());
    }
}

#[test]
fn euclid_with_common_factors_and_at_the_size_of_ntru_prime() {
    fn run<F: CtField>() {
        let rng = &mut seeded_rng(1);
        for [f, g, common] in [[2, 1, 40], [20, 19, 9], [33, 5, 18], [17, 0, 1], [762, 761, 1]] {
            let common = random::<F>(common, rng);
            euclid(&(random(f, rng) * &common), &(random(g, rng) * &common));
        }
        let mut modulus = vec![F::zero(); 762];
        (modulus[0], modulus[1], modulus[761]) = (-F::one(), -F::one(), F::one());
        euclid(&poly(&modulus), &random(761, rng));
    }
    run::<Ternary>();
    run::<Fp16<4591>>();
}

#[test]
fn products_series_and_quotients() {
    let rng = &mut seeded_rng(2);
    let lens = [0, 1, 2, 17, 127, 128, 257, 600];
    for (m, n) in lens.iter().flat_map(|&m| lens.map(|n| (m, n))) {
        let (f, g) = (random::<Ternary>(m, rng), random(n, rng));
        for room in [0, 300, 1300] {
            let mut product = junk((m + n).saturating_sub(1));
            ct::mul(f.coeffs(), g.coeffs(), &mut product, &mut junk(room)).unwrap();
            assert_eq!(poly(&product), &f * &g);

            let mut inverse = junk(n);
            let exists = ct::series_inverse(f.coeffs(), &mut inverse, &mut junk(3 * n + room));
            assert_eq!(bool::from(exists.unwrap()), !f.coeff(0).is_zero());
            if !f.coeff(0).is_zero() {
                assert_eq!(poly(&inverse), frobenius::series_inverse(&f, n).unwrap());
            }
        }
        let mut both = f.coeffs().to_vec();
        let found = ct::div_rem(&mut both, g.coeffs()).map(|has_degree| {
            assert!(bool::from(has_degree));
            let (remainder, quotient) = both.split_at(m.min(n - 1));
            (poly(quotient), poly(remainder))
        });
        assert_eq!(found, f.div_rem(&g));
    }
}

#[test]
fn a_leading_zero_is_a_secret_failure_and_a_wrong_length_an_error() {
    let (f, g) = ([1, 1, 0].map(Ternary::new), [Ternary::ONE]);
    let (out, scratch) = (&mut junk::<Ternary>(3)[..], &mut junk(99)[..]);
    assert_eq!(
        ct::inverse_mod(&g, &f, &mut out[..2], &mut scratch[..7]).unwrap_err(),
        Error::length_mismatch(8, 7)
    );
    assert_eq!(
        ct::inverse_mod(&f, &f, &mut out[..2], scratch).unwrap_err(),
        Error::length_mismatch(2, 3)
    );
    assert_eq!(ct::gcd(&f, &g, &mut out[..2], scratch).unwrap_err(), Error::length_mismatch(3, 2));
    assert!(ct::gcd(&g, &[], &mut out[..1], scratch).is_err());
    assert_eq!(out, junk(3));

    assert_eq!(settled(ct::gcd(&f, &g, out, scratch)), None);
    assert_eq!(settled(ct::xgcd(&f, &g, out, &mut junk(2), &mut junk(2), scratch)), None);
    assert_eq!(settled(ct::count_factors(&f, scratch)), None);
    assert_eq!(settled(ct::split(&f, 1, out, scratch)), None);
    assert_eq!(settled(ct::minimal_polynomial_mod(&g, &f, out, scratch)), None);
    assert!(!bool::from(ct::inverse_mod(&g, &f, &mut out[..2], scratch).unwrap()));
    assert!(!bool::from(ct::div_rem(out, &f).unwrap()));
    assert!(!bool::from(ct::is_irreducible(&f, scratch).unwrap()));
}

#[test]
fn division_in_three_variables() {
    let rng = &mut seeded_rng(3);
    for order in [Order::Lex, Order::Grlex, Order::Grevlex].iter().cycle().take(60) {
        let ring =
            MPolyRing::new(Static::<Ternary>::new(), ["x", "y", "z"], order.clone()).unwrap();
        let mut draw = |terms, bound| {
            let mut terms: Vec<_> = (0..terms)
                .map(|_| ct::Term {
                    monomial: [(); 3].map(|()| rng.next_u32() % bound),
                    coefficient: Ternary::random(rng),
                })
                .collect();
            terms.sort_by(|a, b| order.compare(&b.monomial, &a.monomial));
            terms.dedup_by_key(|term| term.monomial);
            terms[0].coefficient = -Ternary::ONE;
            terms
        };
        let sum = |terms: &[ct::Term<Ternary, 3>]| {
            ring.from_terms(terms.iter().map(|term| (term.monomial, term.coefficient))).unwrap()
        };
        let (f, g, h) = (draw(12, 5), draw(3, 3), draw(4, 3));
        let expected = sum(&f).divide(&[sum(&g), sum(&h)]).unwrap();
        let mut out = vec![(Some(9), f[0]); 4000];
        let divide = |divisors: &[&[_]], out: &mut [_]| {
            ct::divide(&f, divisors, |a, b| order.compare(a, b), out, &mut junk(2))
        };
        let (len, has_leads) = divide(&[&g, &h], &mut out).unwrap();
        let part = |i| {
            sum(&out[..len]
                .iter()
                .filter(|term| term.0 == i)
                .map(|term| term.1)
                .collect::<Vec<_>>())
        };
        assert!(bool::from(has_leads));
        assert_eq!(expected.quotients, [part(Some(0)), part(Some(1))]);
        assert_eq!(expected.remainder, part(None));

        assert!(matches!(divide(&[&g, &h], &mut out[..len - 1]), Err(Error::LimitExceeded { .. })));
        assert!(matches!(divide(&[&[g[0]; 2]], &mut out), Err(Error::InvalidArgument { .. })));
        assert!(matches!(divide(&[&[]], &mut out), Err(Error::DivisionByZero)));
        let zero = ct::Term { coefficient: Ternary::ZERO, ..g[0] };
        assert!(!bool::from(divide(&[&[zero]], &mut out).unwrap().1));
    }
}
