//! The stable serde form of a polynomial: the sequence of its coefficients, lowest first.

use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::text::MAX_DEGREE;
use frobenius_traits::{Error, Ring};
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::Poly;

fn check_len(terms: usize) -> Result<(), Error> {
    let error = Error::limit_exceeded("the degree", MAX_DEGREE as u64);
    if terms > MAX_DEGREE + 1 { Err(error) } else { Ok(()) }
}

#[cfg(feature = "serde")]
impl<E: Ring + Serialize> Serialize for Poly<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Write nothing that deserialising would refuse.
        check_len(self.coeffs().len()).map_err(ser::Error::custom)?;
        self.coeffs().serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, E: Ring + Deserialize<'de>> Deserialize<'de> for Poly<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Coefficients(Vec::new())).map(Self::from_coeffs)
    }
}

/// Collects at most as many as text may have. A length that the input only claims reserves nothing.
struct Coefficients<E>(Vec<E>);

impl<'de, E: Deserialize<'de>> Visitor<'de> for Coefficients<E> {
    type Value = Vec<E>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the coefficients of a polynomial, lowest first")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut sequence: A) -> Result<Vec<E>, A::Error> {
        let check = |len: usize| check_len(len).map_err(de::Error::custom);
        check(sequence.size_hint().unwrap_or(0))?;
        while let Some(coefficient) = sequence.next_element()? {
            check(self.0.len() + 1)?;
            self.0.push(coefficient);
        }
        Ok(self.0)
    }
}
