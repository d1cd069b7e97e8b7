//! Signed words in ordinary registers.

use super::{Fraction, Pairs, Plantard, Short};
use crate::cpu::Portable;
use crate::unrolled::unroll;
use crate::word::{Word, long_product};

/// Whether the high word of a product of 32 bits is cheap. On SIMD it is not.
const BY_LONG_PRODUCTS: bool = !cfg!(any(word_lanes, short_products));

/// The word, read as signed.
#[inline(always)]
pub(crate) fn widen<W: Word>(word: W) -> i32 {
    if W::BITS == 16 { (word.into() as i16).into() } else { word.into() as i32 }
}

#[inline(always)]
fn signed_high(x: i32, y: i32) -> i32 {
    if cfg!(short_products) {
        let (x, y) = ([x & 0xffff, x >> 16], [y & 0xffff, y >> 16]);
        let first = x[1] * y[0] + ((x[0] as u32 * y[0] as u32) >> 16) as i32;
        let second = x[0] * y[1] + (first & 0xffff);
        return x[1] * y[1] + (first >> 16) + (second >> 16);
    }
    ((i64::from(x) * i64::from(y)) >> 32) as i32
}

/// The high word of `x·w`, plus 2. With long products it stands at the top of 32 bits.
#[inline(always)]
fn quotient<W: Word>(x: i32, w: Fraction) -> i32 {
    #[cfg(umaal_kernels)]
    if const { W::BITS > 16 } {
        return super::dsp::long_quotient(x, w).wrapping_add(2);
    }
    if const { W::BITS > 16 } {
        signed_high(x, w.low as i32).wrapping_add(x.wrapping_mul(w.high as i32)).wrapping_add(2)
    } else {
        x.wrapping_mul(w.low as i32).wrapping_add(2 << 16) >> if BY_LONG_PRODUCTS { 0 } else { 16 }
    }
}

/// [`Plantard::centered`].
#[inline(always)]
fn centered<W: Word>(x: i32, w: Fraction, p: u32) -> i32 {
    #[cfg(umaal_kernels)]
    if const { W::BITS > 16 } {
        return super::dsp::rounded_high(super::dsp::long_quotient(x, w), p);
    }
    if const { W::BITS > 16 || BY_LONG_PRODUCTS } {
        signed_high(quotient::<W>(x, w), p as i32)
    } else {
        (quotient::<W>(x, w) * i32::from(p as i16)) >> 16
    }
}

/// [`Plantard::canonical`].
#[inline(always)]
pub(crate) fn canonical<W: Word>(x: i32, w: Fraction, p: u32) -> W {
    W::truncate(if const { W::BITS > 16 || BY_LONG_PRODUCTS } {
        long_product(quotient::<W>(x, w) as u32, p).1.into()
    } else {
        ((u32::from(quotient::<W>(x, w) as u16) * u32::from(p as u16)) >> 16).into()
    })
}

/// [`canonical`] for a word that is not negative. With w rounded up, no error is negative either.
#[inline(always)]
pub(crate) fn canonical_of_natural<W: Word>(x: u32, w: Fraction, p: u32) -> W {
    if const { W::BITS == 16 && BY_LONG_PRODUCTS } {
        return W::truncate(long_product(x.wrapping_mul(w.low.wrapping_add(1)), p).1.into());
    }
    canonical(x as i32, w, p)
}

/// One word in a register.
#[derive(Clone, Copy)]
pub(crate) struct Single;

impl<W: Word> Plantard<W> for Single {
    type Vector = i32;
    const WORDS: usize = 1;

    #[inline(always)]
    unsafe fn load(self, words: *const W) -> i32 {
        // SAFETY: the caller vouches for the word.
        widen(unsafe { *words })
    }

    #[inline(always)]
    unsafe fn store(self, words: *mut W, x: i32) {
        // SAFETY: the caller vouches for the word.
        unsafe { *words = W::truncate(x as u64) }
    }

    #[inline(always)]
    fn add(self, x: i32, y: i32) -> i32 {
        x.wrapping_add(y)
    }

    #[inline(always)]
    fn sub(self, x: i32, y: i32) -> i32 {
        x.wrapping_sub(y)
    }

    #[inline(always)]
    fn centered(self, x: i32, w: Fraction, p: u32) -> i32 {
        centered::<W>(x, w, p)
    }

    #[inline(always)]
    fn canonical(self, x: i32, w: Fraction, p: u32) -> i32 {
        canonical::<W>(x, w, p).into() as i32
    }

    #[cfg(umaal_kernels)]
    #[inline(always)]
    fn canonical_sums(self, x: i32, t: i32, one: Fraction, p: u32) -> (i32, i32) {
        let x = centered::<W>(x, one, p);
        (super::dsp::raise_word(x.wrapping_add(t), p), super::dsp::raise_word(x.wrapping_sub(t), p))
    }
}

impl Plantard<u16> for Portable {
    type Vector = [i32; 2];
    const WORDS: usize = 2;

    #[inline(always)]
    unsafe fn load(self, words: *const u16) -> [i32; 2] {
        // SAFETY: the caller vouches for the words.
        self.splat(unsafe { [*words, *words.add(1)] })
    }

    #[inline(always)]
    unsafe fn store(self, words: *mut u16, x: [i32; 2]) {
        // SAFETY: the caller vouches for the words.
        unsafe { (*words, *words.add(1)) = (x[0] as u16, x[1] as u16) }
    }

    #[inline(always)]
    fn add(self, x: [i32; 2], y: [i32; 2]) -> [i32; 2] {
        [x[0].wrapping_add(y[0]), x[1].wrapping_add(y[1])]
    }

    #[inline(always)]
    fn sub(self, x: [i32; 2], y: [i32; 2]) -> [i32; 2] {
        [x[0].wrapping_sub(y[0]), x[1].wrapping_sub(y[1])]
    }

    #[inline(always)]
    fn centered(self, x: [i32; 2], w: Fraction, p: u32) -> [i32; 2] {
        [centered::<u16>(x[0], w, p), centered::<u16>(x[1], w, p)]
    }

    #[inline(always)]
    fn canonical(self, x: [i32; 2], w: Fraction, p: u32) -> [i32; 2] {
        [canonical::<u16>(x[0], w, p).into(), canonical::<u16>(x[1], w, p).into()]
    }
}

impl Pairs for Portable {
    type Sums = i32;
    const TILE: usize = if cfg!(short_products) { 1 } else { 4 };

    #[inline(always)]
    fn splat(self, words: [u16; 2]) -> [i32; 2] {
        [widen(words[0]), widen(words[1])]
    }

    #[inline(always)]
    unsafe fn load_splat(self, words: *const u16) -> [i32; 2] {
        // SAFETY: a vector is one pair.
        unsafe { self.load(words) }
    }

    #[inline(always)]
    fn and(self, x: [i32; 2], y: [i32; 2]) -> [i32; 2] {
        [x[0] & y[0], x[1] & y[1]]
    }

    #[inline(always)]
    fn swap(self, x: [i32; 2]) -> [i32; 2] {
        [x[1], x[0]]
    }

    #[inline(always)]
    fn no_sums(self) -> i32 {
        0
    }

    #[inline(always)]
    fn multiply_add(self, sum: i32, x: [i32; 2], y: [i32; 2]) -> i32 {
        sum.wrapping_add(x[0].wrapping_mul(y[0])).wrapping_add(x[1].wrapping_mul(y[1]))
    }

    #[inline(always)]
    fn truncate(self, sums: [i32; 2]) -> [i32; 2] {
        sums
    }

    #[inline(always)]
    fn montgomery(self, sums: [i32; 2], modulus: &Short) -> [i32; 2] {
        let mut words = sums;
        unroll!(for i in 0..2 => {
            let quotient = widen((sums[i] as u16).wrapping_mul(modulus.p_inverse));
            words[i] = sums[i].wrapping_sub(quotient.wrapping_mul(modulus.p as i32)) >> 16;
        });
        words
    }
}
