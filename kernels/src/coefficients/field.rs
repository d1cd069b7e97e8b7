//! Products by constants modulo a prime that the compiler knows.

use core::marker::PhantomData;

use crate::signed::{Fraction, SIGNED_ROOM, canonical, canonical_of_natural, widen};
use crate::word::{FixedModulus, Form, Word};

/// A constant, prepared for either way to multiply.
#[derive(Clone, Copy)]
pub struct Factor {
    pub(super) fraction: Fraction,
    /// Times B.
    raised: u64,
    /// Times `B/2`.
    at_sign: u64,
}

/// A prime with room in its word takes Plantard's product, and any other Montgomery's.
pub(super) struct Field<W, F>(PhantomData<(W, F)>);

impl<W: Word, F: FixedModulus<W>> Field<W, F> {
    pub(super) const P: u64 = F::MODULUS.limbs[0];
    pub(super) const HAS_ROOM: bool =
        W::BITS <= 32 && Self::P <= (u64::MAX >> (64 - W::BITS)) / SIGNED_ROOM;

    /// A stored word is the residue times 2 to this power.
    pub(super) const SHIFT: i32 =
        if matches!(F::MODULUS.form, Form::Montgomery) { W::BITS as i32 } else { 0 };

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
            canonical_of_natural(x.into() as u32, w.fraction, Self::P as u32)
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
        if const { Self::HAS_ROOM } {
            let lazy = (x.into() + Self::P).wrapping_sub(y.into());
            return canonical_of_natural(lazy as u32, w.fraction, Self::P as u32);
        }
        Self::mul(F::MODULUS.settle((x, y)), w)
    }

    /// The stored form of any signed word.
    #[inline(always)]
    pub(super) fn encode_signed(n: W) -> W {
        Self::mul_signed(n, const { Self::power_of_two(Self::SHIFT) })
    }
}

/// A word or a SIMD vector of them, with the arithmetic of a [`Field`].
pub trait Number<W, F>: Copy {
    /// `n` in every lane.
    fn like(self, n: u64) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, n: W) -> Self;
    /// The bits under the mask, after a shift to the right.
    fn bits(self, shift: u32, mask: u64) -> Self;
    /// [`Field::mul`].
    fn scaled(self, w: Factor) -> Self;
    /// [`Field::mul_signed`].
    fn signed_scaled(self, w: Factor) -> Self;
    /// [`Field::mul_difference`].
    fn scaled_difference(self, y: u64, w: Factor) -> Self;
}

impl<W: Word, F: FixedModulus<W>> Number<W, F> for W {
    #[inline(always)]
    fn like(self, n: u64) -> W {
        W::truncate(n)
    }

    #[inline(always)]
    fn plus(self, other: W) -> W {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn minus(self, other: W) -> W {
        self.wrapping_sub(other)
    }

    #[inline(always)]
    fn times(self, n: W) -> W {
        self.wrapping_mul(n)
    }

    #[inline(always)]
    fn bits(self, shift: u32, mask: u64) -> W {
        self >> shift & W::truncate(mask)
    }

    #[inline(always)]
    fn scaled(self, w: Factor) -> W {
        Field::<W, F>::mul(self, w)
    }

    #[inline(always)]
    fn signed_scaled(self, w: Factor) -> W {
        Field::<W, F>::mul_signed(self, w)
    }

    #[inline(always)]
    fn scaled_difference(self, y: u64, w: Factor) -> W {
        Field::<W, F>::mul_difference(self, W::truncate(y), w)
    }
}

/// A function of each coefficient, written once for words and for vectors.
pub trait Map {
    fn of<W: Word, F: FixedModulus<W>, X: Number<W, F>>(x: X) -> X;
}

/// The stored form of a number below 2p.
pub(super) enum Encode {}

impl Map for Encode {
    #[inline(always)]
    fn of<W: Word, F: FixedModulus<W>, X: Number<W, F>>(n: X) -> X {
        n.scaled(const { Field::<W, F>::power_of_two(Field::<W, F>::SHIFT) })
    }
}

/// The residue that a word stores.
pub(super) enum Decode {}

impl Map for Decode {
    #[inline(always)]
    fn of<W: Word, F: FixedModulus<W>, X: Number<W, F>>(x: X) -> X {
        if const { Field::<W, F>::SHIFT == 0 } {
            x
        } else {
            x.scaled(const { Field::<W, F>::power_of_two(-Field::<W, F>::SHIFT) })
        }
    }
}

/// A word whose top bit says that `x < y`.
#[inline(always)]
pub(super) fn borrow<W: Word>(x: W, y: W) -> W {
    let (difference, x, y) = (x.wrapping_sub(y).into(), x.into(), y.into());
    W::truncate((!x & y) | (!(x ^ y) & difference))
}
