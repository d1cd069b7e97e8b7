use frobenius::prelude::*;
use frobenius::{bivariate_resultant, discriminant, resultant, seeded_rng};

use crate::{common, random_fractions, random_poly, sylvester_determinant, z};

#[test]
fn fraction_free_determinants_agree_with_elimination() {
    let rng = &mut seeded_rng(1);
    for n in (0..8).cycle().take(60) {
        // Mostly zeros, so that pivots must be sought and some matrices are singular.
        let matrix = Matrix::from_fn(n, n, |_, _| {
            Z::from([0, 0, 0, 1, -7, 30][rng.next_u32() as usize % 6])
        });
        let over_q = Matrix::from_fn(n, n, |i, j| Q::from(matrix[(i, j)].clone()));
        assert_eq!(matrix.fraction_free_determinant().map(Q::from), over_q.determinant());
    }
    let matrix = Matrix::from_rows([["0", "x"].map(z), ["x + 1", "5"].map(z)]).unwrap();
    assert_eq!(matrix.fraction_free_determinant(), Ok(z("-x^2 - x")));
    assert!(Matrix::<Z>::zero(2, 3).fraction_free_determinant().is_err());
}

#[test]
fn resultants_are_sylvester_determinants() {
    let rng = &mut seeded_rng(2);
    for (m, n, bits) in
        [(0, 12, 9), (9, 9, 70), (10, 10, 1), (11, 13, 200), (21, 10, 30), (12, 11, 2)]
    {
        let (f, g) = (random_poly(m, bits, rng), random_poly(n, bits, rng));
        assert_eq!(resultant(&f, &g).unwrap(), sylvester_determinant(&f, &g), "{m} {n}");
    }
    for (f, g) in [
        ("x^15 + 2x^3 - 5", "3x^12 + x^6 + 7x"),
        ("x^13 + x^2 + 1", "2x^12 - x^3 + 4"),
        ("(x^10 + 1)(x - 3)", "(x^11 - 2)(x - 3)"),
    ] {
        assert_eq!(resultant(&z(f), &z(g)).unwrap(), sylvester_determinant(&z(f), &z(g)), "{f}");
    }
    let (f, g) = (random_fractions(11, 4, rng), random_fractions(13, 4, rng));
    assert_eq!(resultant(&f, &g), Matrix::sylvester(&f, &g).unwrap().determinant());
}

/// That of `x^n + a·x + b` is `±(n^n·b^(n-1) + (1 - n)^(n-1)·a^n)`.
#[test]
fn discriminants_of_trinomials_have_their_closed_form() {
    for n in [2i64, 5, 11, 14, 60, 600] {
        let power = |base: i64, exponent: i64| Z::from(base).pow(exponent as u64);
        let sum = power(n, n) * power(7, n - 1) + power(1 - n, n - 1) * power(-3, n);
        assert_eq!(discriminant(&z(&format!("x^{n} - 3x + 7"))), Ok(power(-1, n / 2) * sum), "{n}");
    }
}

#[test]
fn two_variables_over_z_and_q() {
    let rng = &mut seeded_rng(3);
    for (m, n, inner, bits) in [(4, 4, 2, 40), (5, 4, 0, 3), (4, 6, 3, 2), (2, 5, 2, 5)] {
        let [f, g]: [Poly<Poly<Z>>; 2] =
            [m, n].map(|degree| (0..=degree).map(|_| random_poly(inner, bits, rng)).collect());
        assert_eq!(resultant(&f, &g).unwrap(), sylvester_determinant(&f, &g), "{m} {n}");
    }
    let texts = ["x^70*y^4/3 + x*y - 1/2", "(x + 1/5)y^5 - y^2/7 + x"];
    let [f, g]: [Poly<Poly<Q>>; 2] = texts.map(|text| text.parse().unwrap());
    let expected = sylvester_determinant(&f, &g);
    assert_eq!(resultant(&f, &g).unwrap(), expected);

    let sparse = MPolyRing::new(Static::<Q>::new(), ["x"], Order::Grevlex).unwrap();
    let [f, g] =
        [f, g].map(|f| f.map_coeffs_in(sparse.clone(), |c| sparse.from_dense(c, 0).unwrap()));
    assert_eq!(resultant(&f, &g).unwrap().to_dense(0).unwrap(), expected);
}

#[test]
fn two_variables_over_a_finite_field() {
    let rng = &mut seeded_rng(4);
    // The first two have too few points, or barely enough.
    for p in [3, 23, 1009] {
        let field = DynFp64::new(p).unwrap();
        for (m, n) in [(0, 0), (0, 3), (1, 1), (3, 5), (6, 4)] {
            let [f, g] = [m, n].map(|degree| {
                let coeffs = (0..=degree).map(|_| common::random_poly(&field, 3, rng)).collect();
                Poly::from_coeffs_in(PolyRing::new(field), coeffs)
            });
            assert_eq!(bivariate_resultant(&f, &g).unwrap(), sylvester_determinant(&f, &g));
            assert_eq!(bivariate_resultant(&f, &g.ring().zero()).unwrap().degree(), None);
        }
    }
}
