//! How the steps of a prover are cut into runs, which stay in the cache and which threads share.

use core::ops::Range;

use frobenius_traits::parallel;

/// A product in an extension costs about this many of the passes that `parallel::pays_for` counts.
const WEIGHT: usize = 4;

/// The rows in a run: a power of two, and whole vectors on any CPU.
pub(super) const RUN: usize = 1024;

fn pays(rows: usize, row_bytes: usize) -> bool {
    parallel::pays_for(rows.saturating_mul(row_bytes).saturating_mul(WEIGHT))
}

/// The sum of `part` over pieces of `rows`, each of which reads about `row_bytes`.
pub(super) fn sum<E, T: AsRef<[E]> + AsMut<[E]> + Send>(
    rows: Range<usize>,
    row_bytes: usize,
    part: &(dyn Fn(Range<usize>) -> T + Sync),
    add: fn(&mut [E], &[E]),
) -> T {
    if rows.len() < 2 * RUN || !pays(rows.len(), row_bytes) {
        return part(rows);
    }
    let middle = rows.start + (rows.len() / 2).next_multiple_of(RUN);
    let (mut low, high) = parallel::join(
        || sum(rows.start..middle, row_bytes, part, add),
        || sum(middle..rows.end, row_bytes, part, add),
    );
    add(low.as_mut(), high.as_ref());
    low
}

/// Calls `work` with the place and the contents of each run of `out`. A row takes about
/// `row_bytes` of work.
#[cfg(feature = "alloc")]
pub(super) fn each_run<T: Send>(
    out: &mut [T],
    row_bytes: usize,
    work: impl Fn(Range<usize>, &mut [T]) + Send + Sync,
) {
    parallel::for_each_chunk_if(pays(out.len(), row_bytes), out, RUN, |i, run| {
        work(i * RUN..i * RUN + run.len(), run);
    });
}

/// Calls `work` with the ring, `z`, and the runs at one place in two slices of one length.
#[cfg(feature = "alloc")]
pub(super) fn in_step<R: frobenius_traits::RingOps>(
    (ring, z): (&R, &R::Elem),
    [a, b]: [&mut [R::Elem]; 2],
    work: impl Fn(&R, &R::Elem, [&mut [R::Elem]; 2]) + Copy + Send,
) {
    if a.len() <= RUN {
        return work(ring, z, [a, b]);
    }
    let is_long = pays(a.len(), size_of::<R::Elem>());
    let (a, b) = (a.split_at_mut(a.len() / 2), b.split_at_mut(b.len() / 2));
    parallel::join_if(
        is_long,
        move || in_step((ring, z), [a.0, b.0], work),
        move || in_step((ring, z), [a.1, b.1], work),
    );
}
