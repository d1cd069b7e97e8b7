//! What lets generic code read like plain code.

use frobenius::fields::bls12_381::{Fq, Fq2, Fq6, Fq12, Fr};
use frobenius::fields::{Aes, BabyBear, BabyBear4, Gf2_128};
use frobenius::generic::FieldElement;
use frobenius::prelude::*;
use frobenius::seeded_rng;

use crate::common::Gf9;

fn check<F: FieldElement>() {
    let rng = &mut seeded_rng(1);
    let values = [(); 3].map(|()| F::random(rng));
    let [a, b, c] = values;
    assert_eq!(values.iter().sum::<F>(), a + b + c + F::ZERO);
    assert_eq!(values.into_iter().product::<F>(), values[1..].iter().fold(a, |all, x| all * x));
    assert_eq!(a.double(), a * (F::ONE + F::ONE));
}

#[test]
fn one_bound_serves_every_kind_of_field() {
    check::<BabyBear>();
    check::<Fr>();
    check::<Aes>();
    check::<BabyBear4>();
    check::<Gf9>();
}

#[test]
fn any_lower_level_multiplies() {
    let rng = &mut seeded_rng(2);
    let (a, k, u, v) = (Fq12::random(rng), Fq::random(rng), Fq2::random(rng), Fq6::random(rng));
    assert_eq!([a * k, k * a], [a * Fq12::embed(k); 2]);
    assert_eq!([a * u, v * a], [a * Fq12::embed(u), a * Fq12::from(v)]);
    let mut b = a;
    b *= k;
    assert_eq!(b, a * k);
    let (x, y) = (BabyBear::random(rng), BabyBear4::random(rng));
    assert_eq!(x * y, BabyBear4::from(x) * y);
}

#[test]
fn elements_print_in_hexadecimal() {
    assert_eq!(format!("{:x} {:#X}", -BabyBear::ONE, BabyBear::new(171)), "78000000 0xAB");
    assert_eq!(format!("{:x} {:#06x}", Fr::ZERO, Aes::new(0x1b)), "0 0x001b");
    assert_eq!(format!("{:x}", Gf2_128::new(u128::MAX - 5)), format!("{:x}", u128::MAX - 5));
    assert_eq!(
        format!("{:x}", -Fr::ONE),
        "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000000"
    );
}
