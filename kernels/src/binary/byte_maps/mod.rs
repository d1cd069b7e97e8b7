//! GF(2)-linear maps of bytes, on each SIMD back end.
//!
//! A product with a fixed factor is linear over GF(2), so each byte of it is a sum of maps of the
//! bytes of the element. GFNI applies such a map as a bit matrix (`gf2p8affineqb`). AVX2 and NEON
//! use split tables: one byte shuffle (`pshufb`, `tbl`) for each nibble.

#[cfg(neon_kernels)]
mod neon;
mod portable;
pub(crate) mod tables;
#[cfg(x86_kernels)]
mod x86;

#[cfg(neon_kernels)]
pub(super) use self::neon::products;
#[cfg(any(x86_kernels, neon_kernels))]
use self::tables::Maps;
#[cfg(x86_kernels)]
pub(super) use self::x86::products;
#[cfg(x86_kernels)]
use crate::cpu::Avx2;
#[cfg(neon_kernels)]
use crate::cpu::Neon;
use crate::cpu::Token;

/// Linear maps of the bytes in a block of two vectors, which is `N` bytes.
pub(super) trait ByteMaps<const N: usize>: Token {
    type Vector: Copy;
    type Map: Copy;

    /// The product with `factor` modulo 0x11d. The address that this reads shows the factor.
    fn tabulated(self, factor: u8) -> Self::Map;
    #[cfg(feature = "alloc")]
    fn prepared(self, map: &tables::ByteMap) -> Self::Map;
    fn apply(self, map: Self::Map, bytes: Self::Vector) -> Self::Vector;
    fn load(self, block: &[u8; N]) -> [Self::Vector; 2];
    fn store(self, block: [Self::Vector; 2]) -> [u8; N];
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low bytes and the high bytes of 16-bit elements, in an order that `join` undoes.
    fn split(self, block: [Self::Vector; 2]) -> [Self::Vector; 2];
    fn join(self, low: Self::Vector, high: Self::Vector) -> [Self::Vector; 2];

    #[inline(always)]
    fn add(self, a: [Self::Vector; 2], b: [Self::Vector; 2]) -> [Self::Vector; 2] {
        [self.xor(a[0], b[0]), self.xor(a[1], b[1])]
    }

    /// The product with z modulo 0x11d.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn doubled(self, bytes: Self::Vector) -> Self::Vector {
        self.apply(self.tabulated(2), bytes)
    }

    #[inline(always)]
    fn apply_to_both(self, map: Self::Map, block: [Self::Vector; 2]) -> [Self::Vector; 2] {
        [self.apply(map, block[0]), self.apply(map, block[1])]
    }
}

/// Maps for any modulus and a secret factor. They are linear in the factor too, so they are masked
/// sums of those for the powers of z.
#[cfg(any(x86_kernels, neon_kernels))]
pub(super) trait MaskedMaps<const N: usize>: ByteMaps<N> {
    /// Map `index` of the product with a factor of `B` bytes.
    fn masked<const B: usize>(self, maps: &Maps, index: usize, factor: u16) -> Self::Map;
}

/// A back end for linear maps of bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Mapper {
    Portable,
    #[cfg(x86_kernels)]
    Shuffles(Avx2),
    #[cfg(x86_kernels)]
    Gfni256(x86::Gfni256),
    #[cfg(x86_kernels)]
    Gfni512(x86::Gfni512),
    #[cfg(neon_kernels)]
    Neon(Neon),
}

impl Mapper {
    /// Those that this CPU has, from the slowest to the fastest.
    #[inline]
    pub(crate) fn available() -> impl DoubleEndedIterator<Item = Self> {
        let all = [
            Some(Self::Portable),
            #[cfg(x86_kernels)]
            Avx2::detect().map(Self::Shuffles),
            #[cfg(x86_kernels)]
            x86::Gfni256::detect().map(Self::Gfni256),
            #[cfg(x86_kernels)]
            x86::Gfni512::detect().map(Self::Gfni512),
            #[cfg(neon_kernels)]
            Neon::detect().map(Self::Neon),
        ];
        all.into_iter().flatten()
    }

    #[inline]
    pub(crate) fn detect() -> Self {
        Self::available().next_back().unwrap_or(Self::Portable)
    }
}

/// Evaluates `$body` with `$cpu` bound to the [`ByteMaps`] of a [`Mapper`], in a function that is
/// compiled for it.
macro_rules! with_maps {
    ($mapper:expr, |$cpu:ident| $body:expr) => {{
        use $crate::binary::byte_maps::Mapper;
        use $crate::cpu::{Portable, Token};
        macro_rules! run {
            ($token:expr) => {{
                let $cpu = $token;
                $cpu.enable(
                    #[inline(always)]
                    move || $body,
                )
            }};
        }
        match $mapper {
            Mapper::Portable => run!(Portable),
            #[cfg(x86_kernels)]
            Mapper::Shuffles(token) => run!(token),
            #[cfg(x86_kernels)]
            Mapper::Gfni256(token) => run!(token),
            #[cfg(x86_kernels)]
            Mapper::Gfni512(token) => run!(token),
            #[cfg(neon_kernels)]
            Mapper::Neon(token) => run!(token),
        }
    }};
}
pub(super) use with_maps;
