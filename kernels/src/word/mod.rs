//! The SIMD kernels of word prime fields: each is written once, over `Lanes` and an `Arithmetic`.

mod arithmetic;
mod bit_reverse;
pub(crate) mod dispatch;
#[cfg(x86_kernels)]
mod float;
mod goldilocks;
#[cfg(all(feature = "alloc", x86_kernels))]
pub(crate) mod matrix;
mod modulus;
mod ntt;
mod odd_word;
pub mod packed;
mod primality;
#[cfg(all(test, proofs, x86_kernels))]
mod proofs;
pub mod quartic;
mod ring;
mod slices;
#[cfg(feature = "numbers")]
pub mod sparse;
#[cfg(test)]
mod tests;
pub(crate) mod transform;
#[cfg(feature = "alloc")]
mod winograd;

use frobenius_traits::Direction;

#[cfg(feature = "alloc")]
pub(crate) use self::modulus::convert;
pub(crate) use self::modulus::long_product;
pub use self::modulus::{FixedModulus, Form, Modulus, Word};
pub use self::odd_word::OddWord;
pub use self::primality::{is_prime, jacobi, pow_mod};

pub(crate) use self::ntt::{Block, Piece, Twiddles, UNIT_BYTES};

/// `2^64 - 2^32 + 1`, whose Montgomery reduction needs no product.
pub(crate) const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// A slice hook with its arguments, all in stored form. Paired slices have one length.
pub enum Job<'a, W> {
    Dot(&'a mut W, &'a [W], &'a [W]),
    Add(&'a mut [W], &'a [W]),
    Sub(&'a mut [W], &'a [W]),
    Mul(&'a mut [W], &'a [W]),
    Scale(&'a mut [W], W),
    AddScaled(&'a mut [W], W, &'a [W]),
    SwapAndCombine(&'a mut [W], &'a mut [W], W, [W; 2]),
    PrepareTwiddles(&'a mut [W]),
    Butterflies(Piece<'a, W>, Twiddles<'a, W>, Direction),
    BitReverse(&'a mut [W]),
}

impl<W> Job<'_, W> {
    /// Whether its kernel depends on the size of the prime.
    #[inline(always)]
    pub(crate) fn needs_family(&self) -> bool {
        !matches!(self, Self::Dot(..) | Self::Add(..) | Self::Sub(..) | Self::BitReverse(_))
    }

    /// Whether this works element by element on less than one vector.
    #[cfg(word_lanes)]
    fn is_shorter_than(&self, width: usize) -> bool {
        match self {
            Self::Add(out, _) | Self::Sub(out, _) | Self::Mul(out, _) => out.len() < width,
            Self::Scale(out, _) | Self::AddScaled(out, ..) => out.len() < width,
            Self::SwapAndCombine(out, ..) => out.len() < width,
            _ => false,
        }
    }
}
