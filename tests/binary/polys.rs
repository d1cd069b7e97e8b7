use frobenius::prelude::*;
use frobenius::{BitPoly, Error, laws, seeded_rng};

/// Of exactly `len` terms.
fn random(len: usize, rng: &mut impl Rng) -> BitPoly {
    BitPoly::from_exponents((0..len).filter(|i| i + 1 == len || rng.next_u32() & 1 == 1))
}

fn by_shifts(f: &BitPoly, g: &BitPoly) -> BitPoly {
    (0..64 * f.words().len()).filter(|&i| f.coeff(i)).map(|i| g.shifted_up(i)).sum()
}

#[test]
fn the_laws_hold() {
    let rng = &mut seeded_rng(1);
    laws::check_euclidean_domain(&[2, 5, 63, 64, 65, 200].map(|len| random(len, rng))).unwrap();
}

#[test]
fn division_undoes_a_product() {
    let (lengths, rng) = ([1, 2, 64, 65, 66, 129, 512, 513, 514, 3100], &mut seeded_rng(2));
    for (m, n) in lengths.into_iter().flat_map(|m| lengths.map(|n| (m, n))) {
        let (q, g, r) = (random(m, rng), random(n, rng), random(n - 1, rng));
        assert_eq!(&q * &g, by_shifts(&q, &g));
        assert_eq!((&q * &g + &r).div_rem(&g), Ok((q, r)));
    }
    assert_eq!(BitPoly::one().div_rem(&BitPoly::zero()), Err(Error::DivisionByZero));
}

#[test]
fn a_long_gcd_is_a_combination_that_divides_both() {
    let rng = &mut seeded_rng(3);
    let common = random(900, rng);
    let (f, g) = (random(70_000, rng) * &common, random(69_000, rng) * &common);
    let found = frobenius::xgcd(&f, &g);
    assert_eq!(found.s * &f + found.t * &g, found.gcd);
    assert!((&f % &found.gcd).is_zero() && (&g % &found.gcd).is_zero());
    assert_eq!(frobenius::gcd(&f, &g), found.gcd);
}

#[test]
fn a_product_by_transform_agrees_with_its_pieces() {
    let mut rng = seeded_rng(4);
    let [f, g] =
        [20_000, 21_111].map(|len| BitPoly::from_words((0..len).map(|_| rng.next_u64()).collect()));
    let modulus = random(700, &mut rng);
    assert_eq!((&f * &g) % &modulus, (f % &modulus) * (g % &modulus) % modulus);
}

#[test]
fn text_and_conversions_come_back() {
    let f: BitPoly = "(x^35 + 1)^2 + x".parse().unwrap();
    assert_eq!((f.words(), f.to_string().as_str()), (&[3, 1 << 6][..], "x^70 + x + 1"));
    assert_eq!(f.to_poly::<Fp32<2>>().to_string(), f.to_string());
    assert_eq!(BitPoly::from_poly(&f.to_poly::<Fp32<2>>()).as_ref(), Some(&f));
    assert_eq!(BitPoly::from_poly(&f.to_poly::<Fp16<3>>()), None);
    assert_eq!((f.derivative(), f.pth_root()), (BitPoly::one(), None));
    assert_eq!(f.square().pth_root().as_ref(), Some(&f));
    assert_eq!((f.truncated(70).words(), f.shifted_down(70).words()), (&[3][..], &[1][..]));
}

type Dense = Poly<Fp16<2>>;

#[test]
fn dense_polynomials_get_the_same_answers() {
    let (lengths, rng) = ([0, 1, 15, 16, 17, 64, 700], &mut seeded_rng(5));
    for (m, n) in lengths.into_iter().flat_map(|m| lengths.map(|n| (m, n))) {
        let (a, b, modulus) = (random(m, rng), random(n, rng), random(m + 1, rng));
        let (f, g): (Dense, Dense) = (a.to_poly(), b.to_poly());
        assert_eq!(&f * &g, by_shifts(&a, &b).to_poly());
        assert_eq!(f.div_rem(&g), a.div_rem(&b).map(|(q, r)| (q.to_poly(), r.to_poly())));
        let (found, expected) = (frobenius::xgcd(&f, &g), frobenius::euclid_rows(&a, &b).finish());
        assert_eq!(frobenius::gcd(&f, &g), expected.gcd.to_poly());
        assert_eq!([found.s, found.t], [expected.s.to_poly(), expected.t.to_poly()]);
        let ring = QuotientRing::new(modulus.to_poly()).unwrap();
        assert_eq!(ring.pow(&f, 21), (a.pow(21) % modulus).to_poly());
    }
}

#[test]
fn factors_agree_with_berlekamps() {
    let rng = &mut seeded_rng(6);
    let mut inputs: Vec<BitPoly> = [2, 3, 9, 65, 130, 400].map(|len| random(len, rng)).into();
    inputs.extend((2..64).map(|bits| BitPoly::from_words(vec![bits])));
    inputs.extend([[256, 1], [329, 0]].map(BitPoly::from_exponents));
    inputs.push(random(40, rng).pow(6) * random(30, rng));
    for f in inputs.iter().map(BitPoly::to_poly::<Fp16<2>>) {
        let factors = frobenius::berlekamp(&f).unwrap();
        assert_eq!(frobenius::factor(&f).as_ref(), Ok(&factors));
        let count: usize = factors.iter().map(|(_, multiplicity)| multiplicity).sum();
        assert_eq!(frobenius::is_irreducible(&f), count == 1);
        if let Ok(parts) = frobenius::distinct_degree_factors(&f) {
            assert_eq!(parts.iter().map(|(part, _)| part).product::<Dense>(), f);
            for (part, d) in parts {
                let of_degree = factors.iter().map(|(g, _)| g).filter(|g| g.degree() == Some(d));
                assert_eq!(of_degree.product::<Dense>(), part);
            }
        }
    }
}

/// The trinomials `x^1279 + x^216 + 1` and `x^1279 + x^418 + 1` are primitive.
#[test]
fn two_large_factors_of_one_degree_are_parted() {
    let [f, g] = [216, 418].map(|k| BitPoly::from_exponents([1279, k, 0]).to_poly::<Fp16<2>>());
    assert!(frobenius::is_irreducible(&f) && !frobenius::is_irreducible(&(&f * &f)));
    let factors = frobenius::factor(&(&f * &g)).unwrap();
    assert!(factors.iter().eq([(&f, 1), (&g, 1)]));
}
