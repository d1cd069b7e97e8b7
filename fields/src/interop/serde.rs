//! The stable serde forms. An element of a finite field is its canonical bytes: a string of
//! big-endian hexadecimal digits for people, and a tuple of little-endian bytes for machines.

use core::fmt;
use core::marker::PhantomData;

use frobenius_traits::{CanonicalBytes, Error};
use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeTuple, Serializer};

use crate::{
    BinaryModulus, Ext, ExtModulus, Fp16, Fp32, Fp64, FpWide, Gf2m, Gf2mVartime, SmallExtension,
    WideModulus, ZechVartime,
};

fn serialize<F: CanonicalBytes, S: Serializer>(a: &F, serializer: S) -> Result<S::Ok, S::Error> {
    if serializer.is_human_readable() {
        let hex = fmt::from_fn(|f| a.le_bytes().rev().try_for_each(|byte| write!(f, "{byte:02x}")));
        return serializer.collect_str(&hex);
    }
    let mut tuple = serializer.serialize_tuple(F::BYTES)?;
    a.le_bytes().try_for_each(|byte| tuple.serialize_element(&byte))?;
    tuple.end()
}

/// Whether `D` is the buffer from which serde replays a value inside `flatten`, `tag` or `untagged`.
///
/// That buffer calls itself human-readable whatever format filled it, so it must be asked for any
/// form. A real format must not be: CSV, for one, would take the digits `1e05` for a number. Only
/// its name tells the buffer apart, since the type is private.
fn is_buffer<D>() -> bool {
    let path = core::any::type_name::<D>().split('<').next().unwrap_or_default();
    path.ends_with("::ContentDeserializer") || path.ends_with("::ContentRefDeserializer")
}

struct Element<F>(PhantomData<F>);

impl<'de, F: CanonicalBytes> Visitor<'de> for Element<F> {
    type Value = F;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a field element of {} bytes, or of {} hexadecimal digits",
            F::BYTES,
            2 * F::BYTES
        )
    }

    fn visit_str<E: de::Error>(self, hex: &str) -> Result<F, E> {
        if hex.len() != 2 * F::BYTES {
            return Err(E::invalid_length(hex.len(), &self));
        }
        if let Some(other) = hex.chars().find(|c| !c.is_ascii_hexdigit()) {
            return Err(E::invalid_value(de::Unexpected::Char(other), &self));
        }
        let mut bytes =
            (0..F::BYTES).rev().map_while(|i| u8::from_str_radix(&hex[2 * i..][..2], 16).ok());
        F::take_le_bytes(&mut bytes).ok_or_else(|| E::custom(Error::NotCanonical))
    }

    /// MessagePack can be set to write a tuple of bytes in this way.
    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<F, E> {
        F::from_le_bytes(bytes).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<F, A::Error> {
        let mut failure: Option<A::Error> = None;
        let mut bytes = (0..F::BYTES).map_while(|i| {
            let byte = sequence
                .next_element()
                .and_then(|b| b.ok_or_else(|| de::Error::invalid_length(i, &self)));
            byte.map_err(|error| failure = Some(error)).ok()
        });
        let element = F::take_le_bytes(&mut bytes);
        element.ok_or_else(|| failure.unwrap_or_else(|| de::Error::custom(Error::NotCanonical)))
    }
}

macro_rules! impl_by_bytes {
    ($([$($generics:tt)*] $ty:ty;)*) => {$(
        #[cfg(feature = "serde")]
        impl<$($generics)*> Serialize for $ty where Self: CanonicalBytes {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serialize(self, serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, $($generics)*> Deserialize<'de> for $ty where Self: CanonicalBytes {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let element = Element(PhantomData);
                if !deserializer.is_human_readable() {
                    deserializer.deserialize_tuple(<Self as CanonicalBytes>::BYTES, element)
                } else if is_buffer::<D>() {
                    deserializer.deserialize_any(element)
                } else {
                    deserializer.deserialize_str(element)
                }
            }
        }
    )*};
}

impl_by_bytes! {
    [const P: u16] Fp16<P>;
    [const P: u32] Fp32<P>;
    [const P: u64] Fp64<P>;
    [M: WideModulus<N>, const N: usize] FpWide<M, N>;
    [M: BinaryModulus, const BYTES: usize] Gf2m<M, BYTES>;
    [M: BinaryModulus, const BYTES: usize] Gf2mVartime<M, BYTES>;
    [const BITS: usize, const BYTES: usize] crate::BinaryTower<BITS, BYTES>;
    [F: SmallExtension + CanonicalBytes] ZechVartime<F>;
    [K: frobenius_traits::Field, M: ExtModulus<K>] Ext<K, M>;
}
