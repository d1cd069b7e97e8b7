//! Rounding with no division: `Compress` and `Decompress` of FIPS 203, and `Power2Round`,
//! `Decompose` and the infinity norm of FIPS 204.
//!
//! The first two are each the quotient of a number n, that is `(n - remainder) / divisor`. The
//! divisors p and `2^d` are units modulo each other, so that is a product with an inverse.

use super::bitstream::low_bits;
use super::field::{Decode, Encode, Field, Map, Number, borrow};
use super::or;
use crate::barrier::mask32;
use crate::cpu::avx2_or_portable;
use crate::word::{FixedModulus, Word};

/// The integer nearest `x·2^BITS / p`, modulo `2^BITS`, which is below p.
pub enum Compress<const BITS: u32> {}

impl<const BITS: u32> Map for Compress<BITS> {
    #[inline(always)]
    fn of<W: Word, F: FixedModulus<W>, X: Number<W, F>>(x: X) -> X {
        // The remainder is that of `x·2^BITS + half`.
        let (half, offset, scale) = const {
            let (p, shift) = (Field::<W, F>::P, Field::<W, F>::SHIFT - BITS as i32);
            (p / 2, Field::<W, F>::shifted(p - p / 2, shift), Field::<W, F>::power_of_two(-shift))
        };
        let quotient =
            x.like(half).minus(x.scaled_difference(offset, scale)).times(F::MODULUS.p_inverse);
        Encode::of(quotient.bits(0, low_bits(BITS)))
    }
}

/// The integer nearest `y·p / 2^BITS`, for the low bits y of the residue.
pub enum Decompress<const BITS: u32> {}

impl<const BITS: u32> Map for Decompress<BITS> {
    #[inline(always)]
    fn of<W: Word, F: FixedModulus<W>, X: Number<W, F>>(y: X) -> X {
        // The remainder is that of `y·p + half`, and half less it is its complement less this.
        let below_half = (1 << (BITS - 1)) - 1;
        let complement = y.like(below_half).minus(Decode::of(y).times(F::MODULUS.p));
        let scale = const { Field::<W, F>::power_of_two(Field::<W, F>::SHIFT - BITS as i32) };
        complement.bits(0, low_bits(BITS)).scaled_difference(below_half, scale)
    }
}

/// 1 if `x < y`, and else 0. Small cores would branch on what they can see to be a comparison.
#[inline(always)]
fn is_less<W: Word>(x: W, y: W) -> W {
    if cfg!(word_lanes) {
        return borrow(x, y) >> (W::BITS - 1);
    }
    let top = mask32((borrow(x, y).into() << (64 - W::BITS) >> 32) as u32);
    W::truncate(mask32(top >> 31).into())
}

/// Splits each residue in `low` into `high·step + low`, with `-step/2 < low <= step/2`, for an even
/// step below p. If it `wraps`, a high part that stands for `p - 1` becomes zero.
#[inline(always)]
pub fn decompose<W: Word, F: FixedModulus<W>, const N: usize>(
    high: &mut [W; N],
    low: &mut [W; N],
    constants: impl Fn() -> Step + Copy,
) {
    avx2_or_portable!(|_cpu| {
        let Step { step, reciprocal, last } = constants();
        let (half, step) = (W::truncate(step / 2), W::truncate(step));
        for (high, low) in high.iter_mut().zip(low) {
            let residue = Decode::of::<W, F, W>(*low);
            // This estimate is at most 1 too low.
            let estimate = residue.mul_wide(W::truncate(reciprocal >> (64 - W::BITS))).1;
            let is_low = is_less(
                step.wrapping_sub(W::truncate(1)),
                residue.wrapping_sub(estimate.wrapping_mul(step)),
            );
            let floor = estimate.wrapping_add(is_low);
            let nearest =
                floor.wrapping_add(is_less(half, residue.wrapping_sub(floor.wrapping_mul(step))));
            let wraps = is_less(W::truncate(last), nearest);
            *low = Field::<W, F>::encode_signed(
                residue.wrapping_sub(nearest.wrapping_mul(step)).wrapping_sub(wraps),
            );
            *high = Encode::of::<W, F, W>(nearest & wraps.wrapping_sub(W::truncate(1)));
        }
    });
}

/// The constants of [`decompose`].
#[derive(Clone, Copy)]
pub struct Step {
    step: u64,
    reciprocal: u64,
    /// The greatest high part.
    last: u64,
}

impl Step {
    pub const fn new(p: u64, step: u64, wraps: bool) -> Self {
        Self {
            step,
            reciprocal: ((1u128 << 64) / step as u128) as u64,
            last: if wraps { (p - 1) / step - 1 } else { p },
        }
    }
}

/// Zero if every centred residue has a magnitude below `bound`.
#[inline]
pub fn excess_norm<W: Word, F: FixedModulus<W>, const N: usize>(words: &[W; N], bound: u64) -> u64 {
    avx2_or_portable!(|_cpu| {
        let (bound, mut all) = (W::truncate(bound.min(Field::<W, F>::P)), W::truncate(u64::MAX));
        for &word in words {
            let residue = Decode::of::<W, F, W>(word);
            all =
                all & or(borrow(residue, bound), borrow(F::MODULUS.p.wrapping_sub(residue), bound));
        }
        (all.into() >> (W::BITS - 1)) ^ 1
    })
}
