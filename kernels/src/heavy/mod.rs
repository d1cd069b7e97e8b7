//! The one dispatcher of each heavy job, on any ring.
//!
//! Such a job costs more than a copy of its operands. So a field that gives its coordinates runs on
//! a *twin*: a ring of raw words that has the kernels, and takes the modulus as a value. Any other
//! ring runs on its own hooks. No path here is constant-time.

mod basis;
mod binary;
mod odd;
mod strassen;
mod twins;

use alloc::boxed::Box;

use frobenius_traits::{Convolver, ProductShape, RingOps, Road};

use self::twins::{Twin, Wide};
use crate::word::Modulus;

/// With fewer terms in the shorter factor, a copy costs more than the kernels save.
const MIN_COPIED_TERMS: usize = 16;

/// The same, for the shortest side in a product of matrices.
const MIN_COPIED_SIDE: usize = 16;

/// Evaluates `$body` with `$twin` bound to the twin of the prime field of `$ring`, or gives `None`.
/// Only the case that `R::ROAD` names is compiled.
macro_rules! with_twin {
    ($ring:ident: $R:ident, |$twin:ident| $body:expr) => {
        with_twin!($ring: $R, |$twin| $body;
            1..=16 => Modulus<u16>, 17..=32 => Modulus<u32>, 33..=64 => Modulus<u64>,
            65..=128 => Wide<2>, 129..=192 => Wide<3>, 193..=256 => Wide<4>, 257..=320 => Wide<5>,
            321..=384 => Wide<6>, 385..=448 => Wide<7>, 449..=512 => Wide<8>, 513..=576 => Wide<9>,
            577..=768 => Wide<12>, 769..=1024 => Wide<16>)
    };
    ($ring:ident: $R:ident, |$twin:ident| $body:expr; $($bits:pat => $ty:ty),+) => {
        $(if const { matches!($R::ROAD, Road::Residues($bits)) } {
            let $twin = <$ty as Twin>::of_prime($ring.characteristic());
            $body
        } else)+ {
            None
        }
    };
}

/// [`RingOps::convolve`]: the product modulo `x^out.len() - 1`, if a way beats Karatsuba's.
#[inline]
pub fn convolve<R: RingOps>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) -> bool {
    if const { !matches!(R::ROAD, Road::Hooks) }
        && a.len().min(b.len()) >= MIN_COPIED_TERMS
        && a.len().max(b.len()) <= out.len()
        && let Some(description) = ring.field_description()
    {
        let done = if const { matches!(R::ROAD, Road::Bits) } {
            binary::convolve(ring, description, out, a, b)
        } else {
            with_twin!(ring: R, |twin| odd::convolve(ring, description, &twin, out, a, b))
        };
        if done.is_some() {
            return true;
        }
    }
    ring.convolve(out, a, b)
}

/// [`RingOps::convolver`].
#[inline]
pub fn convolver<R: RingOps>(
    ring: &R,
    len: usize,
    terms: usize,
) -> Option<Box<dyn Convolver<R::Elem>>> {
    if const { matches!(R::ROAD, Road::Residues(_)) }
        && ring.field_description().is_some_and(|description| description.degree == 1)
    {
        return with_twin!(ring: R, |twin| odd::convolver(ring, twin, len, terms));
    }
    ring.convolver(len, terms)
}

/// [`RingOps::add_matrix_product`], under as many levels of Strassen's method as pay.
pub fn add_matrix_product<R: RingOps>(
    ring: &R,
    sum: &mut [R::Elem],
    factors: (&[R::Elem], &[R::Elem]),
    shape: ProductShape,
) {
    if const { !matches!(R::ROAD, Road::Hooks) }
        && shape.rows.min(shape.inner).min(shape.columns) >= MIN_COPIED_SIDE
        && let Some(description) = ring.field_description()
    {
        let done = if const { matches!(R::ROAD, Road::Bits) } {
            binary::add_matrix_product(ring, description, sum, factors, shape)
        } else {
            with_twin!(ring: R, |twin| odd::add_matrix_product(ring, description, &twin, sum, factors, shape))
        };
        if done.is_some() {
            return;
        }
    }
    strassen::add_product(ring, sum, factors, shape);
}
