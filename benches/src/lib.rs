//! Times frobenius beside a peer, on the same input and in one run.
//!
//! A peer is a child process, so that it can have compiler flags, or a language, of its own. It
//! times itself, and only while our side waits. `peers/protocol` says what passes between them.

mod peer;
mod table;

pub use peer::{Peer, line};
pub use table::Table;

/// Random elements, which depend on their number alone.
pub fn random<F: frobenius::FiniteField>(len: usize) -> Vec<F> {
    let mut rng = frobenius::seeded_rng(len as u64);
    (0..len).map(|_| F::random(&mut rng)).collect()
}

/// Values that start on a cache line, as a peer's do.
pub struct Aligned<T> {
    values: Vec<T>,
    start: usize,
}

impl<T: Clone> Aligned<T> {
    /// A copy of `values`, which is not empty.
    pub fn new(values: &[T]) -> Self {
        let mut copy: Vec<T> = Vec::with_capacity(values.len() + 64);
        let start = copy.as_ptr().align_offset(64).min(64);
        copy.resize(start, values[0].clone());
        copy.extend_from_slice(values);
        Self { values: copy, start }
    }

    /// The values.
    pub fn get(&mut self) -> &mut [T] {
        &mut self.values[self.start..]
    }
}
