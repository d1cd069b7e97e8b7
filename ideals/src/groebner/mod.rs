//! Reduced Gröbner bases.

mod buchberger;
mod dispatch;
mod elimination;
mod exponents;
mod f4;
mod fglm;
mod macaulay;
mod monomials;
mod one_prime;
mod options;
mod pairs;
mod polynomials;
mod ranking;
mod simplify;
mod staircase;
mod strategy;

use alloc::vec::Vec;

use frobenius_polys::{MPoly, MPolyRing, MonomialOrder, Order};
use frobenius_traits::{Error, FieldOps, Result, RingOps};

pub use self::buchberger::BasisWithCofactors;
use self::buchberger::buchberger;
pub(crate) use self::exponents::{degree, divides};
pub use self::options::{Algorithm, Options, Progress, Stage};
use self::ranking::Ranking;
pub(crate) use self::staircase::standard_monomials;
use self::strategy::Task;
use crate::rings::{moved, reordered};

/// The reduced Gröbner basis of the ideal that `generators` span: monic, and by increasing leading
/// monomial. That of the zero ideal is empty.
///
/// It runs Faugère's F4, which reduces all S-polynomials of one degree as the rows of a sparse
/// matrix: on SIMD kernels modulo a word prime, and over Q modulo many primes, with a proof of each
/// step. The result is exact, never merely probable. The worst case is doubly exponential in the
/// variables.
///
/// ```
/// # use frobenius_ideals::groebner;
/// # use frobenius_integers::Q;
/// # use frobenius_polys::{MPoly, Order};
/// # use frobenius_traits::RingOps;
/// let ring = MPoly::<Q>::new_ring(["x", "y"], Order::Lex)?;
/// let basis = groebner(&ring, &[ring.parse("x^2 + y^2 - 1")?, ring.parse("x - y")?])?;
/// assert_eq!(basis, [ring.parse("y^2 - 1/2")?, ring.parse("x - y")?]);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// [`Error::RingMismatch`] if a generator is not in `ring`, [`Error::ExponentOverflow`], and
/// [`Error::LimitExceeded`] if one matrix would have over 2^22 columns or 2^30 entries.
#[doc(alias = "F4", alias = "Faugere", alias = "grobner", alias = "Gröbner")]
pub fn groebner<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[MPoly<R::Elem, R, O>],
) -> Result<Vec<MPoly<R::Elem, R, O>>> {
    groebner_with(ring, generators, &Options::new())
}

/// [`groebner`] with a choice of algorithm, or a callback.
///
/// # Errors
/// Those of [`groebner`], and [`Error::Cancelled`].
pub fn groebner_with<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[MPoly<R::Elem, R, O>],
    options: &Options<'_>,
) -> Result<Vec<MPoly<R::Elem, R, O>>> {
    ring.check_members(generators)?;
    if options.algorithm == Algorithm::Buchberger {
        return Ok(buchberger(ring, generators, false, options)?.basis);
    }
    let is_automatic = options.algorithm == Algorithm::Automatic;
    let simpler =
        if is_automatic { simplify::simplified(ring, generators, options)? } else { None };
    let generators = simpler.as_deref().unwrap_or(generators);
    if is_automatic && one_prime::proves_whole_ring(ring, generators, options)? {
        return Ok([ring.one()].into());
    }
    dispatch::run(generators, ring, &Task { order: Ranking::of(ring.order()), fglm: None }, options)
}

/// Whether `f` lies in the ideal that `generators` span.
///
/// It costs a basis in grevlex, unless a division by the generators leaves nothing. Over Q, if each
/// generator lowers the dimension, a basis modulo one prime is enough to prove that it does not.
///
/// # Errors
/// Those of [`groebner_with`].
pub fn is_member<R: FieldOps, O: MonomialOrder>(
    f: &MPoly<R::Elem, R, O>,
    generators: &[MPoly<R::Elem, R, O>],
    options: &Options<'_>,
) -> Result<bool> {
    f.ring().check_members(generators)?;
    let ring = reordered(f.ring(), Order::Grevlex)?;
    let (f, mut generators) = (f.to_ring(&ring)?, moved(generators, &ring)?);
    generators.retain(|g| !g.is_zero());
    if one_prime::proves_no_member(&f, &generators, options)? {
        return Ok(false);
    }
    let divides = |basis: &[_]| Ok(simplify::normal_form(&f, basis, options)?.is_zero());
    Ok(!simplify::is_lacunary(&f) && divides(&generators)?
        || divides(&groebner_with(&ring, &generators, options)?)?)
}

/// The reduced basis in `target` of an ideal of dimension zero in `ring`, by FGLM: linear algebra
/// in the quotient ring, in O(n·D³) for n variables and D solutions, counted with multiplicity.
///
/// The generators are first made a Gröbner basis in `ring`, by F4, so they need not be one.
///
/// # Errors
/// Those of [`groebner_with`]; [`Error::RingMismatch`] also if the rings differ in more than their
/// orders; [`Error::InvalidArgument`] if the ideal has positive dimension; and
/// [`Error::LimitExceeded`] if D² coefficients would take over 256 MiB.
#[doc(alias = "change of order")]
pub fn fglm<R: FieldOps, O: MonomialOrder, P: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[MPoly<R::Elem, R, O>],
    target: &MPolyRing<R, P>,
    options: &Options<'_>,
) -> Result<Vec<MPoly<R::Elem, R, P>>> {
    ring.check_members(generators)?;
    if ring.base() != target.base() || ring.variable_names() != target.variable_names() {
        return Err(Error::RingMismatch);
    }
    let task = Task { order: Ranking::of(ring.order()), fglm: Some(Ranking::of(target.order())) };
    dispatch::run(generators, target, &task, options)
}

/// The basis of [`groebner`], with each element written in terms of the generators.
///
/// It runs Buchberger's algorithm whatever `options` chooses, and so is far slower.
///
/// # Errors
/// Those of [`groebner_with`].
#[doc(alias = "Buchberger")]
pub fn groebner_with_cofactors<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[MPoly<R::Elem, R, O>],
    options: &Options<'_>,
) -> Result<BasisWithCofactors<MPoly<R::Elem, R, O>>> {
    ring.check_members(generators)?;
    buchberger(ring, generators, true, options)
}
