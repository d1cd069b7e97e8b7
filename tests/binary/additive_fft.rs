use frobenius::prelude::*;
use frobenius::{AdditiveFft, Error, seeded_rng};

use crate::fields::{Aes, Bch, Shards};

fn random<F: FiniteField>(len: usize) -> Vec<F> {
    let mut rng = seeded_rng(len as u64);
    (0..len).map(|_| F::random(&mut rng)).collect()
}

fn horner<F: FiniteField>(coeffs: impl DoubleEndedIterator<Item = F>, x: F) -> F {
    coeffs.rev().fold(F::zero(), |high, c| high * x + c)
}

fn check<F: FiniteField>(plan: &AdditiveFft<F>) {
    let coeffs: Vec<F> = random(plan.size());
    let mut values = coeffs.clone();
    plan.forward(&mut values).unwrap();
    for (i, value) in values.iter().enumerate() {
        assert_eq!(*value, horner(coeffs.iter().copied(), plan.point(i)));
    }
    plan.inverse(&mut values).unwrap();
    assert_eq!(values, coeffs);

    // The derivatives of several polynomials, on a coset of a smaller subspace.
    let (rows, columns, shift) = (plan.size().div_ceil(2), 11, random::<F>(1)[0]);
    let coeffs: Vec<F> = random(rows * columns);
    let mut values = coeffs.clone();
    plan.to_subspace_coeffs(&mut values, columns).unwrap();
    plan.differentiate(&mut values, columns).unwrap();
    plan.evaluate(&mut values, columns, &shift).unwrap();
    let derivative = |i: usize, j| {
        if i + 1 < rows && i.is_multiple_of(2) { coeffs[(i + 1) * columns + j] } else { F::zero() }
    };
    for (k, value) in values.iter().enumerate() {
        let column = (0..rows).map(|i| derivative(i, k % columns));
        assert_eq!(*value, horner(column, shift + plan.point(k / columns)));
    }
    plan.interpolate(&mut values, columns, &shift).unwrap();
    plan.to_monomial_coeffs(&mut values, columns).unwrap();
    assert!(values.iter().enumerate().all(|(k, c)| *c == derivative(k / columns, k % columns)));
}

#[test]
fn transforms_agree_with_horners_rule() {
    for size in [1, 2, 4, 32, 256] {
        check(&AdditiveFft::<Gf2m<Aes, 1>>::new(size).unwrap());
        // An odd degree has no Cantor basis past its first element.
        check(&AdditiveFft::<Gf2m<Bch, 2>>::new(size).unwrap());
    }
    check(&AdditiveFft::with_basis(&[9, 2, 0x80, 0x1f].map(Gf2m::<Aes, 1>::new)).unwrap());
}

#[test]
fn the_whole_field_is_a_domain() {
    type F = Gf2m<Shards, 2>;
    let plan = AdditiveFft::<F>::new(1 << 16).unwrap();
    for [lower, upper] in plan.basis().array_windows() {
        assert_eq!((upper.square() + upper, upper.bits() % 2), (*lower, 0));
    }
    let coeffs: Vec<F> = random(1 << 16);
    let mut values = coeffs.clone();
    plan.forward(&mut values).unwrap();
    for i in [0, 1, 12_345, 65_535] {
        assert_eq!(values[i], horner(coeffs.iter().copied(), plan.point(i)));
    }
    plan.inverse(&mut values).unwrap();
    assert!(values == coeffs);
}

#[test]
fn bad_plans_and_shapes_are_refused() {
    type F = Gf2m<Aes, 1>;
    let refused = |error: Option<Error>| matches!(error, Some(Error::InvalidArgument { .. }));
    for size in [0, 3, 512] {
        assert!(refused(AdditiveFft::<F>::new(size).err()));
    }
    assert!(refused(AdditiveFft::<Fp16<3>>::with_basis(&[]).err()));
    assert!(refused(AdditiveFft::with_basis(&[1, 2, 3].map(F::new)).err()));
    let (plan, mut values) = (AdditiveFft::<F>::new(4).unwrap(), [F::ONE; 8]);
    assert_eq!(plan.forward(&mut values), Err(Error::length_mismatch(4, 8)));
    for (len, columns) in [(8, 0), (8, 1), (8, 3), (6, 2), (0, 1)] {
        assert!(refused(plan.evaluate(&mut values[..len], columns, &F::ONE).err()));
    }
    assert_eq!(values, [F::ONE; 8]);
}
