//! What is written opens again: in five formats, and wherever serde's attributes put it.

use std::fmt::Debug;

use frobenius::fields::{Aes, BabyBear, Gf2_128, Goldilocks, MlKem, bls12_381, p521};
use frobenius::prelude::*;
use frobenius::seeded_rng;
use serde::de::{DeserializeOwned, Deserializer, Visitor, value};
use serde::{Deserialize, Serialize};

trait Stored: Serialize + DeserializeOwned + Clone + PartialEq + Debug {}

impl<T: Serialize + DeserializeOwned + Clone + PartialEq + Debug> Stored for T {}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Plain<T> {
    value: T,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: Plain<T>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Internal<T> {
    Variant { value: T },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", content = "content")]
enum Adjacent<T> {
    Variant(T),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    Flag(bool),
    Value(T),
}

/// The formats that serde's attributes work in.
fn self_describing<T: Stored>(value: &T) {
    let json = serde_json::to_string(value).unwrap();
    assert_eq!(&serde_json::from_str::<T>(&json).unwrap(), value);

    let mut cbor = Vec::new();
    ciborium::into_writer(value, &mut cbor).unwrap();
    assert_eq!(&ciborium::from_reader::<T, _>(&cbor[..]).unwrap(), value);

    use rmp_serde::config::BytesMode;
    for bytes in [BytesMode::Normal, BytesMode::ForceAll] {
        let mut packed = Vec::new();
        let mut writer =
            rmp_serde::Serializer::new(&mut packed).with_struct_map().with_bytes(bytes);
        value.serialize(&mut writer).unwrap();
        assert_eq!(&rmp_serde::from_slice::<T>(&packed).unwrap(), value);
    }
}

fn round_trips<T: Stored>(value: T) {
    let bytes = postcard::to_allocvec(&value).unwrap();
    assert_eq!(postcard::from_bytes::<T>(&bytes).unwrap(), value);
    let config = bincode::config::standard();
    let bytes = bincode::serde::encode_to_vec(&value, config).unwrap();
    assert_eq!(bincode::serde::decode_from_slice::<T, _>(&bytes, config).unwrap().0, value);

    self_describing(&(
        value.clone(),
        Flattened { inner: Plain { value: value.clone() } },
        Internal::Variant { value: value.clone() },
        Adjacent::Variant(value.clone()),
        Untagged::Value(value),
    ));
}

fn random<F: FiniteField>() -> F {
    F::random(&mut seeded_rng(1))
}

#[test]
fn elements_open() {
    enum Byte {}
    impl BinaryModulus for Byte {
        const MODULUS: &[u64] = &[0x11d];
    }
    round_trips((random::<MlKem>(), random::<BabyBear>(), random::<Goldilocks>()));
    round_trips((random::<Aes>(), random::<Gf2_128>(), random::<Gf2mVartime<Byte, 1>>()));
    round_trips((random::<p521::Fq>(), random::<bls12_381::Fq12>(), bls12_381::Fq12::ZERO));
}

#[test]
fn numbers_and_polynomials_of_any_size_open() {
    let large = Z::from(10).pow(5000);
    for n in [Z::ZERO, Z::from(-7), large] {
        let fraction = Q::new(Z::from(3), &n * &n + Z::ONE).unwrap();
        round_trips((n.clone(), fraction, Poly::from_coeffs(vec![Z::ONE, n])));
    }
    for len in [0, 1, 5000] {
        let f = Poly::from_coeffs(vec![random::<MlKem>(); len]);
        round_trips(Poly::from_coeffs(vec![f.clone(), f]));
    }
}

#[test]
fn a_format_that_guesses_types_is_asked_for_a_string() {
    struct Cell(&'static str);

    impl<'de> Deserializer<'de> for Cell {
        type Error = value::Error;

        fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            visitor.visit_f64(self.0.parse().unwrap())
        }

        fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            visitor.visit_str(self.0)
        }

        serde::forward_to_deserialize_any! {
            bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char string bytes byte_buf option unit seq map
            unit_struct newtype_struct tuple tuple_struct struct enum identifier ignored_any
        }
    }
    assert_eq!(MlKem::deserialize(Cell("01e5")), Ok(MlKem::new(0x1e5)));
}
