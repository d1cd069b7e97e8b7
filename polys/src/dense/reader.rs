//! The ring that the text of a dense polynomial is evaluated in.
//!
//! It keeps only the terms that occur, so that each costs the same whatever its degree. An
//! [`MPolyRing`](crate::MPolyRing) would do, but every crate that reads a polynomial would then
//! compile its packed monomials, tables and heaps.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use frobenius_traits::text::{Height, Syntax};
use frobenius_traits::{Error, Result, RingOps, Symbol, limbs, plain};

use super::{Poly, product};
use crate::exact_quotient::{self, Sink};
use crate::expanded;

/// The polynomial over `base` that `text` states in `variable`.
pub(super) fn read<R: RingOps>(
    base: &R,
    variable: &str,
    text: &str,
    syntax: &Syntax,
    max_degree: usize,
) -> Result<Poly<R::Elem, R>> {
    let ring = TermRing { base: base.clone(), variable: variable.into() };
    let (find, mut terms) = (|name: &str| (name == variable).then_some(0), Vec::new());
    let mut push = |monomial: &[u32], c| ring.push(&mut terms, monomial[0] as usize, c);
    let terms = match expanded::read(base, 1, &find, text, syntax, &mut push) {
        Some(()) => ring.sorted(terms),
        None => syntax.read(&ring, text)?,
    };
    if terms.first().is_some_and(|top| top.0 > max_degree) {
        return Err(Error::limit_exceeded("the degree", max_degree as u64));
    }
    Ok(Poly::from_coeffs_in(base.clone(), ring.spread(&terms)))
}

/// Exponents that descend, with coefficients that are not zero. The readers keep the exponents
/// within their limit.
type Terms<R> = Vec<(usize, <R as RingOps>::Elem)>;

#[derive(Clone, Debug, PartialEq, Eq)]
struct TermRing<R> {
    base: R,
    variable: Arc<str>,
}

impl<R: RingOps> TermRing<R> {
    fn term(&self, exponent: usize, c: R::Elem) -> Terms<R> {
        if self.base.is_zero(&c) { Vec::new() } else { vec![(exponent, c)] }
    }

    fn push(&self, terms: &mut Terms<R>, exponent: usize, c: R::Elem) {
        if !self.base.is_zero(&c) {
            terms.push((exponent, c));
        }
    }

    /// Sorts terms that came in any order, and adds up those with one exponent.
    fn sorted(&self, terms: Terms<R>) -> Terms<R> {
        if terms.is_sorted_by(|a, b| a.0 > b.0) {
            return terms;
        }
        let mut sorted = Vec::new();
        for like in descending(&mut terms.iter().map(|term| term.0)).chunk_by(|a, b| a.0 == b.0) {
            let sum = self.base.sum(like.iter().map(|&(_, i)| terms[i].1.clone()));
            self.push(&mut sorted, like[0].0, sum);
        }
        sorted
    }

    /// All the coefficients, lowest first.
    fn spread(&self, f: &Terms<R>) -> Vec<R::Elem> {
        let mut coeffs = vec![self.base.zero(); f.first().map_or(0, |top| top.0 + 1)];
        for (exponent, c) in f {
            coeffs[*exponent] = c.clone();
        }
        coeffs
    }

    /// An exact division, with one product for each pair of a term of the quotient and one of the
    /// divisor.
    fn divide_into(&self, f: &Terms<R>, divisor: &Terms<R>, sink: Sink<'_, R::Elem>) -> Result<()> {
        let ((degree, lead), tail) = divisor.split_first().ok_or(Error::DivisionByZero)?;
        let (base, inverse, mut rest) = (&self.base, self.base.inverse(lead), BTreeMap::new());
        rest.extend(f.iter().cloned());
        while let Some((top, c)) = rest.pop_last() {
            if !base.is_zero(&c) {
                let shift = top.checked_sub(*degree).ok_or(Error::NotDivisible)?;
                let q = match &inverse {
                    Some(inverse) => base.mul(&c, inverse),
                    None => base.div_exact(&c, lead).map_err(|_| Error::NotDivisible)?,
                };
                for (exponent, d) in tail {
                    let place = rest.entry(shift + exponent).or_insert_with(|| base.zero());
                    *place = base.sub(place, &base.mul(&q, d));
                }
                sink(&[shift as u32], q)?;
            }
        }
        Ok(())
    }
}

/// Each exponent with its index, from the highest down. Runs that are in order are merged in linear
/// time. A sort is much code, so it is compiled here and not for each ring.
fn descending(exponents: &mut dyn Iterator<Item = usize>) -> Vec<(usize, usize)> {
    let mut indexed = Vec::from_iter(exponents.zip(0..));
    indexed.sort_by_key(|&(exponent, _)| Reverse(exponent));
    indexed
}

impl<R: RingOps> RingOps for TermRing<R> {
    type Elem = Terms<R>;

    fn characteristic(&self) -> &[u64] {
        self.base.characteristic()
    }

    fn zero(&self) -> Terms<R> {
        Vec::new()
    }

    fn one(&self) -> Terms<R> {
        self.term(0, self.base.one())
    }

    fn is_zero(&self, f: &Terms<R>) -> bool {
        f.is_empty()
    }

    fn add(&self, f: &Terms<R>, g: &Terms<R>) -> Terms<R> {
        self.sum([f.clone(), g.clone()])
    }

    fn sub(&self, f: &Terms<R>, g: &Terms<R>) -> Terms<R> {
        self.add(f, &self.neg(g))
    }

    fn neg(&self, f: &Terms<R>) -> Terms<R> {
        f.iter().map(|(exponent, c)| (*exponent, self.base.neg(c))).collect()
    }

    fn sum(&self, parts: impl IntoIterator<Item = Terms<R>>) -> Terms<R> {
        let mut all = Vec::new();
        for mut f in parts {
            all.append(&mut f);
        }
        self.sorted(all)
    }

    /// The dense product where that pays, and else one product for each pair of terms.
    fn mul(&self, f: &Terms<R>, g: &Terms<R>) -> Terms<R> {
        let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        let (mut terms, mut distinct) = (Vec::new(), long.len());
        if short.len() > 1 && product::dense_pays(f[0].0 + g[0].0 + 1, f.len(), g.len()) {
            let mut coeffs = product::full(&self.base, &self.spread(f), &self.spread(g));
            while let Some(c) = coeffs.pop() {
                self.push(&mut terms, coeffs.len(), c);
            }
            return terms;
        }
        terms.reserve_exact(long.len());
        for (i, c) in short {
            for (j, d) in long {
                self.push(&mut terms, i + j, self.base.mul(c, d));
            }
            // Memory stays in proportion to the result, however many pairs there are.
            if terms.len() > 2 * distinct {
                terms = self.sorted(terms);
                distinct = distinct.max(terms.len());
            }
        }
        self.sorted(terms)
    }

    /// Finds the constant units, as [`PolyRing`](super::PolyRing) does.
    fn inverse(&self, f: &Terms<R>) -> Option<Terms<R>> {
        let [(0, c)] = &f[..] else { return None };
        Some(self.term(0, self.base.inverse(c)?))
    }

    fn from_limbs(&self, n: &[u64]) -> Terms<R> {
        self.term(0, self.base.from_limbs(n))
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Terms<R>>> {
        if *name == *self.variable {
            return Some(Symbol::Variable(self.term(1, self.base.one())));
        }
        Some(self.base.symbol(name)?.map(|c| self.term(0, c)))
    }

    fn naive_height(&self, f: &Terms<R>) -> Height {
        let degree = f.first().map_or(0, |top| top.0);
        Height::of_parts(f.iter().map(|(_, c)| self.base.naive_height(c))).raised(degree)
    }

    fn pow_limbs(&self, f: &Terms<R>, exponent: &[u64]) -> Terms<R> {
        match (&f[..], limbs::to_u64(exponent)) {
            ([(degree, c)], Some(n)) => self.term(degree * n as usize, self.base.pow(c, n)),
            ([(0, c)], None) => self.term(0, self.base.pow_limbs(c, exponent)),
            _ => plain::pow(self, f, limbs::bits(exponent)),
        }
    }

    fn div_exact(&self, f: &Terms<R>, divisor: &Terms<R>) -> Result<Terms<R>> {
        let divide = |sink: Sink<'_, R::Elem>| self.divide_into(f, divisor, sink);
        let (exponents, coeffs) =
            exact_quotient::collect(&self.base, f.iter().map(|t| &t.1), &divide)?;
        Ok(exponents.into_iter().map(|e| e as usize).zip(coeffs).collect())
    }
}
