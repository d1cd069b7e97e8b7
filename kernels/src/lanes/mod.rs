//! SIMD vectors of words: the few operations that the kernels are written in, for each back end.

#[cfg(any(x86_kernels, neon_kernels))]
mod access;
#[cfg(neon_kernels)]
mod neon;
mod portable;
#[cfg(x86_kernels)]
mod x86;

#[cfg(neon_kernels)]
pub(crate) use neon::NeonWord;
#[cfg(x86_kernels)]
pub(crate) use x86::{FloatLanes, Halves};

use super::cpu::Token;
use crate::word::Word;

/// Two vectors.
pub(crate) type Pair<V> = (V, V);

/// Arithmetic on vectors of the word `W`, lane by lane, wrapping and with no branch.
pub(crate) trait Lanes<W: Word>: Token {
    type Vector: Copy;
    /// A vector in memory, at the alignment of `W`.
    type Array: Copy + Default + AsRef<[W]> + AsMut<[W]>;
    const LOG_WIDTH: u32;
    const WIDTH: usize = 1 << Self::LOG_WIDTH;

    /// The whole vectors at the start of `words`.
    fn arrays(words: &[W]) -> &[Self::Array];
    fn arrays_mut(words: &mut [W]) -> &mut [Self::Array];
    fn load(self, array: &Self::Array) -> Self::Vector;
    fn store(self, array: &mut Self::Array, vector: Self::Vector);
    fn splat(self, word: W) -> Self::Vector;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shift_left(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The low and the high words of the products.
    #[inline(always)]
    fn mul_wide(self, a: Self::Vector, b: Self::Vector) -> Pair<Self::Vector> {
        (self.mul_low(a, b), self.mul_high(a, b))
    }

    /// Takes `a < 2m` and gives `a mod m`. Needs `m <= B/2`, where B is the range of a word.
    fn reduce(self, a: Self::Vector, m: Self::Vector) -> Self::Vector;

    /// Takes `-m <= a < m`, wrapped, and gives `a mod m`. Needs `m <= B/2`.
    #[inline(always)]
    #[cfg_attr(not(any(x86_kernels, neon_kernels)), allow(dead_code))]
    fn raise(self, a: Self::Vector, m: Self::Vector) -> Self::Vector {
        self.reduce(self.add(a, m), m)
    }

    /// `a - b`, plus `m` where that is negative, for any `m`.
    fn sub_mod(self, a: Self::Vector, b: Self::Vector, m: Self::Vector) -> Self::Vector;

    /// Shoup's product: takes any `a`, `w < p` and its Shoup quotient `⌊w·B/p⌋`, and gives
    /// `a·w mod p`, below `2p`. Needs `p <= B/2`.
    #[doc(alias = "Shoup")]
    #[inline(always)]
    fn mul_shoup(
        self,
        a: Self::Vector,
        (w, quotient): Pair<Self::Vector>,
        p: Self::Vector,
    ) -> Self::Vector {
        self.sub(self.mul_low(a, w), self.mul_low(self.mul_high(a, quotient), p))
    }

    /// [`mul_shoup`](Self::mul_shoup) for `p <= B/4`, which leaves room for a rougher quotient.
    #[inline(always)]
    fn mul_shoup_small(
        self,
        a: Self::Vector,
        w: Pair<Self::Vector>,
        p: Self::Vector,
    ) -> Self::Vector {
        self.mul_shoup(a, w, p)
    }

    /// One of the steps `0..=LOG_WIDTH`, which together leave `2·WIDTH` words as they were.
    ///
    /// After step s, think of those words as `2^(s + 1)` blocks: the first vector has the low half
    /// of each, and the second has the high half, lane for lane. Each step but the last swaps a
    /// lane bit for the bit that tells the vectors apart, from the highest lane bit down.
    fn shuffle(self, step: u32, pair: Pair<Self::Vector>) -> Pair<Self::Vector>;

    /// Undoes [`shuffle`](Self::shuffle).
    fn unshuffle(self, step: u32, pair: Pair<Self::Vector>) -> Pair<Self::Vector>;

    /// Takes a word for each of the `2^(step + 1)` blocks, and puts it in the lanes that the block
    /// has after that step. The compiler can do that itself for a table that `IS_CONSTANT`.
    fn spread<const IS_CONSTANT: bool>(self, step: u32, words: &[W]) -> Self::Vector;
}
