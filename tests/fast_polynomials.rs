//! Each fast method for polynomials against its schoolbook twin, on both sides of its cut-offs.

mod common;

use common::{Byte, Gf9, random_poly, random_values, schoolbook};
use frobenius::prelude::*;
use frobenius::{
    Crt, Error, EuclidRows, LagrangeBasis, Residue64, SeriesRing, SubproductTree, seeded_rng,
};

type Dense = Poly<Residue64, DynFp64>;

/// Transformed themselves, and through one, two, three and five auxiliary primes.
const PRIMES: [u64; 8] =
    [998_244_353, 0xffff_ffff_0000_0001, 2, 3, 65_521, (1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58];

fn fields() -> impl Iterator<Item = DynFp64> {
    PRIMES.into_iter().map(|p| DynFp64::new(p).unwrap())
}

fn check_products<R: FiniteFieldOps>(field: &R, shapes: &[(usize, usize)]) {
    let rng = &mut seeded_rng(1);
    for &(m, n) in shapes {
        let (f, g) = (random_poly(field, m, rng), random_poly(field, n, rng));
        let product = schoolbook(&f, &g);
        assert!(&f * &g == product, "{field:?} {m} {n}");
        for range in [0..m, m..n, m / 2..m / 2 + 17, n..usize::MAX] {
            let expected = product.truncated(range.end).shifted_down(range.start);
            assert!(
                f.mul_middle(&g, range.clone()).unwrap() == expected,
                "{field:?} {m} {n} {range:?}"
            );
        }
        assert!(&f * &f == &f * &f.clone(), "{field:?} {m}");
    }
}

#[test]
fn products_agree_with_the_schoolbook() {
    let balanced = [0, 1, 2, 12, 13, 19, 20, 31, 32, 45, 46, 63, 64, 65, 128, 129, 152, 153, 257];
    let mut shapes = balanced.map(|n| (n, n)).to_vec();
    shapes.extend([(0, 9), (1, 300), (30, 2100), (100, 200), (64, 260), (130, 4000)]);
    fields().for_each(|field| check_products(&field, &shapes));
    for p in [3, 65_521, 998_244_353, (1 << 31) - 1] {
        check_products(&DynFp32::new(p).unwrap(), &shapes);
    }
}

#[test]
fn a_users_field_multiplies_by_schonhage_strassen() {
    let shapes = [(31, 31), (32, 70), (1499, 1499), (1500, 1700)];
    check_products(&Static::<Gf9>::new(), &shapes);
    let rng = &mut seeded_rng(2);
    let [f, g] = [1500, 1600].map(|len| random_poly(&Static::<Byte>::new(), len, rng));
    assert!(&f * &g == f.truncated(800) * &g + (f.shifted_down(800) * &g).shifted_up(800));
}

/// With every stored word as large as can be, the integers come closest to the product of the
/// auxiliary primes.
#[test]
fn the_largest_coefficients_survive_the_auxiliary_primes() {
    for p in [8191, 131_071, 524_287, (1 << 31) - 1, (1 << 61) - 1] {
        let field = DynFp64::new(p).unwrap();
        for n in [14, 15, 4000, 4096, 4100] {
            let f = Poly::from_coeffs_in(field, vec![field.from_i64(-1); n]);
            let expected = (1..2 * n).map(|k| field.element(k.min(2 * n - k) as u64));
            let square = &f * &f;
            assert_eq!(expected.enumerate().find(|&(k, c)| square.coeff(k) != c), None, "{p} {n}");
        }
    }
}

#[test]
fn series_inverses_and_quotients_multiply_back() {
    let rng = &mut seeded_rng(3);
    for field in fields() {
        for n in [1, 32, 33, 64, 65, 80, 81, 192, 193, 256, 272, 273, 320, 321, 700] {
            for len in [2, 32, 33, 300, n + 5] {
                let f = random_poly(&field, len, rng).reversed();
                let inverse = frobenius::series_inverse(&f, n).unwrap();
                assert!(
                    inverse.coeffs().len() <= n && (inverse * &f).truncated(n) == f.ring().one()
                );
                let [q, r] = [n, len - 1].map(|len| random_poly(&field, len, rng));
                let g = random_poly(&field, len, rng);
                assert!((&q * &g + &r).div_rem(&g).unwrap() == (q, r), "{field:?} {n} {len}");
            }
        }
    }
}

/// Two polynomials whose division chain has quotients of these degrees, and ends in `last`.
fn with_quotients(last: Dense, degrees: &[usize], rng: &mut impl Rng) -> (Dense, Dense) {
    let (field, zero) = (*last.base(), last.ring().zero());
    let before = |(a, b): (Dense, Dense), &d: &usize| (random_poly(&field, d + 1, rng) * &a + b, a);
    degrees.iter().rev().fold((last, zero), before)
}

fn euclid_inputs(field: &DynFp64, rng: &mut impl Rng) -> Vec<(Dense, Dense)> {
    let lengths = [
        (0, 0),
        (0, 3),
        (3, 0),
        (1, 1),
        (1, 70),
        (65, 64),
        (66, 66),
        (129, 128),
        (150, 400),
        (769, 768),
        (770, 769),
    ];
    let mut pairs: Vec<_> =
        lengths.map(|(m, n)| (random_poly(field, m, rng), random_poly(field, n, rng))).into();
    for degrees in [&[1, 1, 200, 1, 3, 70, 2][..], &[64, 64, 1, 127, 130], &[7; 60], &[700, 1, 90]]
    {
        for last_len in [1, 90] {
            pairs.push(with_quotients(random_poly(field, last_len, rng), degrees, rng));
        }
    }
    pairs
}

/// The recurrence of the resultant, one division at a time.
fn resultant_by_euclid(a: &Dense, b: &Dense) -> Residue64 {
    let field = a.base();
    let (Some(m), Some(n)) = (a.degree(), b.degree()) else { return field.zero() };
    if n == 0 {
        return field.pow(&b.coeff(0), m as u64);
    }
    let r = a % b;
    let power = field.pow(&b.coeff(n), (m - r.degree().unwrap_or(0)) as u64);
    let value = field.mul(&power, &resultant_by_euclid(b, &r));
    if m * n % 2 == 1 { field.neg(&value) } else { value }
}

#[test]
fn the_half_gcd_finds_euclids_own_rows() {
    let rng = &mut seeded_rng(4);
    for field in fields() {
        let ring = PolyRing::new(field);
        for (a, b) in euclid_inputs(&field, rng) {
            let case = (field, a.degree(), b.degree());
            let rows = EuclidRows::new(ring.clone(), a.clone(), b.clone());
            let expected = rows.clone().finish();
            assert!(ring.xgcd(&a, &b) == expected && ring.gcd(&a, &b) == expected.gcd, "{case:?}");
            assert_eq!(frobenius::resultant(&a, &b), Ok(resultant_by_euclid(&a, &b)), "{case:?}");
            for bound in [ring.zero(), a.shifted_down(a.coeffs().len() / 3), b.clone()] {
                assert!(
                    ring.euclid_until(&a, &b, &bound) == rows.clone().until(&bound),
                    "{case:?}"
                );
            }
        }
    }
}

#[test]
fn the_half_gcd_runs_without_a_convolver() {
    let (field, rng) = (Static::<Gf9>::new(), &mut seeded_rng(5));
    let [a, b, common] = [780, 760, 40].map(|len| random_poly(&field, len, rng));
    let (a, b) = (a * &common, b * &common);
    let expected = frobenius::euclid_rows(&a, &b).finish();
    assert!(frobenius::xgcd(&a, &b) == expected && frobenius::gcd(&a, &b) == expected.gcd);
}

#[test]
fn subresultants_agree_with_the_resultant_modulo_a_prime() {
    let (field, rng) = (DynFp64::new((1 << 61) - 1).unwrap(), &mut seeded_rng(6));
    for case in 0..300 {
        // Mostly zeros, so that degrees drop by more than one.
        let mut draw = |len| {
            (0..len).map(|_| Z::from([0, 0, 0, 1, -2, 3][rng.next_u32() as usize % 6])).collect()
        };
        let (f, g): (Poly<Z>, Poly<Z>) = (draw(case % 11), draw(case % 13));
        let [a, b] = [&f, &g].map(|f| f.map_coeffs_in(field, |c| c.image_in(&field)));
        assert_eq!(
            frobenius::resultant(&f, &g).unwrap().image_in(&field),
            resultant_by_euclid(&a, &b)
        );
    }
}

#[test]
fn discriminants_are_the_textbooks() {
    let over_z = |text: &str| frobenius::discriminant(&text.parse::<Poly<Z>>().unwrap());
    assert_eq!(over_z("3x^2 + 5x + 7"), Ok(Z::from(25 - 84)));
    assert_eq!(over_z("x^3 + 2x + 5"), Ok(Z::from(-4 * 8 - 27 * 25)));
    assert_eq!((over_z("4x + 1"), over_z("(x - 1)^2 (x + 2)")), (Ok(Z::ONE), Ok(Z::ZERO)));
    assert!(over_z("5").is_err() && over_z("0").is_err());
    // The derivative loses its leading term: the integer discriminant is -112.
    let field = DynFp64::new(3).unwrap();
    let f = PolyRing::new(field).parse("2x^3 + x^2 + 1").unwrap();
    assert_eq!(frobenius::discriminant(&f), Ok(field.from_i64(-112)));
}

#[test]
fn a_prepared_modulus_agrees_with_division() {
    let rng = &mut seeded_rng(7);
    for field in fields() {
        for degree in [0, 1, 2, 32, 33, 64, 128, 129, 200] {
            let modulus = random_poly(&field, degree + 1, rng);
            let ring = QuotientRing::new(modulus.clone()).unwrap();
            let [a, b, long] =
                [degree, degree, 5 * degree + 3].map(|len| random_poly(&field, len, rng));
            assert!(ring.mul(&a, &b) == &a * &b % &modulus, "{field:?} {degree}");
            assert!(ring.reduce(&long).unwrap() == &long % &modulus, "{field:?} {degree}");

            let times = |c: Dense, d: &Dense| c * d % &modulus;
            for exponent in [0u64, 1, 0b1111, 0b1011_0001_1101_0111_1110_1111_0100] {
                let step = |power: Dense, bit: u32| {
                    let square = times(power.clone(), &power);
                    if exponent >> bit & 1 == 1 { times(square, &a) } else { square }
                };
                assert!(ring.pow(&a, exponent) == (0..28).rev().fold(ring.one(), step));
            }

            let composer = ring.composer(&a, 5).unwrap();
            for f in [ring.zero(), ring.one(), b, long.truncated(degree + 40)] {
                let horner = f.eval_in(&ring, &a, |c| ring.reduce(&f.ring().constant(*c)).unwrap());
                assert!(ring.compose(&f, &a).unwrap() == horner, "{field:?} {degree}");
                assert!(composer.compose(&f).unwrap() == horner, "{field:?} {degree}");
            }
        }
    }
}

#[test]
fn each_element_of_a_quotient_is_zero_a_unit_or_a_zero_divisor() {
    let field = DynFp64::new(3).unwrap();
    let polys = PolyRing::new(field);
    let ring = QuotientRing::new(polys.parse("2x^2 (x + 1)").unwrap()).unwrap();
    let digits = |n: u64| [n, n / 3, n / 9].map(|digit| field.element(digit)).to_vec();
    let all: Vec<Dense> = (0..27).map(|n| polys.from_coeffs(digits(n))).collect();
    for a in &all {
        let inverse = all.iter().find(|b| ring.is_one(&ring.mul(a, b)));
        let killed = all[1..].iter().filter(|b| ring.is_zero(&ring.mul(a, b)));
        assert_eq!((ring.is_unit(a), ring.inverse(a).as_ref()), (Ok(inverse.is_some()), inverse));
        assert_eq!(ring.is_zero_divisor(a), Ok(!ring.is_zero(a) && inverse.is_none()));
        assert_eq!(
            ring.annihilator(a).as_ref(),
            Ok(killed.min_by_key(|b| b.degree()).unwrap_or(&all[0]))
        );
    }
    let foreign = Poly::from_coeffs_in(
        DynFp64::new(5).unwrap(),
        random_values(&field, 2, &mut seeded_rng(8)),
    );
    assert_eq!(ring.is_unit(&foreign), Err(Error::RingMismatch));
    assert_eq!(ring.compose(&foreign, &all[4]), Err(Error::RingMismatch));
    assert_eq!(frobenius::resultant(&foreign, &all[4]), Err(Error::RingMismatch));
}

#[test]
fn congruences_of_integers_agree_with_a_search() {
    for (moduli, lcm) in [(&[][..], 1), (&[-7], 7), (&[4, 6], 12), (&[6, -10, 1, 15, 4], 60)] {
        let map = Crt::new(moduli).unwrap();
        assert_eq!(*map.modulus(), lcm);
        for code in 0..3000i64 {
            let residues: Vec<i64> =
                (0..moduli.len()).map(|i| code / 5i64.pow(i as u32) % 11 - 3).collect();
            let fits = |x: &i64| residues.iter().zip(moduli).all(|(r, m)| (x - r) % m == 0);
            assert_eq!(map.combine(&residues).ok(), (0..lcm).find(fits), "{residues:?}");
            assert_eq!(map.combine(&map.split(&code).unwrap()), Ok(code % lcm));
        }
    }
    assert!(frobenius::crt(&[1i64, 2], &[4, 6]).unwrap_err().to_string().contains("inconsistent"));
    assert_eq!(frobenius::crt(&[1i64, 2], &[4, 0]), Err(Error::DivisionByZero));
    assert_eq!(frobenius::crt(&[1i64], &[4, 5]), Err(Error::length_mismatch(2, 1)));
}

#[test]
fn congruences_of_polynomials_give_back_the_remainder() {
    let (field, rng) = (DynFp64::new(3).unwrap(), &mut seeded_rng(9));
    let moduli: Vec<Dense> = (1..30).map(|len| random_poly(&field, len, rng)).collect();
    let (map, f) =
        (Crt::new_in(PolyRing::new(field), &moduli).unwrap(), random_poly(&field, 500, rng));
    assert_eq!(Ok(map.modulus()), frobenius::lcm_all_in(&f.ring(), &moduli).as_ref());
    let residues: Vec<Dense> = moduli.iter().map(|m| &f % m).collect();
    assert_eq!((map.combine(&residues), map.split(&f)), (Ok(&f % map.modulus()), Ok(residues)));
}

#[test]
fn small_inverses_and_fractions_agree_with_a_search() {
    for (a, m) in (1..70i64).flat_map(|m| (-2..m).map(move |a| (a, m))) {
        assert_eq!(frobenius::inverse_mod(&a, &-m).ok(), (0..m).find(|b| (a * b - 1) % m == 0));
        let bound = ((m - 1) / 2).isqrt();
        let mut fractions = (1..=bound).flat_map(|d| (-bound..=bound).map(move |n| (n, d)));
        let expected =
            fractions.find(|&(n, d)| (a * d - n) % m == 0 && frobenius::gcd(&d, &m) == 1);
        assert_eq!(
            frobenius::rational_reconstruction(&a, &m, &bound, &bound).ok(),
            expected,
            "{a} {m}"
        );
    }
    assert_eq!(frobenius::inverse_mod(&1i64, &0), Err(Error::DivisionByZero));
}

#[test]
fn a_diophantine_basis_reaches_every_solution() {
    let dot = |a: &[i64], b: &[i64]| i64::dot(a, b);
    for a in [[6, 10, 15], [0, 4, -6], [4, 0, 0], [-3, 9, 0]] {
        let (found, gcd) = (frobenius::solve_diophantine(&a, &12).unwrap(), frobenius::gcd_all(&a));
        assert_eq!(dot(&a, &found.particular), 12);
        // Two vectors span all solutions exactly if their cross product is `±a/gcd`.
        let [u, v] = &found.basis[..] else { panic!("{found:?}") };
        let cross = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| gcd * (u[i] * v[j] - u[j] * v[i]));
        assert!(cross == a || cross == a.map(|c| -c), "{found:?}");
        assert_eq!(frobenius::solve_diophantine(&a, &7).is_ok(), gcd == 1);
    }
    assert_eq!(frobenius::solve_diophantine(&[0i64, 0], &0).unwrap().basis, [[1, 0], [0, 1]]);
    assert!(frobenius::solve_diophantine(&[], &1i64).is_err());
}

#[test]
fn pade_recovers_a_fraction() {
    let (field, rng) = (DynFp64::new((1 << 61) - 1).unwrap(), &mut seeded_rng(10));
    for (m, n) in [(0, 0), (3, 0), (0, 3), (150, 200)] {
        let numerator = random_poly(&field, m + 1, rng);
        let denominator = random_poly(&field, n, rng).shifted_up(1) + numerator.ring().one();
        let series = &numerator * frobenius::series_inverse(&denominator, 400).unwrap();
        assert!(frobenius::pade(&series, m + 1, n + 2) == Ok((numerator, denominator)), "{m} {n}");
    }
    let even = PolyRing::new(field).parse("1 + x^2").unwrap();
    assert!(matches!(frobenius::pade(&even, 1, 1), Err(Error::NoSolution { .. })));
    assert!(matches!(frobenius::pade(&even, usize::MAX, 1), Err(Error::LimitExceeded { .. })));
}

#[test]
fn berlekamp_massey_finds_the_shortest_recurrence() {
    let field = DynFp64::new(2).unwrap();
    let bits =
        |code: u64, len: usize| (0..len).map(|i| field.element(code >> i)).collect::<Vec<_>>();
    let annihilates = |c: &[Residue64], s: &[Residue64]| {
        s.windows(c.len()).all(|w| field.is_zero(&field.dot(c, w)))
    };
    for (code, len) in (0..9).flat_map(|len| (0..1 << len).map(move |code| (code, len))) {
        let sequence = bits(code, len);
        let found = frobenius::berlekamp_massey_in(&field, &sequence).unwrap();
        let mut monic = (1u64..).map(|c| bits(c, c.ilog2() as usize + 1));
        assert!(annihilates(found.coeffs(), &sequence));
        assert_eq!(monic.find(|c| annihilates(c, &sequence)).unwrap().len(), found.coeffs().len());
    }
    let (field, rng) = (DynFp64::new(998_244_353).unwrap(), &mut seeded_rng(11));
    let c = PolyRing::new(field).normalized(&random_poly(&field, 301, rng));
    let sequence = frobenius::series_inverse(&c.reversed(), 600).unwrap();
    assert!(frobenius::berlekamp_massey_in(&field, sequence.coeffs()) == Ok(c));
}

#[test]
fn subproduct_trees_agree_with_horner() {
    let rng = &mut seeded_rng(12);
    for field in fields() {
        for n in [0, 1, 32, 33, 64, 65, 128, 129, 300] {
            let points = random_values(&field, n, rng);
            let tree = SubproductTree::new_in(field, &points).unwrap();
            for len in [0, 32, 33, 130, 400] {
                let f = random_poly(&field, len, rng);
                let expected = Ok(points.iter().map(|x| f.eval(x)).collect());
                assert!(
                    tree.eval(&f) == expected && f.eval_many(&points) == expected,
                    "{field:?} {n} {len}"
                );
            }
        }
    }
}

#[test]
fn interpolation_gives_back_the_polynomial() {
    let rng = &mut seeded_rng(13);
    for field in fields() {
        for n in [0, 1, 2, 32, 33, 128, 300].into_iter().filter(|&n| n <= field.modulus()) {
            let points: Vec<_> = (0..n).map(|i| field.element(5 * i + 1)).collect();
            let f = random_poly(&field, points.len(), rng);
            let values: Vec<_> = points.iter().map(|x| f.eval(x)).collect();
            let basis = LagrangeBasis::new_in(field, &points).unwrap();
            assert!(basis.interpolate(&values).as_ref() == Ok(&f), "{field:?} {n}");
            for x in [field.random(rng), field.one()] {
                assert_eq!(basis.eval(&values, &x), Ok(f.eval(&x)));
            }
            let lagrange = (0..).map_while(|i| Some(basis.poly(i)? * values[i]));
            assert!(f.ring().sum(lagrange) == f, "{field:?} {n}");
        }
    }
    let field = DynFp64::new(7).unwrap();
    let points = [3, 1, 2, 8].map(|n| field.element(n));
    assert_eq!(
        frobenius::interpolate_in(&field, &points, &points),
        Err(Error::repeated_point(1, 3))
    );
    assert_eq!(
        frobenius::interpolate_in(&field, &points[..2], &points),
        Err(Error::length_mismatch(2, 4))
    );
}

#[test]
fn the_taylor_shift_agrees_with_horner() {
    let rng = &mut seeded_rng(14);
    for field in fields() {
        for len in [0, 1, 2, 3, 4, 150] {
            let (f, c) = (random_poly(&field, len, rng), field.random(rng));
            let ring = f.ring();
            assert!(
                f.taylor_shift(&c)
                    == f.eval_in(&ring, &(ring.x() + ring.constant(c)), |c| ring.constant(*c))
            );
        }
    }
}

#[test]
fn series_solve_their_equations() {
    let rng = &mut seeded_rng(15);
    for field in fields() {
        for n in [1, 2, 3, 4, 17, 128, 129, 150, 300] {
            let ring = SeriesRing::new_in(field, n).unwrap();
            for order in [0, 3] {
                let square =
                    ring.square(&random_poly(&field, n, rng).shifted_up(order).truncated(n));
                assert!(ring.square(&ring.sqrt(&square).unwrap()) == square, "{field:?} {n}");
            }
            let f = random_poly(&field, n - 1, rng).shifted_up(1);
            if n as u64 > field.modulus() {
                assert!(matches!(ring.exp(&f), Err(Error::LimitExceeded { .. })));
                assert!(matches!(ring.log(&ring.one()), Err(Error::LimitExceeded { .. })));
                continue;
            }
            let g = ring.exp(&f).unwrap();
            assert!(
                field.is_one(&g.coeff(0))
                    && g.derivative() == (f.derivative() * &g).truncated(n - 1)
            );
            assert!(ring.log(&g) == Ok(f), "{field:?} {n}");
        }
    }
}

#[test]
fn series_form_a_ring_and_refuse_what_has_no_answer() {
    let field = DynFp64::new(7).unwrap();
    let ring = SeriesRing::new_in(field, 5).unwrap();
    let samples =
        ["x", "3 + x", "1/(1 - x)", "x^2 + x^4", "x^(10^30)"].map(|text| ring.parse(text).unwrap());
    frobenius::laws::check_ring_in(&ring, &samples).unwrap();
    let [x, three_and_x, ..] = &samples;
    assert!(ring.sqrt(x).is_err() && ring.sqrt(three_and_x).is_err() && ring.inverse(x).is_none());
    assert!(ring.log(three_and_x).is_err() && ring.exp(three_and_x).is_err());
    assert!(ring.sqrt_from(three_and_x, &field.one()).is_err());
    assert!(
        SeriesRing::new_in(field, 0).is_err() && SeriesRing::new_in(field, usize::MAX).is_err()
    );
    // The Catalan numbers 1, 1, 2, 5, each times -2.
    let root = ring.sqrt_from(&ring.parse("1 - 4x").unwrap(), &field.one());
    assert_eq!(root, ring.parse("1 - 2x (1 + x + 2x^2 + 5x^3)"));
}
