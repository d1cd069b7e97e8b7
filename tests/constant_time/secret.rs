//! Secrets give what the bare values do.

use frobenius::ct;
use frobenius::prelude::*;
use frobenius::subtle::{Choice, ConstantTimeEq};

type F = Fp16<4591>;

#[test]
fn operations_on_an_element() {
    let (x, y) = (F::new(1234), F::new(77));
    let (mut a, mut b) = (Secret::new(x), Secret::new(y));
    assert_eq!(*(-(&a * &b + y) - a.square()).expose(), -(x * y + y) - x * x);
    assert_eq!(*a.ct_pow(&[Secret::new(1000u64)]).expose(), x.pow(1000));
    let (inverse, exists) = a.ct_inverse();
    assert!(bool::from(exists) && (inverse * x).expose().is_one());
    let (root, exists) = Secret::new(-F::ONE).ct_sqrt();
    assert!(bool::from(!exists & root.ct_is_zero()));
    Secret::conditional_swap(&mut a, &mut b, Choice::from(1));
    a *= &b;
    assert!(bool::from(a.ct_eq(&Secret::new(x * y)) & b.ct_eq(&Secret::new(x))));
    let mut bytes = Secret::new([0; 2]);
    b.write_le_bytes(&mut bytes).unwrap();
    let (read, exists) = Secret::<F>::ct_from_le_bytes(&bytes).unwrap();
    assert!(bool::from(exists & read.ct_eq(&b)) && *bytes.expose() == 1234u16.to_le_bytes());
    assert_eq!(format!("{a:?}"), "Secret(..)");
}

#[test]
fn arrays_go_through_the_algorithms() {
    let (a, modulus) = (Secret::new([3, 4].map(F::new)), [1, 0, 1].map(F::new));
    let (mut inverse, mut scratch) = (Secret::new([F::ZERO; 2]), Secret::new([F::ZERO; 8]));
    let exists = ct::inverse_mod(&a, Secret::from_slice(&modulus), &mut inverse, &mut scratch);
    assert!(bool::from(exists.unwrap()));
    assert_eq!(*inverse.expose(), [3, -4].map(|c| F::from(c) / F::new(25)));

    let (plan, mut values) = (FixedFft::<F, 2>::new().unwrap(), a.clone());
    ct::fft(&plan, &mut values).unwrap();
    assert_eq!(*values.expose(), [7, -1].map(F::from));
    ct::inverse_fft(&plan, &mut values).unwrap();
    assert!(bool::from(values[..].ct_eq(&a)));
}
