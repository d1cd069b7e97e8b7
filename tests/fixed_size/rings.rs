use frobenius::ct;
use frobenius::fields::Gf256;
use frobenius::fixed::{Cyclic, FixedModulus, FixedPoly, Negacyclic};
use frobenius::prelude::*;
use frobenius::subtle::{Choice, ConstantTimeEq};

use crate::{monic, poly, remainder, samples};

type F = Fp16<4591>;

/// `x^N - x - 1`.
enum NtruPrime {}

impl<K: Ring + Copy, const N: usize> FixedModulus<K, N> for NtruPrime {
    const TERMS: &[(usize, Coefficient<K>)] =
        &[(1, Coefficient::Integer(-1)), (0, Coefficient::Integer(-1))];
}

/// `x^5 + 1234·x^4 + 3·x + 4·x + 1`: no gap below the top, and an exponent twice.
enum Dense {}

impl FixedModulus<F, 5> for Dense {
    const TERMS: &[(usize, Coefficient<F>)] = &[
        (1, Coefficient::Integer(3)),
        (4, Coefficient::Element(|| F::new(1234))),
        (0, Coefficient::Integer(1)),
        (1, Coefficient::Integer(4)),
    ];
}

fn check_ring<K: CtField, const N: usize, M: FixedModulus<K, N>>(terms: &[(usize, i64)]) {
    let terms: Vec<_> = terms.iter().map(|&(i, c)| (i, K::from_i64(c))).collect();
    let (modulus, samples) = (monic(N, &terms), samples::<K, N, M>());
    for (a, b) in samples.iter().zip(samples.iter().cycle().skip(2)) {
        let (f, g) = (poly(&a[..]), poly(&b[..]));
        assert_eq!(poly(&(a * b)[..]), remainder(&(&f * &g), &modulus));
        assert_eq!(poly(&(a + b)[..]), &f + &g);
        assert_eq!(poly(&(-a - b)[..]), -&f - &g);
        let (inverse, exists) = ct::inverse(a);
        assert_eq!(bool::from(exists), frobenius::gcd(&f, &modulus).degree() == Some(0));
        match bool::from(exists) {
            true => assert_eq!(inverse * a, FixedPoly::one()),
            false => assert_eq!(inverse, FixedPoly::zero()),
        }
    }
}

#[test]
fn each_ring_agrees_with_growing_polynomials() {
    check_ring::<F, 1, Negacyclic>(&[(0, 1)]);
    check_ring::<F, 2, Cyclic>(&[(0, -1)]);
    check_ring::<F, 131, Negacyclic>(&[(0, 1)]);
    check_ring::<F, 5, Dense>(&[(4, 1234), (1, 7), (0, 1)]);
    check_ring::<F, 761, NtruPrime>(&[(1, -1), (0, -1)]);
    check_ring::<Fp16<3>, 761, NtruPrime>(&[(1, -1), (0, -1)]);
    check_ring::<Gf256, 17, Cyclic>(&[(0, -1)]);
}

#[test]
fn coefficients_need_not_be_a_field() {
    let a = FixedPoly::<i32, 3, Negacyclic>::new([1, 2, 3]);
    assert_eq!(*(a * a), [-11, -5, 10]);
}

#[test]
fn a_polynomial_with_no_modulus_keeps_its_leading_zeros() {
    let (mut a, b) =
        (FixedPoly::<F, 3>::new([1, 2, 0].map(F::new)), FixedPoly::new([3, 4].map(F::new)));
    let product: FixedPoly<F, 5> = a.widening_mul(&b);
    assert_eq!(*product, [3, 10, 8, 0, 0].map(F::new));
    a.scale(&F::new(5));
    assert_eq!(a.eval(&F::new(100)), F::new(1005));
    assert_eq!(FixedPoly::<F, 0>::zero().eval(&F::ONE), F::ZERO);
}

#[test]
fn secrets_give_the_same_answers_and_do_not_print() {
    let samples = samples::<F, 5, Dense>();
    let (a, b) = (samples[3], samples[4]);
    let (mut x, mut y) = (a.to_secret(), b.to_secret());
    assert_eq!((-(&x * &y) + &x - &y).expose(), a - b - a * b);
    assert_eq!(ct::inverse(&x).0.expose(), ct::inverse(&a).0);
    assert_eq!(*x.eval(&y[0]).expose(), a.eval(&b[0]));
    assert!(!format!("{x:?}").contains(char::is_numeric));

    FixedPoly::conditional_swap(&mut x, &mut y, Choice::from(1));
    x.conditional_assign(&y, Choice::from(0));
    assert_eq!((x.expose(), y.expose(), bool::from(x.ct_eq(&y))), (b, a, false));
    x.conditional_assign(&y, Choice::from(1));
    assert!(bool::from(x.ct_eq(&y)));

    // The slices of `ct` take them as they are.
    assert!(bool::from(ct::div_rem(&mut x[..], &y[..]).unwrap()));
    assert_eq!(*x.expose(), [0, 0, 0, 0, 1].map(F::new));
}
