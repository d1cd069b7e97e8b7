//! Cuts a long NTT into pieces for the SIMD kernel: to share among threads or to keep in the cache.
//!
//! Two layers split a block k into the blocks 4k to 4k + 3, which are then independent.

use frobenius_traits::{Direction, parallel};

use super::{Modulus, Word};
use crate::word::{Block, Job, Piece, Twiddles, UNIT_BYTES};

/// A pass over the quarters of a block goes this far along each at a time.
const RUN_BYTES: usize = 1 << 14;

/// Transforms with one table, down the columns of a matrix.
pub(crate) struct Transforms<'a, W> {
    pub(crate) modulus: &'a Modulus<W>,
    pub(crate) columns: usize,
    pub(crate) table: Twiddles<'a, W>,
}

impl<'a, W: Word> Transforms<'a, W> {
    #[inline]
    pub(crate) fn new(modulus: &'a Modulus<W>, columns: usize, table: &'a [W]) -> Self {
        Self { modulus, columns, table: Twiddles::new(table) }
    }

    /// The hook [`butterflies`](frobenius_traits::RingOps::butterflies).
    #[inline]
    pub(crate) fn butterflies(&self, values: &mut [W], direction: Direction) {
        self.block(values, Block::Whole, direction);
    }

    /// The hook [`tree_butterflies`](frobenius_traits::RingOps::tree_butterflies).
    #[inline]
    pub(crate) fn tree_butterflies(&self, values: &mut [W], direction: Direction, block: usize) {
        if values.len() <= self.columns {
            return;
        }
        if direction == Direction::ToBitReversed {
            self.run(Piece::Form(values), direction);
        }
        self.block(values, Block::Part(block), direction);
        if direction == Direction::FromBitReversed {
            self.run(Piece::Form(values), direction);
        }
    }

    #[inline]
    fn block(&self, values: &mut [W], block: Block, direction: Direction) {
        if parallel::pays_for(size_of_val(values)) {
            return self.shared(values, block, direction, parallel::threads());
        }
        self.layers(values, block, direction);
    }

    fn shared(&self, values: &mut [W], block: Block, direction: Direction, threads: usize) {
        let is_even = size_of_val(values).is_multiple_of(4 * UNIT_BYTES);
        let is_long = parallel::pays_for(size_of_val(values)) && values.len() >= 8 * self.columns;
        if threads <= 1 || !is_even || !is_long {
            return self.layers(values, block, direction);
        }
        if direction == Direction::ToBitReversed {
            self.two_layers(values, block, direction);
        }
        parallel::for_each_chunk(values, values.len() / 4, |i, values| {
            self.shared(values, block.quarter(i), direction, threads.div_ceil(4));
        });
        if direction == Direction::FromBitReversed {
            self.two_layers(values, block, direction);
        }
    }

    /// All layers of a block, on this thread.
    #[inline]
    pub(crate) fn layers(&self, values: &mut [W], block: Block, direction: Direction) {
        self.run(Piece::Layers(values, self.columns, block), direction);
    }

    /// The top two layers of a block.
    pub(crate) fn two_layers(&self, values: &mut [W], block: Block, direction: Direction) {
        each_run(values, &|_, runs| self.run(Piece::Quarters(runs, block), direction));
    }

    #[inline]
    pub(crate) fn run(&self, piece: Piece<'_, W>, direction: Direction) {
        self.modulus.run(Job::Butterflies(piece, self.table, direction));
    }
}

pub(crate) fn quarters<W>(values: &mut [W]) -> [&mut [W]; 4] {
    let (low, high) = values.split_at_mut(values.len() / 2);
    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    [a, b, c, d]
}

/// Visits runs of whole units at one offset in the four quarters, with that offset.
pub(crate) fn each_run<W: Word>(values: &mut [W], visit: &(impl Fn(usize, [&mut [W]; 4]) + Sync)) {
    fn halve<W: Word>(
        first: usize,
        runs: [&mut [W]; 4],
        is_shared: bool,
        visit: &(dyn Fn(usize, [&mut [W]; 4]) + Sync),
    ) {
        let bytes = size_of_val(runs[0]);
        if bytes <= RUN_BYTES {
            return visit(first, runs);
        }
        let half = (bytes / 2).next_multiple_of(UNIT_BYTES) / size_of::<W>();
        let [a, b, c, d] = runs.map(|run| run.split_at_mut(half));
        parallel::join_if(
            is_shared,
            || halve(first, [a.0, b.0, c.0, d.0], is_shared, visit),
            || halve(first + half, [a.1, b.1, c.1, d.1], is_shared, visit),
        );
    }
    let is_shared = parallel::pays_for(size_of_val(values));
    halve(0, quarters(values), is_shared, visit);
}
