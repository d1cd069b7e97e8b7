//! The branch-free inverse, by Bernstein–Yang divsteps (safegcd), in O(N²).
//!
//! A divstep takes `(δ, f, g)` with f odd to `(1 - δ, g, (g - f)/2)` if `δ > 0` and g is odd, and
//! to `(1 + δ, f, (g + (g mod 2)·f)/2)` if not. From `(1/2, p, a)`, which is the half-delta
//! variant, enough steps end at `f = ±1`. The next k steps depend on the lowest k bits alone, so
//! they run on one word and give a transition matrix. That then acts on f and g, and on the d and e
//! with `c·f ≡ d·a` and `c·g ≡ e·a`.

use frobenius_traits::Within;

use super::Prime;
use super::limbs::{mul_add, window};
use crate::barrier::mask64;
use crate::wide::divsteps;

/// The steps in one word, which leave room for a row of their matrix beside f or g.
pub(crate) const RUN: u32 = 20;

/// The steps in one matrix, and so the bits in a digit.
pub(super) const BATCH: u32 = 3 * RUN;
const DIGIT: i64 = (1 << BATCH) - 1;

/// The effect of k steps on the column `(f, g)`, times `2^k`. A row's magnitudes sum to at most that.
pub(super) type Matrix = [[i64; 2]; 2];

/// A signed number in digits of [`BATCH`] bits. The last one holds the sign and all that is left.
pub(super) struct Digits<const N: usize>([[i64; 2]; N]);

impl<const N: usize> Digits<N> {
    const LEN: usize = (64 * N).div_ceil(BATCH as usize);

    #[inline(always)]
    pub(super) fn new(n: &[u64; N]) -> Self {
        let mut digits = Self([[0; 2]; N]);
        for (i, digit) in digits.get().iter_mut().enumerate() {
            *digit = window(n, i * BATCH as usize) as i64 & DIGIT;
        }
        digits
    }

    #[inline(always)]
    pub(super) fn get(&mut self) -> &mut [i64] {
        self.0.as_flattened_mut().get_mut(..Self::LEN).unwrap_or(&mut [])
    }
}

impl<const N: usize> Prime<N> {
    /// For k bits, the proved bound on the steps is below 2.304·k + 2.
    #[inline(always)]
    pub(super) fn batches(&self) -> u32 {
        (self.bits() as u32 * 2304 / 1000 + 3).div_ceil(BATCH)
    }

    /// `c/a` modulo p, for `a, c < p`. It is zero if `a` is.
    #[doc(alias("safegcd", "divsteps", "Bernstein-Yang"))]
    pub fn quotient(&self, c: &[u64; N], a: &[u64; N]) -> [u64; N] {
        let [p, f, g, d, e] = &mut [&self.p, &self.p, a, &[0; N], c].map(Digits::new);
        let (p, f, g, d, e) = (p.get(), f.get(), g.get(), d.get(), e.get());
        // This is -δ - 1/2, whose sign bit says that δ > 0.
        let mut zeta = -1;
        for _ in 0..self.batches() {
            let matrix = batch(&mut zeta, *f.at(0, &0), *g.at(0, &0));
            apply(&matrix, f, g, [0, 0], p);
            // Adding p to a negative d or e, and then taking away less than 2^BATCH times p to
            // make the division exact, keeps both between -2p and p.
            let multiples = matrix.map(|[u, v]| {
                let lift = (u & sign(d)) + (v & sign(e));
                let lowest =
                    u.wrapping_mul(*d.at(0, &0)).wrapping_add(v.wrapping_mul(*e.at(0, &0)));
                lift - (lift.wrapping_sub(lowest.wrapping_mul(self.neg_inverse as i64)) & DIGIT)
            });
            apply(&matrix, d, e, multiples, p);
        }
        lift_and_negate(d, p, sign(f));
        lift_and_negate(d, p, 0);
        let mut limbs = [0; N];
        for (i, &digit) in d.iter().enumerate() {
            let (limb, shift) = (i * BATCH as usize / 64, i as u32 * BATCH % 64);
            if let Some(low) = limbs.get_mut(limb) {
                *low |= (digit as u64) << shift;
            }
            if let Some(high) = limbs.get_mut(limb + 1) {
                *high |= (digit as u64).unbounded_shr(64 - shift);
            }
        }
        limbs
    }
}

/// All ones if `n` is negative.
#[inline(always)]
pub(super) fn sign(n: &[i64]) -> i64 {
    mask64((n.last().unwrap_or(&0) >> 63) as u64) as i64
}

/// Adds p to `n` if it is negative, and then negates it if `negate` is all ones.
#[inline(always)]
fn lift_and_negate(n: &mut [i64], p: &[i64], negate: i64) {
    let (negative, mut carry) = (sign(n), 0);
    for (digit, p) in n.iter_mut().zip(p) {
        let sum = ((*digit + (p & negative)) ^ negate) - negate + carry;
        (*digit, carry) = (sum & DIGIT, sum >> BATCH);
    }
    if let Some(top) = n.last_mut() {
        *top += carry << BATCH;
    }
}

/// `(x, y) = (matrix·(x, y) + multiples·p) / 2^BATCH`, where the division is exact.
#[inline(always)]
pub(super) fn apply(matrix: &Matrix, x: &mut [i64], y: &mut [i64], multiples: [i64; 2], p: &[i64]) {
    let mut sums = [0i128; 2];
    for (i, &p) in p.iter().enumerate() {
        for ((sum, [u, v]), multiple) in sums.iter_mut().zip(*matrix).zip(multiples) {
            let terms = add_product(add_product(*sum >> BATCH, u, *x.at(i, &0)), v, *y.at(i, &0));
            *sum = add_product(terms, multiple, p);
        }
        if i > 0 {
            x.put(i - 1, sums[0] as i64 & DIGIT);
            y.put(i - 1, sums[1] as i64 & DIGIT);
        }
    }
    x.put(p.len() - 1, (sums[0] >> BATCH) as i64);
    y.put(p.len() - 1, (sums[1] >> BATCH) as i64);
}

/// `sum + a·b`. Small cores would branch on the carries of an `i128`, so they go by limbs.
#[inline(always)]
fn add_product(sum: i128, a: i64, b: i64) -> i128 {
    if cfg!(target_pointer_width = "64") {
        return sum.wrapping_add(i128::from(a).wrapping_mul(b.into()));
    }
    let (low, high) = mul_add(a as u64, b as u64, sum as u64, 0);
    // A negative factor reads as 2^64 more than it is.
    let excess = (sign(&[a]) & b).wrapping_add(sign(&[b]) & a);
    let high = (high as i64).wrapping_add((sum >> 64) as i64).wrapping_sub(excess);
    i128::from(high) << 64 | i128::from(low)
}

/// The matrix of the next [`BATCH`] steps, from the lowest digits.
#[inline(always)]
fn batch(zeta: &mut i64, mut f: i64, mut g: i64) -> Matrix {
    let mut total = [[1, 0], [0, 1]];
    for _ in 0..BATCH / RUN {
        let matrix = run(zeta, f, g);
        [f, g] = matrix.map(|[u, v]| u.wrapping_mul(f).wrapping_add(v.wrapping_mul(g)) >> RUN);
        let [[a, b], [c, d]] = total;
        total = matrix.map(|[u, v]| [u * a + v * c, u * b + v * d]);
    }
    total
}

/// The matrix of the next [`RUN`] steps.
///
/// The steps are linear, so a word can carry its row of the matrix along in two fields above the
/// low bits. The fields hold the negated entries, since these lie in `-2^RUN..2^RUN`.
#[inline(always)]
fn run(zeta: &mut i64, f: i64, g: i64) -> Matrix {
    const FIELD: u32 = RUN + 1;
    let low = (1 << RUN) - 1;
    let start = [(f & low) - (1 << (RUN + FIELD)), (g & low) - (1 << (RUN + 2 * FIELD))];
    divsteps::<RUN>(zeta, start).map(|word| {
        let fields = (word + (1 << RUN)) >> FIELD;
        let second = (fields + (1 << RUN)) >> FIELD;
        [(second << FIELD) - fields, -second]
    })
}
