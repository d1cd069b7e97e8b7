//! From the factors of a tilted polynomial at its anchor to the factors themselves.
//!
//! The image in t may split further than the polynomial does. So its factors are lifted along each
//! axis through the anchor, and those that only make a polynomial together are joined. Nothing that a
//! true factor keeps apart is ever joined, which proves what is found irreducible.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::images::{Anchored, Dense, Parts, Plane, Stage, UNLUCKY};
use frobenius_traits::{FiniteFieldOps, Result, RingOps, Rng};

use super::hensel::{Series, coefficient, contracted, expanded, lifted};
use crate::Matrix;

/// The irreducible factors of `anchored` but one, given monic, coprime `images` of parts of them.
pub fn lift_factors<F: FiniteFieldOps>(
    anchored: &Anchored<'_, F>,
    mut images: Vec<Dense<F>>,
    rng: &mut dyn Rng,
) -> Result<Parts<F::Elem>> {
    let (field, mut axes) = (&images[0].base().clone(), Vec::new());
    while images.len() > 1 {
        let Some(y) = anchored.variables().nth(axes.len()) else {
            let split = &mut |stage: &Stage, planes: &[Plane<F::Elem>], starts: &[Dense<F>]| {
                lift_plane(field, stage, &planes[0], starts)
            };
            return anchored.factors(&axes, rng, split);
        };
        let ((planes, lead), count) = (anchored.axis(y)?, images.len());
        let factors = factor_plane(field, &planes[0], lead, &mut images)?;
        if images.len() < count && y > 1 {
            axes.clear();
        } else {
            axes.push(factors);
        }
    }
    Ok(vec![None])
}

/// The factors of a plane that are known to start as these, apart from the one that is left out.
fn lift_plane<F: FiniteFieldOps>(
    field: &F,
    stage: &Stage,
    plane: &Plane<F::Elem>,
    starts: &[Dense<F>],
) -> Result<Vec<Plane<F::Elem>>> {
    let wanted = stage.columns.iter().flatten();
    let precision = wanted.clone().map(ExactSizeIterator::len).max().unwrap_or(1);
    let (f, mut all) = (expanded(field, plane, stage.lead, precision), starts.to_vec());
    if starts.len() < stage.columns.len() {
        all.push(starts.iter().try_fold(f[0].clone(), |rest, g| f[0].ring().div_exact(&rest, g))?);
    }
    let factors = lifted(f, &all)?;
    Ok(wanted
        .zip(factors)
        .map(|(range, g)| contracted(field, &g, stage.lead, range.clone()))
        .collect())
}

/// Joins `images` until each starts a factor of `plane`, which leads with `y^lead`, and gives those.
fn factor_plane<F: FiniteFieldOps>(
    field: &F,
    plane: &Plane<F::Elem>,
    lead: u32,
    images: &mut Vec<Dense<F>>,
) -> Result<Vec<Plane<F::Elem>>> {
    let (width, mut excess) = (plane.columns.len(), 2);
    loop {
        let series = lifted(expanded(field, plane, lead, width + excess), images)?;
        let factor =
            |g: &Series<F>| contracted(field, g, lead, plane.columns.clone()).trimmed(field);
        let factors = Vec::from_iter(series.iter().map(factor));
        // Their product is right modulo `s^width`. If it has no more powers of y, it is right.
        let surplus = (factors.len() - 1) * lead as usize;
        let low: usize = factors.iter().map(|g| g.columns.start as usize).sum();
        let high: usize = factors.iter().map(|g| g.columns.end as usize - 1).sum();
        if low >= surplus && high < width + surplus {
            return Ok(factors);
        }
        let joined = recombined(field, &expanded(field, plane, 0, width + excess), &series, width)?;
        if joined.len() < images.len() {
            *images = joined;
        } else if excess > 2 * plane.cells.len() {
            return Err(UNLUCKY);
        } else {
            excess *= 4;
        }
    }
}

/// Lecerf's recombination. For a true factor g, `f·g′/g` has no more powers of s than `f`, and that is
/// linear in which of the `factors` divide g. So two belong together if no solution parts them.
fn recombined<F: FiniteFieldOps>(
    field: &F,
    f: &[Dense<F>],
    factors: &[Series<F>],
    width: usize,
) -> Result<Vec<Dense<F>>> {
    let (degree, mut tails) = (f[0].coeffs().len() - 1, Vec::new());
    for g in factors {
        let mut cofactor: Series<F> = Vec::new();
        for (k, term) in f.iter().enumerate() {
            cofactor.push((term - coefficient(g, &cofactor, k, 1..k + 1)).div_rem(&g[0])?.0);
        }
        let slope = Vec::from_iter(g.iter().map(Dense::<F>::derivative));
        let tail = (width..f.len()).map(|k| coefficient(&slope, &cofactor, k, 0..k + 1));
        tails.push(Vec::from_iter(tail));
    }
    let entry = |row: usize, i: usize| tails[i][row / degree].coeff(row % degree);
    let conditions =
        Matrix::from_fn_in(field.clone(), (f.len() - width) * degree, factors.len(), entry);
    let solutions = conditions.kernel();

    let mut joined: Vec<(usize, Dense<F>)> = Vec::new();
    for (i, g) in factors.iter().enumerate() {
        match joined.iter_mut().find(|(j, _)| solutions.rows().all(|row| row[i] == row[*j])) {
            Some((_, product)) => *product *= &g[0],
            None => joined.push((i, g[0].clone())),
        }
    }
    Ok(joined.into_iter().map(|(_, product)| product).collect())
}
