//! Division with remainder.
//!
//! Read from the top down, `f = q·g + r` says that the reverse of q is the power series
//! `rev(f) / rev(g)`, cut where r begins to matter. So Newton's inverse gives q in O(M(n)), and one
//! more product gives r.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result, RingOps};

use super::series::{self, RECURRENCE_MAX_LEN};
use super::{Poly, product};

const LEADING_COEFFICIENT: Error = Error::not_invertible("the leading coefficient of the divisor");

impl<E: Clone, R: RingOps<Elem = E>> Poly<E, R> {
    /// The quotient and the remainder, whose degree is below the divisor's, in O(M(n)).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::RingMismatch`], or [`Error::NotInvertible`] if the
    /// leading coefficient of the divisor is no unit and fails to divide a term that it must.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.check_same_base(divisor)?;
        let lead = divisor.leading_coeff().ok_or(Error::DivisionByZero)?;
        let Some(top) = self.coeffs.len().checked_sub(divisor.coeffs.len()) else {
            return Ok((self.with_coeffs(Vec::new()), self.clone()));
        };
        let (quotient, remainder) = match self.base.inverse(lead) {
            Some(unit) => Reciprocal::new(divisor, unit, top + 1).div_rem(self, divisor),
            None => long_division(&self.base, &self.coeffs, &divisor.coeffs)?,
        };
        Ok((self.with_coeffs(quotient), self.with_coeffs(remainder)))
    }
}

/// Long division, in O(n²), for a leading coefficient that is no unit.
fn long_division<E: Clone, R: RingOps<Elem = E>>(
    ring: &R,
    f: &[E],
    g: &[E],
) -> Result<(Vec<E>, Vec<E>)> {
    let degree = g.len() - 1;
    let (mut quotient, mut rest) = (vec![ring.zero(); f.len() - degree], f.to_vec());
    for (shift, q) in quotient.iter_mut().enumerate().rev() {
        *q = ring.div_exact(&rest[shift + degree], &g[degree]).map_err(|_| LEADING_COEFFICIENT)?;
        ring.add_scaled(&mut rest[shift..], &ring.neg(q), &g[..degree]);
    }
    rest.truncate(degree);
    Ok((quotient, rest))
}

/// What a division needs to know of `1/rev(g)`.
#[derive(Clone, Debug)]
enum Reciprocal<E> {
    /// The start of `rev(g)` itself, and the inverse of its first term.
    Recurrence(Vec<E>, E),
    /// The first terms of the series.
    Series(Vec<E>),
}

impl<E: Clone> Reciprocal<E> {
    /// For quotients of about `quotient_len` terms.
    fn new<R: RingOps<Elem = E>>(g: &Poly<E, R>, unit: E, quotient_len: usize) -> Self {
        let reversed: Vec<E> = g.coeffs.iter().rev().take(quotient_len).cloned().collect();
        if reversed.len() <= RECURRENCE_MAX_LEN {
            return Self::Recurrence(reversed, unit);
        }
        Self::Series(series::inverse(&g.base, &reversed, &unit, reversed.len()))
    }

    /// Takes the quotient in blocks from the top, each as long as the series that is known.
    fn div_rem<R: RingOps<Elem = E>>(&self, f: &Poly<E, R>, g: &Poly<E, R>) -> (Vec<E>, Vec<E>) {
        let (ring, degree) = (&g.base, g.coeffs.len() - 1);
        let block_len = match self {
            Self::Recurrence(start, _) if start.len() > degree => usize::MAX,
            Self::Recurrence(known, _) | Self::Series(known) => known.len(),
        };
        let (mut rest, mut reversed_quotient) = (f.coeffs.clone(), Vec::new());
        while rest.len() > degree {
            let len = block_len.min(rest.len() - degree);
            let top: Vec<E> = rest.iter().rev().take(len).cloned().collect();
            let mut block = match self {
                Self::Recurrence(start, unit) => {
                    series::quotient_by_recurrence(ring, &top, start, unit, len)
                }
                Self::Series(inverse) => product::low(ring, &top, inverse, len),
            };
            reversed_quotient.extend_from_slice(&block);
            block.reverse();
            let start = rest.len() - degree - len;
            subtract_multiple(ring, &mut rest[start..], &block, &g.coeffs);
            rest.truncate(start + degree);
        }
        reversed_quotient.reverse();
        (reversed_quotient, rest)
    }
}

/// Leaves `f - q·g` in the low terms of `f`. Its degree is below that of g, so it is enough to
/// know it modulo any `x^n - 1` with n at least that.
fn subtract_multiple<R: RingOps>(ring: &R, f: &mut [R::Elem], q: &[R::Elem], g: &[R::Elem]) {
    let degree = g.len() - 1;
    if q.len().min(degree) <= RECURRENCE_MAX_LEN {
        return ring.sub_slice(f, &product::low(ring, q, g, degree));
    }
    let multiple = product::wrapped(ring, q, g, degree);
    let (low, high) = f.split_at_mut(multiple.len());
    high.chunks(multiple.len()).for_each(|chunk| ring.add_slice(low, chunk));
    ring.sub_slice(&mut low[..degree], &multiple);
}

/// A divisor with its reciprocal, for dividing by it many times.
#[derive(Clone, Debug)]
pub(crate) struct Divisor<R: RingOps> {
    poly: Poly<R::Elem, R>,
    reciprocal: Reciprocal<R::Elem>,
}

impl<R: RingOps> Divisor<R> {
    pub(crate) fn new(poly: Poly<R::Elem, R>) -> Result<Self> {
        let lead = poly.leading_coeff().ok_or(Error::DivisionByZero)?;
        let unit = poly.base.inverse(lead).ok_or(LEADING_COEFFICIENT)?;
        Ok(Self { reciprocal: Reciprocal::new(&poly, unit, poly.coeffs.len()), poly })
    }

    pub(crate) fn poly(&self) -> &Poly<R::Elem, R> {
        &self.poly
    }

    pub(crate) fn remainder(&self, f: &Poly<R::Elem, R>) -> Poly<R::Elem, R> {
        f.with_coeffs(self.reciprocal.div_rem(f, &self.poly).1)
    }
}
