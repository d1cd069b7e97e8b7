//! The bytes and the serde forms of values. A record's name has its type and its value.

use std::fmt::Debug;
use std::str::FromStr;

use frobenius::Error;
use frobenius::fields::*;
use frobenius::fixed::{CyclicBits, FixedPoly};
use frobenius::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::declared::*;
use crate::{Archive, Gf8192Vartime};

/// MessagePack tells strings, bytes and sequences apart, and postcard tells tuples from sequences.
fn serde_forms<T>(archive: &mut Archive, name: &str, text: &str) -> T
where
    T: FromStr<Err = Error> + Serialize + DeserializeOwned + PartialEq + Debug,
{
    let value: T = text.parse().unwrap();
    let json = archive.text(&format!("{name} in JSON"), &serde_json::to_string(&value).unwrap());
    assert_eq!(serde_json::from_str::<T>(&json).unwrap(), value);
    let bytes =
        archive.bytes(&format!("{name} in postcard"), &postcard::to_allocvec(&value).unwrap());
    assert_eq!(postcard::from_bytes::<T>(&bytes).unwrap(), value);
    let bytes =
        archive.bytes(&format!("{name} in MessagePack"), &rmp_serde::to_vec(&value).unwrap());
    assert_eq!(rmp_serde::from_slice::<T>(&bytes).unwrap(), value);
    value
}

fn all_forms<F>(archive: &mut Archive, name: &str, text: &str)
where
    F: CanonicalBytes + FromStr<Err = Error> + Serialize + DeserializeOwned,
{
    let value: F = serde_forms(archive, name, text);
    let bytes = archive.bytes(&format!("{name} in little-endian"), &value.to_le_bytes());
    assert_eq!(F::from_le_bytes(&bytes), Ok(value));
    let bytes = archive.bytes(&format!("{name} in big-endian"), &value.to_be_bytes());
    assert_eq!(F::from_be_bytes(&bytes), Ok(value));
}

macro_rules! check {
    ($forms:ident in $file:literal: $($ty:ty = $($text:literal),+;)+) => {
        let archive = &mut Archive::open($file);
        $($($forms::<$ty>(archive, concat!(stringify!($ty), " = ", $text), $text);)+)+
    };
}

#[test]
fn elements_of_prime_fields() {
    check! { all_forms in "prime_fields":
        Two = "1";
        MlKem = "0", "-1/5";
        Fp32<7> = "-1";
        MlDsa = "-1/5";
        BabyBear = "-1/7";
        Mersenne31 = "-1/5";
        Fp64<1_099_511_627_791> = "-1/7";
        Goldilocks = "-1/7";
        Word = "-1";
        Wide = "0", "-1/5";
        curve25519::Fq = "-1/7";
        bls12_381::Fr = "-1/7";
        p521::Fq = "-1/7";
    }
}

#[test]
fn elements_of_binary_fields() {
    check! { all_forms in "binary_fields":
        Gf16 = "1/(z + 1)";
        Aes = "0", "1/(z + 1)";
        Gf256 = "1/(z + 1)";
        Gf8192 = "1/(z + 1)";
        Gf8192Vartime = "1/(z + 1)";
        Gf65536 = "1/(z + 1)";
        Gf2_128 = "1/(z^3 + z + 1)";
        Gf2_163 = "1/(z^3 + z + 1)";
    }
}

#[test]
fn elements_of_extensions() {
    check! { all_forms in "extensions":
        BabyBear4 = "0", "1/(u + 2)";
        Goldilocks2 = "1/(u + 2)";
        Mersenne31Quartic = "1/(u + 3*i + 5)";
        OverGf16 = "1/(t + z)";
        Tower = "1/(j + 2*i + 3)";
        bn254::Fq12 = "1/(w + 2*v + 3*u + 4)";
    }
}

#[test]
fn numbers_and_polynomials() {
    check! { serde_forms in "numbers_and_polynomials":
        Z = "0", "-7", "3^200";
        Q = "0", "5", "-2^70/3^50";
        Poly<Z> = "0", "2^70*x^3 - 1";
        Poly<Q> = "x^2/3 - 1/2";
        Poly<MlKem> = "x^3 - 2*x";
        Poly<Gf256> = "z*x^2 + 1";
        Poly<Wide> = "x - 1";
        Poly<Goldilocks2> = "u*x - 1";
    }
}

#[test]
fn packed_polynomials() {
    let mut archive = Archive::open("packed_polynomials");

    let poly = FixedPoly::<MlKem, 13>::from_fn(|i| MlKem::new(3328 - 255 * i as u16));
    let mut bytes = [0; 20];
    assert!(bool::from(poly.pack::<12>(&mut bytes).unwrap()));
    let stored = archive.bytes("13 coefficients of 12 bits", &bytes);
    let (opened, is_canonical) = FixedPoly::<MlKem, 13>::unpack::<12>(&stored).unwrap();
    assert!(opened == poly && bool::from(is_canonical));

    let (bits, _) = CyclicBits::<u64, 77, 2>::from_exponents(&[0, 9, 63, 64, 76]);
    let mut bytes = [0; 10];
    bits.write_le_bytes(&mut bytes).unwrap();
    let stored = archive.bytes("77 bits", &bytes);
    let (opened, is_canonical) = CyclicBits::<u64, 77, 2>::ct_from_le_bytes(&stored).unwrap();
    assert!(opened == bits && bool::from(is_canonical));
}
