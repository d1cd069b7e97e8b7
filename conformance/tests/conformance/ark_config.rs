//! ark-poly and ark-ec on our fields, against the same on those of arkworks.

use ark_ec::short_weierstrass::{Affine, SWCurveConfig};
use ark_ec::{AffineRepr, CurveConfig, CurveGroup};
use ark_ff::{BigInteger, Field, Fp64, Fp256, PrimeField};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use frobenius::fields::{bn254, curve25519};
use frobenius::{ArkConfig, Fft, Fp32};

type Fq = Fp256<ArkConfig<bn254::Fq>>;
type Fr = Fp256<ArkConfig<bn254::Fr>>;

struct Bn254;

impl CurveConfig for Bn254 {
    type BaseField = Fq;
    type ScalarField = Fr;
    const COFACTOR: &[u64] = &[1];
    const COFACTOR_INV: Fr = Fr::ONE;
}

const fn small(n: u64) -> Fq {
    ArkConfig::<bn254::Fq>::wrap(bn254::Fq::new(n))
}

impl SWCurveConfig for Bn254 {
    type ZeroFlag = ();
    const COEFF_A: Fq = small(0);
    const COEFF_B: Fq = small(3);
    const GENERATOR: Affine<Self> = Affine::new_unchecked(small(1), small(2));
}

#[test]
fn a_curve_has_the_multiples_of_arkworks_own() {
    let ours = (Affine::<Bn254>::generator() * (Fr::ONE / Fr::from(7))).into_affine();
    let theirs = (ark_bn254::G1Affine::generator() * ark_bn254::Fr::from(7).inverse().unwrap())
        .into_affine();
    assert_eq!(
        [ours.x, ours.y].map(Fq::into_bigint),
        [theirs.x, theirs.y].map(PrimeField::into_bigint)
    );
    assert!(
        Affine::<Bn254>::get_ys_from_x_unchecked(ours.x)
            .is_some_and(|(y, _)| y.square() == ours.y.square())
    );
}

fn transform<F: PrimeField>() -> Vec<F> {
    Radix2EvaluationDomain::<F>::new(16)
        .unwrap()
        .fft(&Vec::from_iter((0..16).map(|i| F::from(i * i))))
}

#[test]
fn a_domain_has_the_values_of_arkworks_own_and_of_our_plan() {
    let expected = transform::<ark_bn254::Fr>().into_iter().map(PrimeField::into_bigint);
    assert!(transform::<Fr>().into_iter().map(Fr::into_bigint).eq(expected));

    type Word = Fp32<998_244_353>;
    let root = <Fp64<ArkConfig<Word>> as ark_ff::FftField>::get_root_of_unity(16).unwrap();
    let mut values = Vec::from_iter((0..16).map(|i| Word::new(i * i)));
    Fft::with_root(16, Word::from(root)).unwrap().forward(&mut values).unwrap();
    assert!(transform::<Fp64<ArkConfig<Word>>>().into_iter().map(Word::from).eq(values));
}

fn check_residues<F: PrimeField>() {
    assert_eq!(F::from_bigint(F::MODULUS), None);
    let mut top = (-F::ONE).into_bigint();
    top.add_with_carry(&1u64.into());
    assert_eq!(top, F::MODULUS);
    let [a, b] = [F::from(-5), F::from(u128::MAX)];
    assert_eq!(F::sum_of_products(&[a, b], &[b, b]), (a + b) * b);
    assert!(b.square().sqrt().is_some_and(|root| root == b || root == -b));
    assert_eq!((F::GENERATOR.sqrt(), F::ZERO.inverse()), (None, None));
}

#[test]
fn every_stored_form_is_a_field_of_arkworks() {
    check_residues::<Fq>();
    check_residues::<Fp256<ArkConfig<curve25519::Fq>>>();
    check_residues::<Fp64<ArkConfig<frobenius::Fp16<3329>>>>();
    check_residues::<Fp64<ArkConfig<frobenius::Fp64<{ (1 << 61) - 1 }>>>>();
}
