//! Resultants in two variables, by evaluation and interpolation.
//!
//! Putting a number for the inner variable commutes with the resultant, unless it is a root of a
//! leading coefficient. So one more such number than the degree of the answer determines it.

use alloc::vec::Vec;

use frobenius_traits::{DomainOps, FieldOps, Result, RingOps, limbs, text};

use super::resultant::{over_field, resultant};
use super::subproduct_tree::horner;
use super::{Poly, SubproductTree, interpolate_in};

type Dense<R> = Poly<<R as RingOps>::Elem, R>;

/// Up to this many terms, Horner's rule at each point beats a tree of remainders.
const MAX_HORNER_TERMS: usize = 64;

/// The [`resultant`] of two polynomials whose coefficients are polynomials over a field.
///
/// For an answer of degree d it takes `d + 1` resultants over the field, and an interpolation. If
/// the prime field has too few points, it is just [`resultant`]. So it is in characteristic zero,
/// where that function evaluates by itself over Z and Q.
///
/// # Errors
/// [`RingMismatch`](frobenius_traits::Error::RingMismatch).
pub fn bivariate_resultant<F, R>(f: &Poly<Dense<F>, R>, g: &Poly<Dense<F>, R>) -> Result<Dense<F>>
where
    F: FieldOps,
    R: DomainOps<Elem = Dense<F>>,
{
    f.check_same_base(g)?;
    let field = f.base.one().base;
    let degree = degree_bound(&f.coeffs, &g.coeffs).filter(|_| !field.characteristic().is_empty());
    let evaluated = degree.and_then(|degree| by_evaluation(&field, &f.coeffs, &g.coeffs, degree));
    evaluated.map_or_else(|| resultant(f, g), Ok)
}

/// The lesser of what the degrees in the inner variable allow, and the product of the total degrees.
/// There is none if a polynomial is zero, or if it passes the limit on degrees.
pub(super) fn degree_bound<R: RingOps>(f: &[Dense<R>], g: &[Dense<R>]) -> Option<usize> {
    let highest = |f: &[Dense<R>], weight: usize| {
        f.iter().enumerate().filter_map(|(i, c)| Some((c.degree()? + weight * i) as u64)).max()
    };
    let by_rows =
        highest(f, 0)? * (g.len() as u64).checked_sub(1)? + highest(g, 0)? * (f.len() as u64 - 1);
    let bound = by_rows.min(highest(f, 1)? * highest(g, 1)?);
    usize::try_from(bound).ok().filter(|&bound| bound <= text::MAX_DEGREE)
}

/// The resultant, of at most this degree, unless the prime field has too few points at which neither
/// of the last coefficients vanishes.
pub(super) fn by_evaluation<R: FieldOps>(
    field: &R,
    f: &[Dense<R>],
    g: &[Dense<R>],
    degree: usize,
) -> Option<Dense<R>> {
    let leads = [f.last()?, g.last()?];
    let roots = leads[0].degree()? + leads[1].degree()?;
    let p = limbs::to_u64(field.characteristic()).unwrap_or(u64::MAX);
    let candidates = (0..p.min((degree + roots + 1) as u64)).map(|n| field.from_limbs(&[n]));
    let usable = candidates.filter(|y| leads.iter().all(|lead| !field.is_zero(&lead.eval(y))));
    let points: Vec<R::Elem> = usable.take(degree + 1).collect();
    if points.len() <= degree {
        return None;
    }
    let (f, g) = (values(field, f, &points)?, values(field, g, &points)?);
    let at = |rows: &[Vec<R::Elem>], i: usize| {
        Poly::from_coeffs_in(field.clone(), rows.iter().map(|row| row[i].clone()).collect())
    };
    let resultants: Vec<R::Elem> =
        (0..=degree).map(|i| over_field(&at(&f, i), &at(&g, i))).collect();
    interpolate_in(field, &points, &resultants).ok()
}

/// A row for each polynomial, with its value at each point.
fn values<R: RingOps>(
    field: &R,
    polys: &[Dense<R>],
    points: &[R::Elem],
) -> Option<Vec<Vec<R::Elem>>> {
    if polys.iter().any(|c| c.coeffs.len() > MAX_HORNER_TERMS) {
        let tree = SubproductTree::new_in(field.clone(), points).ok()?;
        return polys.iter().map(|c| tree.eval(c).ok()).collect();
    }
    Some(polys.iter().map(|c| horner(field, &c.coeffs, points)).collect())
}
