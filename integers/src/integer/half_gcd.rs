//! Many rows of Euclid's table at once, from the top bits of two integers: the half-gcd of Knuth and
//! Schönhage, with Möller's rule for when to stop. It takes O(M(n)·log n).
//!
//! A run of quotients is Euclid's own if it leaves `a > b > 0`. Let the top `2k + 2` bits be reduced
//! while b and `a - b` stay at least `2^(k + 2)`. Then the cofactors are below `2^k`, so the lower bits
//! take less than half of either, and the same run is right for the whole numbers.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRemEuclid};
use frobenius_traits::{EuclidRow, EuclidRows, Static, Xgcd};

use super::Z;

/// The most bits that one run on machine words takes off.
const WORD_RUN: usize = 62;

/// Remainders of up to so many bits are left to the plain table.
const PLAIN_BITS: usize = 128;

/// The cofactors of two consecutive rows.
type Matrix = [[IBig; 2]; 2];

const IDENTITY: Matrix = [[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]];

#[inline]
pub(super) fn xgcd(a: &Z, b: &Z) -> Xgcd<Z> {
    let (rows, matrix) = skipped(a, b, PLAIN_BITS);
    let Xgcd { gcd, s, t } = rows.finish();
    let [s, t] = combined([&s.0, &t.0], &matrix).map(Z);
    Xgcd { gcd, s, t }
}

#[inline]
pub(super) fn until(a: &Z, b: &Z, bound: &Z) -> EuclidRow<Z> {
    let (rows, matrix) = skipped(a, b, bound.bit_len().max(PLAIN_BITS));
    let row = rows.until(bound);
    let [s, t] = combined([&row.s.0, &row.t.0], &matrix).map(Z);
    EuclidRow { s, t, ..row }
}

/// A later part of the table, and the way to it. All remainders before its second have more bits than `floor`.
#[inline]
fn skipped(a: &Z, b: &Z, floor: usize) -> (EuclidRows<Static<Z>>, Matrix) {
    let mut pair = Pair { a: a.0.clone(), b: b.0.clone(), matrix: IDENTITY };
    while pair.b.bit_len() > floor + 1 && (pair.b < IBig::ZERO || pair.a <= pair.b) {
        let (q, r) = (&pair.a).div_rem_euclid(&pair.b);
        pair.step(&q, r.into());
    }
    pair.reduce(floor + 1);
    (EuclidRows::new(Static::new(), Z(pair.a), Z(pair.b)), pair.matrix)
}

#[inline]
fn combined([s, t]: [&IBig; 2], [older, newer]: &Matrix) -> [IBig; 2] {
    [0, 1].map(|j| s * &older[j] + t * &newer[j])
}

struct Pair {
    a: IBig,
    b: IBig,
    matrix: Matrix,
}

impl Pair {
    #[inline]
    fn step(&mut self, q: &IBig, r: IBig) {
        self.a = core::mem::replace(&mut self.b, r);
        let [older, newer] = &mut self.matrix;
        older.iter_mut().zip(&*newer).for_each(|(older, newer)| *older -= q * newer);
        self.matrix.swap(0, 1);
    }

    /// Takes `a > b > 0` on, while b and `a - b` stay at least `2^floor`.
    #[inline]
    fn reduce(&mut self, floor: usize) {
        let half = (self.a.bit_len().saturating_sub(floor) / 2).max(WORD_RUN);
        while self.b.bit_len() > floor {
            let len = self.a.bit_len();
            let run = half.min(len - floor - 1).min(len.saturating_sub(3) / 2);
            let top = [&self.a, &self.b].map(|n| n >> (len - 2 * run - 2));
            let matrix = of_top_bits(top, run);
            if matrix == IDENTITY {
                let (q, r) = (&self.a).div_rem_euclid(&self.b);
                let r = IBig::from(r);
                if r.bit_len() <= floor || (&self.b - &r).bit_len() <= floor {
                    return;
                }
                self.step(&q, r);
            } else {
                [self.a, self.b] = matrix.each_ref().map(|[s, t]| s * &self.a + t * &self.b);
                self.matrix = matrix.each_ref().map(|[s, t]| combined([s, t], &self.matrix));
            }
        }
    }
}

/// The steps that take up to `run` bits off two numbers of `2·run + 2`.
#[inline]
fn of_top_bits([a, b]: [IBig; 2], run: usize) -> Matrix {
    let (Ok(mut a), Ok(mut b), ..=WORD_RUN) = (u128::try_from(&a), u128::try_from(&b), run) else {
        let mut pair = Pair { a, b, matrix: IDENTITY };
        pair.reduce(run + 2);
        return pair.matrix;
    };
    let (mut older, mut newer, least) = ([1i64, 0], [0, 1], 4 << run);
    while b >= least {
        let q = a / b;
        let r = a - q * b;
        if r < least || b - r < least {
            break;
        }
        (a, b, older, newer) = (b, r, newer, [0, 1].map(|j| older[j] - q as i64 * newer[j]));
    }
    [older, newer].map(|row| row.map(IBig::from))
}
