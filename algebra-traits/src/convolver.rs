//! Products from operands that are transformed once and used many times.

use alloc::boxed::Box;
use core::any::Any;

/// A transformed polynomial, in a form that only the [`Convolver`] that made it can read.
pub type Spectrum = Box<dyn Any + Send + Sync>;

/// Multiplies polynomials modulo `x^len - 1`, for the `len` that
/// [`Ring::convolver`](crate::Ring::convolver) was given.
///
/// Newton's iteration, a prepared modulus and products of matrices all use an operand more than
/// once, or add products up. Each operand then takes one transform, and each sum one more.
pub trait Convolver<E>: Send + Sync {
    /// Transforms a polynomial of at most `len` terms. More may panic.
    #[must_use]
    fn transform(&self, coeffs: &[E]) -> Spectrum;

    /// Writes the terms of `Σ a·b` from that of `x^first` up, as many as `out` has.
    ///
    /// There is at least one pair, the spectra are this convolver's own, and the terms end at or
    /// before `len`. Anything else may panic.
    fn sum_of_products(&self, out: &mut [E], first: usize, pairs: &[(&Spectrum, &Spectrum)]);
}

/// [`Ring::butterflies`](crate::Ring::butterflies), with a table of its own.
pub type Butterflies<E> = alloc::sync::Arc<
    dyn Fn(&mut [E], usize, crate::Direction) + Send + Sync + core::panic::RefUnwindSafe,
>;
