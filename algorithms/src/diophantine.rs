//! Linear Diophantine equations, over any Euclidean domain.
//!
//! Keep a vector u whose sum `Σ a·u` is the gcd g of the coefficients so far. For the next
//! coefficient a, with unit vector e and `d = s·g + t·a`, replace u and e by `s·u + t·e` and
//! `(g·e - a·u)/d`. That change of basis is invertible, and the second vector sums to zero.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, EuclideanDomain, EuclideanDomainOps, Result, Static, Xgcd};

/// All solutions of a linear equation: `particular`, plus any combination of the `basis`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiophantineSolutions<E> {
    /// One solution.
    pub particular: Vec<E>,
    /// A basis of the solutions for a right side of zero.
    pub basis: Vec<Vec<E>>,
}

/// Solves `Σ coeffs[i]·x[i] = target`, in one extended gcd for each unknown.
///
/// # Errors
/// [`Error::NoSolution`] unless the gcd of the coefficients divides the target.
pub fn solve_diophantine<T: EuclideanDomain>(
    coeffs: &[T],
    target: &T,
) -> Result<DiophantineSolutions<T>> {
    solve_diophantine_in(&Static::new(), coeffs, target)
}

/// [`solve_diophantine`] in a ring object.
pub fn solve_diophantine_in<R: EuclideanDomainOps>(
    ring: &R,
    coeffs: &[R::Elem],
    target: &R::Elem,
) -> Result<DiophantineSolutions<R::Elem>> {
    ring.check_members(coeffs.iter().chain([target]))?;
    let (mut g, mut u, mut basis) = (ring.zero(), vec![ring.zero(); coeffs.len()], Vec::new());
    for (i, a) in coeffs.iter().enumerate() {
        let combination = |of_u: &R::Elem, of_e: R::Elem| {
            let mut vector = u.clone();
            ring.scale(&mut vector, of_u);
            vector[i] = of_e;
            vector
        };
        if ring.is_zero(a) {
            basis.push(combination(a, ring.one()));
            continue;
        }
        let Xgcd { gcd, s, t } = ring.xgcd(&g, a);
        if !ring.is_zero(&g) {
            basis
                .push(combination(&ring.neg(&ring.div_exact(a, &gcd)?), ring.div_exact(&g, &gcd)?));
        }
        (g, u) = (gcd, combination(&s, t));
    }
    let multiple = if ring.is_zero(target) { Ok(ring.zero()) } else { ring.div_exact(target, &g) };
    let unsolvable = Error::no_solution("an equation whose right side is no multiple of the gcd");
    ring.scale(&mut u, &multiple.map_err(|_| unsolvable)?);
    Ok(DiophantineSolutions { particular: u, basis })
}
