//! Signed residues in words of 16 or 32 bits, where B is the range of the word.
//!
//! Plantard's product by a constant reduces in full, with no comparison. So it needs no barrier
//! against branches.

pub mod divsteps;
#[cfg(umaal_kernels)]
mod dsp;
mod portable;
#[cfg(test)]
mod tests;
pub mod toeplitz;
#[cfg(x86_kernels)]
mod x86;

use frobenius_traits::Within;

#[cfg(umaal_kernels)]
pub(crate) use self::dsp::Dsp;
pub(crate) use self::portable::{Single, canonical, canonical_of_natural, widen};
use crate::cpu::Token;
use crate::unrolled::unroll;
use crate::wide::limbs::inverse_modulo_limb;

/// The least `B/p` at which [`Plantard`] is exact.
pub(crate) const SIGNED_ROOM: u64 = 5;

/// A constant w modulo p, as the integer nearest `w·B²/p`.
#[derive(Clone, Copy)]
pub(crate) struct Fraction {
    pub(crate) low: u32,
    /// It is zero for 16-bit words. It has one more if `low` reads as negative.
    pub(crate) high: u32,
}

impl Fraction {
    /// For `w < p`, and words of at most 32 bits.
    pub(crate) const fn new(w: u64, p: u64, bits: u32) -> Self {
        if bits > 32 {
            return Self { low: 0, high: 0 };
        }
        let scaled = (((w as u128) << (2 * bits)) + p as u128 / 2) / p as u128;
        let high = if bits == 32 { (scaled + (1 << 31)) >> 32 } else { 0 };
        Self { low: scaled as u32, high: high as u32 }
    }
}

/// Registers of signed words, with Plantard's product.
///
/// The high word of `x·w`, modulo B², is `B·r/p` for the residue r, with an error from -5/4 to 1/4.
/// With 2 added, its product with p has the high word r.
pub(crate) trait Plantard<W>: Copy {
    type Vector: Copy;
    const WORDS: usize;

    /// # Safety
    /// There are [`WORDS`](Self::WORDS) words to read.
    unsafe fn load(self, words: *const W) -> Self::Vector;
    /// # Safety
    /// There are [`WORDS`](Self::WORDS) words to write.
    unsafe fn store(self, words: *mut W, x: Self::Vector);
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// `x·w` for any x, between `-p/2` and `p/2`.
    fn centered(self, x: Self::Vector, w: Fraction, p: u32) -> Self::Vector;
    /// `x·w` for any x, in `0..p`.
    fn canonical(self, x: Self::Vector, w: Fraction, p: u32) -> Self::Vector;

    /// `x + t` and `x - t` in `0..p`, for a centred t. Both sums must fit a word.
    #[inline(always)]
    fn canonical_sums(
        self,
        x: Self::Vector,
        t: Self::Vector,
        one: Fraction,
        p: u32,
    ) -> (Self::Vector, Self::Vector) {
        (self.canonical(self.add(x, t), one, p), self.canonical(self.sub(x, t), one, p))
    }
}

/// The most of any [`Pairs::TILE`].
const MAX_TILE: usize = 6;

/// Pairs of 16-bit words, each with a sum of products in 32 bits: `pmaddwd` on x86, `smlad` on Arm.
pub(crate) trait Pairs: Plantard<u16> + Token {
    type Sums: Copy;
    /// How many vectors leave room in the registers for two sums each.
    const TILE: usize;

    /// These two words, in every pair.
    fn splat(self, words: [u16; 2]) -> Self::Vector;
    /// # Safety
    /// There are two words to read.
    unsafe fn load_splat(self, words: *const u16) -> Self::Vector;
    fn and(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Exchanges the words of each pair.
    fn swap(self, x: Self::Vector) -> Self::Vector;
    fn no_sums(self) -> Self::Sums;
    /// Adds both products of each pair.
    fn multiply_add(self, sums: Self::Sums, x: Self::Vector, y: Self::Vector) -> Self::Sums;
    /// Pairs of the low words of the first sums and of the second.
    fn truncate(self, sums: [Self::Sums; 2]) -> Self::Vector;
    /// Pairs likewise, by Montgomery's reduction: s gives `s/B`, of at most `|s|/B + p/2`.
    fn montgomery(self, sums: [Self::Sums; 2], modulus: &Short) -> Self::Vector;

    /// [`accumulate`], or its twin in assembly.
    #[inline(always)]
    unsafe fn accumulate(
        self,
        sums: &mut [[Self::Sums; 2]; MAX_TILE],
        vectors: usize,
        term: [*const u16; 2],
        len: usize,
    ) {
        // SAFETY: the contract is the same.
        unsafe { accumulate(self, sums, vectors, term, len) }
    }
}

/// For each even j below `len`, takes some vectors of the series from j on. It adds their products
/// with `(b[j], b[j + 1])` to the first sums, and with `(b[j - 1], b[j])` to the second. `b[-1]` is 0.
///
/// # Safety
/// `len` is even and not zero, b has so many words, and the series has those vectors.
#[inline(always)]
unsafe fn accumulate<P: Pairs>(
    cpu: P,
    sums: &mut [[P::Sums; 2]; MAX_TILE],
    vectors: usize,
    [series, b]: [*const u16; 2],
    len: usize,
) {
    // SAFETY: the caller vouches for the words.
    unsafe {
        let mut step = core::convert::identity(
            #[inline(always)]
            |j: usize, odd: P::Vector| {
                let even = cpu.load_splat(b.add(j));
                unroll!(for i in 0..vectors => {
                    let x = cpu.load(series.add(j + i * P::WORDS));
                    sums[i] = [cpu.multiply_add(sums[i][0], x, even), cpu.multiply_add(sums[i][1], x, odd)];
                });
            },
        );
        step(0, cpu.splat([0, *b]));
        let mut j = 2;
        while j < len {
            step(j, cpu.load_splat(b.add(j - 1)));
            j += 2;
        }
    }
}

/// Sets each word to `change` of it and of the word in `others`, or of zero where there is none.
#[inline(always)]
fn update<P: Pairs>(
    cpu: P,
    words: &mut [u16],
    others: &[u16],
    change: impl Fn(P::Vector, P::Vector) -> P::Vector,
) {
    let (len, mut i) = (words.len(), 0);
    // SAFETY: each vector lies within its slice, or within a copy of 16 words.
    unsafe {
        while i + P::WORDS <= len && (others.is_empty() || i + P::WORDS <= others.len()) {
            let other = if others.is_empty() {
                cpu.splat([0; 2])
            } else {
                cpu.load(others.as_ptr().add(i))
            };
            cpu.store(words.as_mut_ptr().add(i), change(cpu.load(words.as_ptr().add(i)), other));
            i += P::WORDS;
        }
        while i < len {
            let [mut last, mut other] = [[0; 16]; 2];
            copy(last.part_mut(..P::WORDS), words.part(i..));
            copy(other.part_mut(..P::WORDS), others.part(i.min(others.len())..));
            cpu.store(last.as_mut_ptr(), change(cpu.load(last.as_ptr()), cpu.load(other.as_ptr())));
            i += copy(words.part_mut(i..), last.part(..P::WORDS));
        }
    }
}

/// Multiplies each word by w, to a centred residue or a canonical one.
#[inline(always)]
fn scale<P: Pairs, const CENTRES: bool>(cpu: P, words: &mut [u16], w: Fraction, p: u32) {
    update(
        cpu,
        words,
        &[],
        #[inline(always)]
        |x, _| if CENTRES { cpu.centered(x, w, p) } else { cpu.canonical(x, w, p) },
    );
}

/// Copies to the end of the shorter slice, and gives its length.
#[inline(always)]
fn copy(out: &mut [u16], words: &[u16]) -> usize {
    let len = if out.len() < words.len() { out.len() } else { words.len() };
    // SAFETY: both have so many words, and a mutable slice overlaps no other.
    unsafe { core::ptr::copy_nonoverlapping(words.as_ptr(), out.as_mut_ptr(), len) };
    len
}

/// An odd modulus for sums of products of 16-bit words, or B itself.
#[derive(Clone, Copy)]
pub struct Short {
    /// It is zero for B.
    pub(crate) p: u32,
    pub(crate) p_inverse: u16,
    pub(crate) one: Fraction,
    /// How many products of centred residues a sum can hold. It is at least 38.
    pub(crate) capacity: usize,
}

impl Short {
    /// The modulus B, which serves every lower power of two.
    pub const WRAPPING: Self =
        Self { p: 0, p_inverse: 0, one: Fraction { low: 0, high: 0 }, capacity: 1 << 30 };

    /// There is none unless p is odd, and at most a fifth of B.
    pub const fn new(p: u64) -> Option<Self> {
        if p.is_multiple_of(2) || p > 0xffff / SIGNED_ROOM {
            return None;
        }
        Some(Self {
            p: p as u32,
            p_inverse: inverse_modulo_limb(p) as u16,
            one: Fraction::new(1, p, 16),
            capacity: (((1 << 31) - ((p + 1) << 15)) / (p / 2).pow(2)) as usize & !1,
        })
    }

    /// [`new`](Self::new), or else B. The compiler evaluates a constant even in a branch that another
    /// constant rules out, so one must not fail there.
    pub const fn or_wrapping(p: u64) -> Self {
        if let Some(short) = Self::new(p) { short } else { Self::WRAPPING }
    }
}

/// Whether word fields should prefer those sums to their slice hooks, which have NEON and SIMD128.
pub const PREFERS_PAIRS: bool = !cfg!(any(neon_kernels, wasm_kernels));

/// Evaluates `$body` with `$cpu` bound to the best [`Pairs`].
macro_rules! with_pairs {
    (|$cpu:ident| $body:expr) => {
        core::cfg_select! {
            umaal_kernels => {{
                let $cpu = $crate::signed::Dsp;
                $body
            }}
            _ => { $crate::cpu::avx2_or_portable!(|$cpu| $body) }
        }
    };
}
pub(crate) use with_pairs;
