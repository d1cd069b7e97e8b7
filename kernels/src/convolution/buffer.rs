use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use crate::word::Word;

const CACHE_LINE: usize = 64;

/// Words that start on a cache line, so that no SIMD vector straddles two.
pub struct Buffer<W: Word> {
    words: Vec<W>,
    start: usize,
    len: usize,
}

impl<W: Word> Buffer<W> {
    /// `len` words, which hold anything.
    pub fn new(len: usize) -> Self {
        let slack = CACHE_LINE / size_of::<W>();
        let words = pool::take(len + slack).unwrap_or_else(|| vec![W::default(); len + slack]);
        let start = words.as_ptr().align_offset(CACHE_LINE).min(slack);
        Self { words, start, len }
    }
}

impl<W: Word> Drop for Buffer<W> {
    fn drop(&mut self) {
        pool::give(core::mem::take(&mut self.words));
    }
}

impl<W: Word> Deref for Buffer<W> {
    type Target = [W];

    fn deref(&self) -> &[W] {
        &self.words[self.start..][..self.len]
    }
}

impl<W: Word> DerefMut for Buffer<W> {
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.words[self.start..][..self.len]
    }
}

#[cfg(not(feature = "std"))]
mod pool {
    use alloc::vec::Vec;

    pub(super) fn take<W>(_: usize) -> Option<Vec<W>> {
        None
    }

    pub(super) fn give<W>(_: Vec<W>) {}
}

/// Each thread keeps its last few buffers. Fresh pages from the system cost as much as the
/// transform that fills them.
#[cfg(feature = "std")]
mod pool {
    use alloc::boxed::Box;
    use alloc::collections::VecDeque;
    use alloc::vec::Vec;
    use core::any::Any;
    use core::cell::RefCell;

    const MAX_BUFFERS: usize = 64;
    const MAX_BYTES: usize = 96 << 20;

    /// `Vec`s with their sizes in bytes, the newest first, and the sum of those sizes.
    struct Pool {
        spare: VecDeque<(usize, Box<dyn Any>)>,
        bytes: usize,
    }

    std::thread_local! {
        static POOL: RefCell<Pool> = const { RefCell::new(Pool { spare: VecDeque::new(), bytes: 0 }) };
    }

    pub(super) fn take<W: 'static>(len: usize) -> Option<Vec<W>> {
        let bytes = len * size_of::<W>();
        let take = |pool: &RefCell<Pool>| {
            let pool = &mut *pool.borrow_mut();
            let i = pool.spare.iter().position(|(size, v)| *size == bytes && v.is::<Vec<W>>())?;
            pool.bytes -= bytes;
            Some(*pool.spare.remove(i)?.1.downcast().ok()?)
        };
        POOL.try_with(take).ok()?
    }

    pub(super) fn give<W: 'static>(words: Vec<W>) {
        let bytes = size_of_val(&words[..]);
        // A thread that is ending has no pool, and frees the vector.
        let _ = POOL.try_with(|pool| {
            let pool = &mut *pool.borrow_mut();
            pool.spare.push_front((bytes, Box::new(words)));
            pool.bytes += bytes;
            while pool.spare.len() > MAX_BUFFERS || pool.bytes > MAX_BYTES {
                pool.bytes -= pool.spare.pop_back().map_or(0, |(size, _)| size);
            }
        });
    }
}
