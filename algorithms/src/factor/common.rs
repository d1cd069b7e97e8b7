//! What the methods of factoring share: the order of factors, and the limit on random splittings.

use core::cmp::Ordering;

use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteFieldOps, RingOps};

/// A polynomial over the ring object `R`.
pub(crate) type Dense<R> = Poly<<R as RingOps>::Elem, R>;

/// A random splitting separates any two factors with probability at least 4/9, so only a field
/// that breaks its laws needs this many.
pub(super) const MAX_ROUNDS: u64 = 512;

pub(super) const TOO_MANY_ROUNDS: Error =
    Error::limit_exceeded("the number of random splittings", MAX_ROUNDS);

/// The order of factors, which does not depend on how they were found.
pub(super) fn compare<R: FiniteFieldOps>(f: &Dense<R>, g: &Dense<R>) -> Ordering {
    let from_top = f.coeffs().iter().zip(g.coeffs()).rev();
    from_top.fold(f.degree().cmp(&g.degree()), |order, (a, b)| {
        order.then_with(|| f.base().cmp_canonical(a, b))
    })
}

/// The degree, or 0 for zero.
pub(super) fn degree<R: RingOps>(f: &Dense<R>) -> usize {
    f.degree().unwrap_or(0)
}
