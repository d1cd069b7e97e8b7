use std::collections::HashSet;

use crypto_bigint::{U64, U256, U512};
use frobenius::prelude::*;
use frobenius::{Error, hex_limbs, seeded_rng};

use crate::moduli::*;

#[test]
fn is_as_large_as_its_limbs() {
    assert_eq!([size_of::<Fr>(), size_of::<Fq>(), size_of::<Bits4096>()], [32, 48, 512]);
}

#[test]
fn computes_in_constants() {
    // The constant d of edwards25519, from RFC 8032.
    const D: Curve25519 = Curve25519::new(121_665)
        .const_neg()
        .const_mul(Curve25519::new(121_666).const_inverse().unwrap());
    assert_eq!(
        D.to_string(),
        "37095705934669439343138083508754565189542113879843219016388785533085940283555"
    );
    assert_eq!(const { Fr::from_hex("0x10").const_pow(20) }, Fr::from(1u128 << 80));
    assert_eq!(Fr::ZERO.const_inverse(), None);
    assert_eq!(Fr::from_array(FrModulus::PRIME), Fr::default());
}

#[test]
fn reads_and_writes_text() {
    assert_eq!("(2^255 + 1)/2".parse(), Ok(Curve25519::new(10)));
    assert_eq!("1/0".parse::<Curve25519>(), Err(Error::DivisionByZero));
    assert_eq!(format!("{0:>4}|{0:?}|{1:03}", Fr::new(42), Fr::ZERO), "  42|42|000");
    assert_eq!(hex_limbs("0x0000_00A_0000000000000001"), [1, 10]);
    for bad in ["", "0x", "12g", "1_0000000000000000"] {
        assert!(std::panic::catch_unwind(|| hex_limbs::<1>(bad)).is_err(), "{bad}");
    }
}

#[test]
fn converts_to_and_from_crypto_bigint() {
    let top = U256::from_be_hex("7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffec");
    assert_eq!((-Curve25519::ONE).to_uint(), top);
    assert_eq!(Curve25519::from_uint(&top), -Curve25519::ONE);
    assert_eq!(Curve25519::from_uint(&U512::MAX), Curve25519::new(38 * 38 - 1));
    assert_eq!(Fr::from_uint(&U64::from_u8(9)).to_uint(), U512::from_u8(9));
}

#[test]
fn samples_as_the_run_time_field_does() {
    let field = DynFpBig::new(&Z::from_limbs(Fq::CHARACTERISTIC)).unwrap();
    let (mut ours, mut theirs) = (seeded_rng(1), seeded_rng(1));
    let drawn: HashSet<Fq> = (0..20).map(|_| Fq::random(&mut ours)).collect();
    assert_eq!(drawn.len(), 20);
    for _ in 0..20 {
        assert!(
            drawn.contains(&field.residue(&field.random(&mut theirs)).image_in(&Static::new()))
        );
    }
}

#[test]
fn takes_roots_of_unity_from_the_generator() {
    // The root of order 2^32 that the implementations of BLS12-381 share.
    let root = Fr::from_hex("16a2a19edfe81f20d09b681922c813b4b63683508c2280b93829971f439f0d2b");
    assert_eq!(Fr::root_of_unity(1 << 32), Ok(root));
    assert_eq!(Fr::root_of_unity(1), Ok(Fr::ONE));
    for order in [0, 5, 1 << 33] {
        assert_eq!(Fr::root_of_unity(order), Err(Error::no_root_of_unity(order)));
    }
    let default = Fp64::<0xffff_ffff_0000_0001>::root_of_unity(1 << 20).unwrap();
    assert_eq!(Goldilocks::root_of_unity(1 << 20).unwrap().residue(), [default.residue()]);
}

#[test]
fn notices_a_false_generator() {
    struct Square;
    impl WideModulus<1> for Square {
        const PRIME: [u64; 1] = [17];
        const GENERATOR: Option<u64> = Some(4);
    }
    assert_eq!(FpWide::<Square, 1>::root_of_unity(16), Err(Error::wrong_order(16)));
}
