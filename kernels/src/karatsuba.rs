//! One level of Karatsuba and Ofman's product, for polynomials over any ring and for packed bits.
//!
//! With `a = a0 + x^h·a1` and so for b, the middle `a0·b1 + a1·b0` is
//! `(a0 + a1)(b0 + b1) - a0·b0 - a1·b1`: three products for four, and O(n^1.59) in all. No branch
//! depends on a term.

use frobenius_traits::{RingOps, Within};

/// How slices of terms add up. Each operation runs to the end of the shorter slice.
pub trait Sums {
    type Term: Clone;

    fn zero_term(&self) -> Self::Term;
    fn add_terms(&self, sum: &mut [Self::Term], terms: &[Self::Term]);
    fn sub_terms(&self, difference: &mut [Self::Term], terms: &[Self::Term]);
}

impl<R: RingOps> Sums for R {
    type Term = R::Elem;

    #[inline(always)]
    fn zero_term(&self) -> R::Elem {
        self.zero()
    }

    #[inline(always)]
    fn add_terms(&self, sum: &mut [R::Elem], terms: &[R::Elem]) {
        self.add_slice(sum, terms);
    }

    #[inline(always)]
    fn sub_terms(&self, difference: &mut [R::Elem], terms: &[R::Elem]) {
        self.sub_slice(difference, terms);
    }
}

/// Writes `a·b` by three calls of `multiply(out, a, b, scratch)`, which are squares if this is one.
///
/// With h half the longer length, rounded up, both factors must have more than h terms. It takes 4h
/// entries of `scratch`, and passes on the rest. A product is as long as its factors together if
/// terms carry into the next, as words of bits do, and else one shorter: `out` tells which.
#[doc(alias = "Karatsuba")]
#[inline]
pub fn level<T: Clone>(
    sums: &impl Sums<Term = T>,
    out: &mut [T],
    [a, b]: [&[T]; 2],
    scratch: &mut [T],
    multiply: impl Fn(&mut [T], &[T], &[T], &mut [T]),
) {
    let (h, gap) = (a.len().max(b.len()).div_ceil(2), a.len() + b.len() - out.len());
    let (low, high) = out.cut_mut(2 * h);
    let (low, between) = low.cut_mut(2 * h - gap);
    between.fill(sums.zero_term());
    multiply(low, a.part(..h), b.part(..h), scratch);
    multiply(high, a.part(h..), b.part(h..), scratch);

    let (middle, scratch) = scratch.cut_mut(low.len());
    let (halves, scratch) = scratch.cut_mut(if core::ptr::eq(a, b) { h } else { 2 * h });
    for (sum, factor) in halves.chunks_mut(h.max(1)).zip([a, b]) {
        sum.assign(factor.part(..h));
        sums.add_terms(sum, factor.part(h..));
    }
    multiply(middle, halves.part(..h), halves.part(halves.len() - h..), scratch);
    sums.sub_terms(middle, low);
    sums.sub_terms(middle, high);
    sums.add_terms(out.part_mut(h..), middle);
}
