//! Reduced Gröbner bases.

mod buchberger;
mod exponents;
mod options;
mod pairs;
#[allow(dead_code)]
mod staircase;

use alloc::vec::Vec;

use frobenius_polys::{MPoly, MPolyRing, MonomialOrder};
use frobenius_traits::{FieldOps, Result, RingOps};

pub use self::buchberger::BasisWithCofactors;
use self::buchberger::buchberger;
pub use self::options::{Algorithm, Options, Progress, Stage};
#[allow(unused_imports)]
pub(crate) use self::staircase::standard_monomials;

/// The reduced Gröbner basis of the ideal that `generators` span: monic, and by increasing leading
/// monomial. That of the zero ideal is empty.
///
/// # Errors
/// [`RingMismatch`](frobenius_traits::Error::RingMismatch) if a generator is not in `ring`, and
/// [`ExponentOverflow`](frobenius_traits::Error::ExponentOverflow).
pub fn groebner<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[MPoly<R::Elem, R, O>],
) -> Result<Vec<MPoly<R::Elem, R, O>>> {
    groebner_with(ring, generators, &Options::new())
}

/// [`groebner`] with a choice of algorithm, or a callback.
///
/// # Errors
/// Those of [`groebner`], and [`Cancelled`](frobenius_traits::Error::Cancelled).
pub fn groebner_with<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[MPoly<R::Elem, R, O>],
    options: &Options<'_>,
) -> Result<Vec<MPoly<R::Elem, R, O>>> {
    ring.check_members(generators)?;
    Ok(buchberger(ring, generators, false, options)?.basis)
}

/// The basis of [`groebner`], with each element written in terms of the generators.
///
/// It runs Buchberger's algorithm whatever `options` chooses, and so is far slower.
///
/// # Errors
/// Those of [`groebner_with`].
pub fn groebner_with_cofactors<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[MPoly<R::Elem, R, O>],
    options: &Options<'_>,
) -> Result<BasisWithCofactors<MPoly<R::Elem, R, O>>> {
    ring.check_members(generators)?;
    buchberger(ring, generators, true, options)
}
