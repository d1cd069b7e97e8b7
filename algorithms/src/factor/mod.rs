//! Factoring of polynomials.

mod berlekamp;
mod factorization;
mod squarefree;

use frobenius_polys::Poly;
use frobenius_traits::{FiniteFieldOps, Result};

pub use self::berlekamp::berlekamp;
pub use self::factorization::Factorization;
pub use self::squarefree::squarefree;

/// The monic irreducible factors of `f` over a finite field, with their multiplicities.
///
/// It picks the method; [`berlekamp`] gives the cost. The factors ascend by degree, and then by
/// their coefficients from the top.
///
/// # Errors
/// [`FactorOfZero`](frobenius_traits::Error::FactorOfZero).
pub fn factor<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> Result<Factorization<R::Elem, R>> {
    berlekamp(f)
}
