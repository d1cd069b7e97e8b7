//! One step `B[z]/(m)` of a run-time tower, on vectors of coordinates over B.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_fields::extension_slices as slices;
use frobenius_kernels::heavy;
use frobenius_traits::{FieldOps, RingOps};

/// From this degree on, the base's own product of polynomials is tried first.
const MIN_CONVOLVE_DEGREE: usize = 32;

type Split<B, E> = for<'a> fn(&B, &'a [E]) -> Cow<'a, [<B as RingOps>::Elem]>;

/// `E` is the type of the coordinates at the bottom of the tower.
pub(super) struct Step<B: RingOps, E> {
    pub(super) base: B,
    /// The name of z. The tower of no steps is stored as one of degree 1, with no name.
    pub(super) name: Option<String>,
    /// The n lower coefficients of the monic m.
    pub(super) tail: Vec<B::Elem>,
    /// The rows `z^(ip)`, or nothing where a p-th power is as cheap or the table too large.
    pub(super) frobenius: Vec<B::Elem>,
    /// Groups coordinates over the bottom into those over B.
    pub(super) split: Split<B, E>,
    /// Undoes `split`.
    pub(super) join: fn(Vec<B::Elem>) -> Vec<E>,
}

impl<B: FieldOps, E> Step<B, E> {
    pub(super) fn degree(&self) -> usize {
        self.tail.len()
    }

    pub(super) fn coordinates<'a>(&self, flat: &'a [E]) -> Cow<'a, [B::Elem]> {
        (self.split)(&self.base, flat)
    }

    pub(super) fn zeros(&self, len: usize) -> Vec<B::Elem> {
        vec![self.base.zero(); len]
    }

    /// The remainder of a polynomial in z.
    pub(super) fn reduce(&self, mut terms: Vec<B::Elem>) -> Vec<B::Elem> {
        slices::reduce(&self.base, &self.tail, &mut terms);
        terms.resize_with(self.degree(), || self.base.zero());
        terms
    }

    /// `c·z^exponent`.
    pub(super) fn monomial(&self, c: B::Elem, exponent: usize) -> Vec<B::Elem> {
        let mut terms = self.zeros(exponent);
        terms.push(c);
        self.reduce(terms)
    }

    /// Whether `a` lies in B.
    pub(super) fn is_constant(&self, a: &[B::Elem]) -> bool {
        a[1..].iter().all(|c| self.base.is_zero(c))
    }

    /// The `2n - 1` terms of `a·b`.
    pub(super) fn product(&self, a: &[B::Elem], b: &[B::Elem]) -> Vec<B::Elem> {
        let (base, n) = (&self.base, self.degree());
        let mut terms = self.zeros(2 * n - 1);
        if let Some((c, other)) = [(a, b), (b, a)].iter().find(|(c, _)| self.is_constant(c)) {
            if !base.is_zero(&c[0]) {
                base.add_scaled(&mut terms, &c[0], other);
            }
        } else if n < MIN_CONVOLVE_DEGREE || !heavy::convolve(base, &mut terms, a, b) {
            slices::product(
                base,
                &mut terms,
                a,
                b,
                &mut self.zeros(slices::product_scratch_len(n)),
            );
        }
        terms
    }

    pub(super) fn mul(&self, a: &[B::Elem], b: &[B::Elem]) -> Vec<B::Elem> {
        self.reduce(self.product(a, b))
    }

    /// In characteristic 2 the mixed products cancel.
    pub(super) fn square(&self, a: &[B::Elem]) -> Vec<B::Elem> {
        if self.base.characteristic() != [2] {
            return self.mul(a, a);
        }
        self.reduce(a.iter().flat_map(|c| [self.base.square(c), self.base.zero()]).collect())
    }

    pub(super) fn norm_and_inverse(&self, a: &[B::Elem]) -> Option<(B::Elem, Vec<B::Elem>)> {
        let mut inverse = a.to_vec();
        let mut scratch = self.zeros(slices::euclid_scratch_len(self.degree()));
        let is_zero = |c: &B::Elem| self.base.is_zero(c);
        let norm =
            slices::euclid(&self.base, &self.tail, &mut inverse, &mut scratch, is_zero).norm()?;
        Some((norm, inverse))
    }

    pub(super) fn norm(&self, a: &[B::Elem]) -> B::Elem {
        self.norm_and_inverse(a).map_or_else(|| self.base.zero(), |(norm, _)| norm)
    }

    pub(super) fn trace(&self, a: &[B::Elem]) -> B::Elem {
        let mut derivative = self.zeros(self.degree());
        slices::derivative(&self.base, &self.tail, &mut derivative);
        self.mul(a, &derivative).swap_remove(self.degree() - 1)
    }

    /// `a^exponent`, if a power in B gives it: for a constant, and for z where `z^n` is constant.
    pub(super) fn power_in_base(&self, a: &[B::Elem], exponent: &[u64]) -> Option<Vec<B::Elem>> {
        let base = &self.base;
        if self.is_constant(a) {
            return Some(self.monomial(base.pow_limbs(&a[0], exponent), 0));
        }
        if !self.is_constant(&self.tail) || a != self.monomial(base.one(), 1) {
            return None;
        }
        let (n, mut quotient, mut rest) = (self.degree() as u128, exponent.to_vec(), 0);
        for limb in quotient.iter_mut().rev() {
            let dividend = rest << 64 | u128::from(*limb);
            (*limb, rest) = ((dividend / n) as u64, dividend % n);
        }
        Some(self.monomial(base.pow_limbs(&base.neg(&self.tail[0]), &quotient), rest as usize))
    }

    /// The coordinates of `1, a, … a^(n-1)`.
    pub(super) fn powers(&self, a: &[B::Elem]) -> Vec<B::Elem> {
        let (n, mut rows) = (self.degree(), self.monomial(self.base.one(), 0));
        for i in 1..n {
            rows.extend(self.mul(&rows[(i - 1) * n..], a));
        }
        rows
    }
}

impl<B: RingOps, E> PartialEq for Step<B, E> {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.tail, &self.base) == (&other.name, &other.tail, &other.base)
    }
}
