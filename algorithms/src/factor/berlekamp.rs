//! Berlekamp's algorithm.
//!
//! For a square-free f with r irreducible factors, `GF(q)[x]/(f)` is a product of r fields. The
//! elements that the q-th power fixes are those with a constant in each: a linear space of
//! dimension r. A random one has independent constants, so a test that half of all constants pass
//! splits f, through a gcd.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{Poly, QuotientRing};
use frobenius_traits::{Error, FiniteFieldOps, GcdDomainOps, Result, RingOps, plain, seeded_rng};

use super::{Factorization, squarefree};

/// The matrix has the square of this many entries.
const MAX_DEGREE: usize = 1 << 14;

/// A round parts any two factors with a chance of at least 4/9, so only a field that breaks its
/// laws gets this far.
const MAX_ROUNDS: u64 = 512;

/// The monic irreducible factors of `f` by Berlekamp's algorithm, in O(n³ + M(n)·log q·log n).
///
/// Its random choices are seeded, so every run does the same work.
///
/// # Errors
/// [`Error::FactorOfZero`], or [`Error::LimitExceeded`] if a square-free part has a degree
/// above 2^14.
pub fn berlekamp<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> Result<Factorization<R::Elem, R>> {
    let parts = squarefree(f)?;
    let mut factors = Vec::new();
    for (part, multiplicity) in parts.iter() {
        factors.extend(split(part)?.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(Factorization::new(f.base().clone(), parts.unit().clone(), factors).sorted())
}

/// The irreducible factors of a monic, square-free `f`.
fn split<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> Result<Vec<Poly<R::Elem, R>>> {
    let (field, polys) = (f.base(), f.ring());
    let basis = fixed_space(f)?;
    let (mut factors, mut rng) = (vec![f.clone()], seeded_rng(0));
    for _ in 0..MAX_ROUNDS {
        if factors.len() == basis.len() {
            return Ok(factors);
        }
        let mut fixed = vec![field.zero(); f.coeffs().len() - 1];
        basis
            .iter()
            .for_each(|vector| field.add_scaled(&mut fixed, &field.random(&mut rng), vector));
        let fixed = polys.from_coeffs(fixed);
        for i in 0..factors.len() {
            let residue = &fixed % &factors[i];
            if residue.is_constant() {
                continue;
            }
            let common = polys
                .gcd(&factors[i], &half_test(&QuotientRing::new(factors[i].clone())?, &residue));
            if !common.is_constant() && common != factors[i] {
                factors[i] /= &common;
                factors.push(common);
            }
        }
    }
    Err(Error::limit_exceeded("the number of random splittings", MAX_ROUNDS))
}

/// A polynomial in `a` that vanishes on about half of the field: `a^((q-1)/2) - 1`, or in
/// characteristic 2 the trace.
fn half_test<R: FiniteFieldOps>(ring: &QuotientRing<R>, a: &Poly<R::Elem, R>) -> Poly<R::Elem, R> {
    let (p, degree) = (a.base().characteristic(), a.base().degree());
    if p == [2] {
        return (1..degree).fold(a.clone(), |trace, _| ring.square(&trace) + a);
    }
    plain::pow_group_quotient(ring, a, p, degree, 2) - ring.one()
}

/// A basis of the v with `v^q = v` modulo f. The map is linear, and takes `x^i` to `(x^q)^i`.
fn fixed_space<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> Result<Vec<Vec<R::Elem>>> {
    let (field, n) = (f.base(), f.coeffs().len() - 1);
    if n > MAX_DEGREE {
        return Err(Error::limit_exceeded("the degree for Berlekamp's matrix", MAX_DEGREE as u64));
    }
    let ring = QuotientRing::new(f.clone())?;
    let x_to_q =
        (0..field.degree()).fold(ring.x(), |a, _| ring.pow_limbs(&a, field.characteristic()));
    let (mut rows, mut power) = (vec![Vec::with_capacity(n); n], ring.one());
    for i in 0..n {
        rows.iter_mut().enumerate().for_each(|(j, row)| row.push(power.coeff(j)));
        rows[i][i] = field.sub(&rows[i][i], &field.one());
        power = ring.mul(&power, &x_to_q);
    }
    Ok(kernel(field, rows))
}

/// A basis of the kernel of a square matrix, by Gaussian elimination and back-substitution.
fn kernel<R: RingOps>(field: &R, mut rows: Vec<Vec<R::Elem>>) -> Vec<Vec<R::Elem>> {
    let (n, mut pivots, mut free) = (rows.len(), Vec::new(), Vec::new());
    for column in 0..n {
        let found =
            rows.iter().enumerate().find_map(|(i, row)| Some((i, field.inverse(&row[column])?)));
        let Some((i, inverse)) = found else {
            free.push(column);
            continue;
        };
        let mut pivot = rows.swap_remove(i);
        field.scale(&mut pivot[column..], &field.neg(&inverse));
        for row in rows.iter_mut().filter(|row| !field.is_zero(&row[column])) {
            let factor = row[column].clone();
            field.add_scaled(&mut row[column..], &factor, &pivot[column..]);
        }
        pivots.push((column, pivot));
    }
    let solve = |free_column: usize| {
        let mut vector = vec![field.zero(); free_column + 1];
        vector[free_column] = field.one();
        for (column, pivot) in pivots.iter().rev().filter(|(column, _)| *column < free_column) {
            vector[*column] = field.dot(&pivot[column + 1..], &vector[column + 1..]);
        }
        vector
    };
    free.into_iter().map(solve).collect()
}
