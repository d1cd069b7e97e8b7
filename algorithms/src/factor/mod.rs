//! Factoring of polynomials over finite fields.
//!
//! Yun's square-free decomposition comes first. Each part then goes to packed bits over GF(2), to
//! Cantor–Zassenhaus if its degree is low, and else to Kaltofen–Shoup. Berlekamp's algorithm runs
//! only when it is called by name.

mod berlekamp;
mod binary;
mod cantor_zassenhaus;
mod common;
mod distinct_degree;
mod equal_degree;
mod factorization;
mod frobenius_map;
mod irreducible;
mod kaltofen_shoup;
mod linear;
mod roots;
mod sieve;
mod squarefree;

use alloc::vec::Vec;

use frobenius_kernels::on_twin;
use frobenius_polys::Poly;
use frobenius_traits::{FiniteFieldOps, Result};

pub use self::berlekamp::berlekamp;
pub use self::cantor_zassenhaus::cantor_zassenhaus;
pub(crate) use self::common::Dense;
use self::common::degree;
pub use self::distinct_degree::distinct_degree_factors;
pub use self::equal_degree::equal_degree_factors;
pub use self::factorization::Factorization;
pub use self::irreducible::is_irreducible;
pub use self::kaltofen_shoup::kaltofen_shoup;
pub(crate) use self::roots::one_root;
pub use self::roots::roots;
use self::squarefree::by_squarefree_parts;
pub use self::squarefree::squarefree;

/// Up to this degree, a gcd for each degree costs less than preparing giant steps.
const MAX_PLAIN_DEGREE: usize = 40;

/// The monic irreducible factors of `f` over a finite field, with their multiplicities.
///
/// It runs Cantor–Zassenhaus at low degrees, and else [`fn@kaltofen_shoup`], which gives the cost.
/// The factors ascend by degree, and then by their coefficients from the top.
///
/// ```
/// # use frobenius_algorithms::factor;
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::Poly;
/// let f: Poly<Fp32<7>> = "3x^4 + 3x^2".parse()?;
/// let factors = factor(&f)?;
/// assert_eq!(factors.to_string(), "3*(x)^2*(x^2 + 1)");
/// assert_eq!(factors.product(), f);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// [`FactorOfZero`](frobenius_traits::Error::FactorOfZero).
#[doc(alias = "factorize", alias = "factorise")]
pub fn factor<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> Result<Factorization<R::Elem, R>> {
    by_squarefree_parts(f, split)
}

/// The irreducible factors of a monic, square-free `f`, by the method that suits it.
fn split<R: FiniteFieldOps>(f: &Dense<R>) -> Result<Vec<Dense<R>>> {
    if let Some(bits) = binary::packed(f) {
        Ok(binary::split(bits)?.iter().map(|g| g.to_poly_in(f.base().clone())).collect())
    } else if let Some(factors) = on_twin!(R, f.base(), |twin| {
        split(&f.copied_to(&twin))
            .map(|found| found.iter().map(|g| g.copied_to(f.base())).collect())
    }) {
        factors
    } else if degree(f) <= MAX_PLAIN_DEGREE {
        cantor_zassenhaus::split(f)
    } else {
        kaltofen_shoup::split(f)
    }
}
