//! Each kind of transform against evaluation by Horner's rule.

use std::cell::Cell;
use std::ops::{Add, Sub};

use frobenius::prelude::*;
use frobenius::{Error, fft_primes, seeded_rng};

use crate::BabyBear;
use crate::common::{Byte, random_values};

/// The values of each column at `shift·root^i`.
fn by_horner<R: RingOps>(
    ring: &R,
    matrix: &[R::Elem],
    columns: usize,
    (root, shift): (&R::Elem, &R::Elem),
) -> Vec<R::Elem> {
    let value = |index: usize| {
        let point = ring.mul(shift, &ring.pow(root, (index / columns) as u64));
        let column = matrix[index % columns..].iter().step_by(columns).rev();
        column.fold(ring.zero(), |high, c| ring.add(&ring.mul(&high, &point), c))
    };
    (0..matrix.len()).map(value).collect()
}

fn check<R: FiniteFieldOps>(field: &R, len: usize, columns: usize) {
    let plan = Fft::new_in(field.clone(), len).unwrap();
    let (batch, root, shift) = (plan.columns(columns), plan.root(), field.from_i64(11));
    let input = random_values(field, len * columns, &mut seeded_rng(len as u64));
    let expected = by_horner(field, &input, columns, (&root, &field.one()));
    let mut values = input.clone();

    batch.forward(&mut values).unwrap();
    assert!(values == expected, "{len} × {columns} over {field:?}");
    batch.inverse(&mut values).unwrap();
    assert!(values == input, "{len} × {columns} over {field:?}");

    batch.forward_coset(&mut values, &shift).unwrap();
    assert!(values == by_horner(field, &input, columns, (&root, &shift)), "{len} × {columns}");
    batch.inverse_coset(&mut values, &shift).unwrap();
    assert!(values == input, "{len} × {columns} over {field:?}");

    if len.is_power_of_two() {
        batch.forward_bit_reversed(&mut values).unwrap();
        for (index, value) in values.iter().enumerate() {
            let row = (index / columns).reverse_bits().unbounded_shr(usize::BITS - len.ilog2());
            assert_eq!(*value, expected[row * columns + index % columns]);
        }
        batch.inverse_bit_reversed(&mut values).unwrap();
        assert!(values == input, "{len} × {columns} over {field:?}");
    }
}

fn field_for(len: usize, bits: u32) -> DynFp64 {
    DynFp64::new(fft_primes(len as u64, bits).unwrap().next().unwrap()).unwrap()
}

#[test]
fn every_length() {
    // 61 and 67 are the primes on each side of the switch to Bluestein's method.
    for len in (1..=72).chain([2 * 67, 3 * 67, 243, 257, 360, 1009]) {
        check(&field_for(len, [20, 50, 64][len % 3]), len, 1);
    }
}

#[test]
fn two_large_prime_factors() {
    let (len, field) = (67 * 71, field_for(67 * 71, 62));
    let plan = Fft::new_in(field, len).unwrap();
    let f = Poly::from_coeffs_in(field, random_values(&field, len, &mut seeded_rng(0)));
    let mut values = f.coeffs().to_vec();
    plan.forward(&mut values).unwrap();
    for i in (0..len).step_by(97) {
        assert_eq!(values[i], f.eval(&field.pow(&plan.root(), i as u64)));
    }
}

#[test]
fn every_number_of_columns() {
    for columns in [0, 1, 2, 3, 4, 5, 8, 16, 17, 33] {
        for len in [1, 2, 3, 12, 32, 256] {
            check(&Static::<BabyBear>::new(), len, columns);
        }
    }
    check(&field_for(134, 30), 134, 3);
}

#[test]
fn odd_lengths_in_characteristic_two() {
    for len in [1, 3, 5, 15, 17, 51, 85, 255] {
        check(&Static::<Byte>::new(), len, 2);
    }
}

#[test]
fn bad_shapes_leave_the_data_alone() {
    let plan = Fft::<BabyBear>::new(6).unwrap();
    let input: Vec<BabyBear> = (1..=6).map(BabyBear::new).collect();
    let mut values = input.clone();
    assert!(matches!(plan.forward_bit_reversed(&mut values), Err(Error::InvalidArgument { .. })));
    assert!(matches!(plan.inverse_bit_reversed(&mut values), Err(Error::InvalidArgument { .. })));
    assert_eq!(plan.columns(2).forward(&mut values), Err(Error::length_mismatch(12, 6)));
    assert_eq!(plan.columns(0).inverse(&mut values), Err(Error::length_mismatch(0, 6)));
    assert!(plan.columns(usize::MAX).forward(&mut values).is_err());
    assert!(plan.forward_coset(&mut values, &BabyBear::ZERO).is_err());
    assert!(plan.forward_module(&mut values[1..], |x, c| x * c).is_err());
    assert_eq!(values, input);

    assert_eq!(Fft::<BabyBear>::new(7).err(), Some(Error::no_root_of_unity(7)));
    assert_eq!(Fft::with_root(12, plan.root()).err(), Some(Error::wrong_order(12)));
    assert!(matches!(FixedFft::<BabyBear, 6>::new(), Err(Error::InvalidArgument { .. })));
    let too_long = Fft::new_in(DynFp64::new((1 << 61) - 1).unwrap(), (1 << 61) - 2);
    assert!(matches!(too_long, Err(Error::LimitExceeded { .. })));
}

/// The units of order 241 modulo 1447, written additively: a module over GF(241), and no ring.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Power(Fp32<1447>);

impl Add for Power {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "the group is multiplicative")]
    fn add(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }
}

impl Sub for Power {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "the group is multiplicative")]
    fn sub(self, other: Self) -> Self {
        Self(self.0 / other.0)
    }
}

#[test]
fn transforms_in_the_exponent() {
    let field = DynFp64::new(241).unwrap();
    let calls = Cell::new(0);
    let times = |x: &Power, c: &_| {
        calls.set(calls.get() + 1);
        Power(x.0.pow(field.residue(c)))
    };
    for len in [1, 2, 3, 16, 15, 24, 240] {
        let plan = Fft::new_in(field, len).unwrap();
        let scalars = random_values(&field, len, &mut seeded_rng(3));
        let transformed = by_horner(&field, &scalars, 1, (&plan.root(), &field.one()));
        let exponentiate = |scalars: &[_]| -> Vec<Power> {
            scalars.iter().map(|c| times(&Power(Fp32::new(2).pow(6)), c)).collect()
        };
        let mut points = exponentiate(&scalars);
        calls.set(0);
        plan.forward_module(&mut points, times).unwrap();
        assert!(!len.is_power_of_two() || calls.get() <= len / 2 * len.ilog2() as usize);
        assert_eq!(points, exponentiate(&transformed));
        plan.inverse_module(&mut points, times).unwrap();
        assert_eq!(points, exponentiate(&scalars));
    }
}

#[test]
fn fft_primes_agree_with_trial_division() {
    for (order, bits) in [(1, 0), (1, 1), (1, 2), (1, 8), (2, 8), (15, 10), (256, 9), (256, 8)] {
        let is_prime = |p: &u64| (2..*p).all(|d| !p.is_multiple_of(d));
        let expected = (2..1 << bits).rev().filter(|p| (p - 1) % order == 0).filter(is_prime);
        assert!(fft_primes(order, bits).unwrap().eq(expected), "{order}, {bits}");
    }
    assert_eq!(fft_primes(1 << 27, 31).unwrap().next(), Some(0x7800_0001));
    assert_eq!(fft_primes(1 << 32, 64).unwrap().next(), Some(0xffff_ffff_0000_0001));
    assert_eq!(fft_primes(u64::MAX, 64).unwrap().next(), None);
    assert!(fft_primes(0, 8).is_err() && fft_primes(2, 65).is_err());
}
