//! Polynomials in one variable and in many, over any ring. Use this through the `frobenius` crate,
//! which alone is a stable interface.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod bit_poly;
#[cfg(feature = "alloc")]
mod dense;
#[cfg(feature = "alloc")]
mod exact_quotient;
#[cfg(feature = "alloc")]
mod expanded;
pub mod fixed;
#[cfg(feature = "alloc")]
mod notation;
#[cfg(feature = "alloc")]
mod quotient;
#[cfg(feature = "alloc")]
mod series_ring;
#[cfg(feature = "alloc")]
mod sparse;

#[cfg(feature = "numbers")]
#[doc(hidden)]
pub use dense::modular::{Classes, Primes};
pub use fixed::karatsuba::add_product;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub use sparse::images;
#[cfg(feature = "alloc")]
pub use {
    bit_poly::{BitDivisor, BitPoly},
    dense::{
        LagrangeBasis, Poly, PolyRing, SubproductTree, bivariate_resultant, discriminant,
        interpolate, interpolate_in, resultant, series_inverse,
    },
    quotient::{Composer, Differences, QuotientRing},
    series_ring::SeriesRing,
    sparse::{Division, MPoly, MPolyRing, MonomialOrder, Order, orders},
};
