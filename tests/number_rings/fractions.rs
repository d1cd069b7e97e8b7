use frobenius::numbers::{Fraction, FractionField, GaussianInteger};
use frobenius::prelude::*;
use frobenius::{Error, factor, laws, squarefree};

use crate::{read, read_all};

type RationalFunction = Fraction<Poly<Q>>;

const SAMPLES: [&str; 5] = ["x", "1/x", "(x + 1)/(2x^2)", "-3x/(x^2 - 1)", "2/(x + 1)"];

#[test]
fn rational_functions_are_a_field() {
    let samples = read_all::<RationalFunction>(&SAMPLES);
    laws::check_field(&samples).unwrap();
    assert_eq!(samples[2].to_string(), "(1/2*x + 1/2)/x^2");
    assert!(samples.iter().all(|f| read::<RationalFunction>(&f.to_string()) == *f));
    assert_eq!("1/(x - x)".parse::<RationalFunction>(), Err(Error::DivisionByZero));

    let field = FractionField::new(PolyRing::new(DynFp32::new(5).unwrap()));
    laws::check_field_in(&field, &SAMPLES.map(|text| field.parse(text).unwrap())).unwrap();
    assert_eq!(field.pth_root(&field.parse("1/x").unwrap()), None);
    let foreign = PolyRing::new(DynFp32::new(7).unwrap()).x();
    assert_eq!(field.fraction(foreign, field.base().one()), Err(Error::RingMismatch));
}

#[test]
fn denominators_are_normal_where_normal_elements_do_not_multiply() {
    let samples = read_all::<Fraction<GaussianInteger>>(&["1/(1 + i)", "i/(1 + 2i)", "3/2"]);
    laws::check_field(&samples).unwrap();
    assert_eq!(samples[0].square().to_string(), "-i/2");
}

#[test]
fn the_limit_on_degrees_sees_denominators() {
    for text in ["(1/x^9)^60000000", "(1/(x + 1))^(10^12)"] {
        let read = text.parse::<Fraction<Poly<Fp16<3>>>>();
        assert!(matches!(read, Err(Error::LimitExceeded { .. })), "{text}");
    }
}

#[test]
fn text_nests() {
    let f: Fraction<Poly<Poly<Z>>> = read("1/(2x) + 1/(2y)");
    assert_eq!(f.to_string(), "(y + x)/(2*x*y)");
    let g: Poly<RationalFunction> = read("y^2/(x + 1) - y/x + (x - 1)/x");
    assert_eq!(read::<Poly<RationalFunction>>(&g.to_string()), g);
}

#[test]
fn row_reduction_works_over_rational_functions() {
    let hilbert =
        Matrix::<RationalFunction>::from_fn(3, 3, |i, j| read(&format!("1/(x + {i} + {j})")));
    assert_eq!(hilbert.determinant(), Ok(read("4/(x (x+1)^2 (x+2)^3 (x+3)^2 (x+4))")));
    assert_eq!(hilbert.inverse().unwrap() * &hilbert, Matrix::identity(3));
}

#[test]
fn partial_fractions_sum_to_the_fraction() {
    let f: RationalFunction = read("(x^5 + 1)/(x^2 (x - 1)^2)");
    let parts = f.partial_fractions([(read("x"), 2), (read("x - 1"), 2)]).unwrap();
    assert_eq!(parts.to_string(), "x + 2 + 2/x + 1/x^2 + 1/(x - 1) + 2/(x - 1)^2");
    let found = f.partial_fractions(frobenius::numbers::factor(f.denominator()).unwrap()).unwrap();
    assert!(found.terms().len() == 4 && found.terms().iter().all(|t| parts.terms().contains(t)));
    let coarse = f.partial_fractions(squarefree(f.denominator()).unwrap()).unwrap();
    assert_eq!(read::<RationalFunction>(&coarse.to_string()), f);

    let field = FractionField::new(PolyRing::new(DynFp32::new(3).unwrap()));
    let g = field.parse("(x^13 + 2)/(x^3 (x^2 + 1)^4)").unwrap();
    let parts = field.partial_fractions(&g, factor(g.denominator()).unwrap()).unwrap();
    assert!(parts.terms().iter().all(|term| term.numerator.degree() < term.base.degree()));
    assert_eq!(field.parse(&parts.to_string()), Ok(g));

    let z: Fraction<GaussianInteger> = read("(7 + 3i)/200");
    let parts = z.partial_fractions(z.denominator().factor().unwrap().1).unwrap();
    assert_eq!(read::<Fraction<GaussianInteger>>(&parts.to_string()), z);
}

#[test]
fn partial_fractions_check_their_factors() {
    let f: Fraction<Z> = read("1/12");
    let split = |factors: &[(i32, usize)]| {
        f.partial_fractions(factors.iter().map(|&(p, e)| (p.into(), e))).map(|p| p.to_string())
    };
    assert_eq!(split(&[(2, 2), (3, 1)]).unwrap(), "-1 + 1/2 + 1/2^2 + 1/3");
    assert_eq!(read::<Fraction<Z>>(&split(&[(-2, 2), (3, 1)]).unwrap()), f);
    for wrong in [&[(2, 2)][..], &[(2, 1), (6, 1)], &[(2, usize::MAX)], &[(1, 9)], &[(0, 1)]] {
        assert!(matches!(split(wrong), Err(Error::InvalidArgument { .. })), "{wrong:?}");
    }
}
