//! Linear maps of bytes by SWAR (SIMD within a register): an integer product copies the image of
//! bit i to each byte that has that bit.

use super::ByteMaps;
use super::tables::IMAGES;
use crate::cpu::Portable;

const WORD: usize = size_of::<usize>();
const LOWEST_BITS: usize = usize::MAX / 0xff;
const EVEN_BYTES: usize = usize::MAX / 0x101;

impl ByteMaps<{ 2 * WORD }> for Portable {
    type Vector = usize;
    type Map = [u8; 8];

    #[inline(always)]
    fn tabulated(self, factor: u8) -> Self::Map {
        IMAGES[usize::from(factor)]
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn prepared(self, map: &super::tables::ByteMap) -> Self::Map {
        map.images
    }

    #[inline(always)]
    fn apply(self, images: Self::Map, bytes: usize) -> usize {
        let mut sum = 0;
        for (i, &image) in images.iter().enumerate() {
            sum ^= (bytes >> i & LOWEST_BITS).wrapping_mul(image.into());
        }
        sum
    }

    #[inline(always)]
    fn load(self, block: &[u8; 2 * WORD]) -> [usize; 2] {
        let words = block.as_chunks().0;
        [usize::from_le_bytes(words[0]), usize::from_le_bytes(words[1])]
    }

    #[inline(always)]
    fn store(self, [a, b]: [usize; 2]) -> [u8; 2 * WORD] {
        let mut block = [0; 2 * WORD];
        block.copy_from_slice([a.to_le_bytes(), b.to_le_bytes()].as_flattened());
        block
    }

    #[inline(always)]
    fn xor(self, a: usize, b: usize) -> usize {
        a ^ b
    }

    /// Swaps the odd bytes of the first word for the even ones of the second.
    #[inline(always)]
    fn split(self, [a, b]: [usize; 2]) -> [usize; 2] {
        let difference = (a >> 8 ^ b) & EVEN_BYTES;
        [a ^ difference << 8, b ^ difference]
    }

    #[inline(always)]
    fn join(self, low: usize, high: usize) -> [usize; 2] {
        self.split([low, high])
    }
}
