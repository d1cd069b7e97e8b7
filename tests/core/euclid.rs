use frobenius::prelude::*;
use frobenius::{Xgcd, euclid_rows, gcd_all, lcm, lcm_all, seeded_rng, xgcd, xgcd_in};

use crate::common::random_poly;
use crate::{fields_32, read};

#[test]
fn the_table_is_the_textbooks() {
    let rows: Vec<_> = euclid_rows(&240i64, &46).map(|row| (row.q, row.r, row.s, row.t)).collect();
    assert_eq!(
        rows,
        [
            (None, 240, 1, 0),
            (None, 46, 0, 1),
            (Some(5), 10, 1, -5),
            (Some(4), 6, -4, 21),
            (Some(1), 4, 5, -26),
            (Some(1), 2, -9, 47),
            (Some(2), 0, 23, -120),
        ]
    );
    assert_eq!(xgcd(&240i64, &46), Xgcd { gcd: 2, s: -9, t: 47 });
    assert_eq!(euclid_rows(&5i64, &0).count(), 2);
}

#[test]
fn small_integers_agree_with_a_search() {
    for (a, b) in (-30i64..=30).flat_map(|a| (-30..=30).map(move |b| (a, b))) {
        let Xgcd { gcd, s, t } = xgcd(&a, &b);
        let greatest =
            (1..=30).rev().find(|d| a % d == 0 && b % d == 0).filter(|_| (a, b) != (0, 0));
        assert_eq!((gcd, s * a + t * b), (greatest.unwrap_or(0), gcd));
        assert_eq!(lcm(&a, &b) * gcd, (a * b).abs());
        assert_eq!(
            xgcd(&Z::from(a), &Z::from(b)),
            Xgcd { gcd: gcd.into(), s: s.into(), t: t.into() }
        );
    }
}

#[test]
fn lists() {
    assert_eq!((gcd_all(&[12i64, -18, 30]), lcm_all(&[4i64, -6, 10])), (6, 60));
    assert_eq!((gcd_all::<i64>(&[]), lcm_all::<i64>(&[]), lcm_all(&[3i64, 0])), (0, 1, 0));
    assert_eq!(lcm(&(1i64 << 62), &(1 << 61)), 1 << 62);
    let polys: [Poly<Z>; 2] = ["-6x^2 + 6", "4x + 4"].map(read);
    assert_eq!((gcd_all(&polys), lcm_all(&polys)), (read("2x + 2"), read("12x^2 - 12")));
}

#[test]
fn cofactors_of_polynomials_are_the_smallest() {
    let mut rng = seeded_rng(3);
    for (field, common_len) in fields_32().flat_map(|field| [(field, 1), (field, 9)]) {
        let common = random_poly(&field, common_len, &mut rng);
        let [f, g] = [70, 45].map(|len| random_poly(&field, len, &mut rng) * &common);
        let Xgcd { gcd, s, t } = xgcd_in(&f.ring(), &f, &g).unwrap();
        assert_eq!(&s * &f + &t * &g, gcd);
        assert_eq!(gcd.leading_coeff(), Some(&field.one()));
        assert!([&f % &gcd, &g % &gcd, &gcd % &common].iter().all(|r| r.degree().is_none()));
        assert!(s.degree() < (&g / &gcd).degree() && t.degree() < (&f / &gcd).degree());
    }
}

#[test]
fn stopping_half_way_gives_a_fraction() {
    let series: Poly<Fp32<7>> = frobenius::series_inverse(&read("1 - x - x^2"), 6).unwrap();
    let row = euclid_rows(&read("x^6"), &series).find(|row| row.r.degree() < Some(3)).unwrap();
    assert_eq!(row.t.normalized(), read("x^2 + x - 1"));
}
