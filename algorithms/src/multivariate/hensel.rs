//! Hensel's lemma in two variables: from factors in t at y = 1 to factors in `F[[s]][t]`, where
//! `y = 1 + s`. To the precision σ it takes O(σ²) products in t for each level of a tree of factors.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_polys::images::{Dense, Plane, UNLUCKY};
use frobenius_polys::{Poly, QuotientRing};
use frobenius_traits::{FieldOps, Result, RingOps};

/// The coefficient of each power of s, lowest first.
pub(super) type Series<F> = Vec<Dense<F>>;

/// `plane / y^lead`, to this precision. Its columns start at 0.
pub(super) fn expanded<F: FieldOps>(
    field: &F,
    plane: &Plane<F::Elem>,
    lead: u32,
    precision: usize,
) -> Series<F> {
    let width = plane.columns.len();
    let column = |j: usize| Vec::from_iter(plane.cells[j..].iter().step_by(width).cloned());
    let mut columns = Vec::from_iter((0..width).map(column));
    for done in 0..precision.min(width) {
        for j in (done + 1..width).rev() {
            let (low, high) = columns.split_at_mut(j);
            field.add_slice(&mut low[j - 1], &high[0]);
        }
    }
    columns.resize(precision, vec![field.zero(); plane.rows().len()]);
    for k in (0..lead).flat_map(|_| 1..precision) {
        let (low, high) = columns.split_at_mut(k);
        field.sub_slice(&mut high[0], &low[k - 1]);
    }
    columns.into_iter().map(|column| Poly::from_coeffs_in(field.clone(), column)).collect()
}

/// `series·y^lead`, if that is a polynomial with these powers of y.
pub(super) fn contracted<F: FieldOps>(
    field: &F,
    series: &[Dense<F>],
    lead: u32,
    range: Range<u32>,
) -> Plane<F::Elem> {
    let (width, height) = (range.len(), series[0].coeffs().len());
    let padded = |f: &Dense<F>| Vec::from_iter((0..height).map(|i| f.coeff(i)));
    let mut columns = Vec::from_iter(series[..width].iter().map(padded));
    for k in (range.start..lead).flat_map(|_| (1..width).rev()) {
        let (low, high) = columns.split_at_mut(k);
        field.add_slice(&mut high[0], &low[k - 1]);
    }
    for j in (0..width).flat_map(|done| (done + 1..width).rev()) {
        let (low, high) = columns.split_at_mut(j);
        field.sub_slice(&mut low[j - 1], &high[0]);
    }
    let cells = (0..height).flat_map(|i| columns.iter().map(move |column| column[i].clone()));
    Plane { cells: cells.collect(), columns: range }
}

/// The terms `g[i]·h[k - i]` of a product's coefficient k, for i in `range`.
pub(super) fn coefficient<F: FieldOps>(
    g: &[Dense<F>],
    h: &[Dense<F>],
    k: usize,
    range: Range<usize>,
) -> Dense<F> {
    let mut sum = g[0].ring().zero();
    range.for_each(|i| sum += &g[i] * &h[k - i]);
    sum
}

/// The monic factors of a monic `f` that start with these coprime ones.
pub(super) fn lifted<F: FieldOps>(f: Series<F>, starts: &[Dense<F>]) -> Result<Vec<Series<F>>> {
    if starts.len() == 1 {
        return Ok(vec![f]);
    }
    let halves = <[_; 2]>::from(starts.split_at(starts.len() / 2));
    let mut pair =
        halves.map(|half| vec![half[1..].iter().fold(half[0].clone(), |all, g| all * g)]);
    let is_swapped = pair[0][0].degree() > pair[1][0].degree();
    let [g, h] = &mut pair;
    let (g, h) = if is_swapped { (h, g) } else { (g, h) };
    let ring = QuotientRing::new(g[0].clone())?;
    let inverse = ring.inverse(&ring.reduce(&h[0])?).ok_or(UNLUCKY)?;
    for (k, wanted) in f.iter().enumerate().skip(1) {
        let error = wanted - coefficient(g, h, k, 1..k);
        g.push(ring.mul(&ring.reduce(&error)?, &inverse));
        h.push((error - &g[k] * &h[0]).div_rem(&g[0])?.0);
    }
    let [first, second] = pair;
    let mut all = lifted(first, halves[0])?;
    all.append(&mut lifted(second, halves[1])?);
    Ok(all)
}
