//! Euclid's algorithm in O(M(n)·log n).
//!
//! The divisions whose divisors are at most k below the first polynomial in degree depend only on
//! the top `2k + 1` terms of the pair. Lehmer's method finds those for k = 63 in registers, as a
//! matrix of words. The half-gcd finds them for half of what is left, by recursion.

use frobenius_kernels::binary::packed;
use frobenius_traits::{EuclidRow, EuclideanDomain, One, Zero};

use super::BitPoly;

/// Up to this drop in degree, Lehmer's steps beat the recursion.
const MAX_LEHMER_DROP: usize = 16_000;

/// The entries of two successive rows in one column of Euclid's table.
type Column = [BitPoly; 2];

impl BitPoly {
    /// The last remainder before zero.
    pub(crate) fn last_remainder(a: Self, b: Self) -> Self {
        let mut table = [[a, b]];
        descend(&mut table, 0, MAX_LEHMER_DROP);
        let [[gcd, _]] = table;
        gcd
    }

    /// The first two successive rows of which the second has at most `len` terms in its remainder.
    pub(crate) fn euclid_rows(a: Self, b: Self, len: usize) -> [EuclidRow<Self>; 2] {
        let mut table = with_cofactors([a, b]);
        descend(&mut table, len, MAX_LEHMER_DROP);
        let [[r0, r1], [s0, s1], [t0, t1]] = table;
        [(r0, s0, t0), (r1, s1, t1)].map(|(r, s, t)| EuclidRow { q: None, r, s, t })
    }
}

fn with_cofactors(remainders: Column) -> [Column; 3] {
    [remainders, [BitPoly::one(), BitPoly::zero()], [BitPoly::zero(), BitPoly::one()]]
}

/// Makes all divisions whose divisor has a degree of at least `floor`. The first column has the
/// remainders, and the others follow it.
fn descend(table: &mut [Column], floor: usize, max_lehmer_drop: usize) {
    let half = table[0][0].len().saturating_sub(floor).div_ceil(2);
    while table[0][1].len() > floor {
        let [a, b] = &table[0];
        let room = a.len().saturating_sub(floor + 1);
        let k = room.min(if room > max_lehmer_drop { half } else { 63 });
        let unused = a.len().saturating_sub(2 * k + 1);
        if a.len() < b.len() || b.len() + k < a.len() {
            divide(table);
        } else if k <= 63 {
            let matrix = word_steps(top_bits(a, unused), top_bits(b, unused), k as u32);
            for [a, b] in table.iter_mut() {
                let len = a.words.len().max(b.words.len()) + 1;
                a.change_words(len, |a| b.change_words(len, |b| packed::mix(a, b, matrix)));
            }
        } else {
            let mut top = with_cofactors([a.shifted_down(unused), b.shifted_down(unused)]);
            descend(&mut top, a.len() - 1 - unused - k, max_lehmer_drop);
            let [_, s, t] = &top;
            for column in table.iter_mut() {
                *column = [0, 1].map(|i| &s[i] * &column[0] + &t[i] * &column[1]);
            }
            // This brings the larger one down by k too, so that one more recursion is enough.
            if table[0][1].len() > floor {
                divide(table);
            }
        }
    }
}

fn divide(table: &mut [Column]) {
    let Ok((quotient, _)) = table[0][0].div_rem(&table[0][1]) else { return };
    for [older, newer] in table {
        *older += &quotient * &*newer;
        core::mem::swap(older, newer);
    }
}

fn top_bits(f: &BitPoly, unused: usize) -> u128 {
    let mut top = [0; 2];
    packed::add_high_part(&mut top, &f.words, unused);
    u128::from(top[0]) | u128::from(top[1]) << 64
}

/// The cofactors after all divisions whose divisor is at most `k <= 63` below `a` in degree.
fn word_steps(mut a: u128, mut b: u128, k: u32) -> [[u64; 2]; 2] {
    let (mut older, mut newer) = ([1, 0], [0, 1]);
    let most_zeros = a.leading_zeros() + k;
    while b.leading_zeros() <= most_zeros {
        while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
            a ^= b << (shift % 64);
            older = [older[0] ^ newer[0] << shift, older[1] ^ newer[1] << shift];
        }
        (a, b, older, newer) = (b, a, newer, older);
    }
    [older, newer]
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use frobenius_traits::{EuclidRows, Rng, Static, seeded_rng};

    use super::*;

    #[test]
    fn both_methods_give_the_rows_of_euclids_table() {
        let mut rng = seeded_rng(1);
        let mut random = |len: usize| {
            BitPoly::from_words((0..len.div_ceil(64)).map(|_| rng.next_u64()).collect())
                .truncated(len)
        };
        let lengths = [0, 1, 64, 65, 128, 300, 1000];
        let mut pairs: Vec<Column> = lengths
            .iter()
            .flat_map(|&m| lengths.map(|n| (m, n)))
            .map(|(m, n)| [random(m), random(n)])
            .collect();
        // Quotients of many sizes, and a common factor.
        let mut pair = [random(90), BitPoly::zero()];
        for len in [2, 63, 64, 65, 3, 200, 2, 2, 130, 64, 5] {
            pair = [random(len + 1) * &pair[0] + &pair[1], pair[0].clone()];
        }
        pairs.extend([pair, [[1500, 0], [700, 0]].map(BitPoly::from_exponents)]);
        for [a, b] in pairs {
            let rows: Vec<_> = EuclidRows::new(Static::new(), a.clone(), b.clone()).collect();
            for (floor, max_lehmer_drop) in [(0, 70), (0, 9999), (100, 70), (299, 9999)] {
                let mut table = with_cofactors([a.clone(), b.clone()]);
                descend(&mut table, floor, max_lehmer_drop);
                let [x, y] =
                    rows.array_windows().find(|[_, y]| y.r.len() <= floor).unwrap().clone();
                assert_eq!(table, [[x.r, y.r], [x.s, y.s], [x.t, y.t]]);
            }
        }
    }
}
