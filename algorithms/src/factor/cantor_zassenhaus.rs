//! The Cantor–Zassenhaus algorithm: square-free, distinct-degree and then equal-degree factoring.

use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::{FiniteFieldOps, Result};

use super::common::Dense;
use super::distinct_degree::one_by_one;
use super::equal_degree::split_parts;
use super::factorization::Factorization;
use super::frobenius_map::FrobeniusMap;
use super::squarefree::by_squarefree_parts;

/// The monic irreducible factors of `f` by Cantor and Zassenhaus's algorithm, in O(n) gcds and
/// q-th powers modulo `f`.
///
/// Its random choices are seeded, so every run does the same work.
///
/// # Errors
/// [`FactorOfZero`](frobenius_traits::Error::FactorOfZero).
#[doc(alias = "Cantor-Zassenhaus")]
pub fn cantor_zassenhaus<R: FiniteFieldOps>(
    f: &Poly<R::Elem, R>,
) -> Result<Factorization<R::Elem, R>> {
    by_squarefree_parts(f, split)
}

/// The irreducible factors of a monic, square-free `f`.
pub(super) fn split<R: FiniteFieldOps>(f: &Dense<R>) -> Result<Vec<Dense<R>>> {
    let frobenius = FrobeniusMap::new(f)?;
    split_parts(&frobenius, one_by_one(&frobenius)?)
}
