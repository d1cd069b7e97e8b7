//! Euclid's algorithm: greatest common divisors, Bézout cofactors and least common multiples.
//!
//! Each ring brings its own method. The classical one is in `algebra-traits/src/euclid.rs`, and the
//! half-gcd (Knuth–Schönhage) for polynomials in `polys/src/dense/half_gcd.rs`.
//!
//! Each function has an `_in` form for a ring object, which gives
//! [`RingMismatch`](frobenius_traits::Error::RingMismatch) for an element of another ring.

use frobenius_traits::{
    EuclidRows, EuclideanDomain, EuclideanDomainOps, GcdDomain, GcdDomainOps, Result, Static, Xgcd,
};

/// The normal gcd: monic over a field, and not negative among integers. `gcd(0, 0)` is 0.
///
/// It takes O(M(n)·log n) for polynomials of degree n over a finite field, by the half-gcd, and
/// O(n²) for integers of n words.
///
/// ```
/// # use frobenius_algorithms::gcd;
/// assert_eq!(gcd(&-12i64, &18), 6);
/// assert_eq!(gcd(&0i64, &-5), 5);
/// assert_eq!(gcd(&0i64, &0), 0);
/// ```
#[doc(alias = "Euclid", alias = "half-gcd", alias = "hgcd", alias = "greatest common divisor")]
pub fn gcd<T: GcdDomain>(a: &T, b: &T) -> T {
    a.gcd(b)
}

/// [`gcd`] in a ring object.
pub fn gcd_in<R: GcdDomainOps>(ring: &R, a: &R::Elem, b: &R::Elem) -> Result<R::Elem> {
    ring.check_members([a, b])?;
    Ok(ring.gcd(a, b))
}

/// The normal gcd of a list, which for an empty one is 0, in a [`gcd`] for each value.
pub fn gcd_all<T: GcdDomain>(values: &[T]) -> T {
    values.iter().fold(T::zero(), |all, value| all.gcd(value))
}

/// [`gcd_all`] in a ring object.
pub fn gcd_all_in<R: GcdDomainOps>(ring: &R, values: &[R::Elem]) -> Result<R::Elem> {
    values.iter().try_fold(ring.zero(), |all, value| gcd_in(ring, &all, value))
}

/// The normal least common multiple, which is 0 if either is. It costs a [`gcd`] and a division.
pub fn lcm<T: GcdDomain>(a: &T, b: &T) -> T {
    least_multiple(&Static::new(), a, b)
}

/// [`lcm`] in a ring object.
pub fn lcm_in<R: GcdDomainOps>(ring: &R, a: &R::Elem, b: &R::Elem) -> Result<R::Elem> {
    ring.check_members([a, b])?;
    Ok(least_multiple(ring, a, b))
}

/// The normal least common multiple of a list, which for an empty one is 1, in an [`lcm`] for each
/// value.
pub fn lcm_all<T: GcdDomain>(values: &[T]) -> T {
    values.iter().fold(T::one(), |all, value| lcm(&all, value))
}

/// [`lcm_all`] in a ring object.
pub fn lcm_all_in<R: GcdDomainOps>(ring: &R, values: &[R::Elem]) -> Result<R::Elem> {
    values.iter().try_fold(ring.one(), |all, value| lcm_in(ring, &all, value))
}

/// Dividing first keeps machine integers from overflowing on the way.
fn least_multiple<R: GcdDomainOps>(ring: &R, a: &R::Elem, b: &R::Elem) -> R::Elem {
    let cofactor = ring.div_exact(a, &ring.gcd(a, b));
    cofactor.map_or_else(|_| ring.zero(), |cofactor| ring.normalized(&ring.mul(&cofactor, b)))
}

/// The normal gcd, with the Bézout cofactors of the extended Euclidean algorithm:
/// `gcd = s·a + t·b`.
///
/// It takes O(M(n)·log n) for polynomials of degree n, and O(n²) for integers of n words.
///
/// ```
/// # use frobenius_algorithms::xgcd;
/// let bezout = xgcd(&240i64, &46);
/// assert_eq!((bezout.gcd, bezout.s, bezout.t), (2, -9, 47));
/// assert_eq!(bezout.s * 240 + bezout.t * 46, 2);
/// ```
#[doc(
    alias = "egcd",
    alias = "gcdext",
    alias = "extended_gcd",
    alias = "Bezout",
    alias = "extended Euclid"
)]
pub fn xgcd<T: EuclideanDomain>(a: &T, b: &T) -> Xgcd<T> {
    a.xgcd(b)
}

/// [`xgcd`] in a ring object.
pub fn xgcd_in<R: EuclideanDomainOps>(ring: &R, a: &R::Elem, b: &R::Elem) -> Result<Xgcd<R::Elem>> {
    ring.check_members([a, b])?;
    Ok(ring.xgcd(a, b))
}

/// The rows `(q, r, s, t)` of the extended Euclidean algorithm, one division at a time. For
/// operands of size n, all of them take O(n²).
pub fn euclid_rows<T: EuclideanDomain>(a: &T, b: &T) -> EuclidRows<Static<T>> {
    EuclidRows::new(Static::new(), a.clone(), b.clone())
}

/// [`euclid_rows`] in a ring object.
pub fn euclid_rows_in<R: EuclideanDomainOps>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
) -> Result<EuclidRows<R>> {
    ring.check_members([a, b])?;
    Ok(EuclidRows::new(ring.clone(), a.clone(), b.clone()))
}
