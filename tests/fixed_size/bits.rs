use frobenius::Error;
use frobenius::fixed::CyclicBits;
use frobenius::prelude::*;
use frobenius::subtle::ConstantTimeEq;

use crate::{monic, poly, remainder};

fn random<const N: usize, const W: usize>(rng: &mut impl Rng) -> CyclicBits<u64, N, W> {
    CyclicBits::new(core::array::from_fn(|_| rng.next_u64()))
}

fn exponents(words: &[u64]) -> impl Iterator<Item = usize> {
    (0..64 * words.len()).filter(|i| words[i / 64] >> (i % 64) & 1 == 1)
}

/// One coefficient to an element.
fn spread(words: &[u64]) -> Poly<Fp16<2>> {
    let mut coeffs = vec![Fp16::ZERO; 64 * words.len()];
    exponents(words).for_each(|i| coeffs[i] = Fp16::ONE);
    poly(&coeffs)
}

fn check_product<const N: usize, const W: usize>() {
    let (mut rng, modulus) = (frobenius::seeded_rng(1), monic(N, &[(0, Fp16::ONE)]));
    for a in [CyclicBits::<u64, N, W>::new([u64::MAX; W]), random(&mut rng)] {
        let b = random(&mut rng);
        let (f, g) = (spread(a.words()), spread(b.words()));
        assert_eq!(spread((a * b).words()), remainder(&(&f * &g), &modulus));
        assert_eq!(spread((a + b).words()), &f + &g);
        assert_eq!(spread((a - b).words()), &f - &g);
        assert_eq!([-a, -&a].map(|negated| spread(negated.words())), [-&f, -&f]);
        assert_eq!((a.square(), *a.weight().expose()), (a * a, exponents(a.words()).count()));
    }
}

#[test]
fn products_agree_with_those_of_coefficients() {
    check_product::<1, 1>();
    check_product::<64, 1>();
    check_product::<65, 2>();
    // Each side of where the scratch space changes, and then HQC-128 and HQC-256.
    check_product::<5056, 79>();
    check_product::<5057, 80>();
    check_product::<17669, 277>();
    check_product::<57637, 901>();
}

fn check_inverse<const N: usize, const W: usize>() {
    let (mut rng, modulus) = (frobenius::seeded_rng(2), monic(N, &[(0, Fp16::ONE)]));
    let (zero, one) = (CyclicBits::<u64, N, W>::zero(), CyclicBits::one());
    let (a, b) = (random(&mut rng), random(&mut rng));
    for a in [zero, one, CyclicBits::new([u64::MAX; W]), a, a + one, b, b + one] {
        let (inverse, exists) = a.ct_inverse();
        let is_unit = frobenius::gcd(&spread(a.words()), &modulus).degree() == Some(0);
        assert_eq!(bool::from(exists), is_unit);
        assert!(if is_unit { inverse * a == one } else { inverse == zero });
    }
}

#[test]
fn units_have_inverses_and_nothing_else_has() {
    check_inverse::<1, 1>();
    // Here `x^N - 1` has many factors.
    check_inverse::<63, 1>();
    check_inverse::<315, 5>();
    // BIKE's first level.
    check_inverse::<12323, 193>();
}

type Small = CyclicBits<u64, 67, 2>;

#[test]
fn exponents_are_checked() {
    let from = |exponents: &[u64]| {
        let (a, fits) = Small::from_exponents(exponents);
        (*a.words(), bool::from(fits))
    };
    assert_eq!(from(&[0, 63, 66, 5, 5, 33]), ([1 << 63 | 1 << 33 | 1, 4], true));
    assert_eq!(from(&[]), ([0, 0], true));
    for wrong in [67, 127, 128, 1 << 38, u64::MAX] {
        assert_eq!(from(&[wrong, 1, wrong]), ([2, 0], false));
    }
}

#[test]
fn bytes_are_checked() {
    let (a, mut bytes) = (Small::new([0x0807_0605_0403_0201, u64::MAX]), [0; 9]);
    a.write_le_bytes(&mut bytes).unwrap();
    assert_eq!(bytes, [1, 2, 3, 4, 5, 6, 7, 8, 7]);
    for (last, expected) in [(7, true), (15, false)] {
        bytes[8] = last;
        let (read, is_canonical) = Small::ct_from_le_bytes(&bytes).unwrap();
        assert_eq!((read, bool::from(is_canonical)), (a, expected));
    }
    assert_eq!(Small::ct_from_le_bytes(&[0; 8]).unwrap_err(), Error::length_mismatch(9, 8));
    assert_eq!(a.write_le_bytes(&mut [0; 16]), Err(Error::length_mismatch(9, 16)));
}

#[test]
fn secrets_give_the_same_answers() {
    let a = Small::from_exponents(&[1, 20, 66]).0;
    let x = CyclicBits::from_exponents(&Secret::new([1, 20, 66])).0;
    assert!(bool::from(x.ct_eq(&a.to_secret())) && !bool::from(x.ct_eq(&x.square())));
    assert_eq!((x.ct_inverse().0 + &x * &x).expose(), a.ct_inverse().0 + a * a);
}
