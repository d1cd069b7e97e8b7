//! A trace, in memory that a child shares with its parent. It comes in chunks of whole blocks, and
//! all but the last are kept only as hashes.

use super::probes::Block;

#[repr(C)]
pub(super) struct Log {
    limit: usize,
    /// Which set of secrets this is on.
    pub(super) set: u64,
    chunks: usize,
    last_len: usize,
    /// Whether the case came to its end, once the log is closed.
    is_whole: Option<bool>,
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

    pub(super) fn shared() -> &'static mut Self {
        let (access, kind) =
            (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_SHARED | libc::MAP_ANONYMOUS);
        // SAFETY: it asks for new memory.
        let memory =
            unsafe { libc::mmap(std::ptr::null_mut(), size_of::<Self>(), access, kind, -1, 0) };
        assert!(memory != libc::MAP_FAILED, "no memory for a trace");
        // SAFETY: the memory is never freed, and zeros are a value of each field.
        unsafe { &mut *memory.cast() }
    }

    pub(super) fn start(&mut self, limit: usize, set: u64) {
        (self.limit, self.set, self.chunks, self.is_whole) = (limit, set, 0, None);
        self.words.fill(0);
    }

    /// Ends a chunk of `len` words, and tells whether the trace goes on.
    pub(super) fn end_chunk(&mut self, len: usize, is_last: bool) -> bool {
        // Each step is a bijection, so one word that differs always shows.
        let mix = |hash: u64, &word| (hash ^ word as u64).wrapping_mul(MIXER).rotate_left(29);
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        self.hashes[self.chunks] = self.words[..len].iter().fold(len as u64, mix);
        (self.chunks, self.last_len) = (self.chunks + 1, len);
        if is_last || self.chunks == self.limit {
            self.is_whole = Some(is_last);
            return false;
        }
        self.words[..len].fill(0);
        true
    }

    pub(super) fn is_closed(&self) -> bool {
        self.is_whole.is_some()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.is_whole == Some(true)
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
