//! Conversion between the monomial basis and the novel polynomial basis, which is the products of
//! the `Sⱼ`, and the formal derivative in the latter.
//!
//! Division by the largest `Sⱼ` splits a polynomial into the halves that the smaller ones then
//! split. `Sⱼ` has j + 1 terms at most, and on Cantor's basis fewer, which are all one. Its second
//! term has half the degree of the first, so half of the quotient can be taken at a time.

use core::ops::Range;

use frobenius_traits::FieldOps;

use super::AdditiveFft;

impl<E: Clone, R: FieldOps<Elem = E>> AdditiveFft<E, R> {
    /// To subspace coefficients, for at most `2^layers` rows.
    pub(super) fn divide(&self, values: &mut [E], layers: usize, columns: usize) {
        let Some(layer) = layers.checked_sub(1) else { return };
        let [lower, upper] = quotient_halves(values.len(), layer, columns);
        for part in [upper, lower.clone()].into_iter().filter(|part| !part.is_empty()) {
            self.rescale(&mut values[part.clone()], &self.subspaces[layer].lead_inverse);
            self.add_lower_terms(values, part, layer, columns);
        }
        if layer > 1 || layer == 1 && !self.field.is_one(&self.basis[0]) {
            values.chunks_mut(columns << layer).for_each(|half| self.divide(half, layer, columns));
        }
    }

    /// Undoes [`divide`](Self::divide).
    pub(super) fn expand(&self, values: &mut [E], layers: usize, columns: usize) {
        let Some(layer) = layers.checked_sub(1) else { return };
        if layer > 1 || layer == 1 && !self.field.is_one(&self.basis[0]) {
            values.chunks_mut(columns << layer).for_each(|half| self.expand(half, layer, columns));
        }
        for part in quotient_halves(values.len(), layer, columns)
            .into_iter()
            .filter(|part| !part.is_empty())
        {
            self.add_lower_terms(values, part.clone(), layer, columns);
            self.rescale(&mut values[part], &self.subspaces[layer].coeffs[layer]);
        }
    }

    /// The derivative of `low + Sⱼ·high` is `low′ + Sⱼ′·high + Sⱼ·high′`, and `Sⱼ′` is a constant.
    pub(super) fn derive(&self, values: &mut [E], layers: usize) {
        let Some(layer) = layers.checked_sub(1) else { return values.fill(self.field.zero()) };
        let (low, high) = values.split_at_mut(values.len() / 2);
        self.derive(low, layer);
        self.add_multiple(low, &self.subspaces[layer].coeffs[0], high);
        self.derive(high, layer);
    }

    /// Adds the product of a part of the quotient with all terms of `Sⱼ` but the first.
    #[inline]
    fn add_lower_terms(&self, values: &mut [E], part: Range<usize>, layer: usize, columns: usize) {
        let (below, quotient) = values[..part.end].split_at_mut(part.start);
        for (i, coeff) in self.subspaces[layer].coeffs[..layer].iter().enumerate() {
            let start = part.start - (columns << layer) + (columns << i);
            self.add_multiple(&mut below[start..][..quotient.len()], coeff, quotient);
        }
    }

    #[inline]
    fn add_multiple(&self, sum: &mut [E], factor: &E, values: &[E]) {
        if self.field.is_one(factor) {
            self.field.add_slice(sum, values);
        } else if !self.field.is_zero(factor) {
            self.field.add_scaled(sum, factor, values);
        }
    }

    #[inline]
    fn rescale(&self, values: &mut [E], factor: &E) {
        if !self.field.is_one(factor) {
            self.field.scale(values, factor);
        }
    }
}

/// Where the lower and the upper half of the quotient by `Sⱼ` lie among `len` entries.
#[inline]
fn quotient_halves(len: usize, layer: usize, columns: usize) -> [Range<usize>; 2] {
    let start = columns << layer;
    let middle = len.min(start + start / 2);
    [start..middle, middle..len]
}
