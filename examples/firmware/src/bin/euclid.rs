//! The constant-time Euclid, at the size of NTRU Prime.

#![no_std]
#![no_main]

use firmware::{check, elements};
use frobenius::ct;
use frobenius::fixed::{FixedModulus, FixedPoly};
use frobenius::prelude::*;

firmware::main!(run);

const DEGREE: usize = 761;

/// `x^761 - x - 1`.
enum NtruPrime {}

impl<F: CtField> FixedModulus<F, DEGREE> for NtruPrime {
    const TERMS: &[(usize, Coefficient<F>)] =
        &[(1, Coefficient::Integer(-1)), (0, Coefficient::Integer(-1))];
}

type Poly<F> = FixedPoly<F, DEGREE, NtruPrime>;

/// Replaces `a` by its inverse. The smallest board has RAM for only one such frame at a time.
#[inline(never)]
fn invert<F: CtField>(a: &mut Poly<F>) {
    *a = ct::inverse(a).0;
}

#[inline(never)]
fn is_inverse<F: CtField>(a: &Poly<F>, b: &Poly<F>) -> bool {
    (a * b).iter().enumerate().all(|(i, c)| *c == F::from_i64((i == 0).into()))
}

#[inline(never)]
fn check_answer<F: CtField>() {
    let a = Poly::<F>::new(elements(3));
    let mut inverse = a;
    invert(&mut inverse);
    assert!(is_inverse(&a, &inverse));
}

#[inline(never)]
fn check_costs() {
    let poly = |seed| Poly::<Fp16<4591>>::new(elements(seed));
    check("product of degree 761 over GF(4591)", poly, |a| *a *= &a.clone());
    check("inverse of degree 761 over GF(4591)", poly, invert);
    check("inverse of degree 761 over GF(3)", |seed| Poly::<Fp16<3>>::new(elements(seed)), invert);
    check("xgcd of degree 32 over GF(3)", elements::<Fp16<3>, 65>, |both| {
        let ((f, g), zero) = (both.split_at(33), Fp16::ZERO);
        let (mut gcd, mut s, mut t) = ([zero; 33], [zero; 32], [zero; 32]);
        (ct::xgcd(f, g, &mut gcd, &mut s, &mut t, &mut [zero; 161]), gcd, s, t)
    });
}

fn run() {
    check_answer::<Fp16<4591>>();
    check_answer::<Fp16<3>>();
    check_costs();
}
