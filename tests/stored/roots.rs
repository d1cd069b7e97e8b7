//! The default roots of unity, on which every stored transform rests.

use std::collections::BTreeSet;

use frobenius::fields::*;
use frobenius::prelude::*;

use crate::declared::*;
use crate::{Archive, Gf8192Vartime};

/// A field has the roots whose orders are the gcds of these with its number of units: a power of
/// two, a smooth order, and orders with primes above 256, which have a rule of their own.
const MULTIPLES: [u64; 3] =
    [1 << 40, (1 << 33) * 9 * 5 * 7 * 11 * 13 * 17, 2 * 257 * 337 * 277 * 8191 * 65537];

fn check<R: FiniteFieldOps + DisplayOps>(archive: &mut Archive, name: &str, field: &R) {
    let units = Z::from_limbs(field.characteristic()).pow(field.degree() as u64) - Z::one();
    let gcd = |multiple| u64::try_from(&frobenius::gcd(&units, &Z::from(multiple))).unwrap();
    for order in BTreeSet::from(MULTIPLES.map(gcd)).into_iter().filter(|&n| n > 2) {
        let root = field.root_of_unity(order).unwrap();
        let written = field.display(&root).to_string();
        let stored = archive.text(&format!("{name}, order {order}"), &written);
        assert!(field.parse(&stored).unwrap() == root);
    }
}

macro_rules! check_types {
    ($file:literal: $($ty:ty),+) => {
        let archive = &mut Archive::open($file);
        $(check(archive, stringify!($ty), &Static::<$ty>::new());)+
    };
}

#[test]
fn roots_in_word_fields() {
    check_types!("roots_in_word_fields":
        MlKem, MlDsa, BabyBear, KoalaBear, Mersenne31, Goldilocks, Fp32<372_289>, Seventeen, Word);
}

#[test]
fn roots_in_wide_fields() {
    check_types!("roots_in_wide_fields":
        Wide, curve25519::Fq, curve25519::Fr, p256::Fq, p256::Fr, p384::Fq, p384::Fr, p521::Fq,
        p521::Fr, secp256k1::Fq, secp256k1::Fr, bn254::Fq, bn254::Fr, bls12_381::Fq, bls12_381::Fr);
}

#[test]
fn roots_in_binary_fields() {
    check_types!("roots_in_binary_fields": Gf16, Aes, Gf256, Gf8192, Gf8192Vartime, Gf65536, Gf2_128);
}

#[test]
fn roots_in_extensions() {
    check_types!("roots_in_extensions":
        BabyBear4, BabyBear5, KoalaBear4, Mersenne31Complex, Mersenne31Quartic, Goldilocks2,
        bn254::Fq2, bls12_381::Fq2, OverGf16, Tower);
}

#[test]
fn roots_in_run_time_fields() -> frobenius::Result<()> {
    let archive = &mut Archive::open("roots_in_run_time_fields");
    check(archive, "DynFp32 of 372289", &DynFp32::new(372_289)?);
    check(archive, "DynFp64 of 2^64 - 2^32 + 1", &DynFp64::new(0xffff_ffff_0000_0001)?);
    check(archive, "DynFpBig of 2^127 - 1", &DynFpBig::new(&"2^127 - 1".parse()?)?);
    for (p, first, second) in [(7, "x^2 + 1", "x^3 - 2*a - 1"), (2, "x^4 + x + 1", "x^2 + x + a^3")]
    {
        let lower = DynExt::new("a", &PolyRing::new(DynFp32::new(p)?).parse(first)?)?;
        check(archive, &format!("DynExt of {p} by {first}"), &lower);
        let upper = lower.extend("b", &PolyRing::new(lower.clone()).parse(second)?)?;
        check(archive, &format!("DynExt of {p} by {first} and {second}"), &upper);
    }
    Ok(())
}
