//! A trace, in memory that a child shares with its parent. It comes in chunks of whole blocks, and
//! all but the last are kept only as hashes.

use super::probes::Block;
use super::shared::Shared;

#[repr(C)]
pub(super) struct Log {
    limit: usize,
    /// Which set of secrets this is on.
    pub(super) set: u64,
    chunks: usize,
    last_len: usize,
    pub(super) is_closed: bool,
    /// Whether the case came to its end.
    pub(super) is_whole: bool,
    /// Which of the decoder's instruction sets have run.
    pub(super) features: [bool; 512],
    /// The chunk in the making. What is not yet written is zero.
    pub(super) words: [u64; Self::CHUNK + Block::MAX_WORDS],
    hashes: [u64; Self::MAX_CHUNKS],
}

impl Log {
    /// A chunk ends with the block that takes it to this many words.
    pub(super) const CHUNK: usize = 1000;
    pub(super) const MAX_CHUNKS: usize = 1 << 21;

    pub(super) fn shared() -> Shared<Self> {
        // SAFETY: it is all integers and flags.
        unsafe { Shared::zeroed() }
    }

    pub(super) fn start(&mut self, limit: usize, set: u64) {
        (self.limit, self.set, self.chunks, self.is_closed) = (limit, set, 0, false);
        self.words.fill(0);
    }

    /// Ends a chunk of `len` words, and tells whether the trace goes on.
    pub(super) fn end_chunk(&mut self, len: usize, is_last: bool) -> bool {
        // Each step is a bijection, so one word that differs always shows.
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        let mix = |hash: u64, word: &u64| (hash ^ word).wrapping_mul(MIXER).rotate_left(29);
        self.hashes[self.chunks] = self.words[..len].iter().fold(len as u64, mix);
        (self.chunks, self.last_len) = (self.chunks + 1, len);
        if is_last || self.chunks == self.limit {
            (self.is_closed, self.is_whole) = (true, is_last);
            return false;
        }
        self.words[..len].fill(0);
        true
    }

    /// The last chunk.
    pub(super) fn chunk(&self) -> &[u64] {
        &self.words[..self.last_len]
    }

    /// The index of the first chunk that differs, or that one log lacks.
    pub(super) fn first_difference(&self, other: &Self) -> Option<usize> {
        let (ours, theirs) = (&self.hashes[..self.chunks], &other.hashes[..other.chunks]);
        (ours != theirs).then(|| ours.iter().zip(theirs).take_while(|(a, b)| a == b).count())
    }
}
