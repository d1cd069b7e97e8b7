//! SIMD vectors of words: the few operations that the kernels are written in, for each back end.

#[cfg(word_lanes)]
pub(crate) mod access;
#[cfg(neon_kernels)]
mod neon;
mod portable;
#[cfg(word_lanes)]
pub(crate) mod rows;
#[cfg(test)]
pub(crate) mod tests;
#[cfg(wasm_kernels)]
mod wasm;
#[cfg(x86_kernels)]
mod x86;

#[cfg(x86_kernels)]
pub(crate) use x86::{FloatLanes, Halves};

use super::cpu::Token;
use crate::word::Word;

/// Two vectors.
pub(crate) type Pair<V> = (V, V);

/// The best lanes for a word, on a CPU with the token `T` for 128-bit SIMD.
///
/// 64-bit words stay scalar: there is no product of those, and four products of halves are more
/// work than the two scalar instructions.
#[cfg(any(neon_kernels, wasm_kernels))]
pub(crate) trait NarrowWord<T>: Word {
    type Lanes: Lanes<Self>;

    fn lanes(cpu: T) -> Self::Lanes;
}

#[cfg(any(neon_kernels, wasm_kernels))]
macro_rules! narrow_words {
    ($($word:ty: $lanes:ty = |$cpu:pat_param| $value:expr;)*) => {$(
        impl<T: Lanes<u16> + Lanes<u32>> NarrowWord<T> for $word {
            type Lanes = $lanes;

            #[inline(always)]
            fn lanes($cpu: T) -> $lanes {
                $value
            }
        }
    )*};
}

#[cfg(any(neon_kernels, wasm_kernels))]
narrow_words! {
    u16: T = |cpu| cpu;
    u32: T = |cpu| cpu;
    u64: crate::cpu::Portable = |_| crate::cpu::Portable;
}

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
    #[cfg_attr(not(word_lanes), allow(dead_code))]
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

/// What vectors of field elements need beside [`Lanes`]: sums of products at double width, and
/// transposes.
///
/// A *wide* number has two words, and a pair of vectors holds one for each lane, in a layout that
/// is the back end's own. A *tile* is 16 bytes of a vector.
#[cfg(word_lanes)]
pub(crate) trait FieldLanes<W: Word>: Lanes<W> {
    /// Whether each step of [`shuffle`](Lanes::shuffle) interleaves two whole vectors.
    const INTERLEAVES: bool = true;

    /// `sum + a·b`, which must not overflow. By default, the pair is the low and the high words.
    #[inline(always)]
    fn add_wide(
        self,
        sum: Pair<Self::Vector>,
        a: Self::Vector,
        b: Self::Vector,
    ) -> Pair<Self::Vector> {
        let (low, high) = self.mul_wide(a, b);
        let total = self.add(sum.0, low);
        let carry = self.sub(self.sub_mod(total, low, self.splat(W::truncate(1))), sum.0);
        (total, self.add(self.add(sum.1, high), carry))
    }

    /// Takes a wide number below `2p·B`, and gives it modulo `p·B`. Needs `p <= B/2`.
    #[inline(always)]
    fn lower_wide(self, (low, high): Pair<Self::Vector>, p: Self::Vector) -> Pair<Self::Vector> {
        (low, self.reduce(high, p))
    }

    /// Montgomery's reduction (REDC) of a wide number below `p·B`, to between `-p` and p, wrapped.
    #[inline(always)]
    fn montgomery_wide(
        self,
        (low, high): Pair<Self::Vector>,
        p: Self::Vector,
        p_inverse: Self::Vector,
    ) -> Self::Vector {
        self.sub(high, self.mul_high(self.mul_low(low, p_inverse), p))
    }

    /// A vector whose tiles start `stride` words apart. The defaults are for vectors of one tile.
    #[inline(always)]
    fn load_tiles(self, words: &[W], _stride: usize) -> Self::Vector {
        self.load(&Self::arrays(words)[0])
    }

    #[inline(always)]
    fn store_tiles(self, words: &mut [W], _stride: usize, vector: Self::Vector) {
        self.store(&mut Self::arrays_mut(words)[0], vector);
    }

    /// Interleaves the words of two vectors, within each tile.
    #[inline(always)]
    fn zip_tiles(self, pair: Pair<Self::Vector>) -> Pair<Self::Vector> {
        self.shuffle(0, pair)
    }
}
