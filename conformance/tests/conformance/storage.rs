//! The serde forms are stable: these values must read in every release.

use std::fmt::Debug;

use frobenius::fields::{Aes, Gf65536, Mersenne31Complex, MlDsa, MlKem, bn254};
use frobenius::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use zeroize::Zeroize;

#[track_caller]
fn golden<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, json: &str, bytes: &[u8]) {
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
    assert_eq!(postcard::to_allocvec(&value).unwrap(), bytes);
    assert_eq!(postcard::from_bytes::<T>(bytes).unwrap(), value);
}

#[test]
fn the_forms_are_the_documented_ones() {
    golden(MlKem::new(3328), r#""0d00""#, &[0, 13]);
    golden(MlDsa::new(0x0102), r#""000102""#, &[2, 1, 0]);
    golden(Gf65536::new(0xabcd), r#""abcd""#, &[0xcd, 0xab]);
    golden::<Mersenne31Complex>(
        "1 + 2i".parse().unwrap(),
        r#""0000000200000001""#,
        &[1, 0, 0, 0, 2, 0, 0, 0],
    );
    golden(bn254::Fr::new(255), &format!("\"{:064x}\"", 255), &[&[255][..], &[0; 31]].concat());
    golden::<Poly<MlKem>>("2x + 1".parse().unwrap(), r#"["0001","0002"]"#, &[2, 1, 0, 2, 0]);
    golden(Z::from(-12), r#""-12""#, b"\x03-12");
    golden(Q::new(3, -6).unwrap(), r#""-1/2""#, b"\x04-1/2");
}

#[test]
fn what_is_no_element_is_refused() {
    for json in [r#""0d01""#, r#""d00""#, r#""000001""#, r#""+001""#, r#""é01""#, "1"] {
        assert!(serde_json::from_str::<MlKem>(json).is_err(), "{json}");
    }
    assert!(postcard::from_bytes::<MlKem>(&[1, 13]).is_err());
    assert_eq!(postcard::from_bytes::<MlKem>(&[1]), Err(postcard::Error::DeserializeUnexpectedEnd));
    for json in [r#""2^9""#, r#""""#, r#""1/0""#, r#""1/2/3""#] {
        assert!(serde_json::from_str::<Q>(json).is_err(), "{json}");
    }
}

#[test]
fn elements_can_be_wiped_and_cast() {
    let mut secrets = [bn254::Fq2::ONE; 2];
    secrets.zeroize();
    assert_eq!(secrets, [bn254::Fq2::ZERO, bytemuck::Zeroable::zeroed()]);
    assert_eq!(bytemuck::cast_slice::<u8, Aes>(&[0x53, 1]), [Aes::new(0x53), Aes::ONE]);
}

#[test]
fn any_field_that_fills_its_bytes_can_be_cast() {
    use frobenius::codes::ccsds::Symbol;

    let mut bytes = [2u8, 0x80];
    bytemuck::cast_slice_mut(&mut bytes).iter_mut().for_each(|a: &mut Symbol| *a *= Symbol::Z);
    assert_eq!(bytes, [4, 0x87]);
}
