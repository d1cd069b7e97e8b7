use frobenius::ideals::Parametrization;
use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::{RATIONALS, assert_refused, gf, ideal, list, ring, variety};

#[test]
fn the_twisted_cubic_and_its_tangents_have_their_equations() {
    let (parameters, space) = (ring(RATIONALS, "xu"), ring(RATIONALS, "xyz"));
    let implicit = |coordinates| {
        Parametrization::polynomial(&parameters, &list(&parameters, coordinates))?
            .implicitize(&space)
    };
    assert_eq!(implicit("x, x^2, x^3"), Ok(ideal(&space, "y - x^2, z - x^3")));
    let surface = ideal(&space, "4x^3*z - 3x^2*y^2 + 4y^3 - 6x*y*z + z^2");
    assert_eq!(implicit("x + u, x^2 + 2x*u, x^3 + 3x^2*u"), Ok(surface));
    assert_eq!(implicit("x, u"), Err(Error::length_mismatch(2, 3)));
}

#[test]
fn points_where_a_denominator_vanishes_stay_out() {
    let (parameters, space) = (ring(RATIONALS, "uv"), ring(RATIONALS, "xyz"));
    let map = |numerators, denominators| {
        let pairs = list(&parameters, numerators).into_iter().zip(list(&parameters, denominators));
        Parametrization::rational(&parameters, &Vec::from_iter(pairs))
    };
    let surface = map("u^2, v^2, 2u*v", "v, u, 2v").unwrap();
    assert_eq!(surface.to_string(), "((u^2)/(v), (v^2)/(u), u)");
    assert_eq!(surface.implicitize(&space), Ok(ideal(&space, "x^2*y - z^3")));
    assert_eq!(surface.eval(&[Q::one(), Q::zero()]), Err(Error::DivisionByZero));
    assert_eq!(map("u", "0"), Err(Error::DivisionByZero));
}

#[test]
fn a_linear_variety_has_a_parameter_for_each_dimension() {
    let space = ring(RATIONALS, "xyz");
    let linear = |equations| variety(&space, equations).parametrize_linear().map(|p| p.to_string());
    assert_eq!(linear("x + y + z - 3, x + 2y + 3z - 5").unwrap(), "(t + 1, -2*t + 2, t)");
    assert_eq!(linear("2y - 1").unwrap(), "(t1, 1/2, t2)");
    assert_eq!(linear("x - 1, y - x^2, z").unwrap(), "(1, 1, 0)");
    assert_refused(linear("x, x - 1"), "no solution");
    assert_refused(linear("x*y"), "linear");
}

#[test]
fn a_conic_is_swept_by_the_lines_through_a_point() {
    let plane = ring(RATIONALS, "xy");
    let conic =
        |equation, at: [i64; 2]| variety(&plane, equation).parametrize_conic(&at.map(Q::from));
    let circle = conic("x^2 + y^2 - 1", [-1, 0]).unwrap();
    assert_eq!(circle.to_string(), "((-t^2 + 1)/(t^2 + 1), (2*t)/(t^2 + 1))");
    assert_refused(conic("x^2 + y^2 - 1", [1, 1]), "not on the conic");
    assert_refused(conic("x^3 - y", [0, 0]), "expected a conic");
    for (lines, at) in [("x*y", [0, 0]), ("x*y", [1, 0]), ("x^2 - 1", [1, 5]), ("y^2", [3, 0])] {
        assert_refused(conic(lines, at), "degenerate");
    }
    let mut rng = seeded_rng(1);
    for p in [2, 3, 13] {
        let plane = ring(gf(p), "xy");
        for equation in ["y - x^2", "x - y^2", "x*y - 1", "x^2 + x*y + 5y^2 + x"] {
            let conic = variety(&plane, equation);
            let points = conic.points().unwrap();
            let map = conic.parametrize_conic(&points[rng.next_u32() as usize % points.len()]);
            assert_eq!(map.unwrap().implicitize(&plane), Ok(ideal(&plane, equation)));
        }
    }
}
