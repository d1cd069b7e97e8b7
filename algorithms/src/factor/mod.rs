//! Factoring of polynomials.

mod berlekamp;
mod binary;
mod distinct_degree;
mod equal_degree;
mod factorization;
mod frobenius_map;
mod irreducible;
mod kaltofen_shoup;
mod roots;
mod squarefree;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_polys::Poly;
use frobenius_traits::{FiniteFieldOps, Result, RingOps};

pub use self::berlekamp::berlekamp;
pub use self::distinct_degree::distinct_degree_factors;
pub use self::equal_degree::{cantor_zassenhaus, equal_degree_factors};
pub use self::factorization::Factorization;
pub use self::irreducible::is_irreducible;
pub use self::kaltofen_shoup::kaltofen_shoup;
pub(crate) use self::roots::one_root;
pub use self::roots::roots;
pub use self::squarefree::squarefree;
use crate::sort::sort_by;

/// A polynomial over the ring object `R`.
pub(crate) type Dense<R> = Poly<<R as RingOps>::Elem, R>;

/// Up to this degree, a gcd for each degree costs less than preparing giant steps.
const MAX_PLAIN_DEGREE: usize = 40;

/// The monic irreducible factors of `f` over a finite field, with their multiplicities.
///
/// It picks the method; [`kaltofen_shoup`] gives the cost. The factors ascend by degree, and then by
/// their coefficients from the top.
///
/// # Errors
/// [`FactorOfZero`](frobenius_traits::Error::FactorOfZero).
pub fn factor<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> Result<Factorization<R::Elem, R>> {
    by_squarefree_parts(f, split)
}

/// The irreducible factors of a monic, square-free `f`, by the method that suits it.
fn split<R: FiniteFieldOps>(f: &Dense<R>) -> Result<Vec<Dense<R>>> {
    if R::MAY_BE_BINARY
        && let Some(bits) = binary::packed(f)
    {
        Ok(binary::split(bits)?.iter().map(|g| g.to_poly_in(f.base().clone())).collect())
    } else if degree(f) <= MAX_PLAIN_DEGREE {
        equal_degree::cantor_zassenhaus_split(f)
    } else {
        kaltofen_shoup::split(f)
    }
}

/// Factors `f`, given a way to `split` a monic, square-free polynomial of degree 2 or more.
fn by_squarefree_parts<R: FiniteFieldOps>(
    f: &Dense<R>,
    split: fn(&Dense<R>) -> Result<Vec<Dense<R>>>,
) -> Result<Factorization<R::Elem, R>> {
    let (parts, mut factors) = (squarefree(f)?, Vec::new());
    for (part, multiplicity) in parts.iter() {
        let found = if degree(part) == 1 { vec![part.clone()] } else { split(part)? };
        for factor in found {
            factors.push((factor, multiplicity));
        }
    }
    sort_by(&mut factors, |(f, _), (g, _)| compare(f, g));
    Ok(Factorization::new(f.base().clone(), parts.unit().clone(), factors))
}

/// The order of factors, which does not depend on how they were found.
fn compare<R: FiniteFieldOps>(f: &Dense<R>, g: &Dense<R>) -> Ordering {
    let from_top = f.coeffs().iter().zip(g.coeffs()).rev();
    from_top.fold(f.degree().cmp(&g.degree()), |order, (a, b)| {
        order.then_with(|| f.base().cmp_canonical(a, b))
    })
}

/// The degree, or 0 for zero.
fn degree<R: RingOps>(f: &Dense<R>) -> usize {
    f.degree().unwrap_or(0)
}
