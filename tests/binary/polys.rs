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
    let (f, g) = (random(20_000, rng) * &common, random(19_000, rng) * &common);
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
