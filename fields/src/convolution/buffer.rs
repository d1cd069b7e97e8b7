use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use crate::word::Word;

const CACHE_LINE: usize = 64;

/// Words that start on a cache line, so that no vector straddles two.
pub(super) struct Buffer<W> {
    words: Vec<W>,
    start: usize,
}

impl<W: Word> Buffer<W> {
    /// `len` zeros.
    pub(super) fn new(len: usize) -> Self {
        let slack = CACHE_LINE / size_of::<W>();
        let mut words = vec![W::default(); len + slack];
        let start = words.as_ptr().align_offset(CACHE_LINE).min(slack);
        words.truncate(start + len);
        Self { words, start }
    }
}

impl<W> Deref for Buffer<W> {
    type Target = [W];

    fn deref(&self) -> &[W] {
        &self.words[self.start..]
    }
}

impl<W> DerefMut for Buffer<W> {
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.words[self.start..]
    }
}
