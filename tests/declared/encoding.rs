//! The format is stable: these bytes must decode in every release.

use frobenius::Error;
use frobenius::fields::{MlDsa, p521};
use frobenius::prelude::*;

use crate::{Large, OverAes, Small, Two, Wide, Wide2};

field!(Odd = GF(2)[z] / (z ^ 13 + z ^ 4 + z ^ 3 + z + 1));

#[track_caller]
fn golden<F: CanonicalBytes>(text: &str, big_endian: &str) {
    let a: F = Static::new().parse(text).unwrap();
    let byte = |i: usize| u8::from_str_radix(&big_endian[2 * i..][..2], 16).unwrap();
    let mut bytes: Vec<u8> = (0..big_endian.len() / 2).map(byte).collect();
    let mut written = vec![0xaa; F::BYTES];
    a.write_be_bytes(&mut written).unwrap();
    assert_eq!((&a.to_be_bytes(), &written, F::from_be_bytes(&bytes)), (&bytes, &bytes, Ok(a)));
    bytes.reverse();
    a.write_le_bytes(&mut written).unwrap();
    assert_eq!((&a.to_le_bytes(), &written, F::from_le_bytes(&bytes)), (&bytes, &bytes, Ok(a)));
}

#[test]
fn the_bytes_are_the_documented_ones() {
    golden::<Two>("1", "01");
    golden::<Small>("-1", "0d00");
    golden::<MlDsa>("-1", "7fe000");
    golden::<Large>("-1", "ffffffffffffffc4");
    golden::<Wide>("-1", &format!("7f{}ec", "ff".repeat(30)));
    golden::<p521::Fq>("2^520 + 2", &format!("01{}02", "00".repeat(64)));
    golden::<Wide2>("3u + 258", &format!("{:064x}{:064x}", 3, 258));
    golden::<Odd>("z^12 + z", "1002");
    golden::<OverAes>("z^7*t + z + 1", "8003");
}

#[test]
fn what_is_not_reduced_is_refused() {
    assert_eq!(Two::from_le_bytes(&[2]), Err(Error::NotCanonical));
    assert_eq!(Odd::from_be_bytes(&[0x20, 0]), Err(Error::NotCanonical));
    for excess in [1, 2] {
        assert_eq!(Small::from_be_bytes(&[0x0d, excess]), Err(Error::NotCanonical));
        let mut bytes = (-Wide::ONE).to_le_bytes();
        bytes[0] += excess;
        assert_eq!(Wide::from_le_bytes(&bytes), Err(Error::NotCanonical));
        assert_eq!(
            Wide2::from_le_bytes(&[&[0; 32], &bytes[..]].concat()),
            Err(Error::NotCanonical)
        );
    }
}

#[test]
fn a_wrong_length_is_refused() {
    for len in [0, 1, 3] {
        let (mut bytes, error) = (vec![1; len], Error::length_mismatch(2, len));
        assert_eq!(Small::from_le_bytes(&bytes), Err(error.clone()));
        assert_eq!(Small::from_be_bytes(&bytes), Err(error.clone()));
        assert_eq!((Small::ZERO.write_be_bytes(&mut bytes), bytes), (Err(error), vec![1; len]));
    }
}

#[test]
fn reducing_takes_any_length() {
    assert_eq!(Small::from_be_bytes_reduced(&[1, 0, 1]).residue(), 2286);
    for len in 0..70 {
        let bytes: Vec<u8> = (0..len).map(|i| 255 - 3 * i).collect();
        let expected =
            bytes.iter().fold(Wide::ZERO, |high, &byte| high * Wide::new(256) + Wide::from(byte));
        assert_eq!(Wide::from_be_bytes_reduced(&bytes), expected);
        assert_eq!(Wide::from_le_bytes_reduced(&Vec::from_iter(bytes.into_iter().rev())), expected);
    }
}
