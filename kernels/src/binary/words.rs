//! A stand-in for `[u64; K * B.div_ceil(8)]`, which stable const generics cannot express.

use core::ops::{Deref, DerefMut};

/// `K` times as many words as hold `B` bytes.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
pub struct Words<const B: usize, const K: usize = 1> {
    bytes: [[u8; B]; K],
    slack: [[u8; 7]; K],
}

impl<const B: usize, const K: usize> Words<B, K> {
    pub const ZERO: Self = Self { bytes: [[0; B]; K], slack: [[0; 7]; K] };
    const LEN: usize = K * B.div_ceil(8);

    #[inline(always)]
    pub const fn get(&self) -> &[u64] {
        // SAFETY: the two fields are `K·(B + 7) >= 8·LEN` adjacent bytes, aligned for words.
        unsafe { core::slice::from_raw_parts((self as *const Self).cast(), Self::LEN) }
    }

    #[inline(always)]
    pub const fn get_mut(&mut self) -> &mut [u64] {
        // SAFETY: as in `get`, and any word is valid as bytes.
        unsafe { core::slice::from_raw_parts_mut((self as *mut Self).cast(), Self::LEN) }
    }

    /// The lowest `len` words.
    #[inline(always)]
    pub(crate) const fn low_mut(&mut self, len: usize) -> &mut [u64] {
        self.get_mut().split_at_mut(len).0
    }

    /// The words of these little-endian bytes.
    #[inline(always)]
    pub const fn load(bytes: [u8; B]) -> Self {
        let mut words = Self::ZERO;
        words.bytes[0] = bytes;
        words.swap_if_big_endian()
    }

    /// The lowest `B` bytes, little-endian.
    #[inline(always)]
    pub const fn store(self) -> [u8; B] {
        self.swap_if_big_endian().bytes[0]
    }

    #[inline(always)]
    const fn swap_if_big_endian(mut self) -> Self {
        let mut i = 0;
        while cfg!(target_endian = "big") && i < Self::LEN {
            self.get_mut()[i] = self.get()[i].swap_bytes();
            i += 1;
        }
        self
    }
}

impl<const B: usize, const K: usize> Deref for Words<B, K> {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        self.get()
    }
}

impl<const B: usize, const K: usize> DerefMut for Words<B, K> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        self.get_mut()
    }
}
