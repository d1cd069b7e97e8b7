//! Newton's inverse of a power series (Sieveking–Kung), on which fast division rests.

use alloc::vec::Vec;

use frobenius_kernels::heavy;
use frobenius_traits::{Error, Result, RingOps, text};

use super::cyclic::Cyclic;
use super::{Poly, product, reversed};

/// Up to this many terms, of the result or of the divisor, a recurrence beats Newton's iteration.
const MAX_RECURRENCE_LEN: usize = 32;

/// The inverse of `f` modulo `x^n`, by Newton's iteration, in O(M(n)).
///
/// If `f·g = 1 + x^k·e`, then `g - x^k·g·e` is right to `2k` terms.
///
/// ```
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::{Poly, series_inverse};
/// type F = Fp32<101>;
/// let f: Poly<F> = "1 - x - x^2".parse()?;
/// let fibonacci = series_inverse(&f, 6)?;
/// assert_eq!(fibonacci.coeffs(), [1, 1, 2, 3, 5, 8].map(F::new));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotInvertible`] if the constant term of `f` is not a unit, and
/// [`Error::LimitExceeded`] if the degree would pass [`text::MAX_DEGREE`].
#[doc(alias = "Newton", alias = "Newton inverse", alias = "inv_series", alias = "reciprocal")]
pub fn series_inverse<R: RingOps>(f: &Poly<R::Elem, R>, n: usize) -> Result<Poly<R::Elem, R>> {
    let unit = f.base.inverse(&f.coeff(0)).ok_or(Error::not_invertible("the constant term"))?;
    if n > text::MAX_DEGREE + 1 {
        return Err(Error::limit_exceeded("the degree of the series", text::MAX_DEGREE as u64));
    }
    Ok(f.with_coeffs(inverse(&f.base, &f.coeffs, &unit, n)))
}

/// The first `n` terms of `1/f`, where `unit` is the inverse of its constant term.
pub(super) fn inverse<R: RingOps>(
    ring: &R,
    f: &[R::Elem],
    unit: &R::Elem,
    n: usize,
) -> Vec<R::Elem> {
    let f = &f[..n.min(f.len())];
    if f.len() <= MAX_RECURRENCE_LEN {
        return quotient_by_recurrence(ring, &[ring.one()], f, unit, n);
    }
    let mut g = inverse(ring, f, unit, n.next_power_of_two() / 2);
    refine_inverse(ring, f, &mut g, n);
    g
}

/// One Newton step: extends g from k terms of `1/f` to `n <= 2k`, where k is a power of two.
pub(crate) fn refine_inverse<R: RingOps>(ring: &R, f: &[R::Elem], g: &mut Vec<R::Elem>, n: usize) {
    let (f, k) = (&f[..n.min(f.len())], g.len());
    let correction = if 4 * (n - k) > k {
        // What wraps around lands on the first k terms, which are known to be 1.
        let cyclic = Cyclic::new(ring, n, 1);
        let g = cyclic.prepare(g);
        cyclic.mul(&cyclic.mul(f, &g, k..n), &g, 0..n - k)
    } else {
        product::terms(ring, g, &short_error(ring, f, g, n - k), 0..n - k)
    };
    g.resize(n, ring.zero());
    ring.sub_slice(&mut g[k..], &correction);
}

/// The first `len <= k` terms of e in `f·g = 1 + x^k·e`, where g has k terms, with no transform
/// longer than k.
fn short_error<R: RingOps>(ring: &R, f: &[R::Elem], g: &[R::Elem], len: usize) -> Vec<R::Elem> {
    let k = g.len();
    if len <= product::FEW_TERMS {
        return product::terms(ring, f, g, k..k + len);
    }
    let (cyclic, (low, high)) = (Cyclic::new(ring, k, 1), f.split_at(k.min(f.len())));
    let mut error = cyclic.mul(low, &cyclic.prepare(g), 0..len);
    ring.sub_slice(&mut error, &[ring.one()]);
    ring.add_slice(&mut error, &product::terms(ring, high, g, 0..len));
    error
}

/// The first `n` terms of `a/f`, each from those before it, in O(n·deg f).
pub(super) fn quotient_by_recurrence<R: RingOps>(
    ring: &R,
    a: &[R::Elem],
    f: &[R::Elem],
    unit: &R::Elem,
    n: usize,
) -> Vec<R::Elem> {
    let taps = reversed(f.get(1..n.min(f.len())).unwrap_or_default());
    let (mut quotient, zero, is_one) = (Vec::with_capacity(n), ring.zero(), ring.is_one(unit));
    for k in 0..n {
        let used = k.min(taps.len());
        let known = heavy::dot(ring, &taps[taps.len() - used..], &quotient[k - used..]);
        let rest = ring.sub(a.get(k).unwrap_or(&zero), &known);
        quotient.push(if is_one { rest } else { ring.mul(&rest, unit) });
    }
    quotient
}
