//! A long transform, shared among threads.
//!
//! The remainders of `low + x^h·high` modulo `x^h ∓ 1` are `low ± high`. Putting `ω·x` for x turns
//! the second modulus into the first, which leaves two transforms of half the length, at `ω²`.
//! Each such cut costs a product an element, so there are only as many as the threads need.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;

use frobenius_traits::{Direction, RingOps, parallel, plain};

use super::powers::scale_by_progression;

/// Less than this takes no longer than waking a thread does.
const MIN_BYTES: usize = 1 << 19;

/// A task passes over this much several times, which stays in the second cache.
const TASK_BYTES: usize = 1 << 17;

/// Sums and differences go through a copy of this much, which stays in the first.
const RUN_BYTES: usize = 1 << 12;

/// Whether work on these values is worth sharing.
pub(super) fn pay_for<E>(values: &[E]) -> bool {
    size_of_val(values) >= MIN_BYTES && parallel::threads() > 1
}

/// The arguments of [`RingOps::butterflies`], but for the values.
pub(super) struct Butterflies<'a, R: RingOps> {
    pub(super) ring: &'a R,
    pub(super) columns: usize,
    pub(super) table: &'a [R::Elem],
    pub(super) direction: Direction,
}

impl<R: RingOps> Butterflies<'_, R> {
    /// Runs them on `threads` threads. The order of `root` is the number of rows.
    pub(super) fn run(&self, values: &mut [R::Elem], root: &R::Elem, threads: usize) {
        if threads <= 1 || !pay_for(values) || values.len() == self.columns {
            return self.ring.butterflies(values, self.columns, self.table, self.direction);
        }
        let (low, high) = values.split_at_mut(values.len() / 2);
        if self.direction == Direction::ToBitReversed {
            self.top_layer(low, high, root);
        }
        let (square, threads) = (self.ring.square(root), threads.div_ceil(2));
        parallel::join(|| self.run(low, &square, threads), || self.run(high, &square, threads));
        if self.direction == Direction::FromBitReversed {
            self.top_layer(low, high, root);
        }
    }

    fn top_layer(&self, low: &mut [R::Elem], high: &mut [R::Elem], root: &R::Elem) {
        let rows = TASK_BYTES.div_ceil(size_of_val(&low[..self.columns]));
        let len = rows * self.columns;
        let mut tasks: Vec<_> = low.chunks_mut(len).zip(high.chunks_mut(len)).collect();
        parallel::for_each_chunk(&mut tasks, 1, |i, task| {
            let ((low, high), first) = (&mut task[0], self.ring.pow(root, (i * rows) as u64));
            if self.direction == Direction::ToBitReversed {
                sum_and_difference(self.ring, low, high);
            }
            scale_by_progression(self.ring, high, self.columns, first, root);
            if self.direction == Direction::FromBitReversed {
                sum_and_difference(self.ring, low, high);
            }
        });
    }
}

fn sum_and_difference<R: RingOps>(ring: &R, low: &mut [R::Elem], high: &mut [R::Elem]) {
    let (len, mut copy) = (RUN_BYTES.div_ceil(size_of::<R::Elem>()), Vec::new());
    for (low, high) in low.chunks_mut(len).zip(high.chunks_mut(len)) {
        high.clone_into(&mut copy);
        high.clone_from_slice(low);
        ring.add_slice(low, &copy);
        ring.sub_slice(high, &copy);
    }
}

/// [`plain::bit_reverse`], for rows that are long enough to be handed out in pairs.
pub(super) fn bit_reverse_rows<E: Send>(values: &mut [E], columns: usize) {
    let mut rows: Vec<&mut [E]> = values.chunks_mut(columns).collect();
    let mut pairs: Vec<[&mut [E]; 2]> = Vec::with_capacity(rows.len() / 2);
    plain::reversed_pairs(rows.len().ilog2(), 1, |i, j| {
        if i < j {
            pairs.push([i, j].map(|row| core::mem::take(&mut rows[row])));
        }
    });
    let per_task = TASK_BYTES.div_ceil(columns * size_of::<E>());
    parallel::for_each_chunk(&mut pairs, per_task, |_, pairs| {
        pairs.iter_mut().for_each(|[first, second]| first.swap_with_slice(second));
    });
}
