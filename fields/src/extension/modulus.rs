//! How a type states the modulus of an extension.

use frobenius_traits::{Field, Ring, unreduced};
use generic_array::ArrayLength;

use super::Ext;

/// A monic polynomial over `K`, as a type: the modulus of an [`Ext`] or of a
/// [`Quotient`](super::Quotient).
///
/// It is `z^Degree` plus its [`TERMS`](Self::TERMS). `field!` writes this impl, and the first
/// three items are all that one written by hand needs.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a modulus over `{K}`")]
pub trait ExtModulus<K: Field>: Sized + 'static {
    /// The degree n ≥ 1, as a `typenum` number such as `U2`.
    type Degree: ArrayLength;

    /// The name of z in text. It should differ from the generators of `K`.
    const GENERATOR: &'static str;

    /// The terms below the leading one, each an exponent and a coefficient, in any order.
    ///
    /// Terms with the same exponent add up: `v^3 - (u + 1)` has `(0, Generator(-1, "u"))` and
    /// `(0, Integer(-1))`.
    const TERMS: &'static [(usize, Coefficient<K>)];

    /// Optional, over a finite field: the n coordinates of each of `1, z^p, … z^((n-1)·p)`.
    ///
    /// With it the Frobenius map costs a product at most, and without it a p-th power.
    /// `DynExt::frobenius_table` computes it.
    const FROBENIUS: &'static [K] = &[];

    /// Optional: the root of unity of exactly this order that replaces the field's
    /// [default](frobenius_traits::FiniteField::root_of_unity).
    fn root_of_unity(order: u64) -> Option<Ext<K, Self>> {
        let _ = order;
        None
    }
}

/// A coefficient of an [`ExtModulus`], in a form that tells how to multiply by it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Coefficient<K> {
    /// An integer. One below 32 in size costs only additions.
    Integer(i64),
    /// An integer times the generator of `K`, or of a level below it, that has this name. If that
    /// level is an [`Ext`] of degree up to 8, it too costs only additions. A name that `K` does
    /// not know makes products panic.
    Generator(i64, &'static str),
    /// Any element, which costs a product. The function is called each time, so it should return
    /// a constant if `K` has them.
    Element(fn() -> K),
}

impl<K: Ring> Coefficient<K> {
    #[inline(always)]
    pub(super) fn value(&self) -> K {
        match *self {
            Self::Integer(n) => K::from_i64(n),
            Self::Generator(n, name) => K::from_i64(n) * unreduced::generator(name),
            Self::Element(value) => value(),
        }
    }
}
