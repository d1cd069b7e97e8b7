//! Berlekamp's algorithm.
//!
//! For a square-free f with r irreducible factors, `GF(q)[x]/(f)` is a product of r fields. The
//! elements that the q-th power fixes are those with a constant in each: a linear space of
//! dimension r, the Berlekamp subalgebra. A random one has independent constants, so a test that
//! half of all constants pass splits f, through a gcd.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{Poly, QuotientRing};
use frobenius_traits::{Error, FiniteFieldOps, Result, RingOps, seeded_rng};

use super::common::{Dense, MAX_ROUNDS, TOO_MANY_ROUNDS, degree};
use super::equal_degree::split_by_values;
use super::factorization::Factorization;
use super::frobenius_map::FrobeniusMap;
use super::squarefree::by_squarefree_parts;
use crate::Matrix;

/// Berlekamp's matrix has n² entries at the degree n, so this bounds its memory.
const MAX_DEGREE: usize = 1 << 14;

/// The monic irreducible factors of `f` by Berlekamp's algorithm, in O(n³ + M(n)·log q·log n).
///
/// Its random choices are seeded, so every run does the same work.
///
/// ```
/// # use frobenius_algorithms::berlekamp;
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::Poly;
/// let f: Poly<Fp32<5>> = "x^4 + 1".parse()?;
/// assert_eq!(berlekamp(&f)?.to_string(), "(x^2 + 2)*(x^2 + 3)");
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// [`Error::FactorOfZero`], or [`Error::LimitExceeded`] if a square-free part has a degree
/// above 2^14.
#[doc(alias = "Q-matrix")]
pub fn berlekamp<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> Result<Factorization<R::Elem, R>> {
    by_squarefree_parts(f, split)
}

/// The irreducible factors of a monic, square-free `f`.
pub(super) fn split<R: FiniteFieldOps>(f: &Dense<R>) -> Result<Vec<Dense<R>>> {
    let (field, basis) = (f.base(), fixed_space(f)?);
    let (mut factors, mut rng) = (vec![f.clone()], seeded_rng(0));
    for _ in 0..MAX_ROUNDS {
        if factors.len() == basis.rows().len() {
            return Ok(factors);
        }
        let mut fixed = vec![field.zero(); degree(f)];
        basis.rows().for_each(|row| field.add_scaled(&mut fixed, &field.random(&mut rng), row));
        let fixed = f.ring().from_coeffs(fixed);
        for i in 0..factors.len() {
            let residue = &fixed % &factors[i];
            if !residue.is_constant()
                && let Some(common) =
                    split_by_values(&QuotientRing::new(factors[i].clone())?, &residue)
            {
                factors[i] /= &common;
                factors.push(common);
            }
        }
    }
    Err(TOO_MANY_ROUNDS)
}

/// A basis of the v with `v^q = v` modulo f: the left kernel of `Q - I`, where row i of Berlekamp's
/// matrix Q is `(x^q)^i`.
fn fixed_space<R: FiniteFieldOps>(f: &Dense<R>) -> Result<Matrix<R::Elem, R>> {
    let (field, n) = (f.base(), degree(f));
    if n > MAX_DEGREE {
        return Err(Error::limit_exceeded("the degree for Berlekamp's matrix", MAX_DEGREE as u64));
    }
    let FrobeniusMap { ring, image, .. } = FrobeniusMap::new(f)?;
    let (mut moves, mut power) = (Matrix::zero_in(field.clone(), n, n), ring.one());
    for i in 0..n {
        moves.row_mut(i)[..power.coeffs().len()].clone_from_slice(power.coeffs());
        moves[(i, i)] = field.sub(&moves[(i, i)], &field.one());
        power = ring.mul(&power, &image);
    }
    Ok(moves.transposed().kernel())
}
