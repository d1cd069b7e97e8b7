//! The constant-time Euclid, at the size of NTRU Prime.

#![no_std]
#![no_main]

use firmware::{check, elements};
use frobenius::ct;
use frobenius::fixed::{FixedModulus, FixedPoly};
use frobenius::prelude::*;

firmware::main!(run);

type F = Fp16<4591>;

const DEGREE: usize = 761;

/// `x^761 - x - 1`.
enum NtruPrime {}

impl FixedModulus<F, DEGREE> for NtruPrime {
    const TERMS: &[(usize, Coefficient<F>)] =
        &[(1, Coefficient::Integer(-1)), (0, Coefficient::Integer(-1))];
}

type Poly = FixedPoly<F, DEGREE, NtruPrime>;

/// Replaces `a` by its inverse. The smallest board has RAM for only one such frame at a time.
#[inline(never)]
fn invert(a: &mut Poly) {
    *a = ct::inverse(a).0;
}

#[inline(never)]
fn is_inverse(a: &Poly, b: &Poly) -> bool {
    (a * b).iter().enumerate().all(|(i, c)| *c == F::new(u16::from(i == 0)))
}

#[inline(never)]
fn check_answer() {
    let a = Poly::new(elements(3));
    let mut inverse = a;
    invert(&mut inverse);
    assert!(is_inverse(&a, &inverse));
}

#[inline(never)]
fn check_costs() {
    check("inverse of degree 761 over GF(4591)", |seed| Poly::new(elements(seed)), invert);
    check("xgcd of degree 32 over GF(3)", elements::<Fp16<3>, 65>, |both| {
        let ((f, g), zero) = (both.split_at(33), Fp16::ZERO);
        let (mut gcd, mut s, mut t) = ([zero; 33], [zero; 32], [zero; 32]);
        (ct::xgcd(f, g, &mut gcd, &mut s, &mut t, &mut [zero; 161]), gcd, s, t)
    });
}

fn run() {
    check_answer();
    check_costs();
}
