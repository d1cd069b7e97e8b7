use frobenius::numbers::{factor, is_irreducible, roots};
use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::{q, random_poly, rational, z};

/// The minimal polynomial of the sum of the square roots of these primes. Modulo any prime, its
/// factors have degree 1 or 2.
pub(crate) fn swinnerton_dyer(primes: &[i64]) -> Poly<Z> {
    primes.iter().fold(Poly::x(), |f, &p| {
        // Horner's rule gives f(x + √p) as a + b·√p.
        let (x, p) = (Poly::<Z>::x(), Z::from(p));
        let (a, b) = f.coeffs().iter().rev().fold((Poly::zero(), Poly::zero()), |(a, b), c| {
            (&a * &x + b.scaled(&p) + Poly::constant(c.clone()), &b * &x + a)
        });
        &a * &a - (&b * &b).scaled(&p)
    })
}

/// A primitive polynomial that is irreducible by Eisenstein's criterion at 2.
fn random_irreducible(degree: usize, bits: usize, rng: &mut impl Rng) -> Poly<Z> {
    let mut coeffs = random_poly(degree, bits, rng).scaled(&2.into()).into_coeffs();
    coeffs[0] = &coeffs[0] * Z::from(2) + Z::from(2);
    coeffs[degree] += Z::ONE;
    Poly::from_coeffs(coeffs).primitive_part()
}

#[track_caller]
fn assert_factors(expected: &[Poly<Z>]) {
    let found = factor(&expected.iter().cloned().product()).unwrap();
    assert!(found.unit().is_one());
    for (g, multiplicity) in found.iter() {
        assert_eq!(expected.iter().filter(|h| *h == g).count(), multiplicity, "{g}");
    }
    assert_eq!(found.iter().map(|(_, e)| e).sum::<usize>(), expected.len());
}

#[test]
fn factors_have_their_normal_form_and_order() {
    let over_z = |text| factor(&z(text)).unwrap().to_string();
    assert_eq!(over_z("-6x^2(2x+1)^3(x^4-1)"), "-6*(x - 1)*(x)^2*(x + 1)*(2*x + 1)^3*(x^2 + 1)");
    assert_eq!(over_z("x^4 + 4"), "(x^2 - 2*x + 2)*(x^2 + 2*x + 2)");
    assert_eq!(over_z("-12"), "-12");
    assert_eq!(factor(&q("2x^2/3 - 1/6")).unwrap().to_string(), "2/3*(x - 1/2)*(x + 1/2)");
    assert_eq!(factor(&z("0")), Err(Error::FactorOfZero));
    assert_eq!(factor(&q("0")), Err(Error::FactorOfZero));
}

#[test]
fn roots_lie_in_the_ring_and_ascend() {
    let f = z("x(x-7)^2(x+2)(3x-1)(x^2-2)");
    assert_eq!(roots(&f).unwrap(), [-2, 0, 7].map(Z::from));
    assert_eq!(roots(&rational(&f)).unwrap(), ["-2", "0", "1/3", "7"].map(|r| r.parse().unwrap()));
    assert_eq!(roots(&z("5")).unwrap(), []);
    assert_eq!(roots(&q("0")), Err(Error::FactorOfZero));
}

#[test]
fn roots_are_those_of_the_linear_factors() {
    let rng = &mut seeded_rng(2);
    for (count, bits, degree) in [(0, 1, 5), (1, 90, 0), (3, 1, 2), (4, 70, 6), (30, 5, 3)] {
        for _ in 0..4 {
            let linear: Poly<Z> = (0..count).map(|_| random_poly(1, bits, rng)).product();
            let f = rational(&(linear * random_poly(degree, 3, rng)));
            let factors = factor(&f).unwrap().into_iter().filter(|(g, _)| g.degree() == Some(1));
            let mut expected = Vec::from_iter(factors.map(|(g, _)| -g.coeff(0)));
            expected.sort();
            assert_eq!(roots(&f), Ok(expected), "{f}");
        }
    }
}

/// The first primes that are tried are 3, 5, 11, 17 and 37.
#[test]
fn roots_survive_unlucky_primes_and_lie_at_their_bounds() {
    for (f, expected) in [
        ("x", "0"),
        ("(3*5*11*17*37x - 1)(x^2 + 1)", "1/103785"),
        ("(x - 1)(x - 1 - 3*5*11*17*37)", "1 103786"),
        ("(x^2 - 3*5*11*17*37)(x + 1)", "-1"),
        // This has a root modulo every prime.
        ("(x^2 - 13)(x^2 - 17)(x^2 - 221)", ""),
        ("(x - 255)(x^9 + 1000000x^8 + 1)", "255"),
        ("x(255x + 254)(254x - 255)", "-254/255 0 255/254"),
        // These are found as the reciprocals of the roots of their mirror images.
        ("(10x)^400 - 1", "-1/10 1/10"),
        ("x^2 (1 - 1000x)(999x + 2)(10^30 x^8 + 1)", "-2/999 0 1/1000"),
    ] {
        let expected = expected.split_whitespace().map(|root| root.parse().unwrap()).collect();
        assert_eq!(roots(&q(f)), Ok(expected), "{f}");
    }
}

#[test]
fn roots_do_not_wait_for_the_other_factors() {
    assert_eq!(roots(&z("x^100000 - 1")).unwrap(), [-1, 1].map(Z::from));
}

#[test]
fn irreducibility_depends_on_the_ring() {
    for (text, over_z, over_q) in [
        ("0", false, false),
        ("-1", false, false),
        ("-7", true, false),
        ("6", false, false),
        ("-x", true, true),
        ("2x + 2", false, true),
        ("x^4 + 1", true, true),
        ("(x^2 + 1)^2", false, false),
        ("x^4 + 4", false, false),
    ] {
        assert_eq!(is_irreducible(&z(text)), Ok(over_z), "{text}");
        assert_eq!(is_irreducible(&q(text)), Ok(over_q), "{text}");
    }
}

#[test]
fn random_products_come_apart() {
    let rng = &mut seeded_rng(1);
    for round in 0..150 {
        let mut factors: Vec<Poly<Z>> = (0..1 + round % 6)
            .map(|_| {
                let bits = [1, 2, 5, 30, 70, 300][rng.next_u32() as usize % 6];
                random_irreducible(1 + rng.next_u32() as usize % 12, bits, rng)
            })
            .collect();
        if round % 5 == 0 {
            factors.push(factors[0].clone());
        }
        assert_factors(&factors);
    }
}

#[test]
fn swinnerton_dyer_polynomials_are_no_trouble() {
    let primes = [2, 3, 5, 7, 11, 13, 17];
    for count in 1..=7 {
        assert_factors(&[swinnerton_dyer(&primes[..count])]);
    }
    // The shifts hide that they are even.
    let shifted = |primes, shift: i64| swinnerton_dyer(primes).taylor_shift(&shift.into());
    assert_factors(&[
        shifted(&primes[..5], 1),
        shifted(&primes[1..6], 0),
        shifted(&primes[3..], -2),
    ]);
}

#[test]
fn roots_of_unity_split_by_their_orders() {
    for n in (1..=40).chain([105, 240]) {
        let f = Poly::monomial(Z::ONE, n) - Poly::one();
        for f in [f.taylor_shift(&Z::ONE), f] {
            let found = factor(&f).unwrap();
            assert_eq!(found.len(), (1..=n).filter(|d| n % d == 0).count(), "{n}");
            assert_eq!(found.product(), f);
        }
    }
}

/// Factoring tries the odd primes in turn.
#[test]
fn unlucky_small_primes_change_nothing() {
    let primorial: Z = (2..200).map(Z::from).filter(Z::is_prime).product();
    let with = |text: &str| z(&text.replace('P', &primorial.to_string()));
    assert_factors(&[with("P*x^2 + x + 1"), with("P*x^3 - 211")]);
    assert_factors(&[with("x^2 + x + P"), with("x^3 - P")]);
    assert_factors(&[
        with("x^2 + x + 1"),
        with("x^2 + x + 1 + P"),
        with("x - 1"),
        with("x - 1 - P"),
    ]);
    // This one splits modulo each of them.
    assert_factors(&[with("(x - 1)(x - 2)(x + 4) + P")]);
    assert_factors(&(1..=60).map(|i| z(&format!("x - {i}"))).collect::<Vec<_>>());

    let f = rational(&with("(P*x - 1)(x^2 + P)")).primitive_part();
    assert_eq!(roots(&f).unwrap(), [Q::new(1, primorial).unwrap()]);
}

#[test]
#[ignore = "reads ../shared/published/zfactor"]
fn published_polynomials_have_the_listed_number_of_factors() {
    let names = ["P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8", "T1", "T2", "H1", "C1"];
    for (name, count) in names.into_iter().zip([36, 12, 16, 2, 1, 6, 1, 1, 2, 2, 28, 32]) {
        let path =
            format!("{}/../../shared/published/zfactor/{name}_flint", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let f: Poly<Z> = text.split_whitespace().skip(1).map(|c| c.parse().unwrap()).collect();
        let found = factor(&f).unwrap();
        assert_eq!(found.len(), count, "{name}");
        assert_eq!(found.product(), f, "{name}");
    }
}
