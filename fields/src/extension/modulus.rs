//! How a type states the modulus of an extension.

use frobenius_traits::{Ring, unreduced};
use generic_array::ArrayLength;

use super::Ext;

/// A monic polynomial over `K`, as a type: the modulus of an [`Ext`] or of a
/// [`ExtRing`](super::ExtRing).
///
/// It is `z^Degree` plus its [`TERMS`](Self::TERMS). `field!` writes this impl, and the first
/// three items are all that one written by hand needs.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a modulus over `{K}`")]
pub trait ExtModulus<K: Ring>: Sized + 'static {
    /// The degree n ≥ 1, as a `typenum` number such as `U2`.
    type Degree: ArrayLength;

    /// The name of z in text. It should differ from the generators of `K`.
    const NAME: &'static str;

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
    /// [default](frobenius_traits::FiniteField::root_of_unity). Whoever gives one for an order
    /// gives its powers for the divisors of that order; the other roots are made to fit.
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

/// From this size on, a product by an integer beats doubling and adding.
const SMALL_INTEGER_BOUND: u64 = 32;

impl<K: Ring> Coefficient<K> {
    /// Its integer and its generator, if additions can multiply by it.
    #[inline(always)]
    pub(super) const fn as_small(&self) -> Option<(i64, Option<&'static str>)> {
        let (n, name) = match *self {
            Self::Integer(n) => (n, None),
            Self::Generator(n, name) => (n, Some(name)),
            Self::Element(_) => return None,
        };
        if n != 0 && n.unsigned_abs() < SMALL_INTEGER_BOUND { Some((n, name)) } else { None }
    }

    /// The element itself.
    #[doc(hidden)]
    #[inline]
    pub fn value(&self) -> K {
        match *self {
            Self::Integer(n) => K::from_i64(n),
            Self::Generator(n, name) => K::from_i64(n) * unreduced::generator(name),
            Self::Element(value) => value(),
        }
    }
}

/// What the terms of a modulus call for.
pub(super) struct Shape {
    /// The highest exponent below the degree. It is 0 in a binomial.
    pub(super) top_exponent: usize,
    /// A coefficient is not [small](Coefficient::as_small).
    pub(super) has_product: bool,
    /// A small coefficient has an integer other than ±1.
    pub(super) has_multiple: bool,
    /// A small coefficient has a generator.
    pub(super) has_generator: bool,
}

impl Shape {
    pub(super) const fn of<K: Ring>(mut terms: &[(usize, Coefficient<K>)]) -> Self {
        let mut shape =
            Self { top_exponent: 0, has_product: false, has_multiple: false, has_generator: false };
        while let [(exponent, coefficient), rest @ ..] = terms {
            if *exponent > shape.top_exponent {
                shape.top_exponent = *exponent;
            }
            match coefficient.as_small() {
                Some((n, name)) => {
                    shape.has_multiple |= n.abs() > 1;
                    shape.has_generator |= name.is_some();
                }
                None => shape.has_product = true,
            }
            terms = rest;
        }
        shape
    }
}
