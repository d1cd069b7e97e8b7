//! Stored forms: any bytes are refused, or give a value whose encoding opens to the same again.

#![no_main]

use std::fmt::Debug;
use std::sync::LazyLock;

use frobenius::DynFpWide;
use frobenius::ct::CtFieldOps;
use frobenius::fields::{Gf65536, Goldilocks, Mersenne31Complex, MlDsa, MlKem, bn254, p521};
use frobenius::prelude::*;
use frobenius_fuzz::Gf32;
use serde::Serialize;
use serde::de::DeserializeOwned;

fn stored<T: Serialize + DeserializeOwned + PartialEq + Debug>(bytes: &[u8]) {
    let values: [Option<T>; 2] =
        [postcard::from_bytes(bytes).ok(), serde_json::from_slice(bytes).ok()];
    for value in values.into_iter().flatten() {
        assert_eq!(
            postcard::from_bytes::<T>(&postcard::to_allocvec(&value).unwrap()).unwrap(),
            value
        );
        assert_eq!(
            serde_json::from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap(),
            value
        );
    }
}

/// An element has one encoding, and the two decoders accept the same bytes.
fn element<F: CtBytes + CanonicalBytes + Serialize + DeserializeOwned>(bytes: &[u8]) {
    stored::<F>(bytes);
    let found: Option<F> = F::from_le_bytes(bytes).ok();
    assert!(found.is_none_or(|value| value.to_le_bytes() == bytes));
    assert_eq!(F::ct_from_le_bytes(bytes).ok().and_then(Option::from), found);
    let reversed: Vec<u8> = bytes.iter().rev().copied().collect();
    assert_eq!(F::from_be_bytes(&reversed).ok(), found);
}

fn reduced<F: PrimeField>(bytes: &[u8]) {
    let step = |value: F, &byte: &u8| value * F::from_i64(256) + F::from_i64(byte.into());
    assert_eq!(F::from_be_bytes_reduced(bytes), bytes.iter().fold(F::zero(), step));
}

/// A field that is chosen at run time reads and writes the bytes of its compile-time twin.
fn run_time<F: CtBytes + PrimeField>(field: &(impl CtFieldOps + PrimeFieldOps), bytes: &[u8]) {
    let found = field.ct_from_be_bytes(bytes).ok().and_then(Option::from);
    assert_eq!(found.is_some(), F::from_be_bytes(bytes).is_ok());
    if let Some(value) = found {
        let mut written = vec![0; bytes.len()];
        field.write_le_bytes(&value, &mut written).unwrap();
        assert!(written.iter().rev().eq(bytes));
    }
}

static P521: LazyLock<DynFpWide<9>> =
    LazyLock::new(|| DynFpWide::from_array(p521::Fq::CHARACTERISTIC.try_into().unwrap()).unwrap());

const CHECKS: [fn(&[u8]); 15] = [
    |bytes| run_time::<MlDsa>(&DynFp32::new(8_380_417).unwrap(), bytes),
    |bytes| run_time::<p521::Fq>(&*P521, bytes),
    element::<MlKem>,
    element::<MlDsa>,
    element::<Goldilocks>,
    element::<Gf32>,
    element::<Gf65536>,
    element::<Mersenne31Complex>,
    element::<bn254::Fq2>,
    element::<p521::Fq>,
    reduced::<MlKem>,
    reduced::<p521::Fq>,
    stored::<Z>,
    stored::<Poly<Q>>,
    stored::<Poly<MlKem>>,
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((&choice, bytes)) = bytes.split_first() {
        CHECKS[usize::from(choice) % CHECKS.len()](bytes);
    }
});
