//! Sums of products modulo `x^len - 1`, from operands that are prepared once.
//!
//! This is the ring's [`Convolver`] where it has one, and plain products elsewhere, so that the
//! algorithms above it are written once.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_kernels::heavy;
use frobenius_traits::{Convolver, RingOps, Spectrum};

use super::product;

pub(crate) struct Cyclic<R: RingOps> {
    ring: R,
    len: usize,
    convolver: Option<Box<dyn Convolver<R::Elem>>>,
}

/// A factor, for the [`Cyclic`] that prepared it.
pub(crate) enum Operand<E> {
    Coeffs(Vec<E>),
    Spectrum(Spectrum),
}

/// The two factors of a product.
pub(crate) type Factors<'a, E> = (&'a Operand<E>, &'a Operand<E>);

impl<R: RingOps> Cyclic<R> {
    /// For the least power of two from `min_len` up, and for sums of at most `products` products.
    pub(crate) fn new(ring: &R, min_len: usize, products: usize) -> Self {
        let len = min_len.next_power_of_two();
        Self {
            ring: ring.clone(),
            len,
            convolver: heavy::convolver(ring, len, len.saturating_mul(products)),
        }
    }

    pub(crate) fn ring(&self) -> &R {
        &self.ring
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Takes any number of terms.
    pub(crate) fn prepare(&self, coeffs: &[R::Elem]) -> Operand<R::Elem> {
        let coeffs = product::folded(&self.ring, coeffs, self.len);
        match &self.convolver {
            Some(convolver) => Operand::Spectrum(convolver.transform(&coeffs)),
            None => Operand::Coeffs(coeffs.into_owned()),
        }
    }

    /// The terms of `a·b` whose exponents are in `range`, which ends at or before `len`.
    pub(crate) fn mul(
        &self,
        a: &[R::Elem],
        b: &Operand<R::Elem>,
        range: Range<usize>,
    ) -> Vec<R::Elem> {
        self.sum(&[(&self.prepare(a), b)], range)
    }

    /// The terms of `Σ a·b` whose exponents are in `range`, which ends at or before `len`.
    pub(crate) fn sum(&self, pairs: &[Factors<'_, R::Elem>], range: Range<usize>) -> Vec<R::Elem> {
        let mut sum = vec![self.ring.zero(); range.len()];
        let mut spectra = Vec::new();
        for pair in pairs {
            match pair {
                (Operand::Spectrum(a), Operand::Spectrum(b)) => spectra.push((a, b)),
                (Operand::Coeffs(a), Operand::Coeffs(b)) => {
                    self.add_product(&mut sum, a, b, &range)
                }
                _ => unreachable!("all operands of one length have one form"),
            }
        }
        if let Some(convolver) = self.convolver.as_ref().filter(|_| !spectra.is_empty()) {
            convolver.sum_of_products(&mut sum, range.start, &spectra);
        }
        sum
    }

    fn add_product(&self, sum: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], range: &Range<usize>) {
        let ring = &self.ring;
        if range.start + self.len + 1 >= a.len() + b.len() {
            return ring.add_slice(sum, &product::terms(ring, a, b, range.clone()));
        }
        let mut wrapped = vec![ring.zero(); self.len];
        if !heavy::convolve(ring, &mut wrapped, a, b) {
            wrapped = product::folded(ring, &product::full(ring, a, b), self.len).into_owned();
        }
        ring.add_slice(sum, &wrapped[range.clone()]);
    }
}
