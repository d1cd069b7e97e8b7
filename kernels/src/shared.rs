//! Slices that several threads write to at once, in places that interleave.

use core::marker::PhantomData;

use frobenius_traits::{parallel, plain};

use super::prefetch::prefetch_far;

/// Into how many parts shared work is cut. Their costs differ, so there are more than threads.
const PARTS: usize = 64;

/// A borrowed slice whose places any thread may take, one thread to a place.
pub(crate) struct Shared<'a, T> {
    start: *mut T,
    len: usize,
    values: PhantomData<&'a mut [T]>,
}

// SAFETY: `run` hands each place to one thread at a time, which is sending it.
unsafe impl<T: Send> Sync for Shared<'_, T> {}

impl<'a, T> Shared<'a, T> {
    #[inline(always)]
    pub(crate) fn new(values: &'a mut [T]) -> Self {
        Self { start: values.as_mut_ptr(), len: values.len(), values: PhantomData }
    }

    /// The `len` values from `first` on.
    ///
    /// # Safety
    /// They lie within the slice, and nothing else uses them while the result lives.
    #[inline(always)]
    #[expect(clippy::mut_from_ref, reason = "that is its purpose")]
    pub(crate) unsafe fn run(&self, first: usize, len: usize) -> &mut [T] {
        debug_assert!(len <= self.len && first <= self.len - len);
        // SAFETY: the caller vouches for the places, and the slice is borrowed.
        unsafe { core::slice::from_raw_parts_mut(self.start.add(first), len) }
    }

    /// Prefetches a place into L2. Any index will do.
    #[inline(always)]
    pub(crate) fn prefetch(&self, index: usize) {
        prefetch_far(self.start.wrapping_add(index));
    }
}

/// Calls `work` once with each part of some work on this many bytes, and the number of parts.
#[inline(always)]
pub(crate) fn each_part(bytes: usize, work: impl Fn(usize, usize) + Send + Sync) {
    let parts = if parallel::pays_for(bytes) { PARTS } else { 1 };
    parallel::for_each_chunk(&mut [(); PARTS][..parts], 1, |part, _| work(part, parts));
}

/// [`plain::bit_reverse`], shared among threads. The `frobenius` crate does not export this.
///
/// From 1 MiB on, each pair of rows is prefetched, and waits in a queue before it is swapped.
pub fn bit_reverse_rows<T: Send>(values: &mut [T], columns: usize) {
    const QUEUE_LEN: usize = 32;
    let bytes = size_of_val(values);
    if bytes < 1 << 20 {
        return plain::bit_reverse(values, columns);
    }
    let (bits, values) = ((values.len() / columns).ilog2(), Shared::new(values));
    let swap = |(i, j): (usize, usize)| {
        if i < j {
            // SAFETY: the rows exist and differ, and a row is in one pair, which is in one part.
            let [a, b] = [i, j].map(|row| unsafe { values.run(row * columns, columns) });
            match (a, b) {
                ([a], [b]) => core::mem::swap(a, b),
                (a, b) => a.swap_with_slice(b),
            }
        }
    };
    each_part(bytes, |part, parts| {
        let (mut queue, mut count) = ([(0, 0); QUEUE_LEN], 0);
        plain::reversed_pairs(bits, if columns == 1 { 3 } else { 1 }, (part, parts), |i, j| {
            values.prefetch(i * columns);
            values.prefetch(j * columns);
            swap(core::mem::replace(&mut queue[count % QUEUE_LEN], (i, j)));
            count += 1;
        });
        queue.into_iter().for_each(swap);
    });
}
