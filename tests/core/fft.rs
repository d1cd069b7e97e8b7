use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::common::{Gf9, random_values};
use crate::{big_field, fields_32, fields_64};

type F17 = Fp32<17>;

fn check_transforms<R: FiniteFieldOps>(field: &R) {
    let mut rng = seeded_rng(4);
    for (bits, plan) in
        (0..=9u32).filter_map(|bits| Some((bits, Fft::new_in(field.clone(), 1 << bits).ok()?)))
    {
        let coeffs = random_values(field, plan.len(), &mut rng);
        let f = Poly::from_coeffs_in(field.clone(), coeffs.clone());
        let at = |shift: &R::Elem, i: usize| {
            f.eval(&field.mul(shift, &field.pow(&plan.root(), i as u64)))
        };
        let (mut values, one, indices) = (coeffs.clone(), field.one(), 0..plan.len());

        plan.forward(&mut values).unwrap();
        assert!(indices.clone().all(|i| values[i] == at(&one, i)), "2^{bits} in {field:?}");
        plan.inverse(&mut values).unwrap();
        assert_eq!(values, coeffs);

        plan.forward_bit_reversed(&mut values).unwrap();
        let reversed = |i: usize| i.reverse_bits().unbounded_shr(usize::BITS - bits);
        assert!(indices.clone().all(|i| values[reversed(i)] == at(&one, i)));
        plan.inverse_bit_reversed(&mut values).unwrap();
        assert_eq!(values, coeffs);

        let shift =
            std::iter::repeat_with(|| field.random(&mut rng)).find(|c| !field.is_zero(c)).unwrap();
        plan.forward_coset(&mut values, &shift).unwrap();
        assert!(indices.clone().all(|i| values[i] == at(&shift, i)));
        plan.inverse_coset(&mut values, &shift).unwrap();
        assert_eq!(values, coeffs);
    }
}

#[test]
fn transforms_agree_with_horners_rule() {
    fields_32().for_each(|field| check_transforms(&field));
    fields_64().for_each(|field| check_transforms(&field));
    check_transforms(&big_field("2^224 - 2^96 + 1"));
    check_transforms(&Static::<Fp16<3329>>::new());
    check_transforms(&Static::<Gf9>::new());
}

#[test]
fn a_given_root_is_used() {
    let mut values = [1, 2, 3, 4].map(F17::new);
    let plan = Fft::with_root(4, F17::new(4)).unwrap();
    plan.forward(&mut values).unwrap();
    assert_eq!((plan.root().residue(), values.map(F17::residue)), (4, [10, 7, 15, 6]));
    FixedFft::<F17, 4>::with_root(F17::new(4)).unwrap().inverse(&mut values).unwrap();
    assert_eq!(values.map(F17::residue), [1, 2, 3, 4]);
}

#[test]
fn the_fixed_plan_agrees_with_the_allocated_one() {
    type F = Fp32<998244353>;
    let mut fixed: Vec<F> = random_values(&Static::new(), 256, &mut seeded_rng(5));
    let mut allocated = fixed.clone();
    FixedFft::<F, 256>::new().unwrap().forward(&mut fixed).unwrap();
    Fft::<F>::new(256).unwrap().forward(&mut allocated).unwrap();
    assert_eq!(fixed, allocated);
    assert!(
        FixedFft::<F, 1>::new().unwrap().forward(&mut fixed[..1]).is_ok() && fixed == allocated
    );
}

#[test]
fn bad_plans_are_refused() {
    for len in [0, 3, 32, usize::MAX] {
        assert_eq!(Fft::<F17>::new(len).err(), Some(Error::no_root_of_unity(len as u64)));
    }
    for root in [0, 1, 2, 16] {
        assert_eq!(Fft::with_root(4, F17::new(root)).err(), Some(Error::wrong_order(4)));
    }
    assert!(FixedFft::<F17, 0>::new().is_err());
}

#[test]
fn a_slice_that_does_not_fit_is_left_alone() {
    let (plan, two) = (Fft::<F17>::new(8).unwrap(), F17::new(2));
    for len in [0, 4, 9] {
        let original: Vec<F17> = (1..=len).map(F17::new).collect();
        let v = &mut original.clone();
        let results = [
            plan.forward(v),
            plan.inverse(v),
            plan.forward_bit_reversed(v),
            plan.inverse_bit_reversed(v),
            plan.forward_coset(v, &two),
            plan.inverse_coset(v, &two),
        ];
        assert!(
            results.iter().all(|result| *result == Err(Error::length_mismatch(8, len as usize)))
        );
        assert_eq!(*v, original);
    }
    let mut values = [two; 8];
    assert!(plan.forward_coset(&mut values, &F17::ZERO).is_err());
    assert!(plan.inverse_coset(&mut values, &F17::ZERO).is_err());
    assert_eq!(values, [two; 8]);
}
