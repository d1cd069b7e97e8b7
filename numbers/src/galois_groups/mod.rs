//! Galois groups in practice: factor patterns, the groups that fit them, and ruler and compass.

mod constructible;
mod order;
mod patterns;
mod transitive;

use frobenius_integers::Q;
use frobenius_polys::Poly;
use frobenius_traits::{Error, Result};

pub use self::constructible::{is_constructible, is_constructible_polygon};
pub(crate) use self::order::splits_above;
pub use self::patterns::{FactorPatterns, GaloisEvidence};
pub use self::transitive::TransitiveGroup;

fn expect_irreducible(f: &Poly<Q>) -> Result<()> {
    let rule = "expected an irreducible polynomial, found a constant or a reducible one";
    crate::is_irreducible(f)?.then_some(()).ok_or(Error::invalid_argument(rule))
}
