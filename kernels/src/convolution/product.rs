//! One product modulo one prime, with cache blocking: a block goes through its forward NTTs, its
//! pointwise product and its inverse NTT while it is in L2.

use frobenius_traits::{Direction, RingOps, parallel};

use super::pointwise;
use crate::word::Word;
use crate::word::transform::{Transforms, each_run, quarters};
use crate::word::{Block, Piece};

/// Two blocks of this size, and their twiddle factors, fit L2.
const CACHED_BYTES: usize = 1 << 18;

/// Writes the words of an operand from an index on, for as long as the slice is.
pub(super) type Load<'a, W> = &'a (dyn Fn(usize, &mut [W]) + Sync);

/// The second operand.
#[derive(Clone, Copy)]
pub(super) enum Second<'a, W> {
    Other(Load<'a, W>),
    /// The first one times this.
    Multiple(&'a W),
}

pub(super) struct Product<'a, W> {
    pub(super) transforms: Transforms<'a, W>,
    pub(super) second: Second<'a, W>,
}

impl<W: Word> Product<'_, W> {
    /// Loads the operands, transforms them, multiplies their rows, and transforms that from
    /// bit-reversed order. The result is in `a`, and `b` is scratch.
    pub(super) fn run(&self, a: &mut [W], b: &mut [W], first: Load<'_, W>) {
        let is_cut = size_of_val(a) > CACHED_BYTES;
        let start = |values: &mut [W], load: Load<'_, W>| {
            if !is_cut {
                return load(0, values);
            }
            let quarter = values.len() / 4;
            each_run(values, &|first, mut runs| {
                (0..4).for_each(|i| load(i * quarter + first, runs[i]));
                let runs = runs.each_mut().map(|run| &mut **run);
                self.transforms.run(Piece::Quarters(runs, Block::Whole), Direction::ToBitReversed);
            });
        };
        start(a, first);
        if let Second::Other(load) = self.second {
            start(b, load);
        }
        if is_cut {
            self.multiply_quarters(a, b, Block::Whole);
        } else {
            self.multiply_uncut(a, b, Block::Whole);
        }
    }

    fn multiply(&self, a: &mut [W], b: &mut [W], block: Block) {
        if size_of_val(a) <= CACHED_BYTES {
            return self.multiply_uncut(a, b, block);
        }
        self.transforms.two_layers(a, block, Direction::ToBitReversed);
        if let Second::Other(_) = self.second {
            self.transforms.two_layers(b, block, Direction::ToBitReversed);
        }
        self.multiply_quarters(a, b, block);
    }

    fn multiply_uncut(&self, a: &mut [W], b: &mut [W], block: Block) {
        let Transforms { modulus, columns, table } = self.transforms;
        self.transforms.layers(a, block, Direction::ToBitReversed);
        match self.second {
            Second::Other(_) => self.transforms.layers(b, block, Direction::ToBitReversed),
            Second::Multiple(factor) => {
                b.copy_from_slice(a);
                modulus.scale(b, factor);
            }
        }
        let first_row = block.number() * (a.len() / columns);
        pointwise::mul_rows(modulus, a, b, columns, table, first_row);
        self.transforms.layers(a, block, Direction::FromBitReversed);
    }

    /// Goes on from the first two layers of a block.
    fn multiply_quarters(&self, a: &mut [W], b: &mut [W], block: Block) {
        let (bytes, mut others) = (size_of_val(a), quarters(b).into_iter());
        let mut pairs = quarters(a).map(|a| (a, others.next().unwrap_or_default()));
        parallel::for_each_chunk_if(parallel::pays_for(bytes), &mut pairs, 1, |i, pair| {
            self.multiply(pair[0].0, pair[0].1, block.quarter(i));
        });
        self.transforms.two_layers(a, block, Direction::FromBitReversed);
    }
}
