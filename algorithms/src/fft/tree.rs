//! Radix-2 transforms with a twiddle factor of its own for each block of each layer.
//!
//! Block 1 is the whole, and block k splits into 2k and 2k + 1. The negacyclic transform and the
//! circle's both have this shape.

use alloc::vec::Vec;

use frobenius_traits::{Direction, FieldOps, Result};

use crate::buffers::filled;

/// The prepared tables for both directions.
#[derive(Clone)]
pub(crate) struct Tree<R: FieldOps> {
    pub(crate) field: R,
    twiddles: Vec<R::Elem>,
    inverses: Vec<R::Elem>,
    len_inverse: R::Elem,
}

impl<R: FieldOps> Tree<R> {
    /// Takes the factor of each block and its inverse, from index 1. Their number is the length.
    pub(crate) fn new(field: R, twiddles: &[R::Elem], inverses: &[R::Elem]) -> Result<Self> {
        let len_inverse =
            field.div_exact(&field.one(), &field.from_limbs(&[twiddles.len() as u64]))?;
        let prepared = |factors: &[R::Elem]| -> Result<Vec<R::Elem>> {
            let mut table = filled(field.zero(), 2 * factors.len())?;
            table[..factors.len()].clone_from_slice(factors);
            field.prepare_tree(&mut table);
            Ok(table)
        };
        Ok(Self {
            twiddles: prepared(twiddles)?,
            inverses: prepared(inverses)?,
            len_inverse,
            field,
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.twiddles.len() / 2
    }

    /// From the coefficients of a block to its values.
    pub(crate) fn forward(&self, values: &mut [R::Elem], columns: usize, block: usize) {
        self.field.tree_butterflies(
            values,
            columns,
            &self.twiddles,
            Direction::ToBitReversed,
            block,
        );
    }

    /// Undoes [`forward`](Self::forward) on the whole.
    pub(crate) fn inverse(&self, values: &mut [R::Elem], columns: usize) {
        self.with_inverses(values, columns, Direction::FromBitReversed);
    }

    /// The transpose of [`inverse`](Self::inverse): from the values of the basis at a point to those
    /// of the Lagrange polynomials.
    pub(crate) fn transposed_inverse(&self, values: &mut [R::Elem], columns: usize) {
        self.with_inverses(values, columns, Direction::ToBitReversed);
    }

    fn with_inverses(&self, values: &mut [R::Elem], columns: usize, direction: Direction) {
        self.field.tree_butterflies(values, columns, &self.inverses, direction, 1);
        self.field.scale(values, &self.len_inverse);
    }
}
