//! Lazy reduction on SIMD vectors, whose bounds the caller tracks. A *bound* b says that values are
//! below `b·p`.
//!
//! A prime above a quarter of its word leaves no room for that. Then every result is below p, and
//! the bounds are ignored.

use core::marker::PhantomData;

use super::twiddles::{LAZY_ROOM, Plan, Table};
use crate::lanes::{Lanes, Pair};
use crate::word::Word;

pub(super) struct Arithmetic<W, L, P, const N: usize> {
    pub(super) lanes: L,
    plan: PhantomData<(W, P)>,
}

impl<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize> Arithmetic<W, L, P, N> {
    pub(super) const IS_LAZY: bool = P::ROOM >= LAZY_ROOM;

    /// Whether [`map_pairs`](Self::map_pairs) is written out, so that the compiler spreads the factors.
    const IS_UNROLLED: bool = L::WIDTH > 1 && N <= 32 * L::WIDTH && !cfg!(debug_assertions);

    #[inline(always)]
    pub(super) fn new(lanes: L) -> Self {
        Self { lanes, plan: PhantomData }
    }

    #[inline(always)]
    fn times_p(&self, count: u64) -> L::Vector {
        self.lanes.splat(W::truncate(count).wrapping_mul(P::MODULUS.p))
    }

    /// One entry of a table, in every lane.
    #[inline(always)]
    pub(super) fn factor(&self, table: &Table<W, N>, index: usize) -> Pair<L::Vector> {
        (self.lanes.splat(table[0][index]), self.lanes.splat(table[1][index]))
    }

    /// The entries from `index` on, each in the lanes that its factor has after this shuffle.
    #[inline(always)]
    pub(super) fn factors(&self, table: &Table<W, N>, index: usize, step: u32) -> Pair<L::Vector> {
        let (lanes, factors, quotients) = (self.lanes, &table[0][index..], &table[1][index..]);
        if const { Self::IS_UNROLLED } {
            (lanes.spread::<true>(step, factors), lanes.spread::<true>(step, quotients))
        } else {
            (lanes.spread::<false>(step, factors), lanes.spread::<false>(step, quotients))
        }
    }

    /// The bounds add up.
    #[inline(always)]
    pub(super) fn add(&self, x: L::Vector, y: L::Vector) -> L::Vector {
        if Self::IS_LAZY {
            self.lanes.add(x, y)
        } else {
            self.sub(x, self.lanes.sub(self.times_p(1), y), 1)
        }
    }

    /// Takes the bound of y. The bounds add up.
    #[inline(always)]
    pub(super) fn sub(&self, x: L::Vector, y: L::Vector, bound: u64) -> L::Vector {
        if Self::IS_LAZY {
            self.lanes.sub(self.lanes.add(x, self.times_p(bound)), y)
        } else {
            self.lanes.sub_mod(x, y, self.times_p(1))
        }
    }

    /// Any x times an entry of a table, with the bound 2.
    #[inline(always)]
    pub(super) fn mul_factor(&self, x: L::Vector, factor: Pair<L::Vector>) -> L::Vector {
        if Self::IS_LAZY {
            self.lanes.mul_shoup(x, factor, self.times_p(1))
        } else {
            self.montgomery(x, factor)
        }
    }

    /// Any x times a stored `y < p`, with the bound 2.
    #[inline(always)]
    pub(super) fn mul(&self, x: L::Vector, y: L::Vector) -> L::Vector {
        self.montgomery(x, (y, self.lanes.mul_low(y, self.lanes.splat(P::MODULUS.p_inverse))))
    }

    /// Montgomery's product, for `quotient = y/p mod B`: `x·y` and `(x·quotient mod B)·p` have the
    /// same low word, and high words below p.
    #[inline(always)]
    fn montgomery(&self, x: L::Vector, (y, quotient): Pair<L::Vector>) -> L::Vector {
        let multiple = self.lanes.mul_high(self.lanes.mul_low(x, quotient), self.times_p(1));
        self.sub(self.lanes.mul_high(x, y), multiple, 1)
    }

    /// Lowers any bound to 2.
    #[inline(always)]
    pub(super) fn shrink(&self, x: L::Vector) -> L::Vector {
        if Self::IS_LAZY { self.mul_factor(x, self.factor(P::FORWARD, 0)) } else { x }
    }

    /// [`shrink`](Self::shrink), which costs less for a small bound.
    #[inline(always)]
    pub(super) fn narrow(&self, x: L::Vector, bound: u64) -> L::Vector {
        match bound {
            _ if !Self::IS_LAZY => x,
            ..=2 => x,
            3 | 4 => self.lanes.reduce(x, self.times_p(2)),
            _ => self.shrink(x),
        }
    }

    /// Lowers the bound to 1.
    #[inline(always)]
    pub(super) fn settle(&self, x: L::Vector, bound: u64) -> L::Vector {
        if Self::IS_LAZY { self.lanes.reduce(self.narrow(x, bound), self.times_p(1)) } else { x }
    }

    #[inline(always)]
    pub(super) fn load(&self, [x, y]: &[L::Array; 2]) -> Pair<L::Vector> {
        (self.lanes.load(x), self.lanes.load(y))
    }

    #[inline(always)]
    fn store(&self, [low, high]: &mut [L::Array; 2], (x, y): Pair<L::Vector>) {
        self.lanes.store(low, x);
        self.lanes.store(high, y);
    }

    /// Replaces each two neighbouring vectors by a function of their index and of them.
    #[inline(always)]
    pub(super) fn map_pairs(
        &self,
        values: &mut [W; N],
        map: impl Fn(usize, Pair<L::Vector>) -> Pair<L::Vector>,
    ) {
        let pairs = L::arrays_mut(values).as_chunks_mut().0;
        macro_rules! unrolled {
            ($($i:literal)+) => {$(
                if const { Self::IS_UNROLLED && $i < N / (2 * L::WIDTH) } {
                    let mapped = map($i, self.load(&pairs[$i]));
                    self.store(&mut pairs[$i], mapped);
                }
            )+};
        }
        unrolled!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        if const { !Self::IS_UNROLLED } {
            for (i, pair) in pairs.iter_mut().enumerate() {
                self.store(pair, map(i, self.load(pair)));
            }
        }
    }

    /// Takes a pair that has had `from` of the shuffles, and gives it as it is after `to`.
    #[inline(always)]
    pub(super) fn reorder(&self, mut pair: Pair<L::Vector>, from: u32, to: u32) -> Pair<L::Vector> {
        for step in from..to {
            pair = self.lanes.shuffle(step, pair);
        }
        for step in (to..from).rev() {
            pair = self.lanes.unshuffle(step, pair);
        }
        pair
    }
}
