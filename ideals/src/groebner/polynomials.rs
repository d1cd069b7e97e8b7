//! Polynomials whose monomials are numbers in one table.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{GcdDomainOps, Result};

use super::exponents::{Mask, degree, divides};
use super::monomials::Monomials;
use super::ranking::Ranking;

/// A sparse row of a Macaulay matrix. Its columns ascend, and count from the first free one.
#[derive(PartialEq, Eq)]
pub(super) struct Row<C> {
    pub(super) columns: Vec<u32>,
    pub(super) coeffs: Vec<C>,
}

impl<C> Row<C> {
    pub(super) fn pivot(&self) -> usize {
        self.columns[0] as usize
    }
}

/// The monomials of some polynomials: all that the symbolic part of F4 needs.
pub(super) struct Supports {
    pub(super) table: Monomials,
    /// None is empty, and each descends.
    pub(super) lists: Vec<Vec<u32>>,
}

impl Supports {
    pub(super) fn lead(&self, index: usize) -> &[u32] {
        self.table.get(self.lists[index][0])
    }

    pub(super) fn degree(&self, index: usize) -> u64 {
        self.lists[index].iter().map(|&m| degree(self.table.get(m))).max().unwrap_or(0)
    }
}

pub(super) struct Polynomials<C> {
    pub(super) supports: Supports,
    pub(super) coeffs: Vec<Vec<C>>,
}

impl<C> Polynomials<C> {
    pub(super) fn new(variables: usize) -> Self {
        let supports = Supports { table: Monomials::new(variables), lists: Vec::new() };
        Self { supports, coeffs: Vec::new() }
    }

    pub(super) fn variables(&self) -> usize {
        self.supports.table.variables()
    }

    pub(super) fn len(&self) -> usize {
        self.coeffs.len()
    }

    pub(super) fn lead(&self, index: usize) -> &[u32] {
        self.supports.lead(index)
    }

    pub(super) fn monomials(&self, index: usize) -> impl Iterator<Item = &[u32]> {
        self.supports.lists[index].iter().map(|&m| self.supports.table.get(m))
    }

    /// Appends a polynomial, unless it has no term.
    pub(super) fn push(&mut self, monomials: impl Iterator<Item: AsRef<[u32]>>, coeffs: Vec<C>) {
        if !coeffs.is_empty() {
            let Supports { table, lists } = &mut self.supports;
            lists.push(monomials.map(|monomial| table.insert(monomial.as_ref())).collect());
            self.coeffs.push(coeffs);
        }
    }

    /// Appends rows whose columns stand for these monomials.
    pub(super) fn push_rows(&mut self, rows: Vec<Row<C>>, monomials: &[Vec<u32>]) {
        let (Supports { table, lists }, mut numbers) =
            (&mut self.supports, vec![None; monomials.len()]);
        for Row { mut columns, coeffs } in rows {
            for column in &mut columns {
                let i = *column as usize;
                *column = *numbers[i].get_or_insert_with(|| table.insert(&monomials[i]));
            }
            lists.push(columns);
            self.coeffs.push(coeffs);
        }
    }

    pub(super) fn by_increasing_leads(mut self, order: &Ranking<'_>) -> Self {
        let Supports { table, lists } = &mut self.supports;
        let mut all = Vec::from_iter(lists.drain(..).zip(self.coeffs));
        all.sort_by(|(f, _), (g, _)| order.compare(table.get(f[0]), table.get(g[0])));
        (*lists, self.coeffs) = all.into_iter().unzip();
        self
    }

    /// Replaces each coefficient.
    pub(super) fn map_each<D>(self, convert: impl Fn(&C) -> D) -> Polynomials<D> {
        let coeffs = self.coeffs.into_iter().map(|f| f.iter().map(&convert).collect()).collect();
        Polynomials { supports: self.supports, coeffs }
    }

    /// Replaces the coefficients of each polynomial.
    pub(super) fn map<D>(
        self,
        convert: impl FnMut(Vec<C>) -> Result<Vec<D>>,
    ) -> Result<Polynomials<D>> {
        let coeffs = self.coeffs.into_iter().map(convert).collect::<Result<_>>()?;
        Ok(Polynomials { supports: self.supports, coeffs })
    }
}

impl<C: Clone> Polynomials<C> {
    /// These polynomials, normalised, with their terms in this order.
    pub(super) fn sorted(
        &self,
        ring: &impl GcdDomainOps<Elem = C>,
        order: &Ranking<'_>,
    ) -> Result<Self> {
        let mut sorted = Self::new(self.variables());
        for (index, coeffs) in self.coeffs.iter().enumerate() {
            let mut terms: Vec<(&[u32], &C)> = self.monomials(index).zip(coeffs).collect();
            terms.sort_by(|(a, _), (b, _)| order.compare(b, a));
            let coeffs = normalised(ring, terms.iter().map(|&(_, c)| c.clone()).collect())?;
            sorted.push(terms.into_iter().map(|(monomial, _)| monomial), coeffs);
        }
        Ok(sorted)
    }
}

/// The multiple that starts with 1 over a field, and over Z the primitive one that starts above 0.
pub(super) fn normalised<R: GcdDomainOps>(
    ring: &R,
    mut coeffs: Vec<R::Elem>,
) -> Result<Vec<R::Elem>> {
    let mut content = ring.zero();
    let is_primitive = coeffs.iter().any(|c| {
        content = ring.gcd(&content, c);
        ring.is_one(&content)
    });
    if !is_primitive {
        coeffs = coeffs.iter().map(|c| ring.div_exact(c, &content)).collect::<Result<_>>()?;
    }
    let unit = ring.normalizer(&coeffs[0]);
    if !ring.is_one(&unit) {
        ring.scale(&mut coeffs, &unit);
    }
    Ok(coeffs)
}

/// Some polynomials, among which to look for a leading monomial that divides another.
pub(super) struct Reducers<'a> {
    pub(super) supports: &'a Supports,
    masks: Vec<Mask>,
    indices: Vec<usize>,
}

impl<'a> Reducers<'a> {
    pub(super) fn new(supports: &'a Supports, indices: impl Iterator<Item = usize>) -> Self {
        let indices = Vec::from_iter(indices);
        let masks = indices.iter().map(|&index| Mask::of(supports.lead(index))).collect();
        Self { supports, masks, indices }
    }

    pub(super) fn find(&self, monomial: &[u32]) -> Option<usize> {
        let mask = Mask::of(monomial);
        let likely = self.masks.iter().zip(&self.indices).filter(|(own, _)| own.may_divide(mask));
        likely.map(|(_, &index)| index).find(|&index| divides(self.supports.lead(index), monomial))
    }
}
