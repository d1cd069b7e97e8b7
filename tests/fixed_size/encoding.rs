use frobenius::Error;
use frobenius::fields::{Goldilocks, MlDsa, MlKem};
use frobenius::fixed::{FixedPoly, WordPrimeField};
use frobenius::prelude::*;

use crate::{Kem, samples};

fn residue<F: PrimeField>(a: &F) -> u128 {
    a.to_limbs().as_ref()[0].into()
}

fn check_rounding<F: WordPrimeField, const N: usize, const BITS: u32>(a: &FixedPoly<F, N>) {
    let p = u128::from(F::CHARACTERISTIC[0]);
    for ((x, small), large) in a.iter().zip(*a.compress::<BITS>()).zip(*a.decompress::<BITS>()) {
        let x = residue(x);
        assert_eq!(residue(&small), ((x << BITS) + p / 2) / p % (1 << BITS));
        assert_eq!(residue(&large), (x % (1 << BITS) * p + (1 << (BITS - 1))) >> BITS);
    }
}

#[test]
fn rounding_agrees_with_division() {
    let all = FixedPoly::<MlKem, 3329>::from_fn(|i| MlKem::new(i as u16));
    check_rounding::<_, _, 1>(&all);
    check_rounding::<_, _, 4>(&all);
    check_rounding::<_, _, 5>(&all);
    check_rounding::<_, _, 10>(&all);
    check_rounding::<_, _, 11>(&all);
    check_rounding::<_, _, 1>(&FixedPoly::new([0, 1, 2].map(Fp16::<3>::new)));
    samples().iter().for_each(check_rounding::<MlDsa, 99, 22>);
    samples().iter().for_each(check_rounding::<Goldilocks, 99, 63>);
}

fn check_packing<F: WordPrimeField, const N: usize, const BITS: u32>(a: &FixedPoly<F, N>) {
    let (bits, len) = (BITS as usize, (N * BITS as usize).div_ceil(8));
    let (mut bytes, mut expected) = (vec![0xff; len], vec![0; len]);
    for k in 0..N * bits {
        expected[k / 8] |= ((residue(&a[k / bits]) >> (k % bits) & 1) as u8) << (k % 8);
    }
    let fits = bool::from(a.pack::<BITS>(&mut bytes).unwrap());
    assert_eq!((&bytes, fits), (&expected, a.iter().all(|c| residue(c) >> BITS == 0)));
    let (read, is_canonical) = FixedPoly::<F, N>::unpack::<BITS>(&bytes).unwrap();
    assert!(bool::from(is_canonical));
    assert!(read.iter().zip(a.iter()).all(|(read, c)| residue(read) == residue(c) % (1 << BITS)));
}

#[test]
fn packing_writes_the_low_bits_in_order() {
    samples().iter().for_each(check_packing::<MlKem, 256, 12>);
    samples().iter().for_each(check_packing::<MlKem, 13, 1>);
    samples().iter().for_each(check_packing::<MlKem, 0, 5>);
    samples().iter().for_each(check_packing::<Fp16<2>, 9, 1>);
    samples().iter().for_each(check_packing::<MlDsa, 11, 23>);
    samples().iter().for_each(check_packing::<Goldilocks, 9, 63>);
    samples().iter().for_each(check_packing::<Goldilocks, 3, 64>);
}

#[test]
fn unpacking_checks_the_range_the_padding_and_the_length() {
    let read = |n: u16| {
        let (a, is_canonical) = FixedPoly::<MlKem, 1>::unpack::<12>(&n.to_le_bytes()).unwrap();
        (a[0].residue(), bool::from(is_canonical))
    };
    let found = [3328, 3329, 4095, 0x1001].map(read);
    assert_eq!(found, [(3328, true), (0, false), (766, false), (1, false)]);
    assert_eq!(Kem::unpack::<12>(&[0; 383]).unwrap_err(), Error::length_mismatch(384, 383));
    assert_eq!(Kem::one().pack::<1>(&mut [0; 33]).unwrap_err(), Error::length_mismatch(32, 33));
}

#[test]
fn secrets_pack_into_secret_bytes() {
    let (a, mut bytes): (Kem, _) = (samples()[3], Secret::new([0; 128]));
    assert!(bool::from(a.to_secret().compress::<4>().pack::<4>(&mut bytes).unwrap()));
    let (read, _) = FixedPoly::<Secret<MlKem>, 256, _>::unpack::<4>(&bytes).unwrap();
    assert_eq!(read.expose(), a.compress::<4>());
}

#[test]
fn rounding_is_right_on_every_residue_of_the_largest_16_bit_prime() {
    for start in (0..=u16::MAX).step_by(256) {
        let run = FixedPoly::<Fp16<65521>, 256>::from_fn(|i| Fp16::new(start + i as u16));
        check_rounding::<_, _, 1>(&run);
        check_rounding::<_, _, 8>(&run);
        check_rounding::<_, _, 15>(&run);
    }
}
