//! Extensions and matrices over rings that are no fields.

use frobenius::prelude::Coefficient::Integer;
use frobenius::prelude::*;
use frobenius::typenum::U4;
use frobenius::{ResidueRing, laws, seeded_rng};

struct Quartic;

impl<K: Ring> ExtModulus<K> for Quartic {
    type Degree = U4;
    const NAME: &str = "z";
    const TERMS: &[(usize, Coefficient<K>)] = &[(1, Integer(1)), (0, Integer(1))];
}

type Residues = ResidueRing<Static<Z>>;

fn modulo(n: u64) -> Residues {
    ResidueRing::new(Z::from(n))
}

#[test]
fn a_galois_ring_inverts_all_but_the_multiples_of_p() {
    type Word = ZMod2k<64>;
    let rng = &mut seeded_rng(1);
    let samples = Vec::from_iter(
        (0..200).map(|_| ExtRing::<Word, Quartic>::from_fn(|_| Word::new(rng.next_u64()))),
    );
    for a in &samples {
        let is_unit = a.coordinates().iter().any(|c| c.residue() % 2 == 1);
        assert_eq!(a.inverse().map(|b| a * b), is_unit.then_some(ExtRing::ONE));
    }
    laws::check_ring(&samples[..8]).unwrap();
}

#[test]
fn units_over_the_integers_have_inverses() {
    let parse = |text: &str| text.parse::<ExtRing<Z, Quartic>>().unwrap();
    for unit in ["z", "(z + 1)^3", "z^17*(z^3 + 1)^5"].map(parse) {
        assert_eq!(unit.inverse().map(|b| &unit * b), Some(parse("1")));
    }
    assert!(["0", "2", "z - 1", "3z^3 + 2z"].iter().all(|a| parse(a).inverse().is_none()));
}

#[test]
fn a_search_finds_the_same_units() {
    for (n, modulus) in
        [(4, "x^3 + x + 1"), (6, "5x^3 + x + 1"), (9, "x^2 + 3"), (12, "x^2 + 4x"), (6, "x + 1")]
    {
        let polys = PolyRing::new(modulo(n));
        let ring = QuotientRing::new(polys.parse(modulus).unwrap()).unwrap();
        let degree = ring.degree() as u32;
        let element = |index: u64| {
            polys.from_coeffs(
                (0..degree).map(|i| polys.base().from_limbs(&[index / n.pow(i)])).collect(),
            )
        };
        let all = Vec::from_iter((0..n.pow(degree)).map(element));
        for a in &all {
            let found = all.iter().find(|b| ring.is_one(&ring.mul(a, b)));
            assert_eq!(ring.inverse(a).as_ref(), found, "{a:?} modulo {n} and {modulus}");
        }
    }
    let refusal = QuotientRing::new(PolyRing::new(modulo(6)).parse("2x^2 + 1").unwrap());
    assert!(refusal.unwrap_err().to_string().contains("leading coefficient"));
}

#[test]
fn a_long_inverse_lifts() {
    let polys = PolyRing::new(modulo(3u64.pow(30)));
    let ring = QuotientRing::new(polys.parse("x^64 + 1").unwrap()).unwrap();
    let a = ring.parse("3x^63 + (x + 5)^40").unwrap();
    assert!(ring.is_one(&ring.mul(&a, &ring.inverse(&a).unwrap())));
}

#[test]
fn determinants_need_no_division() {
    let (ring, rng) = (modulo(360), &mut seeded_rng(2));
    for n in 0..8 {
        let integers = Matrix::from_fn(n, n, |_, _| Z::from(rng.next_u32() % 24));
        let matrix =
            Matrix::from_fn_in(ring.clone(), n, n, |i, j| integers[(i, j)].image_in(&ring));
        let expected = integers.fraction_free_determinant().unwrap().image_in(&ring);
        assert_eq!(matrix.division_free_determinant(), Ok(expected));

        let matrix = Matrix::from_fn(n, n, |_, _| Fp32::<7>::random(rng));
        assert_eq!(
            matrix.division_free_characteristic_polynomial(),
            matrix.characteristic_polynomial()
        );
    }
    assert!(Matrix::zero_in(ring, 2, 3).division_free_determinant().is_err());
}
