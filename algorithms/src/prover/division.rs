//! Division by `x^n - c`, in one product for each term.
//!
//! It is Horner's rule in `y = x^n` at the point c: each block of n terms, from the top, is added c
//! times to the block below. The lowest block is then the remainder, and the rest the quotient.

use frobenius_polys::Poly;
use frobenius_traits::{Error, Result, RingOps};

type Divided<E, R, Remainder> = Result<(Poly<E, R>, Remainder)>;

/// The quotient and the remainder of `f` by `x^n - c`, in O(deg f).
///
/// # Errors
/// [`Error::InvalidArgument`] if n is zero, or [`Error::RingMismatch`].
pub fn divide_by_binomial<E: Clone, R: RingOps<Elem = E>>(
    f: &Poly<E, R>,
    n: usize,
    c: &E,
) -> Divided<E, R, Poly<E, R>> {
    let (ring, mut terms) = (f.base(), f.coeffs().to_vec());
    ring.check_members([c])?;
    if n == 0 {
        return Err(Error::invalid_argument("the degree of a binomial must be positive"));
    }
    for start in (n..terms.len()).step_by(n).rev() {
        let (low, high) = terms[start - n..].split_at_mut(n);
        ring.add_scaled(low, c, high);
    }
    let remainder = terms.drain(..n.min(terms.len())).collect();
    Ok((Poly::from_coeffs_in(ring.clone(), terms), Poly::from_coeffs_in(ring.clone(), remainder)))
}

/// The quotient of `f` by `x - z`, and the remainder `f(z)`, in O(deg f).
///
/// # Errors
/// [`Error::RingMismatch`].
pub fn divide_by_linear<E: Clone, R: RingOps<Elem = E>>(f: &Poly<E, R>, z: &E) -> Divided<E, R, E> {
    divide_by_binomial(f, 1, z).map(|(quotient, remainder)| (quotient, remainder.coeff(0)))
}
