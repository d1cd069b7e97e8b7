//! A field of each family, and for each way that `q - 1` holds its twos.

use frobenius::laws::check_ct_field;
use frobenius::prelude::*;
use frobenius::seeded_rng;
use frobenius::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use frobenius::typenum::{U2, U3, U4};

use crate::common::{Gf9, random_values};

impl ConstantTimeEq for Gf9 {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0) & self.1.ct_eq(&other.1)
    }
}

impl ConditionallySelectable for Gf9 {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Gf9(u8::conditional_select(&a.0, &b.0, choice), u8::conditional_select(&a.1, &b.1, choice))
    }
}

impl CtField for Gf9 {}

/// `2^251 + 17·2^192 + 1`, whose twos fill three limbs.
struct Stark;

impl WideModulus<4> for Stark {
    const PRIME: [u64; 4] = [1, 0, 0, 0x0800_0000_0000_0011];
    const CHECKED: bool = true;
}

pub(crate) struct Mceliece;

impl BinaryModulus for Mceliece {
    const MODULUS: &[u64] = &[0x201b];
}

macro_rules! modulus {
    ($name:ident, $base:ty, $degree:ty, $($exponent:literal: $coefficient:literal),*) => {
        struct $name;

        impl ExtModulus<$base> for $name {
            type Degree = $degree;
            const NAME: &str = "z";
            const TERMS: &[(usize, Coefficient<$base>)] =
                &[$(($exponent, Coefficient::Integer($coefficient))),*];
        }
    };
}

modulus!(Complex, Fp64<{ (1 << 61) - 1 }>, U2, 0: 1);
modulus!(Cubic, Gf9, U3, 2: -1, 0: 1);
modulus!(OddDegree, Fp16<13>, U3, 0: -2);
modulus!(Quartic, Fp16<13>, U4, 0: -2);

fn check<F: CtField>(samples: usize) {
    check_ct_field(&random_values(&Static::<F>::new(), samples, &mut seeded_rng(1))).unwrap();
}

#[test]
fn word_primes() {
    check::<Fp16<2>>(4);
    check::<Fp16<3>>(4);
    check::<Fp16<13>>(70);
    check::<Fp32<8380417>>(20);
    check::<Fp64<0xffff_ffff_0000_0001>>(20);
}

#[test]
fn wide_binary_and_user_fields() {
    check::<FpWide<Stark, 4>>(4);
    check::<Gf2m<Mceliece, 2>>(20);
    check::<Gf9>(30);
}

#[test]
fn towers() {
    check::<Ext<_, Complex>>(8);
    check::<Ext<_, Cubic>>(20);
    check::<Ext<_, OddDegree>>(20);
    check::<Ext<_, Quartic>>(20);
}

#[test]
fn parity_is_that_of_the_residue() {
    for n in 0..13 {
        assert_eq!(bool::from(Fp16::<13>::new(n).ct_is_odd()), n % 2 == 1);
    }
    assert!(!bool::from((-FpWide::<Stark, 4>::ONE).ct_is_odd()));
}

fn check_bytes<F: CtBytes>() {
    let rng = &mut seeded_rng(2);
    for a in [F::zero(), -F::one(), F::random(rng), F::random(rng)] {
        // Changing one byte at a time crosses the edge of the canonical range.
        for (place, step) in (0..F::BYTES).flat_map(|place| [0, 1, 128].map(|step| (place, step))) {
            let mut bytes = a.to_le_bytes();
            bytes[place] = bytes[place].wrapping_add(step);
            let expected = F::from_le_bytes(&bytes).ok();
            assert_eq!(F::ct_from_le_bytes(&bytes).unwrap().into_option(), expected);
            bytes.reverse();
            assert_eq!(F::ct_from_be_bytes(&bytes).unwrap().into_option(), expected);
        }
    }
    assert!(F::ct_from_le_bytes(&vec![0; F::BYTES + 1]).is_err());
}

#[test]
fn bytes_and_signs() {
    check_bytes::<Fp32<8380417>>();
    check_bytes::<FpWide<Stark, 4>>();
    check_bytes::<Gf2m<Mceliece, 2>>();
    check_bytes::<Ext<_, Complex>>();
    for (low, high, sign) in [(0, 0, 0), (0, 1, 1), (0, 256, 0), (256, 1, 0), (3, 2, 1)] {
        assert_eq!(Ext::<_, Complex>::new([low, high].map(Fp64::new)).ct_sign().unwrap_u8(), sign);
    }
}
