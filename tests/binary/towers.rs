//! The packed tower, against its recursive definition.

use frobenius::fields::*;
use frobenius::prelude::*;
use frobenius::{AdditiveFft, BinaryTower, Extends, laws};

/// With `t² = u·t + 1`, where u is the generator of the level below.
fn product(a: u128, b: u128, bits: usize) -> u128 {
    if bits == 1 {
        return a & b;
    }
    let half = bits / 2;
    let (mask, times) = ((1 << half) - 1, |a, b| product(a, b, half));
    let top = times(a >> half, b >> half);
    let cross = times(a & mask, b >> half) ^ times(a >> half, b & mask);
    (times(a & mask, b & mask) ^ top) | (cross ^ times(top, 1 << (half / 2))) << half
}

fn random<F: FiniteField>(len: usize) -> Vec<F> {
    crate::common::random_values(&Static::new(), len, &mut frobenius::seeded_rng(len as u64))
}

fn check<const BITS: usize, const BYTES: usize>() {
    for &[a, b] in random::<BinaryTower<BITS, BYTES>>(8).as_chunks().0 {
        assert_eq!((a * b).bits(), product(a.bits(), b.bits(), BITS));
        assert_eq!(a.to_le_bytes(), a.bits().to_le_bytes()[..BYTES]);
    }
}

#[test]
fn every_level() {
    check::<1, 1>();
    check::<2, 1>();
    check::<4, 1>();
    check::<8, 1>();
    check::<16, 2>();
    check::<32, 4>();
    check::<64, 8>();
    check::<128, 16>();
    laws::check_finite_field::<Tower4>().unwrap();
    laws::check_finite_field::<Tower16>().unwrap();
    laws::check_finite_field::<Tower128>().unwrap();
    assert!(Tower4::from_le_bytes(&[16]).is_err());
}

#[test]
fn lower_levels_and_polynomial_bases() {
    let (mut values, k, m) = (random::<Tower128>(40), Tower8::new(0xb7), Tower32::new(0xdead_beef));
    let expected = Vec::from_iter(values.iter().map(|a| product(a.bits(), 0xb7, 128)).take(3));
    let a = values[0];
    assert_eq!(((a * k).bits(), (a * m).bits()), (expected[0], product(a.bits(), m.bits(), 128)));
    Tower8::scale(Tower128::flatten_mut(&mut values), &k);
    assert_eq!(Vec::from_iter(values[..3].iter().map(|a| a.bits())), expected);
    assert_eq!(Tower128::from(Gf2_128::from(a) * Gf2_128::from(values[1])), a * values[1]);
    assert_eq!(Tower8::from(Aes::from(k).square()), k * k);
    assert_eq!(a.to_string().parse(), Ok(a));
    assert_eq!("t2^2".parse::<Tower8>().unwrap().to_string(), "t2*t1 + 1");
}

/// These shapes fill vectors with halves of blocks, with whole blocks, and not at all.
#[test]
fn the_additive_fft_on_lanes() {
    let plan = AdditiveFft::<Gf2_128>::new(2048).unwrap();
    for (rows, columns) in [(4, 1), (2048, 1), (64, 3), (16, 9)] {
        let (coeffs, shift) = (random::<Gf2_128>(rows * columns), Gf2_128::Z);
        let (f, mut values) = (
            Poly::from_iter(coeffs.iter().copied().skip(columns - 1).step_by(columns)),
            coeffs.clone(),
        );
        plan.to_subspace_coeffs(&mut values, columns).unwrap();
        plan.evaluate(&mut values, columns, &shift).unwrap();
        assert!(
            [0, 3, rows / 2 + 1, rows - 1]
                .into_iter()
                .all(|i| values[(i + 1) * columns - 1] == f.eval(&(shift + plan.point(i))))
        );
        plan.interpolate(&mut values, columns, &shift).unwrap();
        plan.to_monomial_coeffs(&mut values, columns).unwrap();
        assert_eq!(values, coeffs);
    }
}

#[test]
fn roots_of_unity_agree_between_levels_and_orders() {
    use frobenius::fields::{Tower8, Tower16, Tower128};
    let root = |order| Tower128::root_of_unity(order).unwrap();
    assert_eq!(Tower128::from(Tower8::root_of_unity(255).unwrap()), root(255));
    assert_eq!(Tower128::from(Tower16::root_of_unity(255).unwrap()), root(255));
    for prime in [3, 5, 17, 257, 641, 65537, 6_700_417] {
        assert_eq!(root(u64::MAX).pow(u64::MAX / prime), root(prime));
    }
    for prime in [3, 5, 17, 257, 641, 65537, 6_700_417, 274_177, 67_280_421_310_721] {
        assert!(root(prime) != Tower128::ONE && root(prime).pow(prime) == Tower128::ONE);
    }
    assert!([0, 2, 9, 257].iter().all(|&order| Tower8::root_of_unity(order).is_err()));
}
