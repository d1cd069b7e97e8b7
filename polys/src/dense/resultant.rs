//! Resultants and discriminants.
//!
//! If `a = q·b + r`, then `res(a, b) = ±lc(b)^(deg a - deg r)·res(b, r)`, with a minus if a and b
//! both have odd degree. So over a field the degrees and leading coefficients in Euclid's algorithm
//! are enough. Over a domain, Collins's subresultants keep the same recurrence free of fractions.

use frobenius_traits::{DomainOps, Error, Result, RingOps};

use super::Poly;
use super::gcd::pseudo_remainder;
use super::half_gcd::Euclid;

/// The determinant of the Sylvester matrix of `f` and `g`, which is zero exactly if they have a
/// common root in some extension. It is zero if either is, and one for two other constants.
///
/// It takes O(M(n)·log n) over a finite field, and O(n²) operations over any other domain.
///
/// # Errors
/// [`Error::RingMismatch`].
pub fn resultant<R: DomainOps>(f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> Result<R::Elem> {
    f.check_same_base(g)?;
    let ring = &f.base;
    let (Some(m), Some(n)) = (f.degree(), g.degree()) else { return Ok(ring.zero()) };
    if m < n {
        return Ok(signed(ring, resultant(g, f)?, m, n));
    }
    // In characteristic zero, the fractions in Euclid's remainders outgrow the subresultants.
    let fast = if ring.characteristic().is_empty() { None } else { by_half_gcd(f, g) };
    fast.map_or_else(|| by_subresultants(f.clone(), g.clone()), Ok)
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

/// For `deg a >= deg b >= 0`. Each pseudo-remainder has the known factor `lead·minor^drop`, where
/// `minor` is the leading coefficient of the subresultant of a's degree.
fn by_subresultants<R: RingOps>(
    mut a: Poly<R::Elem, R>,
    mut b: Poly<R::Elem, R>,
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
        let known = ring.mul(&lead, &ring.pow(&minor, drop));
        let remainder = pseudo_remainder(&a, &b).coeffs;
        let reduced = remainder.iter().map(|c| ring.div_exact(c, &known)).collect::<Result<_>>()?;
        (lead, minor, sign) = (b.coeffs[n].clone(), next_minor, signed(ring, sign, m, n));
        a = core::mem::replace(&mut b, a.with_coeffs(reduced));
    }
    Ok(ring.zero())
}
