//! Work that is spread over rayon's threads with the `rayon` feature, and done in turn without it.
//! The results are the same either way.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(feature = "rayon")]
use rayon::prelude::*;

/// How many threads share the work.
#[inline]
pub fn threads() -> usize {
    cfg_select! {
        feature = "rayon" => rayon::current_num_threads(),
        _ => 1,
    }
}

/// Whether a few passes over this many bytes repay waking other threads.
#[inline]
pub fn pays_for(bytes: usize) -> bool {
    bytes >= 1 << 20 && threads() > 1
}

/// Runs both closures.
#[inline]
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    join_if(true, first, second)
}

/// [`join`], on this thread alone unless the work `is_long` enough to repay waking another.
#[inline]
pub fn join_if<A: Send, B: Send>(
    is_long: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "rayon")]
    if is_long && threads() > 1 {
        return rayon::join(first, second);
    }
    let _ = is_long;
    (first(), second())
}

/// The results of `work(0)` to `work(count - 1)`, in that order.
#[cfg(feature = "alloc")]
pub fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    // Through `dyn`, rayon's machinery is compiled once for each `T`, and not for each closure.
    #[cfg(feature = "rayon")]
    if count > 1 && threads() > 1 {
        let work: &(dyn Fn(usize) -> T + Send + Sync) = &work;
        return (0..count).into_par_iter().map(work).collect();
    }
    (0..count).map(work).collect()
}

/// Calls `work` with the index and the contents of each chunk of `values`. The last may be short.
///
/// # Panics
/// If `chunk_len` is zero.
pub fn for_each_chunk<T: Send>(
    values: &mut [T],
    chunk_len: usize,
    work: impl Fn(usize, &mut [T]) + Send + Sync,
) {
    for_each_chunk_if(true, values, chunk_len, work);
}

/// [`for_each_chunk`], on this thread alone unless the work `is_long` enough to repay waking others.
#[inline]
pub fn for_each_chunk_if<T: Send>(
    is_long: bool,
    values: &mut [T],
    chunk_len: usize,
    work: impl Fn(usize, &mut [T]) + Send + Sync,
) {
    #[cfg(feature = "rayon")]
    if is_long && values.len() > chunk_len && threads() > 1 {
        return share_chunks(values, chunk_len, &work);
    }
    let _ = is_long;
    values.chunks_mut(chunk_len).enumerate().for_each(|(index, chunk)| work(index, chunk));
}

#[cfg(feature = "rayon")]
fn share_chunks<T: Send>(values: &mut [T], len: usize, work: &(dyn Fn(usize, &mut [T]) + Sync)) {
    values.par_chunks_mut(len).enumerate().for_each(|(index, chunk)| work(index, chunk));
}
