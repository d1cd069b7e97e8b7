//! The stable serde form of an integer or a fraction: a decimal string, for people and for machines.

use core::fmt;
use core::marker::PhantomData;

use frobenius_traits::Error;
use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::ser::{Serialize, Serializer};

/// Reads up to `parts` numbers with `/` between them, where they lie. Expressions are not read.
struct Decimal<T> {
    parts: usize,
    expected: &'static str,
    value: PhantomData<T>,
}

impl<T: core::str::FromStr<Err = Error>> Visitor<'_> for Decimal<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        let mut parts = text.strip_prefix('-').unwrap_or(text).splitn(self.parts, '/');
        if !parts.all(|part| part.bytes().all(|byte| byte.is_ascii_digit())) {
            return Err(E::invalid_value(de::Unexpected::Other("other text"), &self));
        }
        text.parse().map_err(E::custom)
    }
}

macro_rules! impl_by_decimal {
    ($ty:ty, $parts:literal, $expected:literal) => {
        #[cfg(feature = "serde")]
        impl Serialize for $ty {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> Deserialize<'de> for $ty {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let (parts, expected) = ($parts, $expected);
                // A format may lend out only a short `str`, as CBOR does.
                deserializer.deserialize_string(Decimal { parts, expected, value: PhantomData })
            }
        }
    };
}

impl_by_decimal!(crate::Z, 1, "a decimal integer");
#[cfg(feature = "numbers")]
impl_by_decimal!(crate::Q, 2, "a decimal integer or fraction");
