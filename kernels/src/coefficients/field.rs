//! Products by constants modulo a prime that the compiler knows.

use core::marker::PhantomData;

use crate::signed::{Fraction, SIGNED_ROOM, canonical, canonical_of_natural, widen};
use crate::word::{FixedModulus, Form, Word};

/// A constant, prepared for either way to multiply.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    fraction: Fraction,
    /// Times B.
    raised: u64,
    /// Times `B/2`.
    at_sign: u64,
}

/// A prime with room in its word takes Plantard's product, whose loops the compiler turns into
/// SIMD. Any other takes Montgomery's.
pub(super) struct Field<W, F>(PhantomData<(W, F)>);

impl<W: Word, F: FixedModulus<W>> Field<W, F> {
    pub(super) const P: u64 = F::MODULUS.limbs[0];
    const HAS_ROOM: bool = W::BITS <= 32 && Self::P <= (u64::MAX >> (64 - W::BITS)) / SIGNED_ROOM;

    /// A stored word is the residue times 2 to this power.
    pub(super) const SHIFT: i32 = if matches!(F::MODULUS.form, Form::Montgomery) { W::BITS as i32 } else { 0 };

    /// `n·2^exponent` modulo p, which must be odd for a negative exponent.
    pub(super) const fn shifted(n: u64, mut exponent: i32) -> u64 {
        let p = Self::P as u128;
        let mut n = n as u128 % p;
        while exponent != 0 {
            n = if exponent > 0 { 2 * n % p } else { (n + n % 2 * p) / 2 };
            exponent -= exponent.signum();
        }
        n as u64
    }

    /// `2^exponent`.
    pub(super) const fn power_of_two(exponent: i32) -> Factor {
        let w = Self::shifted(1, exponent);
        Factor {
            fraction: Fraction::new(w, Self::P, W::BITS),
            raised: Self::shifted(w, W::BITS as i32 * (Self::P > 2) as i32),
            at_sign: Self::shifted(w, W::BITS as i32 - 1),
        }
    }

    /// `x·w` in `0..p`, for an x below 2p.
    #[inline(always)]
    pub(super) fn mul(x: W, w: Factor) -> W {
        if const { Self::HAS_ROOM } {
            canonical_of_natural(x, w.fraction, Self::P as u32)
        } else if const { Self::P == 2 } {
            x & W::truncate(w.raised)
        } else {
            F::MODULUS.montgomery(x, W::truncate(w.raised))
        }
    }

    /// `x·w` in `0..p`, for any signed x.
    #[inline(always)]
    pub(super) fn mul_signed(x: W, w: Factor) -> W {
        if const { Self::HAS_ROOM } {
            return canonical(widen(x), w.fraction, Self::P as u32);
        }
        let raised = Self::mul(x.wrapping_add(W::truncate(1 << (W::BITS - 1))), w);
        F::MODULUS.settle((raised, W::truncate(w.at_sign)))
    }

    /// `(x - y)·w` in `0..p`, for x and y below p.
    #[inline(always)]
    pub(super) fn mul_difference(x: W, y: W, w: Factor) -> W {
        let lazy = x.wrapping_add(F::MODULUS.p.wrapping_sub(y));
        Self::mul(if const { Self::HAS_ROOM } { lazy } else { F::MODULUS.settle((x, y)) }, w)
    }

    /// The stored form of a number below 2p.
    #[inline(always)]
    pub(super) fn encode(n: W) -> W {
        Self::mul(n, const { Self::power_of_two(Self::SHIFT) })
    }

    /// The stored form of any signed word.
    #[inline(always)]
    pub(super) fn encode_signed(n: W) -> W {
        Self::mul_signed(n, const { Self::power_of_two(Self::SHIFT) })
    }

    /// The residue that `x` stores.
    #[inline(always)]
    pub(super) fn decode(x: W) -> W {
        if const { Self::SHIFT == 0 } { x } else { Self::mul(x, const { Self::power_of_two(-Self::SHIFT) }) }
    }
}

/// A word whose top bit says that `x < y`.
#[inline(always)]
pub(super) fn borrow<W: Word>(x: W, y: W) -> W {
    let (difference, x, y) = (x.wrapping_sub(y).into(), x.into(), y.into());
    W::truncate((!x & y) | (!(x ^ y) & difference))
}
