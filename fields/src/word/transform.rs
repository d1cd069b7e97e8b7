//! Cuts a long transform into pieces for the kernel: to share it among threads, and so that a
//! product takes a block through all its steps while the block is in the cache.
//!
//! Two layers split a block k into the blocks 4k to 4k + 3, which are then independent.

use frobenius_traits::{Direction, parallel};

use super::{Modulus, Word};
use crate::kernels::word::{Block, Job, Piece, Twiddles, UNIT_BYTES};

/// A pass over the quarters of a block goes this far along each at a time.
const RUN_BYTES: usize = 1 << 14;

/// Two blocks of this size, and their twiddle factors, fit the second cache.
#[cfg(feature = "alloc")]
const CACHED_BYTES: usize = 1 << 18;

/// Below this, operands stay in the last cache, and one thread gains nothing from cutting them.
#[cfg(feature = "alloc")]
const UNCACHED_BYTES: usize = 1 << 22;

/// Transforms with one table, down the columns of a matrix.
pub(crate) struct Transforms<'a, W> {
    modulus: &'a Modulus<W>,
    columns: usize,
    table: Twiddles<'a, W>,
}

impl<'a, W: Word> Transforms<'a, W> {
    #[inline]
    pub(crate) fn new(modulus: &'a Modulus<W>, columns: usize, table: &'a [W]) -> Self {
        Self { modulus, columns, table: Twiddles::new(table) }
    }

    /// The hook [`butterflies`](frobenius_traits::RingOps::butterflies).
    #[inline]
    pub(crate) fn butterflies(&self, values: &mut [W], direction: Direction) {
        if parallel::pays_for(size_of_val(values)) {
            return self.shared(values, Block::Whole, direction, parallel::threads());
        }
        self.run(Piece::Layers(values, self.columns, Block::Whole), direction);
    }

    fn shared(&self, values: &mut [W], block: Block, direction: Direction, threads: usize) {
        let is_even = size_of_val(values).is_multiple_of(4 * UNIT_BYTES);
        let is_long = parallel::pays_for(size_of_val(values)) && values.len() >= 8 * self.columns;
        if threads <= 1 || !is_even || !is_long {
            return self.run(Piece::Layers(values, self.columns, block), direction);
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

    fn two_layers(&self, values: &mut [W], block: Block, direction: Direction) {
        each_run(values, &|_, runs| self.run(Piece::Quarters(runs, block), direction));
    }

    #[inline]
    fn run(&self, piece: Piece<'_, W>, direction: Direction) {
        self.modulus.run(Job::Butterflies(piece, self.table, direction));
    }
}

/// Writes the words of an operand from an index on, for as long as the slice is.
#[cfg(feature = "alloc")]
pub(crate) type Load<'a, W> = &'a (dyn Fn(usize, &mut [W]) + Sync);

#[cfg(feature = "alloc")]
impl<W: Word> Transforms<'_, W> {
    /// Loads two operands of one column, transforms them, multiplies them, and transforms that from
    /// bit-reversed order. The result is in the first row, and the second is scratch. With no way
    /// to load the second, the result is the square of the first, times `factor`.
    pub(crate) fn product(
        &self,
        [a, b]: [&mut [W]; 2],
        loads: (Load<'_, W>, Option<Load<'_, W>>),
        factor: &W,
    ) {
        let square = loads.1.is_none().then_some(factor);
        let is_cut = size_of_val(a) >= UNCACHED_BYTES || parallel::pays_for(size_of_val(a));
        let start = |row: &mut [W], load: Load<'_, W>| {
            if !is_cut {
                return load(0, row);
            }
            let quarter = row.len() / 4;
            each_run(row, &|first, mut runs| {
                (0..4).for_each(|i| load(i * quarter + first, runs[i]));
                let runs = runs.each_mut().map(|run| &mut **run);
                self.run(Piece::Quarters(runs, Block::Whole), Direction::ToBitReversed);
            });
        };
        start(a, loads.0);
        loads.1.into_iter().for_each(|load| start(b, load));
        if is_cut {
            self.multiply_quarters(a, b, Block::Whole, square);
        } else {
            self.multiply_uncut(a, b, Block::Whole, square);
        }
    }

    fn multiply(&self, a: &mut [W], b: &mut [W], block: Block, square: Option<&W>) {
        if size_of_val(a) <= CACHED_BYTES {
            return self.multiply_uncut(a, b, block, square);
        }
        self.two_layers(a, block, Direction::ToBitReversed);
        if square.is_none() {
            self.two_layers(b, block, Direction::ToBitReversed);
        }
        self.multiply_quarters(a, b, block, square);
    }

    fn multiply_uncut(&self, a: &mut [W], b: &mut [W], block: Block, square: Option<&W>) {
        use frobenius_traits::RingOps;

        self.run(Piece::Layers(a, 1, block), Direction::ToBitReversed);
        if let Some(factor) = square {
            b.copy_from_slice(a);
            self.modulus.scale(b, factor);
        } else {
            self.run(Piece::Layers(b, 1, block), Direction::ToBitReversed);
        }
        self.modulus.mul_slice(a, b);
        self.run(Piece::Layers(a, 1, block), Direction::FromBitReversed);
    }

    /// Goes on from the first two layers of a block.
    fn multiply_quarters(&self, a: &mut [W], b: &mut [W], block: Block, square: Option<&W>) {
        let (bytes, mut others) = (size_of_val(a), quarters(b).into_iter());
        let mut pairs = quarters(a).map(|a| (a, others.next().unwrap_or_default()));
        parallel::for_each_chunk_if(parallel::pays_for(bytes), &mut pairs, 1, |i, pair| {
            self.multiply(pair[0].0, pair[0].1, block.quarter(i), square);
        });
        self.two_layers(a, block, Direction::FromBitReversed);
    }
}

fn quarters<W>(values: &mut [W]) -> [&mut [W]; 4] {
    let (low, high) = values.split_at_mut(values.len() / 2);
    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    [a, b, c, d]
}

/// Visits runs of whole units at one offset in the four quarters, with that offset.
fn each_run<W: Word>(values: &mut [W], visit: &(impl Fn(usize, [&mut [W]; 4]) + Sync)) {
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
