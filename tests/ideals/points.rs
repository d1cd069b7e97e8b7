use frobenius::ideals::{Ideal, Variety};
use frobenius::prelude::*;
use frobenius::{Error, Residue32, galois, seeded_rng};

use crate::{RATIONALS, assert_refused, gf, ideal, random, ring, variety};

fn lines<R: DisplayOps>(field: &R, points: &[Vec<R::Elem>]) -> Vec<String> {
    let line = |point: &Vec<_>| Vec::from_iter(point.iter().map(|c| field.display(c).to_string()));
    points.iter().map(|point| line(point).join(",")).collect()
}

fn by_trial(variety: &Variety<Residue32, DynFp32>) -> Vec<Vec<Residue32>> {
    let (field, n) = (variety.ring().base(), variety.ring().variable_names().len() as u32);
    let p = field.characteristic()[0];
    let point = |k: u64| (0..n).rev().map(|i| field.from_limbs(&[k / p.pow(i)])).collect();
    (0..p.pow(n)).map(point).filter(|point: &Vec<_>| variety.contains(point).unwrap()).collect()
}

#[test]
fn the_points_are_those_that_trial_finds() {
    let mut rng = seeded_rng(1);
    for (p, letters, terms, bound) in [
        (2, "xyz", 4, 4),
        (3, "xyz", 4, 5),
        (67, "xy", 4, 3),
        (17, "xyz", 3, 2),
        (7, "wxyz", 3, 2),
        (2, "abcdefghij", 2, 2),
    ] {
        let ring = ring(gf(p), letters);
        for count in [0, 1, 2, 2, 3, 4] {
            let equations =
                Vec::from_iter((0..count).map(|_| random(&ring, terms, bound, &mut rng)));
            let variety = Variety::new(&ring, &equations).unwrap();
            let expected = by_trial(&variety);
            assert_eq!(variety.count_points(1), Ok(Z::from(expected.len())), "{variety:?}");
            assert_eq!(variety.points(), Ok(expected), "{variety:?}");
        }
    }
}

#[test]
fn many_variables_over_a_tiny_field_are_no_obstacle() {
    // No two neighbours on a path of 24 are both one, and of any three in a row one is.
    let ring = ring(gf(2), "abcdefghijklmnopqrstuvwx");
    let x = ring.variables();
    let apart = x.windows(2).map(|pair| &pair[0] * &pair[1]);
    let close = x.windows(3).map(|run| run.iter().fold(ring.one(), |f, x| f * (x + ring.one())));
    let paths = Variety::new(&ring, &Vec::from_iter(apart.chain(close))).unwrap();
    let mut ending_in = [1, 1, 0];
    for _ in 1..24 {
        ending_in = [ending_in[1] + ending_in[2], ending_in[0], ending_in[1]];
    }
    assert_eq!(paths.points().unwrap().len(), ending_in.iter().sum());
    let product = x.iter().fold(ring.one(), |f, x| f * x) - ring.one();
    let boolean = x.iter().map(|x| x * x - x).chain([product]);
    let ones = Variety::new(&ring, &Vec::from_iter(boolean)).unwrap();
    assert_eq!(ones.points(), Ok(vec![vec![gf(2).one(); 24]]));
}

#[test]
fn a_finite_variety_is_solved_in_a_field_of_any_size() {
    let field = DynExt::new("a", &galois::sparse_irreducible_in(&gf(3), 41).unwrap()).unwrap();
    let plane = ring(field.clone(), "xy");
    let pair = variety(&plane, "x + y - a - a^7, x*y - a^8");
    assert_eq!(lines(&field, &pair.points().unwrap()), ["a,a^7", "a^7,a"]);

    let prime = ring(gf(2147483647), "xy");
    let double = variety(&prime, "(x^2 + y^2 - 5)^2, x*y - 2, (x - 1)(x - 2)(x^2 + 1)");
    assert_eq!(lines(prime.base(), &double.points().unwrap()), ["1,2", "2,1"]);
    assert_eq!(double.vanishing_ideal(), Ok(ideal(&prime, "x + y - 3, x*y - 2")));
    assert_eq!(variety(&prime, "x^2 + 1").points(), Ok(vec![]));
    assert_refused(variety(&prime, "x*y - 1").points(), "limit of 1048576");
    assert_refused(variety(&prime, "x*y, x*y^2").points(), "positive dimension");
    assert_refused(variety(&prime, "x*y - 1").vanishing_ideal(), "limit");
    assert_refused(variety(&ring(gf(11), "abcdefgh"), "a*b - c").points(), "limit");
}

#[test]
fn a_long_curve_is_swept_from_its_lex_basis() {
    let cubic = variety(&ring(gf(4099), "xyz"), "y - x^2, z - x*y");
    let points = cubic.points().unwrap();
    assert!(points.len() == 4099 && points.iter().all(|point| cubic.contains(point).unwrap()));
}

#[test]
fn counts_over_extensions_follow_the_zeta_function() {
    let curve = variety(&ring(gf(2), "xy"), "y^2 + y + x^3 + x");
    // The traces of Frobenius on this elliptic curve obey t' = -2t - 2t″.
    let mut traces = [2, -2];
    for degree in 1..9 {
        assert_eq!(curve.count_points(degree), Ok(Z::from((1i64 << degree) - traces[1])));
        traces = [traces[1], -2 * traces[1] - 2 * traces[0]];
    }
    assert_refused(curve.count_points(21), "limit");
    assert_refused(curve.count_points(0), "degree");
    let space = ring(gf(7), "txyz");
    let finite = variety(&space, "x^2 + 1, y^3 - 2, z - x - y");
    let counts = [1, 2, 3, 6, 30].map(|degree| finite.count_points(degree).unwrap());
    assert_eq!(counts, ["0", "0", "0", "6*7^6", "6*7^30"].map(|n| n.parse().unwrap()));
}

#[test]
fn a_count_that_needs_no_modulus_seeks_none() {
    let count = |equations| variety(&ring(gf(7), "xyz"), equations).count_points((1 << 14) - 1);
    assert_refused(count("y^2 - x^3 - 1"), "limit");
    assert_refused(count("z^2 - 2, x*y - 1, x^2*y - x"), "limit");
    assert_eq!(count("x*y - 1, x^2*y^2"), Ok(Z::ZERO));
    // The squares of an extension of odd degree include no new element of the field.
    assert_eq!(count("y^2 - x^3 - 1, z^2 + 1"), Ok(Z::ZERO));
    assert_eq!(count("x^2 + 1, (x^2 + 1)*y"), Ok(Z::ZERO));
}

#[test]
fn a_finite_variety_is_counted_in_a_high_degree() {
    let finite = variety(&ring(gf(2), "xy"), "x^3 + x + 1, y^2 + x^2*y + x*y");
    assert_eq!([33, 34].map(|degree| finite.count_points(degree)), [6, 0].map(|n| Ok(Z::from(n))));
}

#[test]
fn a_linear_variety_is_counted_in_any_degree_up_to_the_limit() {
    let line = variety(&ring(gf(7), "xy"), "x + y - 1");
    assert_eq!(line.count_points(1 << 14), Ok("7^16384".parse().unwrap()));
    assert_refused(line.count_points(usize::MAX), "limit of 16384");
}

#[test]
fn rational_points_need_a_finite_system() {
    let space = ring(RATIONALS, "xyz");
    let solve = |equations| {
        let mut points = variety(&space, equations).rational_points()?;
        points.sort();
        Ok::<_, Error>(lines(&RATIONALS, &points))
    };
    let symmetric = "x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1";
    assert_eq!(solve(symmetric).unwrap(), ["0,0,1", "0,1,0", "1,0,0"]);
    assert_eq!(
        solve("(3x + 1)^2(x^2 - 2), x*y - 2, z^2 - y^2").unwrap(),
        ["-1/3,-6,-6", "-1/3,-6,6"]
    );
    assert_eq!(solve("x, x - 1"), Ok(vec![]));
    assert_refused(solve("x^2 + 1, y"), "infinitely many");
}

#[test]
fn ideals_of_points_and_of_varieties_agree() {
    let (field, mut rng) = (gf(5), seeded_rng(2));
    for order in [Order::Grevlex, Order::Lex] {
        let ring = MPolyRing::new(field, ["x", "y", "z"], order).unwrap();
        let [v, w] = [(); 2].map(|()| [4, 3].map(|terms| random(&ring, terms, 3, &mut rng)));
        let [v, w] = [v, w].map(|equations| Variety::new(&ring, &equations).unwrap());
        let [i, j] = [&v, &w].map(|v| v.vanishing_ideal().unwrap());
        let both = [by_trial(&v), by_trial(&w)].concat();
        assert_eq!(Ideal::from_points(&ring, &by_trial(&v)).as_ref(), Ok(&i));
        assert_eq!(Ideal::from_points(&ring, &both), i.intersection(&j));
        assert_eq!(v.union(&w).unwrap().vanishing_ideal(), i.intersection(&j));
        assert_eq!(v.intersection(&w).unwrap().vanishing_ideal(), i.sum(&j));
        assert!(Ideal::from_points(&ring, &both[..0]).unwrap().is_whole_ring());
        assert_eq!(Ideal::from_points(&ring, &[[field.one()]]), Err(Error::length_mismatch(3, 1)));
    }
}
