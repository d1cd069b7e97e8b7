//! Short products of polynomials modulo a long word, by Winograd's inner product.
//!
//! `a₀·b₀ + a₁·b₁` is `(a₀ + b₁)(a₁ + b₀) - a₀·a₁ - b₀·b₁`. The last two products are shared by all
//! terms, as prefix sums, so each term takes half the products of a dot product.

use alloc::vec::Vec;

use super::{Modulus, Word};

/// The terms that share one loop. More would not fit the registers.
const BLOCK: usize = 3;

/// Shorter factors do not repay the prefix sums.
const MIN_TERMS: usize = 12;

/// The zeros on each side of a factor, which spare the loops their edges.
const PADDING: usize = BLOCK + 1;

/// Words with zeros around them.
struct Factor {
    words: Vec<u64>,
    /// Entry i is the sum of `words[j]·words[j + 1]` for `j = i - 2, i - 4, …`, modulo 2^128.
    pairs: Vec<u128>,
}

impl Factor {
    #[inline(always)]
    fn new(values: impl ExactSizeIterator<Item = u64>) -> Self {
        let mut words = Vec::with_capacity(values.len() + 2 * PADDING);
        words.extend([0; PADDING]);
        words.extend(values);
        words.extend([0; PADDING]);
        let (mut pairs, mut sums) = (Vec::with_capacity(words.len() + 1), [0u128; 2]);
        pairs.extend(sums);
        pairs.extend(words.array_windows().map(|&[a, b]| {
            sums = [sums[1], sums[0].wrapping_add(u128::from(a) * u128::from(b))];
            sums[1]
        }));
        Self { words, pairs }
    }

    #[inline(always)]
    fn pair_sum(&self, start: usize, len: usize) -> u128 {
        self.pairs[start + len].wrapping_sub(self.pairs[start])
    }
}

impl<W: Word> Modulus<W> {
    /// The hook `schoolbook_terms`, where a sum of two words fits one, and a term fits two.
    pub(super) fn winograd(&self, out: &mut [W], first: usize, short: &[W], long: &[W]) -> bool {
        if const { W::BITS < 64 || !cfg!(target_pointer_width = "64") }
            || short.len().min(out.len()) < MIN_TERMS
            || 2 * self.bits() + short.len().ilog2() >= 128
        {
            return false;
        }
        let a = Factor::new(short.iter().rev().map(|&word| word.into()));
        let b = Factor::new(long.iter().map(|&word| word.into()));
        for (out, k) in out.chunks_mut(BLOCK).zip((first..).step_by(BLOCK)) {
            // These terms of `short` meet some term of `long`.
            let (start, end) = ((k + 1).saturating_sub(long.len()), short.len().min(k + BLOCK));
            if start >= end {
                out.fill(W::default());
                continue;
            }
            let len = (end - start).next_multiple_of(2);
            let (i, j) = (PADDING + short.len() - end, PADDING + k + 1 - end);
            let (sums, shared) = (block(&a.words[i..][..len], &b.words[j..]), a.pair_sum(i, len));
            for (t, (out, sum)) in out.iter_mut().zip(sums).enumerate() {
                let sum = sum.wrapping_sub(shared).wrapping_sub(b.pair_sum(j + t, len));
                *out = self
                    .reduce_products([sum as u64, (sum >> 64) as u64, 0].map(W::truncate), false);
            }
        }
        true
    }
}

/// Winograd's sums of `a` with `b` at each shift. Out of line, it has the registers to itself.
#[inline(never)]
fn block(a: &[u64], b: &[u64]) -> [u128; BLOCK] {
    let (mut sums, b) = ([0u128; BLOCK], &b[..a.len() + BLOCK - 1]);
    for (i, [a0, a1]) in a.as_chunks().0.iter().enumerate() {
        let b = &b[2 * i..][..=BLOCK];
        for (t, sum) in sums.iter_mut().enumerate() {
            let (left, right) = (a0.wrapping_add(b[t + 1]), a1.wrapping_add(b[t]));
            *sum = sum.wrapping_add(u128::from(left) * u128::from(right));
        }
    }
    sums
}
