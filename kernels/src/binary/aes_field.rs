//! SIMD kernels for slices over any GF(2^8), on GFNI's product in the field of AES.
//!
//! The two fields are isomorphic, and an isomorphism is linear over GF(2), so one affine
//! instruction takes 64 elements there or back. A factor needs no table, and masked loads and
//! stores take the last partial vector, so this suits short slices too.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::small::{Scaling, times_z};
use crate::cpu::{Token, token};

token!(
    /// GFNI on 64 bytes, with masks.
    MaskedGfni,
    allowed: cfg!(not(any(frobenius_backend = "portable", frobenius_backend = "avx2"))),
    "gfni", "avx512f", "avx512bw", "avx512vl", "bmi2"
);

/// The matrices of an isomorphism to the field of AES, and of its inverse.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Isomorphism {
    there: u64,
    back: u64,
}

impl Isomorphism {
    /// The one that takes z to the least root of the modulus, if that has degree 8.
    pub(crate) const fn new(modulus: usize) -> Option<Self> {
        let mut root = 2;
        while modulus.ilog2() == 8 && root < 256 {
            if evaluate(modulus, root) == 0 {
                return Some(Self::with_root(root));
            }
            root += 1;
        }
        None
    }

    const fn with_root(root: usize) -> Self {
        let (mut there, mut back, mut bits) = (0, 0, 1usize);
        while bits < 256 {
            let image = evaluate(bits, root);
            (there, back) = (there | column(bits, image), back | column(image, bits));
            bits += 1;
        }
        Self { there, back }
    }
}

/// The value in the field of AES of a polynomial over GF(2) of degree at most 8.
const fn evaluate(polynomial: usize, point: usize) -> usize {
    let (mut value, mut i) = (0, 9);
    while i > 0 {
        i -= 1;
        let (mut product, mut rest) = (0, point);
        while rest != 0 {
            (product, value, rest) =
                (product ^ (value * (rest & 1)), times_z(value, 0x11b), rest >> 1);
        }
        value = product ^ (polynomial >> i & 1);
    }
    value
}

/// The entries of a matrix that takes `source` to `image`, if `source` is a single bit. The row of the
/// highest bit is the first byte.
const fn column(source: usize, image: usize) -> u64 {
    let (mut matrix, mut bit) = (0, 0);
    while source.is_power_of_two() && bit < 8 {
        matrix |= (((image >> bit & 1) * source) as u64) << (8 * (7 - bit));
        bit += 1;
    }
    matrix
}

/// A field on a CPU that has the instructions. Each method stops at the end of the shorter slice.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernel(MaskedGfni, Isomorphism);

impl Kernel {
    #[inline]
    pub(crate) fn detect(field: Isomorphism) -> Option<Self> {
        Some(Self(MaskedGfni::detect()?, field))
    }

    #[inline]
    pub(crate) fn dot(self, a: &[u8], b: &[u8]) -> u8 {
        let len = a.len().min(b.len());
        self.0.enable(
            #[inline(always)]
            move || {
                let ((a, a_end), (b, b_end)) = (a[..len].as_chunks(), b[..len].as_chunks());
                let mut sum = self.product(self.load_part(a_end), self.load_part(b_end));
                for (a, b) in a.iter().zip(b) {
                    sum = self.add(sum, self.product(vector(a), vector(b)));
                }
                self.sum_of_bytes(self.map(sum, self.1.back))
            },
        )
    }

    #[inline]
    pub(crate) fn mul_slice(self, product: &mut [u8], values: &[u8]) {
        self.update(
            product,
            Some(values),
            #[inline(always)]
            move |a, b| self.map(self.product(a, b), self.1.back),
        );
    }

    /// The twin of [`small::scale`](super::small::scale).
    #[inline]
    pub(crate) fn scale(self, out: &mut [u8], how: Scaling, factor: u8) {
        match how {
            Scaling::InPlace => self.update(
                out,
                None,
                #[inline(always)]
                move |a, _| self.scaled(a, factor),
            ),
            Scaling::Adding(values) => self.update(
                out,
                Some(values),
                #[inline(always)]
                move |sum, a| self.add(sum, self.scaled(a, factor)),
            ),
        }
    }

    /// `out[i] = step(out[i], values[i])` for each vector, or `step(out[i], out[i])` with no
    /// `values`.
    #[inline(always)]
    fn update(
        self,
        out: &mut [u8],
        values: Option<&[u8]>,
        step: impl Fn(__m512i, __m512i) -> __m512i,
    ) {
        let len = values.map_or(out.len(), |values| values.len().min(out.len()));
        self.0.enable(
            #[inline(always)]
            move || {
                let (blocks, end) = out[..len].as_chunks_mut();
                let values = values.map(|values| values[..len].as_chunks());
                for (i, block) in blocks.iter_mut().enumerate() {
                    let result = step(vector(block), vector(values.map_or(block, |v| &v.0[i])));
                    // SAFETY: a vector is just its bytes.
                    *block = unsafe { transmute::<__m512i, [u8; 64]>(result) };
                }
                if !end.is_empty() {
                    let other = self.load_part(values.map_or(end, |v| v.1));
                    self.store_part(end, step(self.load_part(end), other));
                }
            },
        );
    }

    #[inline(always)]
    fn scaled(self, values: __m512i, factor: u8) -> __m512i {
        // SAFETY: the token shows that the CPU has this.
        let factors = unsafe { _mm512_set1_epi8(factor as i8) };
        self.map(self.product(values, factors), self.1.back)
    }

    /// The images of the products, in the field of AES.
    #[inline(always)]
    fn product(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token shows that the CPU has this.
        unsafe { _mm512_gf2p8mul_epi8(self.map(a, self.1.there), self.map(b, self.1.there)) }
    }

    #[inline(always)]
    fn map(self, bytes: __m512i, matrix: u64) -> __m512i {
        // SAFETY: the token shows that the CPU has these.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(bytes, _mm512_set1_epi64(matrix as i64)) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token shows that the CPU has this.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn sum_of_bytes(self, a: __m512i) -> u8 {
        // SAFETY: the token shows that the CPU has these.
        let word = unsafe {
            let a = _mm256_xor_si256(_mm512_castsi512_si256(a), _mm512_extracti64x4_epi64::<1>(a));
            let a = _mm_xor_si128(_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
            _mm_cvtsi128_si64(_mm_xor_si128(a, _mm_unpackhi_epi64(a, a)))
        };
        [32, 16, 8].into_iter().fold(word, |word, shift| word ^ word >> shift) as u8
    }

    /// Up to 64 bytes, and then zeros.
    #[inline(always)]
    fn load_part(self, bytes: &[u8]) -> __m512i {
        // SAFETY: the token shows that the CPU has these, and the mask keeps within the slice.
        unsafe { _mm512_maskz_loadu_epi8(_bzhi_u64(!0, bytes.len() as u32), bytes.as_ptr().cast()) }
    }

    /// Fills up to 64 bytes.
    #[inline(always)]
    fn store_part(self, bytes: &mut [u8], vector: __m512i) {
        // SAFETY: as for `load_part`.
        unsafe {
            let mask = _bzhi_u64(!0, bytes.len() as u32);
            _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), mask, vector);
        }
    }
}

#[inline(always)]
fn vector(bytes: &[u8; 64]) -> __m512i {
    // SAFETY: any bytes are a vector.
    unsafe { transmute::<[u8; 64], __m512i>(*bytes) }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use frobenius_traits::{Rng, seeded_rng};

    use super::*;
    use crate::binary::small;

    #[test]
    fn agrees_with_the_portable_kernel() {
        let rng = &mut seeded_rng(0);
        for modulus in [0x11b, 0x11d, 0x12d, 0x187, 0x1f9] {
            let Some(kernel) = Kernel::detect(Isomorphism::new(modulus).unwrap()) else { return };
            // Bochs 2.7 complements each result of `gf2p8affineqb`.
            let mut image_of_zero = [0];
            kernel.0.enable(|| {
                kernel.store_part(
                    &mut image_of_zero,
                    kernel.map(kernel.load_part(core::hint::black_box(&[0])), 1),
                )
            });
            if image_of_zero == [0xff] {
                return std::println!(
                    "NOT CHECKED: {kernel:?}, since this CPU's affine map is wrong"
                );
            }
            let times = |a: u8, b: u8| {
                let mut product = [a];
                small::scale::<1>(&mut product, Scaling::InPlace, b.into(), modulus);
                product[0]
            };
            for len in 0..=200 {
                let mut draw =
                    |len| -> Vec<u8> { (0..len).map(|_| rng.next_u32() as u8).collect() };
                let (a, b, factor) = (draw(len + 3), draw(len), draw(1)[0]);
                let products: Vec<u8> = a.iter().zip(&b).map(|(&a, &b)| times(a, b)).collect();
                let sum = products.iter().fold(0, |sum, product| sum ^ product);
                assert_eq!([kernel.dot(&a, &b), kernel.dot(&b, &a)], [sum; 2]);
                let mut found = a.clone();
                kernel.mul_slice(&mut found, &b);
                assert_eq!(found, [&products, &a[len..]].concat());

                let mut expected = found.clone();
                for how in [|_| Scaling::InPlace, Scaling::Adding] {
                    kernel.scale(&mut found[..len], how(&b), factor);
                    small::scale::<1>(&mut expected[..len], how(&b), factor.into(), modulus);
                    assert_eq!(found, expected);
                }
            }
        }
    }
}
