use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::{RATIONALS, assert_refused, gf, random, ring};

/// The cofactors `u` and `u·v + 1` are coprime, so the gcd is known.
fn check_planted<R: GcdDomainOps>(base: R, seed: u64) {
    let mut rng = seeded_rng(seed);
    for (letters, terms, bound) in [("x", 3, 5), ("xy", 2, 6), ("xy", 6, 4), ("xyz", 4, 3)] {
        let ring = ring(base.clone(), letters);
        for _ in 0..8 {
            let [common, u, v] = [terms, terms, 2].map(|n| random(&ring, n, bound, &mut rng));
            let (f, g) = (&common * &u, &common * (&u * &v + ring.one()));
            assert_eq!(f.gcd(&g), Ok(common.normalized()), "{f:?} {g:?}");
        }
    }
}

#[test]
fn a_planted_factor_is_found() {
    [2, 3, 7, 32003].into_iter().for_each(|p| check_planted(gf(p), p.into()));
    check_planted(Static::<Z>::new(), 4);
    check_planted(RATIONALS, 5);
}

#[test]
fn special_shapes_have_their_gcd() {
    let ring = ring(Static::<Z>::new(), "xyz");
    for (f, g, gcd) in [
        ("0", "0", "0"),
        ("0", "-2x - 4", "2x + 4"),
        ("6", "4x + 10y", "2"),
        ("-6x^3*y", "4x*y^2*z + 2x^2*y", "2x*y"),
        ("x^2 - y^2", "(x + y)*z + x + y", "x + y"),
        ("x^20000000 - y^2", "x^30000000 - y^3", "x^10000000 - y"),
        // The images have a surplus factor at many small points.
        ("(x + y + 1)*x", "(x + y + 1)(x + (y - 12)(y - 13)(y - 14)(y - 16))", "x + y + 1"),
        ("(x^2 + y)(x + 1)", "(x^2 + y)(x + 1 + (y - 12)(y - 13)(y - 15))", "x^2 + y"),
        ("(y - 12)(x*y - 13x + 1)(x + 2)", "(y - 12)^2(x*y - 13x + 1)", "(y - 12)(x*y - 13x + 1)"),
    ] {
        let [f, g, gcd] = [f, g, gcd].map(|text| ring.parse(text).unwrap());
        assert_eq!([ring.gcd(&f, &g), ring.gcd(&g, &f)], [gcd.clone(), gcd]);
    }
    let high = ring.parse("x").unwrap().try_pow(1 << 31).unwrap() + ring.parse("x + 1").unwrap();
    assert_refused(high.gcd(&ring.parse("x + 2").unwrap()), "limit");
    assert_eq!(high.gcd(&crate::ring(Static::new(), "x").one()), Err(Error::RingMismatch));
}

fn parts<R: GcdDomainOps + DisplayOps>(base: R, text: &str) -> String {
    let (unit, parts) = ring(base.clone(), "xyz").parse(text).unwrap().squarefree().unwrap();
    let parts = parts.iter().map(|(part, multiplicity)| format!(" ({part})^{multiplicity}"));
    base.display(&unit).to_string() + &String::from_iter(parts)
}

#[test]
fn square_free_parts_have_their_multiplicities() {
    let integers = Static::<Z>::new();
    assert_eq!(parts(integers, "-6"), "-6");
    assert_eq!(
        parts(integers, "-6z^2(y - x)^2(2x*z + 1)(y + 1)^3*x^1000000"),
        "-6 (2*x*z + 1)^1 (x*z - y*z)^2 (y + 1)^3 (x)^1000000"
    );
    assert_eq!(
        parts(gf(3), "2(x^3 + y)(y^3 + x)^4(x + z)^3(y + z + 1)^18"),
        "2 (x^3 + y)^1 (x + z)^3 (y^3 + x)^4 (y + z + 1)^18"
    );
    assert_eq!(parts(gf(2), "(x^2 + y^2 + 1)(x*y + z)^3"), "1 (x + y + 1)^2 (x*y + z)^3");
    assert_eq!(ring(gf(2), "x").zero().squarefree(), Err(Error::FactorOfZero));
}

#[test]
fn rational_functions_form_a_field() {
    let polys = ring(gf(5), "xy");
    let field = frobenius::numbers::FractionField::new(polys.clone());
    let read = |text| field.parse(text).unwrap();
    assert_eq!(read("(x^2 - y^2)/(2x + 2y)"), read("3x - 3y"));
    assert_eq!(read("1/(x - y) - 1/(x + y)"), read("2y/(x^2 - y^2)"));
    let mut rng = seeded_rng(6);
    let mut fraction = || {
        let [f, g] = [3, 2].map(|terms| random(&polys, terms, 3, &mut rng));
        field.fraction(f, g + polys.parse("x^3").unwrap()).unwrap()
    };
    for _ in 0..10 {
        let (a, b, c) = (fraction(), fraction(), fraction());
        let expanded = field.add(&field.mul(&a, &c), &field.mul(&b, &c));
        assert_eq!(field.mul(&field.add(&a, &b), &c), expanded);
        assert_eq!(field.parse(&field.display(&a).to_string()), Ok(a.clone()));
        assert_eq!(
            field.inverse(&a).map(|b| field.mul(&a, &b)),
            (a != field.zero()).then(|| field.one())
        );
    }
}
