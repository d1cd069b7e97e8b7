//! Cyclotomic polynomials and cosets: how `x^n - 1` splits over the integers and over `GF(q)`.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::text::MAX_DEGREE;
use frobenius_traits::{Error, Result, Ring, RingOps, Static, plain};

/// The cyclotomic polynomial `Φ_n`, whose roots are the roots of unity of order exactly n, over any
/// ring. It takes O(n) additions for each square-free divisor of n.
///
/// # Errors
/// [`Error::InvalidArgument`] for zero, or [`Error::LimitExceeded`] above 2^26.
pub fn cyclotomic_polynomial<E: Ring>(n: usize) -> Result<Poly<E>> {
    cyclotomic_polynomial_in(&Static::new(), n)
}

/// [`cyclotomic_polynomial`], over a ring object.
///
/// # Errors
/// The same.
pub fn cyclotomic_polynomial_in<R: RingOps>(ring: &R, n: usize) -> Result<Poly<R::Elem, R>> {
    check_order(n)?;
    // For n > 1 it is the power series `Π (1 - x^d)^μ(n/d)`.
    let (mut factors, mut degree) = (vec![(n, true)], n);
    for prime in plain::prime_divisors(n as u64).map(|prime| prime as usize) {
        degree -= degree / prime;
        factors = factors.into_iter().flat_map(|(d, up)| [(d, up), (d / prime, !up)]).collect();
    }
    let mut coeffs = vec![ring.zero(); degree + 1];
    coeffs[0] = ring.from_i64(if n == 1 { -1 } else { 1 });
    for (d, in_numerator) in factors {
        if in_numerator {
            (d..=degree).rev().for_each(|i| coeffs[i] = ring.sub(&coeffs[i], &coeffs[i - d]));
        } else {
            (d..=degree).for_each(|i| coeffs[i] = ring.add(&coeffs[i], &coeffs[i - d]));
        }
    }
    Ok(Poly::from_coeffs_in(ring.clone(), coeffs))
}

/// The orbits `s, s·q, s·q², …` of the residues modulo n, each from its least member, in O(n).
///
/// For a root of unity ω of order n, the powers of ω in one coset are the roots of one irreducible
/// factor of `x^n - 1` over `GF(q)`.
///
/// # Errors
/// [`Error::InvalidArgument`] unless n is positive and coprime to q, or [`Error::LimitExceeded`] if
/// it is above 2^26.
pub fn cyclotomic_cosets(q: u64, n: usize) -> Result<Vec<Vec<usize>>> {
    check_order(n)?;
    let modulus = n as u64;
    if plain::prime_divisors(modulus).any(|prime| q.is_multiple_of(prime)) {
        return Err(Error::invalid_argument("the order must be coprime to the size of the field"));
    }
    let (mut seen, mut cosets) = (vec![false; n], Vec::new());
    for least in 0..n {
        let orbit = core::iter::successors(Some(least), |&s| {
            Some((s as u64 * (q % modulus) % modulus) as usize)
        });
        let coset: Vec<usize> =
            orbit.take_while(|&s| !core::mem::replace(&mut seen[s], true)).collect();
        cosets.extend((!coset.is_empty()).then_some(coset));
    }
    Ok(cosets)
}

fn check_order(n: usize) -> Result<()> {
    match n {
        0 => Err(Error::invalid_argument("the order of a root of unity must be positive")),
        1..=MAX_DEGREE => Ok(()),
        _ => Err(Error::limit_exceeded("the order", MAX_DEGREE as u64)),
    }
}
