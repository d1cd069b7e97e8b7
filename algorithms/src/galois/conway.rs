//! Conway polynomials, by a search in their order.
//!
//! Write a monic polynomial as `x^n - a₁·x^(n-1) + a₂·x^(n-2) - …`, and order those by `a₁, a₂, …`
//! in `0..p`. Conway's is the first that is primitive, and whose root has as its norm to each
//! subfield a root of that subfield's Conway polynomial. The norm to the prime field is `aₙ`, so that
//! is the least primitive root.

use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_polys::{Poly, QuotientRing};
use frobenius_traits::{
    Error, GcdDomain, PrimeField, PrimeFieldOps, Result, Ring, RingOps, Static, limbs, plain,
};

use super::MultiplicativeGroup;
use super::moduli::{check_degree, digits, monic, search};
use super::multiplicative_group::{generates, group_order};
use crate::factor::{Dense, is_irreducible};

/// The most choices of norms to the subfields, of which about one passes.
const MAX_NORMS: u64 = 1 << 16;

/// The Conway polynomial of this degree n: the standard modulus of `GF(p^n)`, whose root generates
/// the multiplicative group in step with the roots chosen for all subfields.
///
/// It is computed, in about `N = lcm(p^d - 1) / (p - 1)` tests, over the proper divisors d of n. That
/// is quick for every field of up to 2^20 elements, and for a prime degree.
///
/// # Errors
/// [`Error::InvalidArgument`] for the degree 0. [`Error::LimitExceeded`] if N is above 2^16, if
/// [`Z::prime_factors`] gives up on `p^n - 1`, or at the limits of
/// [`random_irreducible`](super::random_irreducible).
pub fn conway_polynomial<F: PrimeField>(degree: usize) -> Result<Poly<F>> {
    conway_polynomial_in(&Static::new(), degree)
}

/// [`conway_polynomial`], over a ring object.
///
/// # Errors
/// The same.
pub fn conway_polynomial_in<R: PrimeFieldOps>(
    field: &R,
    degree: usize,
) -> Result<Poly<R::Elem, R>> {
    check_degree(degree)?;
    let p = Z::from_limbs(field.characteristic());
    let units = |degree: usize| p.pow(degree as u64) - Z::ONE;
    // Agreeing with the maximal subfields is enough, since they agree with theirs.
    let maximal = plain::prime_divisors(degree as u64).map(|prime| degree / prime as usize);
    let norms = maximal.clone().map(units).fold(units(1), |all, n| &all / all.gcd(&n) * n);
    if norms / units(1) > Z::from(MAX_NORMS) {
        return Err(Error::limit_exceeded(
            "the expected search for a Conway polynomial",
            MAX_NORMS,
        ));
    }
    let mut subfields: Vec<(Vec<u64>, Dense<R>)> = Vec::new();
    for d in maximal.filter(|&d| d > 1) {
        subfields
            .push(((units(degree) / units(d)).magnitude_limbs(), conway_polynomial_in(field, d)?));
    }
    let order = group_order(field.characteristic(), degree)?;
    let is_conway = |ring: QuotientRing<R>| {
        let agrees = |(to_norm, smaller): &(Vec<u64>, Dense<R>)| {
            let norm = ring.pow_limbs(&ring.x(), to_norm);
            ring.compose(smaller, &norm).is_ok_and(|value| ring.is_zero(&value))
        };
        subfields.iter().all(agrees) && generates(&ring, &ring.x(), &order)
    };

    let root = MultiplicativeGroup::new_in(field.clone())?.generator()?;
    let radix = limbs::to_u64(field.characteristic()).unwrap_or(u64::MAX);
    let candidates = (0..).map(|index| {
        let sizes =
            [root.clone()].into_iter().chain(digits(index, radix).map(|a| field.from_limbs(&[a])));
        let signed =
            sizes.zip((1..=degree).rev()).map(|(a, i)| if i % 2 == 1 { field.neg(&a) } else { a });
        monic(field, signed.collect())
    });
    search(candidates, |f| is_irreducible(f) && QuotientRing::new(f.clone()).is_ok_and(is_conway))
}
