//! Linear maps of bytes, made at compile time: nibble tables for SIMD shuffles, and GFNI matrices.

use crate::binary::small::times_z;

/// The images of the bits under the product with `factor` modulo 0x11d.
pub(crate) const fn images(factor: u8) -> [u8; 8] {
    let (mut images, mut bit) = ([factor; 8], 1);
    while bit < 8 {
        images[bit] = times_z(images[bit - 1] as usize, 0x11d) as u8;
        bit += 1;
    }
    images
}

/// The image of `byte`, from those of the bits.
#[cfg(any(feature = "alloc", x86_kernels, neon_kernels))]
pub(crate) const fn image(images: &[u8; 8], byte: u8) -> u8 {
    let (mut sum, mut bit) = (0, 0);
    while bit < 8 {
        sum ^= images[bit] * (byte >> bit & 1);
        bit += 1;
    }
    sum
}

/// The images of the low nibbles, then of the high ones.
#[cfg(any(x86_kernels, neon_kernels))]
const fn shuffles(images: &[u8; 8]) -> [u8; 32] {
    let (mut shuffles, mut nibble) = ([0; 32], 0);
    while nibble < 16 {
        shuffles[nibble] = image(images, nibble as u8);
        shuffles[16 + nibble] = image(images, (nibble as u8) << 4);
        nibble += 1;
    }
    shuffles
}

/// The matrix, with the row of the highest bit first.
#[cfg(x86_kernels)]
const fn matrix(images: &[u8; 8]) -> [u8; 8] {
    let (mut rows, mut i) = ([0; 8], 0);
    while i < 64 {
        rows[7 - i / 8] |= (images[i % 8] >> (i / 8) & 1) << (i % 8);
        i += 1;
    }
    rows
}

/// Any linear map of bytes, in the form of each back end.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy, Debug)]
#[repr(C, align(16))]
pub(crate) struct ByteMap {
    #[cfg(any(x86_kernels, neon_kernels))]
    pub(super) shuffles: [u8; 32],
    #[cfg(x86_kernels)]
    pub(super) matrix: [u8; 8],
    pub(super) images: [u8; 8],
}

#[cfg(feature = "alloc")]
impl ByteMap {
    /// The map with these images of the bits.
    pub(crate) fn new(images: [u8; 8]) -> Self {
        Self {
            #[cfg(any(x86_kernels, neon_kernels))]
            shuffles: shuffles(&images),
            #[cfg(x86_kernels)]
            matrix: matrix(&images),
            images,
        }
    }

    #[inline(always)]
    pub(crate) fn plus(mut self, other: &Self) -> Self {
        #[cfg(any(x86_kernels, neon_kernels))]
        crate::binary::xor(&mut self.shuffles, &other.shuffles);
        #[cfg(x86_kernels)]
        crate::binary::xor(&mut self.matrix, &other.matrix);
        crate::binary::xor(&mut self.images, &other.images);
        self
    }
}

/// An array with this entry for each byte.
macro_rules! for_each_byte {
    (|$byte:ident| $entry:expr) => {{
        let mut $byte = 0u8;
        let mut table = [$entry; 256];
        while $byte < u8::MAX {
            $byte += 1;
            table[$byte as usize] = $entry;
        }
        table
    }};
}
#[cfg(feature = "alloc")]
pub(crate) use for_each_byte;

/// A table whose entries do not straddle cache lines.
#[cfg(any(x86_kernels, neon_kernels))]
#[repr(align(64))]
pub(super) struct Aligned<T>(pub(super) T);

// The products with each element of GF(2^8) modulo 0x11d.
pub(super) static IMAGES: [[u8; 8]; 256] = for_each_byte!(|factor| images(factor));
#[cfg(any(x86_kernels, neon_kernels))]
pub(super) static SHUFFLES: Aligned<[[u8; 32]; 256]> =
    Aligned(for_each_byte!(|factor| shuffles(&images(factor))));
#[cfg(x86_kernels)]
pub(super) static MATRICES: Aligned<[[u8; 8]; 256]> =
    Aligned(for_each_byte!(|factor| matrix(&images(factor))));

/// For each power of z, the maps of a product with it, modulo any polynomial of degree up to 16.
/// Map `2·i + j` gives byte i from byte j.
#[cfg(any(x86_kernels, neon_kernels))]
#[repr(align(32))]
pub(crate) struct Maps {
    pub(super) shuffles: [[[u8; 32]; 16]; 4],
    /// The four matrices of each power, side by side.
    #[cfg(x86_kernels)]
    pub(super) matrices: [[u8; 32]; 16],
}

#[cfg(any(x86_kernels, neon_kernels))]
impl Maps {
    pub(crate) const fn new(modulus: usize) -> Self {
        let (mut products, mut power, mut i) = ([[0; 16]; 16], 1, 0);
        while i < 16 * modulus.ilog2() as usize {
            products[i / 16][i % 16] = power;
            power = if i % 16 == 15 { products[i / 16][1] } else { times_z(power, modulus) };
            i += 1;
        }
        Self::from_products(&products)
    }

    /// For any basis, from the products of its elements.
    pub(crate) const fn from_products(products: &[[usize; 16]; 16]) -> Self {
        let mut maps = Self {
            shuffles: [[[0; 32]; 16]; 4],
            #[cfg(x86_kernels)]
            matrices: [[0; 32]; 16],
        };
        let mut i = 0;
        while i < 16 * 4 && products[i / 4][0] != 0 {
            let (power, map, mut images, mut bit) = (i / 4, i % 4, [0; 8], 0);
            while bit < 8 {
                images[bit] = (products[power][map % 2 * 8 + bit] >> (map / 2 * 8)) as u8;
                bit += 1;
            }
            maps.shuffles[map][power] = shuffles(&images);
            #[cfg(x86_kernels)]
            {
                maps.matrices[power].as_chunks_mut().0[map] = matrix(&images);
            }
            i += 1;
        }
        maps
    }
}
