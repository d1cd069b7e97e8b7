//! The kernels for small moduli: products against the schoolbook's, and divsteps against Euclid's.

use frobenius::ct;
use frobenius::fixed::{Cyclic, FixedModulus, FixedPoly, Negacyclic};
use frobenius::prelude::*;

use crate::poly;

/// `x^N + 5·x^(N-3) - 7·x^2 + 3`.
enum Sparse {}

impl<K: Ring + Copy, const N: usize> FixedModulus<K, N> for Sparse {
    const TERMS: &[(usize, Coefficient<K>)] = &[
        (2, Coefficient::Integer(-7)),
        (N - 3, Coefficient::Integer(5)),
        (0, Coefficient::Integer(3)),
    ];
}

fn check_product<K: Ring + Copy, const N: usize, M: FixedModulus<K, N>>() {
    let (mut rng, half) =
        (frobenius::seeded_rng(N as u64), K::from_limbs(&[K::CHARACTERISTIC[0] / 2]));
    // These have the largest centred words, with and without Montgomery's factor.
    let radix = K::from_i64(2).pow(8 * size_of::<K>() as u64).inverse().unwrap_or(K::one());
    let short = K::from_i64(1 << 16).inverse().unwrap_or(K::one());
    let mut random = || FixedPoly::<K, N, M>::from_fn(|_| K::from_limbs(&[rng.next_u64()]));
    for (a, b) in [
        (FixedPoly::new([half * radix; N]), FixedPoly::new([half * short; N])),
        (random(), random()),
    ] {
        let mut sum = vec![K::zero(); 2 * N];
        a.iter().enumerate().for_each(|(i, a)| K::add_scaled(&mut sum[i..], a, &b[..]));
        for i in (0..N).rev() {
            for (exponent, coefficient) in M::TERMS {
                let Coefficient::Integer(c) = coefficient else { unreachable!() };
                sum[i + exponent] = sum[i + exponent] - sum[N + i] * K::from_i64(*c);
            }
        }
        assert_eq!((a * b)[..], sum[..N]);
    }
}

#[test]
fn products_agree_with_the_schoolbook() {
    check_product::<ZMod2k<13>, 256, Negacyclic>();
    check_product::<ZMod2k<11>, 677, Cyclic>();
    check_product::<ZMod2k<16>, 97, Sparse>();
    check_product::<ZMod2k<17>, 9, Sparse>();
    check_product::<Fp16<2>, 100, Sparse>();
    check_product::<Fp16<3>, 1537, Cyclic>();
    check_product::<Fp16<4591>, 768, Negacyclic>();
    check_product::<Fp16<4591>, 4, Sparse>();
    check_product::<Fp16<8191>, 193, Sparse>();
    check_product::<Fp16<13103>, 384, Negacyclic>();
    check_product::<Fp16<13109>, 33, Sparse>();
    check_product::<Fp32<7879>, 1277, Sparse>();
    check_product::<Fp64<257>, 96, Sparse>();
}

fn check_euclid<F: CtField>() {
    let mut rng = frobenius::seeded_rng(1);
    let mut random = |degree: usize| {
        poly(&Vec::from_iter((0..degree).map(|_| F::random(&mut rng)).chain([-F::one()])))
    };
    for n in [23, 24, 32, 33, 97, 128, 192, 193, 255, 256, 341, 384] {
        for (common, lower) in [(0, 0), (0, n / 2), (1, 0), (n / 3, 5), (n - 1, 0)] {
            let common = (common, random(common));
            let f = &common.1 * &random(n - common.0);
            let g = &common.1 * &random(n - 1 - common.0 - lower);
            let expected = frobenius::gcd(&f, &g);
            let [mut gcd, mut s, mut t, mut scratch] =
                [n + 1, n, n, 5 * n + 1].map(|len| vec![F::one(); len]);
            let (degree, _) = ct::gcd(f.coeffs(), g.coeffs(), &mut gcd, &mut scratch).unwrap();
            assert_eq!((poly(&gcd), Some(*degree.expose())), (expected.clone(), expected.degree()));
            ct::xgcd(f.coeffs(), g.coeffs(), &mut gcd, &mut s, &mut t, &mut scratch).unwrap();
            assert_eq!(&poly(&s) * &f + &poly(&t) * &g, expected);
            let exists = ct::inverse_mod(g.coeffs(), f.coeffs(), &mut t, &mut scratch).unwrap();
            assert_eq!(bool::from(exists), expected.degree() == Some(0));
            assert!(!bool::from(exists) || crate::remainder(&(&poly(&t) * &g), &f) == expected);
            let (degree, _) = ct::gcd(f.coeffs(), &[], &mut gcd, &mut scratch).unwrap();
            assert_eq!(*degree.expose(), n);
        }
    }
}

#[test]
fn divsteps_agree_with_euclid() {
    check_euclid::<Fp16<2>>();
    check_euclid::<Fp16<3>>();
    check_euclid::<Fp16<7>>();
    check_euclid::<Fp16<4591>>();
    check_euclid::<Fp16<13103>>();
}
