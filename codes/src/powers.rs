//! The parity checks of a cyclic code, as slice operations.
//!
//! Position i of a word of length n has the *locator* `X = α^(n-1-i)`, and check j gives it the
//! weight `X^(b+j)`, where `α^b` is the first root. The table has those weights for the last block
//! of positions. One block further up, row j is larger by a constant factor, its *stride*.
//!
//! The product of the table with a word gives its syndromes. That of a polynomial f with the table
//! gives `X^b·f(X)` at each locator, which is Chien's search.

use core::ops::Range;

use frobenius_traits::{RingOps, Within};

use crate::builder::{CompileTime, RunTime, at_both_times};
use crate::storage::INLINE_WIDTH;

/// The widest block, whose columns a byte can count.
pub(crate) const MAX_WIDTH: usize = 256;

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
        Self { rows, width: n.next_power_of_two().min(if rows < 1 << 13 { MAX_WIDTH } else { 16 }) }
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
    ([$($generics:tt)*] $builder:ty, $F:ty $(, $const:ident)?) => {
        impl<$($generics)*> $builder {
            /// Writes the table whose first row has the powers of `first`.
            pub(crate) $($const)? fn fill_powers(
                &self,
                table: &mut [$F],
                shape: Shape,
                root: &$F,
                first: &$F,
            ) {
                let (mut base, mut row) = (self.copy(first), 0);
                while row < shape.rows {
                    let (mut power, mut column) = (self.one(), shape.width);
                    while column > 0 {
                        column -= 1;
                        table[row * shape.width + column] = self.copy(&power);
                        power = self.mul(&power, &base);
                    }
                    table[shape.rows * shape.width + row] = power;
                    (base, row) = (self.mul(&base, root), row + 1);
                }
            }
        }
    };
}

at_both_times!(fill_powers);

/// The positions of each block, from the end of the word to its start. The last may be short.
pub(crate) fn blocks(width: usize, n: usize) -> impl DoubleEndedIterator<Item = Range<usize>> {
    (0..n.div_ceil(width.max(1))).map(move |i| n.saturating_sub((i + 1) * width)..n - i * width)
}

/// The columns of the ones in a block of bits, which ends at the last of `width` columns. `bits` gives
/// a range of up to 32, with the last as its lowest bit.
#[inline]
pub(crate) fn columns_of_ones(
    (block, width): (Range<usize>, usize),
    bits: impl Fn(Range<usize>) -> u32,
    space: &mut [u8; MAX_WIDTH],
) -> &[u8] {
    let mut count = 0;
    for (i, run) in blocks(32, block.len()).enumerate() {
        let mut ones = bits(block.start + run.start..block.start + run.end);
        while ones != 0 {
            space.put(count, (width - 1 - 32 * i) as u8 - ones.trailing_zeros() as u8);
            (count, ones) = (count + 1, ones & (ones - 1));
        }
    }
    space.part(..count)
}

/// A view of a table.
pub(crate) struct Powers<'a, R: RingOps> {
    pub(crate) field: &'a R,
    rows: &'a [R::Elem],
    strides: &'a [R::Elem],
    width: usize,
}

impl<'a, R: RingOps> Powers<'a, R> {
    pub(crate) fn new(field: &'a R, table: &'a [R::Elem], shape: Shape) -> Self {
        let (rows, strides) = table.part(..shape.len()).cut(shape.rows * shape.width);
        Self { field, rows, strides, width: shape.width }
    }

    /// `chunks_exact` would leave a division by its length, which can panic.
    fn rows(&self) -> impl Iterator<Item = &'a [R::Elem]> + use<'a, R> {
        let (mut rest, width) = (self.rows, self.width);
        core::iter::from_fn(move || {
            let row;
            (row, rest) = rest.split_at_checked(width)?;
            Some(row)
        })
    }

    /// The root of the first row.
    pub(crate) fn first_root(&self) -> R::Elem {
        self.rows.at(self.width - 2, &self.field.zero()).clone()
    }

    /// The [`blocks`] of a word of length n.
    pub(crate) fn blocks(
        &self,
        n: usize,
    ) -> impl DoubleEndedIterator<Item = Range<usize>> + use<R> {
        blocks(self.width, n)
    }

    /// Writes the syndromes of the word with these n symbols, with `space` for a block.
    pub(crate) fn write_syndromes(
        &self,
        syndromes: &mut [R::Elem],
        n: usize,
        symbol: impl Fn(usize) -> R::Elem,
        space: &mut [R::Elem],
    ) {
        syndromes.fill(self.field.zero());
        for block in self.blocks(n).rev() {
            let symbols = space.part_mut(..block.len());
            symbols.iter_mut().zip(block.clone()).for_each(|(out, i)| *out = symbol(i));
            self.absorb(syndromes, symbols, block.start > 0);
        }
    }

    /// The same for a slice.
    pub(crate) fn write_word_syndromes(&self, syndromes: &mut [R::Elem], word: &[R::Elem]) {
        syndromes.fill(self.field.zero());
        for block in self.blocks(word.len()).rev() {
            self.absorb(syndromes, word.part(block.clone()), block.start > 0);
        }
    }

    /// Turns the syndromes of a word into those of the word with one more block at its end. Only
    /// the first block may be short.
    fn absorb(&self, syndromes: &mut [R::Elem], block: &[R::Elem], follows_another: bool) {
        if follows_another {
            self.advance(syndromes);
        }
        for (sum, row) in syndromes.iter_mut().zip(self.rows()) {
            *sum =
                self.field.add(sum, &self.field.dot(block, row.part(self.width - block.len()..)));
        }
    }

    /// Adds the first, third and later odd syndromes of n `bits` to zeros. Only the ones cost a sum.
    pub(crate) fn write_odd_syndromes(
        &self,
        syndromes: &mut [R::Elem],
        n: usize,
        bits: impl Fn(Range<usize>) -> u32,
    ) {
        let (field, zero, mut space) = (self.field, self.field.zero(), [0; MAX_WIDTH]);
        for block in self.blocks(n).rev() {
            let columns = columns_of_ones((block, self.width), &bits, &mut space);
            for j in (0..syndromes.len()).step_by(2) {
                let row = self.rows.part(j * self.width..).part(..self.width);
                let earlier = field.mul(syndromes.at(j, &zero), self.strides.at(j, &zero));
                let terms = columns.iter().map(|&column| row.at(column.into(), &zero));
                syndromes.put(j, terms.fold(earlier, |sum, term| field.add(&sum, term)));
            }
        }
    }

    /// `X^b·f(X)` at the last `len` positions, in `space` for a whole block.
    pub(crate) fn evaluate<'v>(
        &self,
        f: &[R::Elem],
        len: usize,
        space: &'v mut [R::Elem],
    ) -> &'v mut [R::Elem] {
        self.evaluate_terms(f, |_| true, len, space)
    }

    /// The same for public f. It skips zeros, which are half of a derivative in characteristic 2.
    pub(crate) fn evaluate_vartime<'v>(
        &self,
        f: &[R::Elem],
        len: usize,
        space: &'v mut [R::Elem],
    ) -> &'v mut [R::Elem] {
        self.evaluate_terms(f, |coefficient| !self.field.is_zero(coefficient), len, space)
    }

    #[inline]
    fn evaluate_terms<'v>(
        &self,
        f: &[R::Elem],
        is_needed: impl Fn(&R::Elem) -> bool,
        len: usize,
        space: &'v mut [R::Elem],
    ) -> &'v mut [R::Elem] {
        let values = space.part_mut(..self.width);
        values.fill(self.field.zero());
        for (coefficient, row) in f.iter().zip(self.rows()) {
            if is_needed(coefficient) {
                self.field.add_scaled(values, coefficient, row);
            }
        }
        values.part_mut(self.width - len..)
    }

    /// Changes f so that [`evaluate`](Self::evaluate) gives its values one block further up.
    pub(crate) fn advance(&self, f: &mut [R::Elem]) {
        self.field.mul_slice(f, self.strides);
    }
}
