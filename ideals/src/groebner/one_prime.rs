//! What a basis modulo a single prime proves over Q, however long the coefficients are.

use alloc::vec::Vec;

use frobenius_fields::DynFp32;
use frobenius_polys::{MPolyRing, MonomialOrder, Order};
use frobenius_traits::{Error, Result, RingOps, Road};

use super::groebner_with;
use super::options::{Options, Progress, Stage};
use super::simplify::normal_form;
use crate::ideal::dimension::independent_set;
use crate::rings::Sparse;

/// If it is unlucky it proves nothing, and the work is done over Q.
const PRIME: u32 = (1 << 31) - 19;

type Image = Sparse<DynFp32>;

/// The polynomials without their denominators, modulo the prime, if they are over Q.
fn images<R: RingOps, O: MonomialOrder>(polys: &[&Sparse<R, O>]) -> Option<Vec<Image>> {
    if const { !matches!(R::ROAD, Road::Rationals) } {
        return None;
    }
    let field = DynFp32::new(PRIME).ok()?;
    let ring =
        MPolyRing::new(field, polys.first()?.ring().variable_names(), Order::Grevlex).ok()?;
    polys.iter().map(|f| f.cleared().0.map_coeffs_in(&ring, |c| c.image_in(&field)).ok()).collect()
}

/// The basis of some generators, unless it passes a limit, and the dimension of their zeros.
#[inline]
fn basis(
    generators: &[Image],
    options: &Options<'_>,
) -> Result<Option<(Vec<Image>, Option<usize>)>> {
    let ring = generators[0].ring();
    match groebner_with(ring, generators, options) {
        Err(Error::LimitExceeded { .. } | Error::ExponentOverflow) => Ok(None),
        basis => {
            let basis = basis?;
            let dimension = independent_set(ring, &basis, options)?.map(|set| set.len());
            Ok(Some((basis, dimension)))
        }
    }
}

/// Whether the prime proves that the generators span the whole ring.
///
/// It does if they have no zero in projective space over its algebraic closure: a zero in
/// characteristic 0 could be scaled to reduce to one.
pub(super) fn proves_whole_ring<R: RingOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[Sparse<R, O>],
    options: &Options<'_>,
) -> Result<bool> {
    let is_overdetermined = generators.len() > ring.variable_names().len();
    let Some(images) = is_overdetermined.then(|| images(&Vec::from_iter(generators))).flatten()
    else {
        return Ok(false);
    };
    let degrees = Vec::from_iter(generators.iter().map(Sparse::<R, O>::total_degree));
    has_no_projective_zero(&images, &degrees, options)
}

#[inline]
fn has_no_projective_zero(
    images: &[Image],
    degrees: &[Option<u64>],
    options: &Options<'_>,
) -> Result<bool> {
    if !matches!(basis(images, options)?, Some((_, None))) {
        return Ok(false);
    }
    options.report(Progress { primes: 1, ..Progress::new(Stage::Verifying, 0, 1, 0) })?;
    let at_infinity = |(f, &degree): (&Image, &Option<u64>)| {
        let top = f.terms().filter(|(monomial, _)| Some(super::degree(monomial)) == degree);
        f.ring().from_terms(top.map(|(monomial, &c)| (monomial, c)))
    };
    let forms: Vec<Image> = images.iter().zip(degrees).map(at_infinity).collect::<Result<_>>()?;
    Ok(matches!(basis(&forms, options)?, Some((_, None | Some(0)))))
}

/// Whether the prime proves that `f` is no member.
///
/// If each generator lowers the dimension modulo p, then p and they are a regular sequence, so p is
/// no zero divisor modulo them. A member over Q then needs no p in a denominator, and is one modulo p.
pub(super) fn proves_no_member<R: RingOps, O: MonomialOrder>(
    f: &Sparse<R, O>,
    generators: &[Sparse<R, O>],
    options: &Options<'_>,
) -> Result<bool> {
    let polys = Vec::from_iter([f].into_iter().chain(generators));
    let least = f.ring().variable_names().len().checked_sub(polys.len() - 1);
    let Some(images) = least.filter(|_| polys.len() > 1).and_then(|_| images(&polys)) else {
        return Ok(false);
    };
    match basis(&images[1..], options)? {
        Some((basis, dimension)) if dimension == least => {
            Ok(!normal_form(&images[0], &basis, options)?.is_zero())
        }
        _ => Ok(false),
    }
}
