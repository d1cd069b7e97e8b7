//! The branch-free Legendre symbol, by the divsteps of the [inverse](super::inverse), after Hamburg.
//!
//! The steps change the Jacobi symbol `(g/|f|)` by signs alone. A halving of g gives `(2/f)`. A swap to
//! `(g, -f)` gives the sign of quadratic reciprocity, and one more if f goes from positive to
//! negative. The low bits do not show that. But each step keeps the orientation of the plane, so
//! every vector `(f, g)` turns the same way, and a column of the transition matrix counts the half
//! turns of all, to within one. The sign of f after the batch settles that one.

use super::Prime;
use super::inverse::{BATCH, Digits, Matrix, apply, sign};
use crate::barrier::mask64;

impl<const N: usize> Prime<N> {
    /// 1, 0 or -1, for `a < p`.
    pub fn legendre_symbol(&self, a: &[u64; N]) -> i8 {
        i8::from(*a != [0; N]) - 2 * self.non_square_bit(a) as i8
    }

    /// 1 if `a`, which is below p, is no square modulo p, and else 0. In O(N²).
    #[doc(alias("Legendre", "Jacobi"))]
    pub fn non_square_bit(&self, a: &[u64; N]) -> u64 {
        let mut numbers = [&self.p, &self.p, a].map(Digits::new);
        let [p, f, g] = numbers.each_mut().map(Digits::get);
        let lowest = |n: &[i64]| n[0] | n[1] << BATCH;
        let mut symbol = Symbol { zeta: -1, flips: 0, half_turns: 0 };
        for _ in 0..self.batches() {
            apply(&symbol.batch(lowest(f), lowest(g)), f, g, [0, 0], p);
            symbol.half_turns += (symbol.half_turns ^ sign(f)) & 1;
        }
        // Now f is ±1, unless a is zero. Then no step has swapped, and `(2/p)` came an even number
        // of times.
        const { assert!(BATCH.is_multiple_of(2)) };
        ((symbol.flips ^ (symbol.half_turns + 1)) >> 1 & 1) as u64
    }
}

struct Symbol {
    /// `-δ - 1/2`.
    zeta: i64,
    /// Bit 1 is the parity of the signs that the low bits show.
    flips: i64,
    /// How often f has changed its sign.
    half_turns: i64,
}

impl Symbol {
    /// Runs [`BATCH`] steps on the lowest 64 bits, which leaves the three that `(2/f)` reads.
    #[inline(always)]
    fn batch(&mut self, f: i64, g: i64) -> Matrix {
        let (mut upper, mut lower) = ([f, 1, 0], [g, 0, 1]);
        for _ in 0..BATCH {
            let positive = mask64((self.zeta >> 63) as u64) as i64;
            let odd = mask64((lower[0] & 1).wrapping_neg() as u64) as i64;
            let (swap, before) = (positive & odd, upper[2]);
            self.flips ^= swap & !upper[0] & lower[0];
            for (x, y) in upper.iter_mut().zip(&mut lower) {
                *y = y.wrapping_add((*x ^ positive).wrapping_sub(positive) & odd);
                *x = x.wrapping_add(*y & swap);
            }
            self.zeta = (self.zeta ^ swap).wrapping_sub(1);
            self.flips ^= upper[0] ^ upper[0] >> 1;
            self.half_turns -= (before ^ upper[2]) >> 63;
            (lower[0], upper[1], upper[2]) = (lower[0] >> 1, upper[1] << 1, upper[2] << 1);
        }
        [[upper[1], upper[2]], [lower[1], lower[2]]]
    }
}
