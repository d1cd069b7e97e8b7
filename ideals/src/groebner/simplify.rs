//! Generators of the same ideal that spare F4 a row for each degree.

use alloc::vec::Vec;

use frobenius_polys::{MPolyRing, MonomialOrder, Order};
use frobenius_traits::{FieldOps, GcdDomainOps, Result, RingOps, text};

use super::groebner_with;
use super::options::{Options, Progress, Stage};
use crate::rings::{Sparse, moved, reordered, support};

/// From this degree on, a generator may count as lacunary.
const MIN_HIGH_DEGREE: u64 = 1 << 9;

/// It then has at most one term for so many degrees.
const MIN_GAP: u64 = 16;

/// From this degree on, Euclid's algorithm is worth more than its copies.
const MIN_GCD_DEGREE: u64 = 16;

fn degree<R: RingOps, O: MonomialOrder>(f: &Sparse<R, O>) -> u64 {
    f.total_degree().unwrap_or(0)
}

pub(super) fn is_lacunary<R: RingOps, O: MonomialOrder>(f: &Sparse<R, O>) -> bool {
    degree(f) >= MIN_HIGH_DEGREE.max(MIN_GAP * f.terms().len() as u64)
}

/// Better generators, if there are any.
pub(super) fn simplified<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    generators: &[Sparse<R, O>],
    options: &Options<'_>,
) -> Result<Option<Vec<Sparse<R, O>>>> {
    if generators.len() < 2 || generators.iter().all(|f| degree(f) < MIN_GCD_DEGREE) {
        return Ok(None);
    }
    let grevlex = reordered(ring, Order::Grevlex)?;
    let mut polys = moved(generators, &grevlex)?;
    polys.sort_by_key(degree);
    // The high generators start at the last wide gap in the degrees.
    let is_high = |f: &Sparse<R>| is_lacunary(f) && degree(f) <= text::MAX_DEGREE as u64;
    let is_gap = |&i: &usize| degree(&polys[i]) >= MIN_GAP * degree(&polys[i - 1]);
    let first_high = (1..polys.len()).rev().take_while(|&i| is_high(&polys[i])).find(is_gap);
    if let Some(first_high) = first_high {
        let high = polys.split_off(first_high);
        let basis = groebner_with(&grevlex, &polys, options)?;
        polys.clone_from(&basis);
        for f in &high {
            polys.push(normal_form(f, &basis, options)?);
        }
    }
    moved(&with_gcds(&grevlex, polys)?, ring).map(Some)
}

/// The remainder of `f` by a basis: if `f` is lacunary, in a squaring for each bit of each exponent.
pub(super) fn normal_form<R: FieldOps>(
    f: &Sparse<R>,
    basis: &[Sparse<R>],
    options: &Options<'_>,
) -> Result<Sparse<R>> {
    if !is_lacunary(f) {
        return f.remainder(basis);
    }
    let (ring, mut sum) = (f.ring(), f.ring().zero());
    for (monomial, c) in f.terms() {
        let mut power = ring.one();
        for bit in (0..=degree(f).ilog2()).rev() {
            options.report(Progress::new(Stage::Reducing, degree(f) >> bit, basis.len(), 1))?;
            let odd = Vec::from_iter(monomial.iter().map(|e| e.unbounded_shr(bit) & 1));
            let odd = ring.from_terms([(odd, ring.base().one())])?;
            power = power.try_mul(&power)?.try_mul(&odd)?.remainder(basis)?;
        }
        sum += power.scaled(c);
    }
    Ok(sum)
}

/// Dense generators in one and the same variable give way to their gcd.
fn with_gcds<R: FieldOps>(ring: &MPolyRing<R>, polys: Vec<Sparse<R>>) -> Result<Vec<Sparse<R>>> {
    let only_variable = |f: &Sparse<R>| match Vec::from_iter(support(&f.degrees()))[..] {
        [i] if !is_lacunary(f) => Some(i),
        _ => None,
    };
    let mut kept: Vec<(Option<usize>, Sparse<R>)> = Vec::new();
    for f in polys {
        let variable = only_variable(&f);
        match (variable, kept.iter_mut().find(|(other, _)| *other == variable)) {
            (Some(i), Some((_, g))) => {
                let (a, b) = (f.to_dense(i)?, g.to_dense(i)?);
                *g = ring.from_dense(&a.ring().gcd(&a, &b), i)?;
            }
            _ => kept.push((variable, f)),
        }
    }
    Ok(kept.into_iter().map(|(_, f)| f).collect())
}
