//! The gcd over a finite field, Z or a number field, by [interpolation](crate::sparse::images).
//!
//! The first polynomial leads with a monomial in t. So no image of the gcd loses its degree, and a
//! common divisor of the degree of an image is the gcd. Either that is interpolated, or its cofactor.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{FiniteFieldOps, GcdDomainOps, Result, RingOps, Rng, seeded_rng};

use crate::sparse::images::{
    Anchored, Dense, Embedded, Extension, Ground, Nodes, Parts, Plane, Stage, Support, Terms, Tilt,
    UNLUCKY, unless_unlucky,
};
#[cfg(feature = "numbers")]
use crate::sparse::images::{Lifter, Modular};
use crate::{MPoly, MonomialOrder};

/// Past this, a ring is not the field that it seemed.
const MAX_ATTEMPTS: u32 = 32;

/// Two polynomials with the same variables and no monomial factor, the shorter first.
struct Pair<'a, R: RingOps, O> {
    polys: [&'a MPoly<R::Elem, R, O>; 2],
    tilt: Tilt,
    supports: [Support; 2],
}

impl<'a, R: GcdDomainOps, O: MonomialOrder> Pair<'a, R, O> {
    fn new(mut polys: [&'a MPoly<R::Elem, R, O>; 2]) -> Result<Self> {
        if polys[0].coeffs.len() > polys[1].coeffs.len() {
            polys.reverse();
        }
        let tilt = Tilt::new(polys[0], 0)?;
        let supports = [tilt.support(polys[0])?, tilt.support(polys[1])?];
        Ok(Self { polys, tilt, supports })
    }

    /// The primitive gcd that `parts` stand for, if it divides both.
    fn verified(&self, mut parts: Parts<R::Elem>) -> Option<MPoly<R::Elem, R, O>> {
        let ([f, g], is_cofactor) = (self.polys, parts[0].is_none());
        let part = self.tilt.restored(&f.ring, parts[usize::from(is_cofactor)].take()?);
        let mut gcd = part.primitive_part().ok()?;
        if is_cofactor {
            gcd = f.exact_quotient(&gcd).ok()?.primitive_part().ok()?;
        } else if gcd.is_constant() {
            return Some(gcd);
        } else {
            f.exact_quotient(&gcd).ok()?;
        }
        g.exact_quotient(&gcd).is_ok().then_some(gcd)
    }
}

/// A gcd of two polynomials with the same variables and no monomial factor, if their coefficients are
/// known to lie in a finite field.
pub(super) fn finite_gcd<R: GcdDomainOps, O: MonomialOrder>(
    polys: [&MPoly<R::Elem, R, O>; 2],
) -> Result<Option<MPoly<R::Elem, R, O>>> {
    let Some(ground) = Ground::generated_by(polys[0].ring.base(), polys.map(|f| &f.coeffs[..]))
    else {
        return Ok(None);
    };
    let (pair, rng) = (Pair::new(polys)?, &mut seeded_rng(0));
    let (supports, coeffs) = (&pair.supports, pair.polys.map(|f| &f.coeffs[..]));
    for attempt in 0..MAX_ATTEMPTS {
        let parts = match ground.extension(supports[0].field_bits(), attempt) {
            Extension::Word(larger) => in_extension(&larger, supports, coeffs, rng),
            Extension::Any(larger) => in_extension(&larger, supports, coeffs, rng),
        };
        if let Some(gcd) = unless_unlucky(parts)?.and_then(|parts| pair.verified(parts)) {
            return Ok(Some(gcd));
        }
    }
    Ok(None)
}

fn in_extension<E, F: FiniteFieldOps>(
    larger: &Embedded<'_, E, F>,
    supports: &[Support],
    coeffs: [&[E]; 2],
    rng: &mut dyn Rng,
) -> Result<Parts<E>> {
    let images = coeffs.map(|f| f.iter().map(&larger.embed).collect());
    let restricted = |part: Terms<F::Elem>| part.mapped(&larger.restrict).ok_or(UNLUCKY);
    let parts = gcd_and_cofactor(&larger.field, supports, images.into(), rng)?;
    parts.into_iter().map(|part| part.map(restricted).transpose()).collect()
}

/// The primitive gcd of two polynomials with the same variables and no monomial factor, modulo primes.
#[cfg(feature = "numbers")]
pub fn modular_gcd<R: GcdDomainOps, O: MonomialOrder, M: Modular<Elem = R::Elem>>(
    ring: &M,
    polys: [&MPoly<R::Elem, R, O>; 2],
) -> Result<MPoly<R::Elem, R, O>> {
    let (pair, rng) = (Pair::new(polys)?, &mut seeded_rng(0));
    let (supports, coeffs) = (&pair.supports, pair.polys.map(|f| &f.coeffs[..]));
    let mut lifter = Lifter::new(ring, polys[0].ring.naive_height(pair.polys[0]).bits);
    loop {
        let job = &mut |field: &M::Field, images| gcd_and_cofactor(field, supports, images, rng);
        let accept = &mut |parts| pair.verified(parts);
        if let Some(gcd) = lifter.attempt(&coeffs, supports[0].top(), job, accept)? {
            return Ok(gcd);
        }
    }
}

/// One of the gcd and its cofactor in the first. No terms at all stand for 1.
fn gcd_and_cofactor<F: FiniteFieldOps>(
    field: &F,
    supports: &[Support],
    coeffs: Vec<Vec<F::Elem>>,
    rng: &mut dyn Rng,
) -> Result<Parts<F::Elem>> {
    let anchored = Anchored::new(field, supports, coeffs, None, rng)?;
    let first = anchored.image(0);
    let degree = first.ring().gcd(&first, &anchored.image(1)).degree();
    if degree == Some(0) {
        return Ok(vec![Some(Terms::new()), None]);
    } else if degree == first.degree() {
        return Ok(vec![None, Some(Terms::new())]);
    }
    let mut lines = Lines { field, degree, prepared: None, rng: &mut seeded_rng(rng.next_u64()) };
    let mut axes = Vec::new();
    for y in anchored.variables() {
        let (planes, lead) = anchored.axis(y)?;
        let stage = Stage { lead, columns: vec![Some(planes[0].columns.clone()); 2] };
        axes.push(lines.split(&stage, &planes)?.iter().map(|part| part.trimmed(field)).collect());
    }
    anchored.factors(&axes, rng, &mut |stage, planes, _| lines.split(stage, planes))
}

/// Brown's algorithm in two variables: a gcd in t at each of some values of y.
struct Lines<'a, F: FiniteFieldOps> {
    field: &'a F,
    /// That of the gcd in t.
    degree: Option<usize>,
    prepared: Option<Prepared<F>>,
    rng: &'a mut dyn Rng,
}

struct Prepared<F: FiniteFieldOps> {
    stage: Stage,
    width: usize,
    nodes: Nodes<F>,
    /// For each part, the power of each node that leaves it with no factor y.
    scales: [Vec<F::Elem>; 2],
}

impl<F: FiniteFieldOps> Lines<'_, F> {
    fn prepare(&mut self, stage: &Stage, width: usize) -> Result<Prepared<F>> {
        let field = self.field;
        let count = stage.columns.iter().flatten().map(ExactSizeIterator::len).max().unwrap_or(1);
        let nodes = Nodes::new(field, count, width, self.rng)?;
        let mut inverses = nodes.points().to_vec();
        field.batch_inverse(&mut inverses);
        let [low, other] = [0, 1].map(|i| stage.columns[i].as_ref().map_or(0, |all| all.start));
        let scales = [(nodes.points(), stage.lead - low), (&inverses, other)]
            .map(|(points, e)| points.iter().map(|y| field.pow(y, e.into())).collect());
        Ok(Prepared { stage: stage.clone(), width, nodes, scales })
    }

    fn split(&mut self, stage: &Stage, planes: &[Plane<F::Elem>]) -> Result<Vec<Plane<F::Elem>>> {
        let (field, width) = (self.field, planes[0].columns.len().max(planes[1].columns.len()));
        let prepared = match self.prepared.take() {
            Some(old) if old.stage == *stage && old.width == width => old,
            _ => self.prepare(stage, width)?,
        };
        let Prepared { nodes, scales, .. } = self.prepared.insert(prepared);
        let pairs =
            nodes.images(field, &planes[0])?.into_iter().zip(nodes.images(field, &planes[1])?);
        let mut images: [Vec<Dense<F>>; 2] = [Vec::new(), Vec::new()];
        for (i, (f, g)) in pairs.enumerate() {
            let gcd = f.ring().gcd(&f, &g);
            if gcd.degree() != self.degree {
                return Err(UNLUCKY);
            }
            if stage.columns[1].is_some() {
                images[1].push(f.div_rem(&gcd)?.0.scaled(&scales[1][i]));
            }
            images[0].push(gcd.scaled(&scales[0][i]));
        }
        let wanted =
            images.iter().zip(&stage.columns).filter_map(|(all, c)| Some((all, c.clone()?)));
        wanted.map(|(images, columns)| nodes.plane(field, images, columns)).collect()
    }
}
