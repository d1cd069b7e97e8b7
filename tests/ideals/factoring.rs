//! Gcds and factors in several variables, over each kind of ring.

use frobenius::numbers::{self, NumberField};
use frobenius::prelude::*;
use frobenius::{Error, factor_multivariate, galois, is_irreducible_multivariate, seeded_rng};

use crate::{RATIONALS, Sparse, assert_refused, gf, list, random, ring};

type Factors<R> = (<R as RingOps>::Elem, Vec<(Sparse<R>, usize)>);
type Factor<R> = fn(&Sparse<R>) -> frobenius::Result<Factors<R>>;

fn extension(p: u32, degree: usize) -> DynExt<DynFp32> {
    DynExt::new("a", &galois::sparse_irreducible_in(&gf(p), degree).unwrap()).unwrap()
}

pub(crate) fn number_field(modulus: &str) -> NumberField {
    NumberField::new("a", &modulus.parse().unwrap()).unwrap()
}

/// A polynomial that Eisenstein's criterion proves irreducible, in x at the prime `y + c`.
fn irreducible<R: RingOps>(ring: &MPolyRing<R>, c: &str, rng: &mut impl Rng) -> Sparse<R> {
    let (n, one) = (ring.variable_names().len(), ring.one());
    let (i, degree) = (rng.next_u32() as usize % n, 2 + rng.next_u64() % 2);
    let (x, y) = (ring.variable(i).unwrap(), ring.variable((i + 1) % n).unwrap());
    let [u, v] = [2, 3].map(|terms| random(ring, terms, 2, rng).substitute(i, &one).unwrap());
    let prime = y + ring.parse(c).unwrap();
    ring.pow(&x, degree) * (&prime * u + &one) + prime * (x * v + one)
}

fn check_planted<R: GcdDomainOps>(base: R, c: &str, letters: &[&str], factor: Factor<R>) {
    let mut rng = seeded_rng(base.characteristic().first().copied().unwrap_or(0));
    for (i, letters) in letters.iter().enumerate() {
        let ring = ring(base.clone(), letters);
        let draw = || [c, "1", "0"].map(|c| irreducible(&ring, c, &mut rng).normalized());
        let [f, g, h] =
            std::iter::repeat_with(draw).find(|[f, g, h]| f != g && g != h && h != f).unwrap();
        let times = 1 + i % 3;
        let power = ring.pow(&h, times as u64);
        assert_eq!((&f * &power).gcd(&(&g * &h)), Ok(h.clone()));
        let (unit, found) = factor(&-(&f * &g * power)).unwrap();
        assert_eq!((unit, found.len()), (base.from_i64(-1), 3), "{f:?} {g:?} {h:?}");
        assert!([(f, 1), (g, 1), (h, times)].iter().all(|planted| found.contains(planted)));
    }
}

#[test]
fn planted_factors_are_found_over_finite_fields() {
    for p in [2, 3, 7, 257, 32003] {
        check_planted(gf(p), "2", &["xy", "xyz", "xy", "wxyz"], factor_multivariate);
    }
    // Listed elements, boxed ones with an extension, and boxed ones alone.
    for (p, degree) in [(2, 2), (3, 2), (17, 2), (65537, 2)] {
        check_planted(extension(p, degree), "a", &["xyz", "xy"], factor_multivariate);
    }
}

#[test]
fn planted_factors_are_found_in_characteristic_zero() {
    let factor = numbers::factor_multivariate;
    check_planted(Static::<Z>::new(), "3^50", &["xy", "xyz", "wxyz"], factor);
    check_planted(RATIONALS, "2/3", &["xy", "xyz"], numbers::factor_multivariate);
    check_planted(number_field("2x^2 - 3"), "a/5", &["xyz", "xy"], numbers::factor_multivariate);
}

/// Each list has irreducible polynomials, with repeats.
#[track_caller]
fn check_lists<R: GcdDomainOps>(base: R, factor: Factor<R>, lists: &[&str]) {
    let ring = ring(base, "xyz");
    for text in lists {
        let planted = Vec::from_iter(list(&ring, text).iter().map(MPoly::normalized));
        let (_, found) = factor(&planted.iter().fold(ring.one(), |all, f| all * f)).unwrap();
        assert_eq!(found.iter().map(|(_, times)| times).sum::<usize>(), planted.len(), "{text}");
        for (f, times) in found {
            assert_eq!(planted.iter().filter(|&g| *g == f).count(), times, "{text}");
        }
    }
}

#[test]
fn images_that_mislead_change_no_answer() {
    let lists = [
        // Contents, and no variable in which a single term leads.
        "x - 1, y - 1, z - 1, x, x, z",
        "x - y, y - z, x - z, x + y + z",
        // On half the planes through the axis of y, each of these splits.
        "x^2 - z*(y + 1)^2, x^2 - (z + 1)*y^2, x^2 - (z + 2)*(y + 2)^2",
        // These split over an extension.
        "x^2 + y^2, x^2 + (y + z)^2, x^2 + (y + z)^2",
        "x^100000*y + z",
    ];
    check_lists(gf(7), factor_multivariate, &lists);
    check_lists(Static::<Z>::new(), numbers::factor_multivariate, &lists);
    // No weights give all of the first three a derivative.
    let vanishing = ["x^2 + y, y^2 + x, x*y + 1", "x^4 + y^2 + z, x^4 + y^2 + z, x^2 + x*y + y^2"];
    check_lists(gf(2), factor_multivariate, &vanishing);
    check_lists(gf(3), factor_multivariate, &["x^3 - x - y*z, x^3 + y, x^3 + y, x^3 + y, x^3 + y"]);
    check_lists(extension(2, 2), factor_multivariate, &["x + a*y^2, x + (a + 1)*y^2"]);
    check_lists(
        number_field("x^2 - 2"),
        numbers::factor_multivariate,
        &["x^2 + a*x*y + y^2, x^2 - a*x*y + y^2"],
    );
    // It splits modulo every prime.
    check_lists(Static::<Z>::new(), numbers::factor_multivariate, &["x^4 + y^4, x^4 + (y + z)^4"]);
}

#[test]
fn unlucky_primes_change_no_answer() {
    let candidates = (1..1u64 << 42).rev().map(|k| Z::from((k << 20) + 1));
    let n: Z = candidates.filter(Z::is_prime).take(3).product();
    let ring = ring(Static::<Z>::new(), "xyz");
    for text in [
        "x*y + z, x + y, x + y + N",
        "N*x^2*y + z + 1, x + y, x - z",
        "x^2 + N*y*z + 1, x + y, x - z",
    ] {
        let text = text.replace('N', &n.to_string());
        let [common, f, g] = list(&ring, &text).try_into().unwrap();
        assert_eq!((&common * f).gcd(&(&common * g)), Ok(common));
        check_lists(Static::<Z>::new(), numbers::factor_multivariate, &[&text]);
    }
}

#[test]
fn a_long_sparse_gcd_or_cofactor_is_found() {
    let (ring, mut rng) = (ring(gf(101), "stuvwxyz"), seeded_rng(8));
    for terms in [[40, 3], [3, 40]] {
        let [common, u] = terms.map(|terms| random(&ring, terms, 4, &mut rng));
        let other = &u * ring.parse("x - y").unwrap() + ring.one();
        assert_eq!((&common * u).gcd(&(&common * other)), Ok(common.normalized()));
    }
}

#[test]
fn few_terms_of_a_high_degree_have_their_gcd() {
    fn check<R: GcdDomainOps>(base: R) {
        let ring = ring(base, "xyz");
        let text = "x + y + z, x^900 + y^700*z + 1, x^300*y + z^500 + 3";
        let [common, f, g] = list(&ring, text).try_into().unwrap();
        assert_eq!(f.gcd(&g), Ok(ring.one()));
        assert_eq!((&common * f).gcd(&(&common * g)), Ok(common));
    }
    check(gf(32003));
    check(Static::<Z>::new());
}

#[test]
fn constants_and_limits_are_told() {
    let (finite, integers) = (ring(gf(5), "xy"), ring(Static::<Z>::new(), "xy"));
    assert_eq!(factor_multivariate(&finite.zero()), Err(Error::FactorOfZero));
    assert_eq!(numbers::factor_multivariate(&integers.zero()), Err(Error::FactorOfZero));
    assert_eq!(numbers::factor_multivariate(&integers.from_i64(-6)), Ok((Z::from(-6), vec![])));
    assert_refused(factor_multivariate(&finite.parse("x^4097 + x*y + y^4099").unwrap()), "4096");
    for (text, over_finite, over_integers) in [
        ("0", false, false),
        ("3", false, true),
        ("2x*y + 2", true, false),
        ("x^2 + y^2", false, true),
        ("x^2*y^2 + 2x*y + 1", false, false),
    ] {
        assert_eq!(is_irreducible_multivariate(&finite.parse(text).unwrap()), Ok(over_finite));
        let found = numbers::is_irreducible_multivariate(&integers.parse(text).unwrap());
        assert_eq!(found, Ok(over_integers));
    }
}
