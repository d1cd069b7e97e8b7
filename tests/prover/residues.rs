//! Negacyclic transforms and residue forms, against long integers.

use frobenius::prelude::*;
use frobenius::rns::{BasisChange, RnsRing};
use frobenius::{Error, NegacyclicFft, Residue64, fft_primes};

use crate::common::random_values;

fn primes(order: u64, bits: &[u32]) -> Vec<u64> {
    bits.iter()
        .enumerate()
        .map(|(i, &bits)| fft_primes(order, bits).unwrap().nth(i).unwrap())
        .collect()
}

fn residues(integers: &[Z], primes: &[u64]) -> Vec<Residue64> {
    let residue =
        |p: u64, n: &Z| DynFp64::new(p).unwrap().from_limbs(&(n % Z::from(p)).magnitude_limbs());
    primes.iter().flat_map(|&p| integers.iter().map(move |n| residue(p, n))).collect()
}

fn centred(n: &Z, modulus: &Z) -> Z {
    let half = modulus / Z::from(2);
    (n + &half) % modulus - half
}

/// The ends and the middle of the range, and then random ones.
fn integers(len: usize, modulus: &Z) -> Vec<Z> {
    let (half, mut rng) = (modulus / Z::from(2), frobenius::seeded_rng(len as u64));
    let random = std::iter::repeat_with(|| Z::from_limbs(&[0; 8].map(|_| rng.next_u64())));
    [half.clone(), -half, Z::ZERO, -Z::ONE]
        .into_iter()
        .chain(random)
        .take(len)
        .map(|n| centred(&n, modulus))
        .collect()
}

#[test]
fn the_transform_evaluates_at_the_odd_powers() {
    for (len, p) in [1, 2, 16, 512]
        .into_iter()
        .flat_map(|len| primes(1024, &[30, 50, 60, 63, 64]).into_iter().map(move |p| (len, p)))
    {
        let field = DynFp64::new(p).unwrap();
        let (plan, coeffs) = (
            NegacyclicFft::new_in(field, len).unwrap(),
            random_values(&field, len, &mut frobenius::seeded_rng(p)),
        );
        let (f, mut values) = (Poly::from_coeffs_in(field, coeffs.clone()), coeffs.clone());
        plan.forward(&mut values).unwrap();
        let mut in_order = values.clone();
        field.bit_reverse(&mut in_order);
        assert!(
            (0..len)
                .step_by(5)
                .all(|j| in_order[j] == f.eval(&field.pow(&plan.root(), 2 * j as u64 + 1)))
        );
        plan.inverse(&mut values).unwrap();
        assert_eq!(values, coeffs);
    }
}

#[test]
fn the_ring_agrees_with_integers() {
    let (n, primes) = (32, primes(64, &[64, 50, 28, 60]));
    let ring = RnsRing::new(n, &primes).unwrap();
    let (q, f) = (ring.modulus(), integers(n, ring.modulus()));
    let g = Vec::from_iter((0..n as i64).map(|i| [i64::MIN, i64::MAX, -i, i][i as usize % 4]));
    let (a, b) = (ring.reduce(&f).unwrap(), ring.reduce_small(&g).unwrap());
    assert_eq!((&a, ring.lift(&a).unwrap()), (&residues(&f, &primes), f.clone()));

    // The sum of the terms `c·x^e`.
    let wrapped = |terms: &mut dyn Iterator<Item = (usize, Z)>| {
        let mut sum = vec![Z::ZERO; n];
        terms.for_each(|(e, c)| sum[e % n] += if e / n % 2 == 0 { c } else { -c });
        residues(&sum, &primes)
    };
    let product = wrapped(&mut (0..n * n).map(|k| (k / n + k % n, &f[k / n] * Z::from(g[k % n]))));
    assert_eq!(ring.product(&a, &b).unwrap(), product);
    let mut sum = a.clone();
    ring.scale(&mut sum, &Z::from(-3))
        .and(ring.add(&mut sum, &b))
        .and(ring.sub(&mut sum, &a))
        .unwrap();
    assert_eq!(sum, wrapped(&mut (0..n).map(|i| (i, Z::from(g[i]) - Z::from(4) * &f[i]))));

    for k in [1, 5, 63, u64::MAX - 2] {
        let mut image = wrapped(&mut (0..n).map(|i| (i * (k % 64) as usize, f[i].clone())));
        assert_eq!(ring.automorphism(&a, k).unwrap(), image);
        let mut values = a.clone();
        ring.forward(&mut values).and(ring.forward(&mut image)).unwrap();
        assert_eq!(ring.automorphism_of_values(&values, k).unwrap(), image);
    }
    for kept in 1..4 {
        let divisor = q / ring.truncated(kept).unwrap().modulus();
        let rounded = Vec::from_iter(f.iter().map(|c| (c + &divisor / Z::from(2)) / &divisor));
        assert_eq!(ring.rescale(&a, 4 - kept).unwrap(), residues(&rounded, &primes[..kept]));
    }
}

#[test]
fn changes_of_basis() {
    let to = [primes(2, &[64, 61]), vec![2, 7]].concat();
    for from in [vec![7], vec![2, 5], primes(2, &[64; 6]), primes(2, &[20, 60, 35])] {
        let q: Z = from.iter().map(|&p| Z::from(p)).product();
        let (change, integers) = (BasisChange::new(&from, &to).unwrap(), integers(131, &q));
        let values = residues(&integers, &from);
        assert_eq!(change.exact(&values).unwrap(), residues(&integers, &to));
        let rough = change.approximate(&values).unwrap();
        for (i, n) in integers.iter().enumerate() {
            let column = Vec::from_iter(rough.iter().copied().skip(i).step_by(131));
            assert!((0..from.len()).any(|u| column == residues(&[n % &q + Z::from(u) * &q], &to)));
        }
        assert_eq!(change.exact(&[]), Ok(vec![]));
    }
}

#[test]
fn bad_input_changes_nothing() {
    assert_eq!(RnsRing::new(4, &[17, 15]).err(), Some(Error::NotPrime));
    assert_eq!(RnsRing::new(4, &[17, 17]).err(), Some(Error::repeated("the prime", 17)));
    assert_eq!(RnsRing::new(16, &[17]).err(), Some(Error::no_root_of_unity(32)));
    assert!(matches!(RnsRing::new(3, &[7]), Err(Error::InvalidArgument { .. })));
    assert!(matches!(RnsRing::new(4, &[]), Err(Error::OutOfRange { .. })));

    let ring = RnsRing::new(2, &[97, 5]).unwrap();
    let good = ring.reduce_small(&[1, 2]).unwrap();
    let (mut foreign, start) = ([good[0]; 4], [good[0]; 4]);
    assert_eq!((ring.forward(&mut foreign), foreign), (Err(Error::RingMismatch), start));
    assert_eq!(ring.forward(&mut foreign[..3]), Err(Error::length_mismatch(4, 3)));
    assert!(matches!(ring.automorphism(&good, 2), Err(Error::InvalidArgument { .. })));
    assert!(
        [0, 2]
            .into_iter()
            .all(|dropped| matches!(ring.rescale(&good, dropped), Err(Error::OutOfRange { .. })))
    );
    assert!(matches!(
        BasisChange::new(&[97, 5], &[3]).unwrap().exact(&good[..3]),
        Err(Error::InvalidArgument { .. })
    ));
}
