//! The stable serde form of a polynomial: the sequence of its coefficients, lowest first.

use alloc::vec::Vec;

use frobenius_traits::Ring;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Poly;

impl<E: Ring + Serialize> Serialize for Poly<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.coeffs().serialize(serializer)
    }
}

impl<'de, E: Ring + Deserialize<'de>> Deserialize<'de> for Poly<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::from_coeffs)
    }
}
