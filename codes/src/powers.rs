//! The parity checks of a cyclic code, as slice operations.
//!
//! Position i of a word of length n has the *locator* `X = α^(n-1-i)`, and check j gives it the
//! weight `X^(b+j)`, where `α^b` is the first root. The table has those weights for the last block
//! of positions. One block further up, row j is larger by a constant factor, its *stride*.
//!
//! The product of the table with a word gives its syndromes. That of a polynomial f with the table
//! gives `X^b·f(X)` at each locator, which is Chien's search.

use core::ops::Range;

use frobenius_traits::FiniteField;

use crate::builder::{CompileTime, RunTime, at_both_times};
use crate::storage::INLINE_WIDTH;

/// The size of a table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) rows: usize,
    /// The positions in a block.
    pub(crate) width: usize,
}

impl Shape {
    /// Blocks that repay the set-up of a SIMD kernel, unless that makes the table very large.
    #[cfg(feature = "alloc")]
    pub(crate) fn for_heap(rows: usize, n: usize) -> Self {
        Self { rows, width: n.next_power_of_two().min(if rows < 1 << 13 { 256 } else { 16 }) }
    }

    /// The widest blocks that fit in `room` elements.
    pub(crate) const fn for_inline(rows: usize, room: usize) -> Self {
        let width = 1 << (room / rows - 1).ilog2();
        Self { rows, width: if width < INLINE_WIDTH { width } else { INLINE_WIDTH } }
    }

    /// The elements in the rows and their strides.
    pub(crate) const fn len(self) -> usize {
        self.rows * (self.width + 1)
    }
}

macro_rules! fill_powers {
    ([$($generics:tt)*] $builder:ident<$F:ty> $($const:ident)?) => {
        impl<$($generics)*> $builder<$F> {
            /// Writes the table whose first row has the powers of `first`.
            pub(crate) $($const)? fn fill_powers(table: &mut [$F], shape: Shape, root: $F, first: $F) {
                let (mut base, mut row) = (first, 0);
                while row < shape.rows {
                    let (mut power, mut column) = (Self::one(), shape.width);
                    while column > 0 {
                        column -= 1;
                        table[row * shape.width + column] = power;
                        power = Self::mul(power, base);
                    }
                    table[shape.rows * shape.width + row] = power;
                    (base, row) = (Self::mul(base, root), row + 1);
                }
            }
        }
    };
}

at_both_times!(fill_powers);

/// A view of a table.
#[derive(Clone, Copy)]
pub(crate) struct Powers<'a, F> {
    rows: &'a [F],
    strides: &'a [F],
    width: usize,
}

impl<'a, F: FiniteField> Powers<'a, F> {
    pub(crate) fn new(table: &'a [F], shape: Shape) -> Self {
        let (rows, strides) = table[..shape.len()].split_at(shape.rows * shape.width);
        Self { rows, strides, width: shape.width }
    }

    /// The positions of each block, from the end of the word to its start. The last may be short.
    pub(crate) fn blocks(self, n: usize) -> impl DoubleEndedIterator<Item = Range<usize>> + use<F> {
        let width = self.width;
        (0..n.div_ceil(width)).map(move |i| n.saturating_sub((i + 1) * width)..n - i * width)
    }

    /// Turns the syndromes of a word into those of the word with one more block at its end. Only
    /// the first block may be short.
    pub(crate) fn absorb(self, syndromes: &mut [F], block: &[F]) {
        F::mul_slice(syndromes, self.strides);
        for (sum, row) in syndromes.iter_mut().zip(self.rows.chunks_exact(self.width)) {
            *sum += F::dot(block, &row[self.width - block.len()..]);
        }
    }

    /// `X^b·f(X)` at the last `len` positions, in `space` for a whole block.
    pub(crate) fn evaluate<'v>(self, f: &[F], len: usize, space: &'v mut [F]) -> &'v mut [F] {
        let values = &mut space[..self.width];
        values.fill(F::zero());
        for (coefficient, row) in f.iter().zip(self.rows.chunks_exact(self.width)) {
            F::add_scaled(values, coefficient, row);
        }
        &mut values[self.width - len..]
    }

    /// Changes f so that [`evaluate`](Self::evaluate) gives its values one block further up.
    pub(crate) fn advance(self, f: &mut [F]) {
        F::mul_slice(f, self.strides);
    }
}
