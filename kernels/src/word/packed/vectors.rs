//! A SIMD vector of elements of a word field, in stored form. B is the range of the word.

use core::marker::PhantomData;
use core::slice;

use frobenius_traits::lanes::{LaneJob, Packed};

use super::WordField;
use crate::cast::{Transparent, words, words_mut};
use crate::cpu;
use crate::lanes::{FieldLanes, Pair, rows};
use crate::word::{Form, Word, goldilocks, slices};

#[inline(always)]
pub(in crate::word) fn run<F: WordField, L: FieldLanes<F::Word>>(
    lanes: L,
    job: &mut impl LaneJob<F>,
) -> usize {
    lanes.enable(
        #[inline(always)]
        || job.run::<Words<F, L>>(),
    )
}

#[inline(always)]
pub(super) fn run_scalar<F: WordField>(job: &mut impl LaneJob<F>) -> usize {
    job.run::<Words<F, cpu::Portable>>()
}

/// Only those two may name this type.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Words<F: WordField, L: FieldLanes<F::Word>>(L::Vector, PhantomData<F>);

// SAFETY: it is `repr(transparent)` over the vector, and no unsafe code reads its value.
unsafe impl<F: WordField, L: FieldLanes<F::Word>> Transparent for Words<F, L> {
    type Word = L::Vector;
}

/// A wide number that is below `p·B` while `terms <= ROOM`, and below twice that up to `2·ROOM`. For
/// a prime that leaves no room, it is a reduced value in the first vector.
#[derive(Clone, Copy)]
struct Sum<V> {
    wide: Pair<V>,
    terms: u32,
}

impl<F: WordField, L: FieldLanes<F::Word>> Words<F, L> {
    const P: u64 = F::MODULUS.limbs[0];
    const FILLS_WORD: bool = Self::P >> (F::Word::BITS - 1) != 0;
    const IS_LAZY: bool = !Self::FILLS_WORD && Self::P != 2;

    /// This many products are below `p·B`.
    const ROOM: u32 = match (1 << F::Word::BITS) / Self::P as u128 {
        room @ ..1024 => room as u32,
        _ => 1024,
    };

    /// The stored forms of 0 to 8.
    const SMALL: [u64; 9] = {
        let (mut words, mut n) = ([0; 9], 0);
        while n < words.len() {
            (words[n], n) = (Self::stored(n as u64), n + 1);
        }
        words
    };

    /// The stored form of `n`.
    const fn stored(n: u64) -> u64 {
        let shift = if matches!(F::MODULUS.form, Form::Montgomery) { F::Word::BITS } else { 0 };
        (((n as u128) << shift) % Self::P as u128) as u64
    }

    #[inline(always)]
    fn lanes() -> L {
        // SAFETY: code for this type is reached only through `run`, which holds the token, or
        // on the portable one.
        unsafe { cpu::known() }
    }

    #[inline(always)]
    fn wrap(vector: L::Vector) -> Self {
        Self(vector, PhantomData)
    }

    #[inline(always)]
    fn constant(word: u64) -> L::Vector {
        Self::lanes().splat(F::Word::truncate(word))
    }

    /// Montgomery's reduction of a wide number below `p·B`.
    #[inline(always)]
    fn montgomery(wide: Pair<L::Vector>) -> Self {
        let (lanes, p) = (Self::lanes(), Self::constant(Self::P));
        Self::wrap(
            lanes.raise(lanes.montgomery_wide(wide, p, lanes.splat(F::MODULUS.p_inverse)), p),
        )
    }

    /// The product with `2^k` modulo a Mersenne prime, for k below its number of bits.
    #[inline(always)]
    fn rotated(self, k: u32) -> Self {
        let lanes = Self::lanes();
        let low = lanes.and(lanes.shift_left(self.0, k), Self::constant(Self::P));
        Self::wrap(lanes.add(low, lanes.shift_right(self.0, F::MODULUS.bits() - k)))
    }

    /// The quotient by a `2^k` that divides `p - 1`. Then `1/2^k` is `-(p - 1)/2^k`.
    #[inline(always)]
    fn halved(self, k: u32) -> Self {
        let lanes = Self::lanes();
        let low = lanes.and(self.0, Self::constant((1 << k) - 1));
        let multiple = lanes.mul_low(low, Self::constant((Self::P - 1) >> k));
        Self::wrap(lanes.shift_right(self.0, k)).minus(Self::wrap(multiple))
    }
}

impl<F: WordField, L: FieldLanes<F::Word>> Packed<F> for Words<F, L> {
    const WIDTH: usize = L::WIDTH;

    type Sum = Sum<L::Vector>;

    #[inline(always)]
    fn zeros() -> Self {
        Self::wrap(Self::constant(0))
    }

    #[inline(always)]
    fn splat(value: &F) -> Self {
        Self::wrap(Self::lanes().splat(words(slice::from_ref(value))[0]))
    }

    #[inline(always)]
    fn load_rows(values: &[F], stride: usize, columns: &mut [Self]) {
        Self::lanes().shared(
            #[inline(always)]
            || rows::load(Self::lanes(), words(values), stride, words_mut(columns)),
        );
    }

    #[inline(always)]
    fn store_rows(values: &mut [F], stride: usize, columns: &[Self]) {
        Self::lanes().shared(
            #[inline(always)]
            || rows::store(Self::lanes(), words_mut(values), stride, words(columns)),
        );
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let (lanes, p) = (Self::lanes(), Self::constant(Self::P));
        Self::wrap(if const { Self::FILLS_WORD } {
            lanes.sub_mod(self.0, lanes.sub(p, other.0), p)
        } else {
            lanes.reduce(lanes.add(self.0, other.0), p)
        })
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        let (lanes, p) = (Self::lanes(), Self::constant(Self::P));
        Self::wrap(if const { Self::FILLS_WORD } {
            lanes.sub_mod(self.0, other.0, p)
        } else {
            lanes.raise(lanes.sub(self.0, other.0), p)
        })
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let (lanes, a, b) = (Self::lanes(), self.0, other.0);
        lanes.shared(
            #[inline(always)]
            || {
                let p = Self::constant(Self::P);
                Self::wrap(if const { matches!(F::MODULUS.form, Form::Two) } {
                    lanes.and(a, b)
                } else if const { matches!(F::MODULUS.form, Form::Mersenne) } {
                    slices::mersenne_product(lanes, a, b, p, F::MODULUS.bits())
                } else if const { Self::IS_LAZY } {
                    Self::montgomery(lanes.add_wide(Self::empty().wide, a, b)).0
                } else if const { F::MODULUS.is_goldilocks() } {
                    goldilocks::product(lanes, a, b, p)
                } else {
                    slices::montgomery_product(lanes, a, b, p, lanes.splat(F::MODULUS.p_inverse))
                })
            },
        )
    }

    /// Up to three sums, and shifts for the powers of two that allow them. In Montgomery's form, the word
    /// `2^j` stores `2^j/B`.
    #[inline(always)]
    fn times_public(self, constant: &F) -> Self {
        let word: u64 = words(slice::from_ref(constant))[0].into();
        let is_mersenne = const { matches!(F::MODULUS.form, Form::Mersenne) };
        let halvings = F::Word::BITS.wrapping_sub(word.trailing_zeros());
        let mut small = 0u32;
        for n in [2, 3, 4, 5, 6, 8] {
            small = if word == Self::SMALL[n as usize] { n } else { small };
        }
        if const { Self::P == 2 } {
            self.times(Self::splat(constant))
        } else if word.is_power_of_two() && is_mersenne && small != 2 {
            self.rotated(word.trailing_zeros())
        } else if small > 0 {
            let mut multiple = self;
            for bit in (0..small.ilog2()).rev() {
                multiple = multiple.plus(multiple);
                if small >> bit & 1 == 1 {
                    multiple = multiple.plus(self);
                }
            }
            multiple
        } else if word == const { Self::stored(Self::P / 2 + 1) } {
            self.halved(1)
        } else if word.is_power_of_two() && halvings <= (Self::P - 1).trailing_zeros() {
            self.halved(halvings)
        } else {
            self.times(Self::splat(constant))
        }
    }

    #[inline(always)]
    fn empty() -> Self::Sum {
        Sum { wide: (Self::constant(0), Self::constant(0)), terms: 0 }
    }

    #[inline(always)]
    fn add_product(sum: &mut Self::Sum, a: Self, b: Self) {
        Self::lanes().shared(
            #[inline(always)]
            || {
                if const { !Self::IS_LAZY } {
                    sum.wide.0 = Self::wrap(sum.wide.0).plus(a.times(b)).0;
                    return;
                }
                if sum.terms == 2 * Self::ROOM {
                    Self::carry(sum);
                }
                *sum =
                    Sum { wide: Self::lanes().add_wide(sum.wide, a.0, b.0), terms: sum.terms + 1 };
            },
        );
    }

    #[inline(always)]
    fn carry(sum: &mut Self::Sum) {
        if const { Self::IS_LAZY } {
            *sum = Sum {
                wide: Self::lanes().lower_wide(sum.wide, Self::constant(Self::P)),
                terms: Self::ROOM,
            };
        }
    }

    #[inline(always)]
    fn reduced(mut sum: Self::Sum) -> Self {
        Self::lanes().shared(
            #[inline(always)]
            || {
                if const { !Self::IS_LAZY } {
                    return Self::wrap(sum.wide.0);
                }
                if sum.terms > Self::ROOM {
                    Self::carry(&mut sum);
                }
                let over_radix = Self::montgomery(sum.wide);
                if const { matches!(F::MODULUS.form, Form::Mersenne) } {
                    return over_radix.rotated(F::Word::BITS % F::MODULUS.bits());
                }
                over_radix
            },
        )
    }
}
