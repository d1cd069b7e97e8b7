//! Wiedemann's tower of binary fields, on the bytes of its elements.
//!
//! Each step adjoins a root `t_k` of `t² + t_(k-1)·t + 1`, from `t_(-1) = 1`. Bit j of an element is
//! the coefficient of the product of the `t_k` for the bits k of j. A product changes to a
//! polynomial basis by a table for each byte, multiplies there, and changes back. The addresses
//! show the elements.

#[cfg(any(x86_kernels, neon_kernels))]
use super::byte_maps::{Mapper, tables::Maps};
use super::small::times_z;
use super::words::Words;
use super::{BinaryModulus, Modulus};
use crate::with_clmul;

/// The modulus of the polynomial basis for the level of `B` bytes.
pub enum Twin<const B: usize> {}

impl<const B: usize> BinaryModulus for Twin<B> {
    const MODULUS: &'static [u64] = match B {
        1 => &[0x11b],
        2 => &[0x1002d],
        4 => &[0x1_0000_008d],
        8 => &[0x1b, 1],
        _ => &[0x87, 0, 1],
    };
    const CHECKED: bool = true;
}

/// A GF(2)-linear map: for each byte of the input, the images of its values.
#[repr(align(64))]
struct Table<const B: usize>([[[u8; B]; 256]; B]);

impl<const B: usize> Table<B> {
    /// From the images of the bits.
    const fn new(images: &[u128; 128]) -> Self {
        let (mut table, mut i) = ([[[0; B]; 256]; B], 0);
        while i < B {
            let (mut row, mut byte) = ([0u128; 256], 1usize);
            while byte < 256 {
                row[byte] = row[byte & (byte - 1)] ^ images[8 * i + byte.trailing_zeros() as usize];
                table[i][byte] = *row[byte].to_le_bytes().first_chunk().expect("B is at most 16");
                byte += 1;
            }
            i += 1;
        }
        Self(table)
    }

    /// The image of some bytes, followed by zeros.
    #[inline(always)]
    const fn apply(&self, bytes: &[u8]) -> Words<B> {
        let (mut image, mut i) = (Words::<B>::ZERO, 0);
        while i < bytes.len() {
            let term = Words::<B>::load(self.0[i][bytes[i] as usize]);
            image.get_mut()[0] ^= term.get()[0];
            if B > 8 {
                image.get_mut()[1] ^= term.get()[1];
            }
            i += 1;
        }
        image
    }
}

/// The level of `B` bytes: 1, 2, 4, 8 or 16.
pub struct Tower<const B: usize>;

impl<const B: usize> Tower<B> {
    /// The last generator, in the polynomial basis. Of its conjugates, those from 32 bits up are the
    /// ones that Plonky3 takes.
    const GENERATOR: [u64; 2] = match B {
        1 => [0x35, 0],
        2 => [0x25f3, 0],
        4 => [0xe87a_3f19, 0],
        8 => [0x3f2a_7c50_1e89_8bcd, 0],
        _ => [0x4e1f_5110_70b2_3e78, 0x9cfc_a256_33f9_993f],
    };

    /// The tower's basis in the polynomial one. Each generator gives the one below, as `t + 1/t`.
    const IMAGES: [u128; 128] = {
        let (mut images, mut step) = ([Words::<B>::ZERO; 128], 4 * B);
        let mut generator = Modulus::<Twin<B>, B>::residue(&Self::GENERATOR);
        images[0].get_mut()[0] = 1;
        while step > 0 {
            let mut j = 0;
            while j < 8 * B {
                images[j + step] = Modulus::<Twin<B>, B>::mul(images[j], generator);
                j += 2 * step;
            }
            let inverse = Modulus::<Twin<B>, B>::inverse(generator).expect("it is not zero");
            (generator, step) = (Modulus::<Twin<B>, B>::add(generator, inverse), step / 2);
        }
        let (mut bits, mut j) = ([0; 128], 0);
        while j < 8 * B {
            let words = images[j].get();
            bits[j] = words[0] as u128 | if B > 8 { (words[1] as u128) << 64 } else { 0 };
            j += 1;
        }
        bits
    };

    const TO_TWIN: &'static Table<B> = &Table::new(&Self::IMAGES);
    const FROM_TWIN: &'static Table<B> = &Table::new(&inverse_matrix(Self::IMAGES, 8 * B));

    /// The maps of bytes for a product with each bit of a factor.
    #[cfg(any(x86_kernels, neon_kernels))]
    const MAPS: &'static Maps = &{
        let (mut products, mut i) = ([[0; 16]; 16], 0);
        while B <= 2 && i < 64 * B * B {
            let (j, k) = (i / (8 * B), i % (8 * B));
            let a = Modulus::<Twin<B>, B>::residue(&[Self::IMAGES[j] as u64]);
            let b = Modulus::<Twin<B>, B>::residue(&[Self::IMAGES[k] as u64]);
            products[j][k] =
                Self::FROM_TWIN.apply(&Modulus::<Twin<B>, B>::mul(a, b).store()).get()[0] as usize;
            i += 1;
        }
        Maps::from_products(&products)
    };

    /// The logarithms of the bytes and their powers, at the base `z + 1` of the polynomial basis.
    /// Zero's logarithm leads past the powers, to zeros.
    const LOGS: &'static ([u16; 256], [u8; 1024]) = &{
        let (mut logs, mut powers, mut power, mut i) = ([511; 256], [0; 1024], 1, 0);
        while B == 1 && i < 255 {
            let byte = Self::FROM_TWIN.0[0][power][0];
            (logs[byte as usize], powers[i], powers[i + 255]) = (i as u16, byte, byte);
            (power, i) = (power ^ times_z(power, 0x11b), i + 1);
        }
        (logs, powers)
    };

    /// An element of this level or of a lower one, in the polynomial basis.
    #[inline(always)]
    pub fn to_twin(a: &[u8]) -> [u8; B] {
        Self::TO_TWIN.apply(a).store()
    }

    #[inline(always)]
    pub fn from_twin(a: [u8; B]) -> [u8; B] {
        Self::FROM_TWIN.apply(&a).store()
    }

    /// The product with an element of the level of `C <= B` bytes. One of a single byte multiplies
    /// each byte of `a` alone.
    #[inline]
    pub fn product<const C: usize>(a: &[u8; B], b: &[u8; C]) -> [u8; B] {
        if const { C == 1 } {
            let (logs, powers) = Tower::<1>::LOGS;
            let log = logs[usize::from(b[0])];
            return a.map(|byte| powers[usize::from(log + logs[usize::from(byte)]) % powers.len()]);
        }
        with_clmul!(|cpu| {
            let product =
                Modulus::<Twin<B>, B>::product(cpu, Self::TO_TWIN.apply(a), Self::TO_TWIN.apply(b));
            Self::from_twin(product.store())
        })
    }

    /// Adds the products with `factor` of `values`, or with no values, scales `out`.
    pub fn scale(out: &mut [[u8; B]], factor: [u8; B], values: Option<&[[u8; B]]>) {
        #[cfg(any(x86_kernels, neon_kernels))]
        if const { B <= 2 } && out.len() >= super::slices::MIN_KERNEL_LEN {
            let ((out, how), factor) =
                (super::small::Scaling::of(out, values), Words::<B>::load(factor)[0]);
            if Mapper::detect().scale::<B>(out, how, factor as u16, Self::MAPS) {
                return;
            }
        }
        with_clmul!(|cpu| {
            let (len, factor) =
                (values.map_or(out.len(), <[_]>::len), Self::TO_TWIN.apply(&factor));
            for (i, out) in out.iter_mut().take(len).enumerate() {
                let (source, sum) = values.map_or((*out, [0; B]), |values| (values[i], *out));
                let product =
                    Modulus::<Twin<B>, B>::product(cpu, Self::TO_TWIN.apply(&source), factor);
                *out = Modulus::<Twin<B>, B>::sum(
                    Self::FROM_TWIN.apply(&product.store()),
                    Words::load(sum),
                )
                .store();
            }
        });
    }

    /// Reduces and changes back once, at the end.
    pub fn dot(a: &[[u8; B]], b: &[[u8; B]]) -> [u8; B] {
        with_clmul!(|cpu| {
            let mut sum = Words::ZERO;
            for (a, b) in a.iter().zip(b) {
                Modulus::<Twin<B>, B>::accumulate(
                    cpu,
                    &mut sum,
                    Self::TO_TWIN.apply(a),
                    Self::TO_TWIN.apply(b),
                );
            }
            Self::from_twin(Modulus::<Twin<B>, B>::remainder(cpu, sum).store())
        })
    }
}

/// The inverse of the first n rows of bits, by Gauss–Jordan elimination.
const fn inverse_matrix(mut rows: [u128; 128], n: usize) -> [u128; 128] {
    let (mut inverse, mut i) = ([0; 128], 0);
    while i < n {
        inverse[i] = 1 << i;
        i += 1;
    }
    let mut column = 0;
    while column < n {
        i = column;
        while rows[i] >> column & 1 == 0 {
            i += 1;
        }
        rows.swap(i, column);
        inverse.swap(i, column);
        i = 0;
        while i < n {
            if i != column && rows[i] >> column & 1 == 1 {
                (rows[i], inverse[i]) = (rows[i] ^ rows[column], inverse[i] ^ inverse[column]);
            }
            i += 1;
        }
        column += 1;
    }
    inverse
}
