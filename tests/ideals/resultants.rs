//! Resultants with parameters, against determinants; and Bézout over a number field.

use frobenius::prelude::*;
use frobenius::{resultant, seeded_rng};

use crate::factoring::number_field;
use crate::{RATIONALS, gf, random, ring};

/// The determinant of the Sylvester matrix, by Bareiss's elimination.
fn determinant<R: DomainOps>(f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> R::Elem {
    Matrix::sylvester(f, g).unwrap().fraction_free_determinant().unwrap()
}

fn check<R: DomainOps>(base: R, scale: &str, shapes: &[(&str, [usize; 2])]) {
    let mut rng = seeded_rng(4);
    for &(letters, degrees) in shapes {
        let ring = ring(base.clone(), letters);
        let lead = ring.parse(&format!("({scale})*z - 1")).unwrap();
        let [f, g] = degrees.map(|degree| {
            let lower = (0..degree).map(|_| random(&ring, 4, 2, &mut rng));
            Poly::from_coeffs_in(ring.clone(), lower.chain([lead.clone()]).collect())
        });
        assert_eq!(resultant(&f, &g), Ok(determinant(&f, &g)), "{f:?} {g:?}");
        let common = Poly::from_coeffs_in(ring.clone(), vec![lead, ring.one()]);
        assert_eq!(resultant(&(f * &common), &(g * common)), Ok(ring.zero()));
    }
}

#[test]
fn resultants_with_parameters_are_determinants() {
    let shapes = [("z", [5, 4]), ("z", [3, 6]), ("yz", [4, 3]), ("xyz", [3, 4])];
    [2, 3, 11, 32003].into_iter().for_each(|p| check(gf(p), "1", &shapes[..3]));
    check(Static::<Z>::new(), "5^20", &shapes);
    check(RATIONALS, "2/3", &shapes[..2]);
    check(number_field("3x^2 - 2"), "a/7", &shapes[..1]);
}

#[test]
fn a_number_field_has_resultants_and_cofactors() {
    let ring = PolyRing::new(number_field("2x^3 - x - 5"));
    let texts = ["(a*x + 1/3)^6 + x", "(x - a^2)^5/7 + a", "x^2 + a"];
    let [f, g, common] = texts.map(|text| ring.parse(text).unwrap());
    assert_eq!(resultant(&f, &g), Ok(determinant(&f, &g)));
    let (f, g) = (f * &common, g * &common);
    assert_eq!(resultant(&f, &g), Ok(ring.base().zero()));
    let bezout = ring.xgcd(&f, &g);
    assert_eq!([&bezout.s * f + &bezout.t * g, bezout.gcd], [common.clone(), common]);
    assert!(bezout.s.degree() < Some(5) && bezout.t.degree() < Some(6));
}

#[test]
fn any_variable_is_eliminated() {
    let ring = ring(RATIONALS, "wxyz");
    let [f, g, h] = crate::list(&ring, "y^3 + x*y + z, y - x, w^2 - 3").try_into().unwrap();
    assert_eq!(g.resultant(&f, 2), ring.parse("x^3 + x^2 + z"));
    assert_eq!(f.discriminant(2), ring.parse("-4x^3 - 27z^2"));
    assert_eq!(f.resultant(&h, 2), Ok(ring.pow(&h, 3)));
    assert_eq!(h.discriminant(0), ring.parse("12"));
    assert_eq!(f.resultant(&ring.zero(), 2), Ok(ring.zero()));
    crate::assert_refused(f.discriminant(0), "degree");
    assert!(matches!(f.resultant(&g, 4), Err(frobenius::Error::OutOfRange { .. })));
    crate::assert_refused(ring.pow(&ring.parse("x").unwrap(), 1 << 27).discriminant(1), "limit");
}
