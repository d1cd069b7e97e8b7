//! Modular inverses, rational reconstruction, Padé approximants and Berlekamp–Massey.
//!
//! Each is a row of the extended Euclidean algorithm on `(m, a)`, where `r ≡ t·a (mod m)`. The
//! remainders shrink as the cofactors grow, and every small fraction for `a` is the `r/t` of a row.
//!
//! For polynomials of degree n over a finite field, each function here takes O(M(n)·log n).

#[cfg(feature = "alloc")]
use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::{Error, EuclidRow, EuclideanDomain, EuclideanDomainOps, Result, Static};
#[cfg(feature = "alloc")]
use frobenius_traits::{Field, FieldOps, GcdDomainOps, text};

/// The reduced inverse of `a` modulo `modulus`.
///
/// ```
/// # use frobenius_algorithms::inverse_mod;
/// assert_eq!(inverse_mod(&7i64, &26), Ok(15)); // 7·15 = 4·26 + 1
/// assert!(inverse_mod(&13i64, &26).is_err());
/// ```
///
/// # Errors
/// [`Error::DivisionByZero`] if the modulus is zero, and [`Error::NotInvertible`] if it has a
/// factor in common with `a`.
#[doc(alias = "modinv", alias = "invmod", alias = "modular inverse")]
pub fn inverse_mod<T: EuclideanDomain>(a: &T, modulus: &T) -> Result<T> {
    inverse_mod_in(&Static::new(), a, modulus)
}

/// [`inverse_mod`] in a ring object.
pub fn inverse_mod_in<R: EuclideanDomainOps>(
    ring: &R,
    a: &R::Elem,
    modulus: &R::Elem,
) -> Result<R::Elem> {
    ring.check_members([a, modulus])?;
    let bezout = ring.xgcd(modulus, &ring.euclid_remainder(a, modulus)?);
    if !ring.is_one(&bezout.gcd) {
        return Err(Error::not_invertible("a residue that shares a factor with the modulus"));
    }
    ring.euclid_remainder(&bezout.t, modulus)
}

/// The numerator and the denominator of a fraction that is `a` modulo `modulus`, each no larger
/// than its bound, in magnitude or in degree. It is in lowest terms, with a normal denominator.
///
/// There is at most one, and it is sure to be found, if twice the product of the bounds is below
/// an integer modulus, or the sum of their degrees is below that of a polynomial one.
///
/// # Errors
/// [`Error::DivisionByZero`] if the modulus is zero, and [`Error::NoSolution`] if none is found.
#[doc(alias = "ratrecon")]
pub fn rational_reconstruction<T: EuclideanDomain>(
    a: &T,
    modulus: &T,
    numerator_bound: &T,
    denominator_bound: &T,
) -> Result<(T, T)> {
    rational_reconstruction_in(&Static::new(), a, modulus, numerator_bound, denominator_bound)
}

/// [`rational_reconstruction`] in a ring object.
pub fn rational_reconstruction_in<R: EuclideanDomainOps>(
    ring: &R,
    a: &R::Elem,
    modulus: &R::Elem,
    numerator_bound: &R::Elem,
    denominator_bound: &R::Elem,
) -> Result<(R::Elem, R::Elem)> {
    ring.check_members([a, modulus, numerator_bound, denominator_bound])?;
    let residue = ring.euclid_remainder(a, modulus)?;
    let EuclidRow { r, t, .. } =
        ring.euclid_until(&ring.normalized(modulus), &residue, numerator_bound);
    // A factor of both would divide the modulus too.
    if ring.cmp_size(&t, denominator_bound).is_gt() || !ring.is_one(&ring.gcd(&r, &t)) {
        return Err(Error::no_solution("the search for a fraction within these bounds"));
    }
    let unit = ring.normalizer(&t);
    Ok((ring.mul(&r, &unit), ring.mul(&t, &unit)))
}

/// The Padé approximant: the numerator of degree at most `m`, and the denominator of degree at
/// most `n` with constant term 1, whose quotient is `series` modulo `x^(m + n + 1)`.
///
/// # Errors
/// [`Error::NoSolution`] if there is none, and [`Error::LimitExceeded`] if `m + n` passes
/// [`text::MAX_DEGREE`].
#[cfg(feature = "alloc")]
pub fn pade<E: Clone, R: FieldOps<Elem = E>>(
    series: &Poly<E, R>,
    m: usize,
    n: usize,
) -> Result<(Poly<E, R>, Poly<E, R>)> {
    if m.saturating_add(n) > text::MAX_DEGREE {
        return Err(Error::limit_exceeded("the sum of the degrees", text::MAX_DEGREE as u64));
    }
    let (field, ring, len) = (series.base(), series.ring(), m + n + 1);
    let power = |degree| ring.monomial(field.one(), degree);
    let EuclidRow { r, t, .. } = ring.euclid_until(&power(len), &series.truncated(len), &power(m));
    let unit =
        field.inverse(&t.coeff(0)).ok_or(Error::no_solution("Padé's problem for these degrees"))?;
    Ok((r.scaled(&unit), t.scaled(&unit)))
}

/// The monic polynomial c of least degree L with `Σ c[j]·sequence[i + j] = 0` wherever those terms
/// exist. L is the linear complexity, and the reverse of c is the connection polynomial of the
/// shortest shift register. If there are at least 2L terms, c is unique.
///
/// It is the first cofactor of higher degree than its remainder, in the table for `x^n` and the
/// sequence in reverse. That is Berlekamp and Massey's answer, in less than their quadratic time.
///
/// ```
/// # use frobenius_algorithms::berlekamp_massey;
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::Poly;
/// let fibonacci = [0, 1, 1, 2, 3, 5].map(Fp32::<101>::new);
/// let recurrence: Poly<Fp32<101>> = "x^2 - x - 1".parse()?;
/// assert_eq!(berlekamp_massey(&fibonacci), recurrence);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[cfg(feature = "alloc")]
#[doc(alias = "LFSR", alias = "linear complexity", alias = "Berlekamp-Massey")]
pub fn berlekamp_massey<F: Field>(sequence: &[F]) -> Poly<F> {
    shortest_recurrence(&Static::new(), sequence)
}

/// [`berlekamp_massey`] in a ring object.
///
/// # Errors
/// [`Error::RingMismatch`].
#[cfg(feature = "alloc")]
pub fn berlekamp_massey_in<R: FieldOps>(
    field: &R,
    sequence: &[R::Elem],
) -> Result<Poly<R::Elem, R>> {
    field.check_members(sequence)?;
    Ok(shortest_recurrence(field, sequence))
}

#[cfg(feature = "alloc")]
fn shortest_recurrence<R: FieldOps>(field: &R, sequence: &[R::Elem]) -> Poly<R::Elem, R> {
    let (ring, n) = (PolyRing::new(field.clone()), sequence.len());
    let modulus = ring.monomial(field.one(), n);
    let reversed = ring.from_coeffs(sequence.iter().rev().cloned().collect());
    // As deg t = n - deg(previous r), the row sought is the first with deg r < n/2, or the next.
    let mut row = ring.euclid_until(&modulus, &reversed, &modulus.shifted_down(n / 2 + 1));
    if row.r.degree() >= row.t.degree() {
        row = ring.euclid_until(&modulus, &reversed, &row.r.shifted_down(1));
    }
    ring.normalized(&row.t)
}
