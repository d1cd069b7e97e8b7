//! Each kind of vectors against the plain loops.

use alloc::vec::Vec;

use frobenius_traits::{Direction, FiniteField, Static, plain, seeded_rng};

use super::{Avx2, Ifma, Vectors};
use crate::kernels::wide::{unwrapped, unwrapped_mut};
use crate::wide::{FpWide, WideModulus, hex_limbs};

/// Nothing needs the twiddle factors to be roots of unity, so they are as arbitrary as the values.
fn check<M: WideModulus<N>, const N: usize>(shapes: &[(usize, usize)]) {
    let (ring, mut rng) = (Static::<FpWide<M, N>>::new(), seeded_rng(3));
    let mut largest = [FpWide::ZERO];
    unwrapped_mut(&mut largest)[0] = M::PRIME;
    unwrapped_mut(&mut largest)[0][0] -= 1;
    let mut draw = |len: usize| -> Vec<FpWide<M, N>> {
        let edges = [largest[0], FpWide::ZERO, -FpWide::ONE];
        let element = |i| if i % 7 < 3 { edges[i % 7] } else { FpWide::random(&mut rng) };
        (0..len).map(element).collect()
    };
    let all = [Avx2::detect().map(Vectors::Avx2), Ifma::detect().map(Vectors::Ifma)];
    for vectors in all.into_iter().flatten() {
        for len in [0, 1, 4, 7, 8, 29] {
            let (mut found, values, factors) = (draw(len), draw(len + 1).split_off(1), draw(4));
            let mut expected = found.clone();
            if vectors.mul_slice::<M, N>(unwrapped_mut(&mut found), unwrapped(&values)) {
                plain::mul_slice(&ring, &mut expected, &values);
            }
            for (factor, stored) in factors.iter().zip(unwrapped(&factors)) {
                assert_eq!(found, expected, "{vectors:?}");
                vectors.scale::<M, N>(unwrapped_mut(&mut found), stored);
                vectors.add_scaled::<M, N>(unwrapped_mut(&mut found), stored, unwrapped(&values));
                plain::scale(&ring, &mut expected, factor);
                plain::add_scaled(&ring, &mut expected, factor, &values);
            }
            assert_eq!(found, expected, "{vectors:?}");
        }
        for &(rows, columns) in shapes {
            let mut table = draw(rows.max(2));
            table[0] = FpWide::ONE;
            let mut prepared = table.clone();
            vectors.prepare_twiddles::<M, N>(unwrapped_mut(&mut prepared));
            for direction in [Direction::ToBitReversed, Direction::FromBitReversed] {
                for mut found in [draw(rows * columns), largest.repeat(rows * columns)] {
                    let mut expected = found.clone();
                    let (values, prepared) = (unwrapped_mut(&mut found), unwrapped(&prepared));
                    vectors.butterflies::<M, N>(values, columns, prepared, direction);
                    butterflies(&mut expected, columns, &table, 0, direction);
                    assert!(found == expected, "{vectors:?}, {rows} by {columns}, {direction:?}");
                }
            }
        }
    }
}

/// The transform by single operations, since the plain one calls the hooks under test.
fn butterflies<F: FiniteField>(
    block: &mut [F],
    columns: usize,
    table: &[F],
    k: usize,
    direction: Direction,
) {
    if block.len() <= columns {
        return;
    }
    let (low, high) = block.split_at_mut(block.len() / 2);
    if direction == Direction::ToBitReversed {
        for (x, y) in low.iter_mut().zip(&mut *high) {
            (*x, *y) = (*x + *y * table[k], *x - *y * table[k]);
        }
    }
    butterflies(low, columns, table, 2 * k, direction);
    butterflies(high, columns, table, 2 * k + 1, direction);
    if direction == Direction::FromBitReversed {
        for (x, y) in low.iter_mut().zip(high) {
            (*x, *y) = (*x + *y, (*x - *y) * table[k]);
        }
    }
}

macro_rules! cases {
    ($($name:ident: $n:literal limbs, $prime:literal, $shapes:expr;)*) => {$(
        #[test]
        fn $name() {
            struct Modulus;
            impl WideModulus<$n> for Modulus {
                const PRIME: [u64; $n] = hex_limbs($prime);
                const KNOWN_PRIME: bool = true;
            }
            check::<Modulus, $n>($shapes);
        }
    )*};
}

const FULL_TILE: &[(usize, usize)] = &[(256, 9), (32, 1)];

cases! {
    all_shapes: 4 limbs, "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
        &[(1, 1), (1, 5), (2, 1), (2, 3), (4, 1), (8, 2), (16, 7), (256, 8), (512, 1), (2048, 1)];
    // These 255 bits leave IFMA the least headroom, as the 111 bits below leave AVX2.
    folded: 4 limbs, "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed", FULL_TILE;
    least_headroom: 2 limbs, "7fffffffffbfffffffffffffffb9", FULL_TILE;
    // With 204 bits, the prime ends four bits below the last digit of IFMA.
    empty_last_digit: 4 limbs, "80000000000000000000000000000000000000000000000000f", FULL_TILE;
    odd_limbs: 3 limbs, "ffffffffffffffff9e3779b97f4a7c150000000007b00001", FULL_TILE;
    widest: 6 limbs, "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f624
        1eabfffeb153ffffb9feffffffffaaab", FULL_TILE;
}
