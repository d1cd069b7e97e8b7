use std::collections::HashSet;

use frobenius::prelude::*;
use frobenius::{Error, check_irreducible, laws, seeded_rng};

use crate::common::{Gf9, random_poly, random_values, schoolbook};
use crate::moduli::*;

/// `a·b` modulo a monic polynomial, one coordinate of `a` at a time.
fn by_horner<K: FiniteField>(a: &[K], b: &[K], modulus: &[K]) -> Vec<K> {
    let mut sum = vec![K::zero(); b.len()];
    for &a in a.iter().rev() {
        sum.insert(0, K::zero());
        let top = sum.pop().unwrap();
        (0..b.len()).for_each(|i| sum[i] += a * b[i] - top * modulus[i]);
    }
    sum
}

/// Compares the product with Horner's rule, and the rest with the conjugates.
fn check_extension<K: FiniteField, M: ExtModulus<K>>()
where
    Ext<K, M>: Copy,
{
    let modulus: Vec<K> = Ext::<K, M>::modulus().collect();
    let mut rng = seeded_rng(1);
    for _ in 0..20 {
        let [a, b] = [(); 2].map(|()| Ext::<K, M>::random(&mut rng));
        assert_eq!((a * b).coordinates(), by_horner(a.coordinates(), b.coordinates(), &modulus));
        assert_eq!(a.square(), a * a);
        assert_eq!(a.inverse().map(|inverse| inverse * a), (!a.is_zero()).then(Ext::one));

        let next = |a: &Ext<K, M>| Some((0..K::DEGREE).fold(*a, |a, _| a.frobenius()));
        let conjugates = || std::iter::successors(Some(a), next).take(a.coordinates().len());
        assert_eq!(conjugates().sum::<Ext<K, M>>().to_base(), Some(a.trace()));
        assert_eq!(conjugates().product::<Ext<K, M>>().to_base(), Some(a.norm()));
        let minimal: Vec<K> = a.minimal_polynomial().collect();
        assert_eq!(minimal.len(), 2 + conjugates().skip(1).take_while(|c| *c != a).count());
        assert!(minimal.iter().rev().fold(Ext::<K, M>::zero(), |high, &c| high * a + c).is_zero());
    }
}

#[test]
fn products_norms_and_traces_agree_with_their_definitions() {
    check_extension::<F19, ModU>();
    check_extension::<F19, Linear>();
    check_extension::<F2, ModV>();
    check_extension::<F6, ModW>();
    check_extension::<BabyBear, Quartic>();
    check_extension::<Gf9, Cubic>();
    check_extension::<Wide, Complex>();
    check_extension::<Fp16<2>, Long>();
}

#[test]
fn karatsuba_folds_a_dense_modulus() {
    let (modulus, mut rng) = (Vec::from_iter(Ext::<Wide, Quintic>::modulus()), seeded_rng(4));
    let [a, b] = [(); 2].map(|()| ExtRing::<Wide, Quintic>::from_fn(|_| Wide::random(&mut rng)));
    assert_eq!((a * b).coordinates(), by_horner(a.coordinates(), b.coordinates(), &modulus));
    assert_eq!(a.square(), a * a);
}

#[test]
fn a_finite_extension_keeps_the_laws() {
    laws::check_finite_field::<BabyBear4>().unwrap();
}

#[test]
fn a_number_field_is_a_tower_over_the_rationals() {
    let read = |text: &str| text.parse::<NumberField>().unwrap();
    assert_eq!(read("b^3 + 3a*b^2"), read("5"));
    let x = read("(1 - a/2)*b^2 - b - a + 1");
    assert_eq!(x.to_string(), "(-1/2*a + 1)*b^2 - b - a + 1");
    assert!((x.inverse().unwrap() * &x).is_one());
    assert_eq!(read("b").norm().to_string(), "5");
    assert_eq!(read("2b").norm().to_string(), "40");
    assert_eq!(read("b").trace().to_string(), "-3*a");
}

#[test]
fn lower_levels_embed_and_multiply() {
    let mut rng = seeded_rng(2);
    let (a, k, c) = (F12::random(&mut rng), F2::random(&mut rng), F19::new(7));
    assert_eq!(F12::embed(k), F12::from(F6::from(k)));
    assert_eq!(F12::embed(c), F12::from_i64(7));
    assert_eq!(a.scaled(&k), a * F12::embed(k));
    assert_eq!(a * F6::from(k), a.scaled(&k));
    assert_eq!(a + F6::ONE - F12::ONE, a);
    let drawn = random_values(&Static::<F19>::new(), 12, &mut seeded_rng(2));
    assert_eq!(a.coordinates_over::<F19, _>(), drawn);
}

#[test]
fn constants_and_text_agree() {
    const A: F6 = F6::new([F2::ONE, F2::ZERO, F2::new([F19::new(2), F19::new(1)])]);
    assert_eq!(A.to_string(), "(u + 2)*v^2 + 1");
    assert_eq!(format!("{:>7}|{:?}", F2::generator(), F12::default()), "      u|0");
    assert_eq!("(u + 2)v^2 + 1".parse(), Ok(F12::from_base(A)));
    assert_eq!("w^6 - u".parse(), Ok(F12::ONE));
    assert_eq!(HashSet::from([A, A, F6::ZERO]).len(), 2);
    assert_eq!(Ext::<F19, Linear>::generator().to_string(), "5");
}

#[test]
fn a_modulus_may_choose_its_roots() {
    let base = |order| BabyBear4::from(BabyBear::root_of_unity(order).unwrap());
    assert_eq!(BabyBear4::root_of_unity(3), Ok(base(3).square()));
    assert_eq!(BabyBear4::root_of_unity(8), Ok(base(8)));
    assert_eq!(BabyBear4::root_of_unity(1 << 29).unwrap().pow(1 << 28), -BabyBear4::ONE);
    assert!(BabyBear4::root_of_unity(1 << 30).is_err());
}

#[test]
fn long_products_of_polynomials_go_through_the_base() {
    let (field, mut rng) = (Static::<BabyBear4>::new(), seeded_rng(3));
    let (f, g) = (random_poly(&field, 150, &mut rng), random_poly(&field, 97, &mut rng));
    let mut product = vec![BabyBear4::ONE; 246];
    assert!(BabyBear4::convolve(&mut product, f.coeffs(), g.coeffs()));
    assert_eq!(product, schoolbook(&f, &g).coeffs());
}

#[test]
fn the_check_names_a_factor() {
    assert_eq!(check_irreducible::<F19, ModU>(), Ok(()));
    let error = check_irreducible::<F19, Cyclic>().unwrap_err();
    assert_eq!(error.to_string(), "the modulus is reducible: it has the factor x + 18");
}

#[test]
fn a_reducible_modulus_gives_a_ring() {
    type Wheel = ExtRing<F19, Cyclic>;
    let samples = [[0, 1, 0, 0, 0], [18, 1, 0, 0, 0], [2, 3, 0, 0, 1], [1; 5]];
    let samples = samples.map(|coordinates| Wheel::new(coordinates.map(F19::new)));
    assert_eq!(samples[0].pow(5), Wheel::ONE);
    assert_eq!(samples.map(|a| a.inverse().is_some()), [true, false, true, false]);
    assert_eq!(samples[1] * samples[3], Wheel::ZERO);
    assert_eq!(samples[3].minimal_polynomial().collect::<Vec<_>>(), [0, 14, 1].map(F19::new));
}

#[test]
fn integers_modulo_a_power_of_two() {
    let odd = ZMod2k::<64>::new(0x1234_5678_9abc_def3);
    assert_eq!(odd.inverse().unwrap().residue().wrapping_mul(odd.residue()), 1);
    assert_eq!(ZMod2k::<64>::CHARACTERISTIC, [0, 1]);
    assert_eq!(ZMod2k::<1>::from(-3).inverse(), Some(ZMod2k::ONE));
    type Small = ZMod2k<4>;
    assert_eq!(Small::CHARACTERISTIC, [16]);
    for (a, b) in (0..16).flat_map(|a| (1..16).map(move |b| (a, b))) {
        match Small::new(a).div_exact(&Small::new(b)) {
            Ok(quotient) => assert_eq!(quotient.residue() * b % 16, a),
            Err(error) => assert!(error == Error::NotDivisible && (0..16).all(|q| q * b % 16 != a)),
        }
    }
}
