//! Resultants and discriminants.
//!
//! If `a = q·b + r`, then `res(a, b) = ±lc(b)^(deg a - deg r)·res(b, r)`, with a minus if a and b
//! both have odd degree. So over a field the degrees and leading coefficients in Euclid's algorithm
//! are enough. Over a domain, Collins's subresultants keep the same recurrence free of fractions.

use frobenius_traits::{DomainOps, Error, FieldOps, Result, RingOps};

use super::half_gcd::Euclid;
use super::{Poly, trim};

type Dense<R> = Poly<<R as RingOps>::Elem, R>;

/// Up to this degree, a field's inverses cost more than the rest of Euclid's algorithm.
const MAX_SCALED_DEGREE: usize = 512;

/// The determinant of the Sylvester matrix of `f` and `g`, which is zero exactly if they have a
/// common root in some extension. It is zero if either is, and one for two other constants.
///
/// It takes O(M(n)·log n) over a finite field, and O(n²) operations over any other domain. Under the
/// feature `numbers` it works modulo word primes over Z, Q and a `NumberField`. Over polynomials in
/// any number of variables over those rings it evaluates and interpolates, unless they are so sparse
/// that subresultants are faster.
///
/// ```
/// # use frobenius_integers::Z;
/// # use frobenius_polys::{Poly, resultant};
/// let f: Poly<Z> = "x^2 + 1".parse()?;
/// let g: Poly<Z> = "x - 2".parse()?;
/// assert_eq!(resultant(&f, &g)?, Z::from(5)); // g(i)·g(-i)
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// [`Error::RingMismatch`].
#[doc(alias = "subresultant")]
pub fn resultant<R: DomainOps>(f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> Result<R::Elem> {
    f.check_same_base(g)?;
    let ring = &f.base;
    let (Some(m), Some(n)) = (f.degree(), g.degree()) else { return Ok(ring.zero()) };
    if m < n {
        return Ok(signed(ring, resultant(g, f)?, m, n));
    }
    if let Some(resultant) = ring.polynomial_resultant(&f.coeffs, &g.coeffs) {
        return Ok(resultant);
    }
    #[cfg(feature = "numbers")]
    if let Some(resultant) = super::modular::resultant(f, g) {
        return Ok(resultant);
    }
    // In characteristic zero, the fractions in Euclid's remainders outgrow the subresultants.
    let fast = if ring.characteristic().is_empty() { None } else { by_half_gcd(f, g) };
    fast.map_or_else(|| by_subresultants(f.clone(), g.clone(), &mut |_, _| true), Ok)
}

/// The [`resultant`] of two polynomials whose coefficients are polynomials over a field.
///
/// For an answer of degree d it takes `d + 1` resultants over the field, over an extension with
/// enough points, or modulo each of some primes, and an interpolation.
///
/// # Errors
/// [`Error::RingMismatch`].
pub fn bivariate_resultant<F, R>(f: &Poly<Dense<F>, R>, g: &Poly<Dense<F>, R>) -> Result<Dense<F>>
where
    F: FieldOps,
    R: DomainOps<Elem = Dense<F>>,
{
    resultant(f, g)
}

/// `(-1)^(n(n-1)/2)·res(f, f′) / lc(f)`, with `f′` taken at degree `n - 1`. It is zero exactly if
/// `f` has a repeated root in some extension, and costs one [`resultant`].
///
/// # Errors
/// [`Error::InvalidArgument`] for a constant.
pub fn discriminant<R: DomainOps>(f: &Poly<R::Elem, R>) -> Result<R::Elem> {
    let Some(n @ 1..) = f.degree() else {
        return Err(Error::invalid_argument("expected a polynomial of degree at least 1"));
    };
    let (ring, derivative, lead) = (&f.base, f.derivative(), &f.coeffs[n]);
    let missing_degrees = n - derivative.coeffs.len();
    let formal = ring.mul(&resultant(f, &derivative)?, &ring.pow(lead, missing_degrees as u64));
    Ok(signed(ring, ring.div_exact(&formal, lead)?, n / 2, 1))
}

/// `(-1)^(m·n)·value`.
fn signed<R: RingOps>(ring: &R, value: R::Elem, m: usize, n: usize) -> R::Elem {
    if m & n & 1 == 1 { ring.neg(&value) } else { value }
}

/// The resultant over a field whose elements do not grow, for two that are not zero.
#[cfg(feature = "numbers")]
pub(super) fn over_field<R: FieldOps>(f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> R::Elem {
    let fraction = as_fraction(f.clone(), g.clone());
    let value = fraction.and_then(|[above, below]| f.base.div_exact(&above, &below).ok());
    value.expect("in a field, only zero has no inverse")
}

/// The same as a numerator and a denominator. Over a product of fields there may be none.
pub(crate) fn as_fraction<R: FieldOps>(f: Dense<R>, g: Dense<R>) -> Option<[R::Elem; 2]> {
    let (field, m, n) = (&f.base.clone(), f.degree()?, g.degree()?);
    if m < n {
        return as_fraction(g, f).map(|[above, below]| [signed(field, above, m, n), below]);
    }
    if n <= MAX_SCALED_DEGREE {
        by_scaling(field, f, g)
    } else {
        Some([by_half_gcd(&f, &g)?, field.one()])
    }
}

/// Euclid's algorithm. The usual step, with a linear quotient, scales the dividend by `lc(b)²` and so
/// needs no inverse. That is made up for once for each degree of b.
fn by_scaling<R: FieldOps>(field: &R, mut a: Dense<R>, mut b: Dense<R>) -> Option<[R::Elem; 2]> {
    let (mut numerator, mut denominator, mut scales) = (field.one(), field.one(), field.one());
    loop {
        let (m, n) = (a.degree()?, b.degree()?);
        let lead = &b.coeffs[n];
        if n == 0 {
            return Some([field.mul(&numerator, &field.pow(lead, m as u64)), denominator]);
        }
        let square = field.square(lead);
        if m == n + 1 {
            let (top, next) = (a.coeffs.pop()?, a.coeffs.pop()?);
            let constant = field.sub(&field.mul(&top, &b.coeffs[n - 1]), &field.mul(&next, lead));
            field.scale(&mut a.coeffs, &square);
            field.add_scaled(&mut a.coeffs, &constant, &b.coeffs);
            field.add_scaled(&mut a.coeffs[1..], &field.neg(&field.mul(&top, lead)), &b.coeffs);
            trim(field, &mut a.coeffs);
            scales = field.mul(&scales, &square);
        } else {
            a = a.remainder(&b).ok()?;
        }
        let Some(r) = a.degree() else {
            return Some([field.zero(), field.mul(&denominator, &scales)]);
        };
        let power = if m - r == 2 { square } else { field.pow(lead, (m - r) as u64) };
        numerator = signed(field, field.mul(&numerator, &power), m, n);
        (r..n).for_each(|_| denominator = field.mul(&denominator, &scales));
        core::mem::swap(&mut a, &mut b);
    }
}

fn by_half_gcd<R: RingOps>(f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> Option<R::Elem> {
    let (ring, mut euclid) = (&f.base, Euclid::new(&f.base));
    if euclid.last_remainder(&f.coeffs, &g.coeffs)?.len() > 1 {
        return Some(ring.zero());
    }
    let (mut resultant, mut degree) = (ring.one(), f.degree()?);
    for (i, (drop, lead)) in euclid.divisions.iter().enumerate() {
        let next_drop = euclid.divisions.get(i + 1).map_or(0, |next| next.0);
        let power = ring.pow(lead, (drop + next_drop) as u64);
        resultant = signed(ring, ring.mul(&resultant, &power), degree, degree - drop);
        degree -= drop;
    }
    Some(resultant)
}

type Permit<'a, E> = &'a mut dyn FnMut(&[E], &[E]) -> bool;

/// For `deg a >= deg b >= 0`. Each pseudo-remainder has the known factor `lead·minor^drop`, where
/// `minor` is the leading coefficient of the subresultant of a's degree. Before each, `proceed` sees
/// the coefficients, and may end the work with [`Error::Cancelled`].
pub(crate) fn by_subresultants<R: DomainOps>(
    mut a: Poly<R::Elem, R>,
    mut b: Poly<R::Elem, R>,
    proceed: Permit<'_, R::Elem>,
) -> Result<R::Elem> {
    let ring = &a.base.clone();
    let (mut lead, mut minor, mut sign) = (ring.one(), ring.one(), ring.one());
    while let (Some(m), Some(n)) = (a.degree(), b.degree()) {
        let drop = (m - n) as u64;
        let next_minor = match drop {
            0 => minor.clone(),
            _ => ring.div_exact(&ring.pow(&b.coeffs[n], drop), &ring.pow(&minor, drop - 1))?,
        };
        if n == 0 {
            return Ok(ring.mul(&sign, &next_minor));
        }
        if !proceed(&a.coeffs, &b.coeffs) {
            return Err(Error::Cancelled);
        }
        let known = ring.mul(&lead, &ring.pow(&minor, drop));
        let remainder = a.pseudo_remainder(&b)?.coeffs;
        let reduced = remainder.iter().map(|c| ring.div_exact(c, &known)).collect::<Result<_>>()?;
        (lead, minor, sign) = (b.coeffs[n].clone(), next_minor, signed(ring, sign, m, n));
        a = core::mem::replace(&mut b, a.with_coeffs(reduced));
    }
    Ok(ring.zero())
}
