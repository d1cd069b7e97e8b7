//! The `field!` macro, and what its output calls.

use frobenius_fields::ExtModulus;
#[doc(hidden)]
pub use frobenius_macros::expand_fields;
#[cfg(feature = "numbers")]
use frobenius_numbers::NumberFieldElement;
use frobenius_traits::{FiniteField, Ring, unreduced};

/// Declares finite fields and number fields from their moduli alone.
///
/// ```
/// use frobenius::prelude::*;
///
/// field! {
///     /// The base field of Curve25519.
///     pub Fp = GF(2^255 - 19), generator = 2;
///     pub Fp2 = Fp[u] / (u^2 - 2);
///     pub Byte = GF(2)[z] / (z^8 + z^4 + z^3 + z + 1);
///     pub Nine = unchecked Fp16<3>[i] / (i^2 + 1);
/// }
///
/// let u: Fp2 = "u".parse()?;
/// assert_eq!(u * u, Fp2::from_i64(2));
/// assert_eq!(Byte::new(0x53).inverse(), Some(Byte::new(0xca)));
/// # Ok::<(), frobenius::Error>(())
/// ```
///
/// | declaration | type |
/// |---|---|
/// | `GF(p)`, up to 64 bits | the narrowest of [`Fp16`](crate::Fp16), [`Fp32`](crate::Fp32) and [`Fp64`](crate::Fp64) |
/// | `GF(p)`, up to 4096 bits | [`FpWide`](crate::FpWide) |
/// | `GF(2)[z] / (m)` | [`Gf2m`](crate::Gf2m) |
/// | any other `K[z] / (m)`, up to degree 1024 | [`Ext`](crate::Ext) |
/// | `Q[z] / (m)` and towers over it, with the feature `numbers` | [`Ext`](crate::Ext) |
///
/// Each name is an alias of that type. Where the type takes a modulus as a parameter, `F` comes
/// with an empty type `FModulus`. Steps may be chained, as in `GF(3)[i] / (i^2 + 1)[j] / (j^2 - i - 1)`.
/// Expressions are in the syntax of the library's reader, and `^` is a power.
///
/// # Checks
/// A composite or a reducible modulus is a compile error, which names a factor where one is found.
/// Above 64 bits, primality is the Baillie–PSW test.
///
/// A declaration may carry attributes. Under `cfg` or `cfg_attr` a name may have several
/// declarations, and its extensions are checked against the one that is compiled.
///
/// The macro sees only its own block. A base from anywhere else is marked `unchecked`, and the
/// check becomes a `#[test]` beside the declaration. So declare it at the level of a module, since
/// a test inside a function never runs. The base must be a finite field or a number field, and the
/// modulus monic, with coefficients that are made of integers and the base's generators. It gets
/// no table for the Frobenius map.
///
/// # Generators
/// With `generator = g`, the default root of unity of order n is `g^((p - 1)/n)`. The check of g
/// covers the primes below 2^16 that divide `p - 1`, and the rest of it as one factor. The `ff`
/// traits need a generator for a wide prime. A word prime has one already, and naming any other
/// gives a one-limb `FpWide`, without the SIMD kernels of the word types.
#[macro_export]
macro_rules! field {
    ($($declarations:tt)*) => {
        $crate::__private::expand_fields! { $crate [] $($declarations)* }
    };
}

/// `±magnitude` times powers of named generators.
#[doc(hidden)]
pub fn term<K: Ring>(negative: bool, magnitude: &[u64], powers: &[(&'static str, u64)]) -> K {
    let integer = if negative { -K::from_limbs(magnitude) } else { K::from_limbs(magnitude) };
    powers.iter().fold(integer, |all, &(name, e)| all * unreduced::generator::<K>(name).pow(e))
}

/// `±numerator/denominator`.
#[cfg(feature = "numbers")]
#[doc(hidden)]
pub fn fraction(negative: bool, numerator: &[u64], denominator: &[u64]) -> crate::Q {
    term::<crate::Q>(negative, numerator, &[]) / crate::Q::from_limbs(denominator)
}

/// The test for an `unchecked` modulus is its `run`: the inherent one over a finite field, and
/// else that of [`OverNumberField`].
#[doc(hidden)]
#[derive(Debug)]
pub struct Check<K, M>(core::marker::PhantomData<(K, M)>);

impl<K: FiniteField, M: ExtModulus<K>> Check<K, M> {
    pub fn run() {
        assert_irreducible::<K, M>();
    }
}

#[doc(hidden)]
pub trait OverNumberField {
    fn run();
}

#[cfg(feature = "numbers")]
impl<K: NumberFieldElement, M: ExtModulus<K>> OverNumberField for Check<K, M> {
    fn run() {
        if let Err(error) = frobenius_fields::Ext::<K, M>::number_field() {
            panic!("{error}");
        }
    }
}

/// The test over a finite field.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub fn assert_irreducible<K: FiniteField, M: ExtModulus<K>>() {
    if let Err(error) = frobenius_algorithms::check_irreducible::<K, M>() {
        panic!("{error}");
    }
}

/// Without an allocator no factor is named. A modulus of degree n is irreducible if it is coprime
/// to `z^(q^i) - z` for each i up to n/2.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
pub fn assert_irreducible<K: FiniteField, M: ExtModulus<K>>() {
    let z = frobenius_fields::Ext::<K, M>::generator();
    let mut power = z.clone();
    for _ in 0..z.coordinates().len() / 2 {
        power = (0..K::DEGREE).fold(power, |a, _| a.pow_limbs(K::CHARACTERISTIC));
        assert!(power.sub_ref(&z).inverse().is_some(), "the modulus is reducible");
    }
}
