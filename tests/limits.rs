//! Memory follows the input and the answer, and refusals take none. One test, since the heap is global.

use std::alloc::System;

use frobenius::ideals::Variety;
use frobenius::numbers::{FractionField, NumberField};
use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

#[global_allocator]
static HEAP: cap::Cap<System> = cap::Cap::new(System, 24 << 20);

#[test]
fn nothing_large_is_stored_on_the_way() {
    remainders_agree_with_long_division();
    quotients_that_nobody_wants();
    refusals();
}

#[track_caller]
fn assert_past_limit<T>(result: Result<T, Error>) {
    assert!(matches!(result, Err(Error::LimitExceeded { .. })), "{:?}", result.err());
}

fn remainders_agree_with_long_division() {
    let mut rng = seeded_rng(5);
    for divisor in ["x - 2", "3x + 1", "2x^3 - x + 5", "x^2", "4"] {
        let g: Poly<Z> = divisor.parse().unwrap();
        // Runs of terms, with gaps on each side of the length that is skipped by a power.
        let mut coeffs = Vec::new();
        for gap in [600, 0, 700, 90, 3] {
            coeffs.extend(std::iter::repeat_n(Z::ZERO, gap));
            coeffs.extend((0..=rng.next_u32() % 99).map(|_| Z::from(rng.next_u32() % 9 + 1)));
        }
        let f = Poly::from_coeffs(coeffs);
        let [over_f, over_g] = [&f, &g].map(|h| h.map_coeffs(|c| Q::from(c.clone())));
        let expected = over_f.div_rem(&over_g).unwrap().1;
        assert_eq!(&over_f % &over_g, expected);
        let sparse = MPoly::<Q>::new_ring(["x"], Order::Lex).unwrap().from_dense(&over_f, 0);
        assert_eq!(sparse.unwrap().dense_remainder(0, &over_g).unwrap(), expected);

        let [m, n] = [&f, &g].map(|h| h.degree().unwrap() as u64);
        let scale = over_g.coeff(n as usize).pow(m - expected.degree().unwrap_or(0) as u64);
        let resultant = match n {
            0 => Q::from(4).pow(m),
            _ => scale * frobenius::resultant(&over_g, &expected).unwrap(),
        };
        assert_eq!(Q::from(frobenius::resultant(&g, &f).unwrap()), resultant);
    }
}

/// Each of these quotients has 100 MiB or more.
fn quotients_that_nobody_wants() {
    let over_z = |text: &str| text.parse::<Poly<Z>>().unwrap();
    let over_q = |text: &str| text.parse::<Poly<Q>>().unwrap();
    let (f, g) = (over_q("x^40000 - 2^40000 + 1"), over_q("x - 2"));
    assert_eq!((&f % &g, f.gcd(&g)), (over_q("1"), over_q("1")));
    assert_eq!(frobenius::resultant(&g, &f), Ok(Q::ONE));
    assert_eq!(f.div_exact(&g), Err(Error::NotDivisible));
    assert_eq!(frobenius::inverse_mod(&f, &g), Ok(over_q("1")));
    assert_eq!(frobenius::crt(&[f], &[g]), Ok(over_q("1")));

    let (f, g) = (over_z("(3x)^40000 - 2^40000"), over_z("6x - 4"));
    assert_eq!(f.gcd(&g), over_z("3x - 2"));
    assert_eq!(frobenius::resultant(&f, &g), Ok(Z::ZERO));

    let ring = MPoly::<Q>::new_ring(["x", "y"], Order::Grevlex).unwrap();
    assert_eq!(ring.parse("(x^40000 + 1)/(x - 2)"), Err(Error::NotDivisible));
    assert_eq!("(x^40000 + 1)/(x - 2)".parse::<Poly<Z>>(), Err(Error::NotDivisible));
    // This one is dropped on the way, and then found to be wanted.
    assert_eq!(over_z("(x^9000 - 2^9000)/(x - 2)").coeff(0), Z::from(2).pow(8999));
    assert_past_limit(ring.parse("(x^400000 - (2y)^400000)/(x - 2y)"));
    assert_past_limit("x^400000/(x - 2)".parse::<Poly<Q>>());
}

fn refusals() {
    for text in
        ["1/3^(10^8) + 1/5^(10^8)", "3^-(10^8) + 5^-(10^8)", "x/3^(10^8) - (x + 1)/5^(10^8)"]
    {
        assert_past_limit(text.parse::<Poly<Q>>());
    }
    let field = DynFp64::new(65537).unwrap();
    let polys = PolyRing::with_variable(field, "z").unwrap();
    for text in ["z^60000000 + 1", "(z + 1)^60000000", "z^1025"] {
        assert_past_limit(polys.parse_modulus(text, 1024));
    }
    assert_eq!(polys.parse_modulus("(z^2048 - 1)/(z^1024 - 1)", 1024), polys.parse("z^1024 + 1"));

    let modulus = PolyRing::new(FractionField::new(polys)).parse("x^2 - z^101").unwrap();
    assert_past_limit(DynExt::new_unchecked("a", &modulus).unwrap().parse("a^10^7"));

    let plane = MPolyRing::new(field, ["x", "y"], Order::Lex).unwrap();
    let equations = ["x^2048 - 1", "y^1024 - 1"].map(|text| plane.parse(text).unwrap());
    assert_past_limit(Variety::new(&plane, &equations).unwrap().points());

    let rationals = NumberField::rationals();
    for text in ["x^8 - x - 1", "x^9 - x - 1", "(x^2 + 1)(x^131 - 2)"] {
        let f = PolyRing::new(rationals.clone()).parse(text).unwrap();
        assert_past_limit(rationals.splitting_field("r", &f));
    }
}
