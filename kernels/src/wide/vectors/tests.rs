//! Each SIMD back end against single products on portable rows.

use alloc::vec::Vec;

use frobenius_traits::{Direction, seeded_rng};

use super::{Avx2, Ifma, Vectors};
use crate::cpu::Portable;
use crate::lanes::tests::{Check, Stored};
use crate::sampling::sample_below;
use crate::wide::limbs::{self, small};
use crate::wide::{FixedPrime, Prime, hex_limbs};

#[inline(never)]
fn times<const N: usize>(prime: &Prime<N>, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    prime.times(Portable, a, b)
}

/// Stored values: the largest, zero, one, and four random ones, over and over.
fn draw<const N: usize>(prime: &Prime<N>, len: usize) -> Vec<[u64; N]> {
    let (mut values, mut rng) = (alloc::vec![[0; N]; len], seeded_rng(len as u64));
    for (i, value) in values.iter_mut().enumerate() {
        match i % 7 {
            0 => *value = limbs::sub(&prime.p, &small(1)).0,
            1 => {}
            2 => *value = prime.unit(),
            _ => sample_below(&prime.p, value, &mut rng),
        }
    }
    values
}

fn check_slices<M: FixedPrime<N>, const N: usize>(vectors: Vectors) {
    let prime = M::PRIME;
    for len in [0, 1, 4, 7, 8, 29] {
        let values = &draw(prime, len + 3)[3..];
        for factor in &draw(prime, 4) {
            let (mut found, mut expected) = (draw(prime, len), draw(prime, len));
            let is_multiplied = vectors.mul_slice::<M, N>(&mut found, values);
            vectors.add_scaled::<M, N>(&mut found, factor, values);
            vectors.scale::<M, N>(&mut found, &prime.r);
            for (x, y) in expected.iter_mut().zip(values) {
                let product = if is_multiplied { times(prime, x, y) } else { *x };
                *x = times(prime, &prime.plus(&product, &times(prime, factor, y)), &prime.r);
            }
            assert_eq!(found, expected, "{vectors:?}");
        }
    }
}

/// Nothing needs the twiddle factors to be roots of unity, so they are as arbitrary as the values.
fn check_transform<M: FixedPrime<N>, const N: usize>(
    vectors: Vectors,
    rows: usize,
    columns: usize,
) {
    let prime = M::PRIME;
    let table = &draw(prime, rows + 2)[2..];
    let mut prepared = table.to_vec();
    vectors.prepare_twiddles::<M, N>(&mut prepared);
    for direction in [Direction::ToBitReversed, Direction::FromBitReversed] {
        for mut found in [draw(prime, rows * columns), draw(prime, 1).repeat(rows * columns)] {
            let mut expected = found.clone();
            vectors.butterflies::<M, N>(&mut found, columns, &prepared, direction);
            butterflies(prime, &mut expected, columns, table, 0, direction);
            assert!(found == expected, "{vectors:?}, {rows} by {columns}, {direction:?}");
        }
    }
}

/// Tests the largest growth: a difference with a zero product gains its whole offset, and the last
/// row is a difference in every layer.
fn check_fastest_growth<M: FixedPrime<N>, const N: usize>(vectors: Vectors) {
    let (prime, rows, columns) = (M::PRIME, 256, 8);
    let (mut table, mut values) = (alloc::vec![[0; N]; rows], alloc::vec![[0; N]; rows * columns]);
    let largest = draw(prime, 1)[0];
    table[0] = prime.unit();
    values[..columns].fill(largest);
    vectors.prepare_twiddles::<M, N>(&mut table);
    vectors.butterflies::<M, N>(&mut values, columns, &table, Direction::ToBitReversed);
    assert!(values.iter().all(|value| *value == largest), "{vectors:?}");
}

fn butterflies<const N: usize>(
    prime: &Prime<N>,
    block: &mut [[u64; N]],
    columns: usize,
    table: &[[u64; N]],
    k: usize,
    direction: Direction,
) {
    if block.len() <= columns {
        return;
    }
    let (low, high) = block.split_at_mut(block.len() / 2);
    if direction == Direction::ToBitReversed {
        for (x, y) in low.iter_mut().zip(&mut *high) {
            let t = times(prime, y, &table[k]);
            (*x, *y) = (prime.plus(x, &t), prime.minus(x, &t));
        }
    }
    butterflies(prime, low, columns, table, 2 * k, direction);
    butterflies(prime, high, columns, table, 2 * k + 1, direction);
    if direction == Direction::FromBitReversed {
        for (x, y) in low.iter_mut().zip(high) {
            (*x, *y) = (prime.plus(x, y), times(prime, &prime.minus(x, y), &table[k]));
        }
    }
}

impl<M: FixedPrime<N>, const N: usize> FixedPrime<N> for Stored<[u64; N], M> {
    const PRIME: &'static Prime<N> = M::PRIME;
}

fn check_lanes<M: FixedPrime<N>, const N: usize>(vectors: Vectors) {
    let (prime, samples) = (M::PRIME, &draw(M::PRIME, 600));
    let (add, mul) = (&|a, b| prime.plus(&a, &b), &|a, b| prime.montgomery(Portable, &a, &b));
    let mut check = Check { samples, constants: &samples[..4], zero: [0; N], add, mul };
    let done = vectors.with_lanes::<Stored<[u64; N], M>, N>(&mut check);
    assert!(done > 0 || prime.bits() < 64 * N - 10, "{vectors:?}");
}

fn check<M: FixedPrime<N>, const N: usize>(shapes: &[(usize, usize)]) {
    let all = [Avx2::detect().map(Vectors::Avx2), Ifma::detect().map(Vectors::Ifma)];
    for vectors in all.into_iter().flatten() {
        check_slices::<M, N>(vectors);
        check_lanes::<M, N>(vectors);
        check_fastest_growth::<M, N>(vectors);
        for &(rows, columns) in shapes {
            check_transform::<M, N>(vectors, rows, columns);
        }
    }
}

macro_rules! cases {
    ($($name:ident: $n:literal limbs, $prime:literal, $shapes:expr;)*) => {$(
        #[test]
        fn $name() {
            struct Modulus;
            impl FixedPrime<$n> for Modulus {
                const PRIME: &'static Prime<$n> = &Prime::new(hex_limbs($prime));
            }
            check::<Modulus, $n>($shapes);
        }
    )*};
}

const FULL_TILE: &[(usize, usize)] = &[(256, 9), (32, 1)];

cases! {
    all_shapes: 4 limbs, "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
        &[(1, 1), (1, 5), (2, 1), (2, 3), (4, 1), (8, 2), (16, 7), (256, 8), (512, 1), (2048, 1)];
    // These 255 bits leave IFMA the least headroom, as the 169 bits below leave AVX2.
    folded: 4 limbs, "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed", FULL_TILE;
    least_headroom: 3 limbs, "1ffffffffffffffffeffffffffffffffffffffffff7", FULL_TILE;
    // With 204 bits, the prime ends four bits below the last digit of IFMA.
    empty_last_digit: 4 limbs, "80000000000000000000000000000000000000000000000000f", FULL_TILE;
    // No bit is spare, and AVX2 has the least headroom.
    full_limbs: 4 limbs, "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff", &[(512, 3)];
    widest: 6 limbs, "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f624
        1eabfffeb153ffffb9feffffffffaaab", FULL_TILE;
}
