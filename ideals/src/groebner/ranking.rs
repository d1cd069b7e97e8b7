//! A monomial order with its type erased, so that F4 is compiled once for all orders.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_polys::orders::{Grevlex, Grlex, Lex};
use frobenius_polys::{MonomialOrder, Order};

use super::exponents::degree;
use super::monomials::Monomials;

type Comparison<'a> = dyn Fn(&[u32], &[u32]) -> Ordering + 'a;

pub(super) enum Ranking<'a> {
    Lex,
    Grlex,
    Grevlex,
    Other(Box<Comparison<'a>>),
}

impl<'a> Ranking<'a> {
    pub(super) fn of(order: &'a impl MonomialOrder) -> Self {
        match order.as_plain_order() {
            Some(Order::Lex) => Self::Lex,
            Some(Order::Grlex) => Self::Grlex,
            Some(Order::Grevlex) => Self::Grevlex,
            _ => Self::Other(Box::new(|a, b| order.compare(a, b))),
        }
    }

    /// The order for one more variable, at the end: the degree decides, and then this order.
    pub(super) fn homogenised(&'a self) -> Self {
        if let Self::Lex = self {
            return Self::Grlex;
        }
        Self::Other(Box::new(|a, b| {
            let n = a.len() - 1;
            degree(a).cmp(&degree(b)).then_with(|| self.compare(&a[..n], &b[..n]))
        }))
    }

    pub(super) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Self::Lex => Lex.compare(a, b),
            Self::Grlex => Grlex.compare(a, b),
            Self::Grevlex => Grevlex.compare(a, b),
            Self::Other(compare) => compare(a, b),
        }
    }

    /// The numbers of all these monomials, the highest first.
    pub(super) fn descending(&self, monomials: &Monomials) -> Vec<u32> {
        let indices = 0..monomials.len() as u32;
        let packed = indices.clone().map(|i| Some((!self.pack(monomials.get(i))?, i)));
        if let Some(mut packed) = packed.collect::<Option<Vec<(u128, u32)>>>() {
            packed.sort_unstable_by_key(|&(key, _)| key);
            return packed.into_iter().map(|(_, index)| index).collect();
        }
        let mut indices = Vec::from_iter(indices);
        indices.sort_unstable_by(|&i, &j| self.compare(monomials.get(j), monomials.get(i)));
        indices
    }

    /// A number that compares as the monomial does, if its degree fits an equal share of the bits.
    fn pack(&self, monomial: &[u32]) -> Option<u128> {
        let bits = (128 / (monomial.len() + 1)).min(64);
        let (most, degree) = ((1 << bits) - 1, u128::from(degree(monomial)));
        let digits = monomial.iter().map(|&e| u128::from(e));
        let append = |high: u128, digit: u128| high << bits | digit;
        match self {
            _ if degree > most => None,
            Self::Lex => Some(digits.fold(0, append)),
            Self::Grlex => Some(digits.fold(degree, append)),
            Self::Grevlex => Some(digits.rev().map(|e| most - e).fold(degree, append)),
            Self::Other(_) => None,
        }
    }
}
