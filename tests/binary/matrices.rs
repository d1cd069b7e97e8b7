use frobenius::prelude::*;
use frobenius::{BitMatrix, Error, seeded_rng};

type Rows = Vec<Vec<bool>>;

fn random(rows: usize, columns: usize, rng: &mut impl Rng) -> BitMatrix {
    BitMatrix::from_fn(rows, columns, |_, _| rng.next_u32() & 1 == 1)
}

fn entries(matrix: &BitMatrix) -> Rows {
    let (rows, columns) = matrix.shape();
    (0..rows).map(|i| (0..columns).map(|j| matrix.get(i, j).unwrap()).collect()).collect()
}

/// Gauss–Jordan elimination, an entry at a time.
fn eliminate(rows: &mut Rows, columns: usize) -> Vec<usize> {
    let mut pivots = Vec::new();
    for j in 0..columns {
        let Some(i) = (pivots.len()..rows.len()).find(|&i| rows[i][j]) else { continue };
        let pivot = rows.remove(i);
        for row in rows.iter_mut().filter(|row| row[j]) {
            row.iter_mut().zip(&pivot).for_each(|(a, b)| *a ^= b);
        }
        rows.insert(pivots.len(), pivot);
        pivots.push(j);
    }
    pivots
}

const SHAPES: [[usize; 3]; 9] = [
    [0, 0, 0],
    [3, 0, 5],
    [0, 4, 70],
    [5, 7, 0],
    [1, 1, 1],
    [64, 64, 64],
    [63, 130, 65],
    [200, 40, 129],
    [131, 150, 600],
];

#[test]
fn products_and_transposes_agree_with_their_definitions() {
    let rng = &mut seeded_rng(1);
    for [m, k, n] in SHAPES {
        let (a, b) = (random(m, k, rng), random(k, n, rng));
        let (x, y) = (entries(&a), entries(&b));
        let dot = |i: usize, j: usize| (0..k).fold(false, |sum, l| sum ^ x[i][l] & y[l][j]);
        assert_eq!(&a * &b, BitMatrix::from_fn(m, n, dot));
        assert_eq!(b.transposed(), BitMatrix::from_fn(n, k, |i, j| y[j][i]));
        assert_eq!(&b + &b, BitMatrix::zero(k, n));
        assert_eq!(BitMatrix::from_rows(n, b.rows()), Ok(b));
    }
}

#[test]
fn elimination_agrees_with_the_schoolbook() {
    let rng = &mut seeded_rng(2);
    for [m, k, n] in SHAPES {
        // The rank is at most k, and a sparse factor scatters the pivots.
        let sparse =
            BitMatrix::from_fn(k, n, |_, j| j % 200 < 120 && rng.next_u32().is_multiple_of(128));
        for a in [random(m, k, rng) * random(k, n, rng), random(m, k, rng) * sparse] {
            let mut expected = entries(&a);
            let pivots = eliminate(&mut expected, n);
            assert_eq!(entries(&a.reduced_echelon_form()), expected);
            assert_eq!(a.pivot_columns(), pivots);
            let (kernel, nullity) = (a.kernel(), n - a.rank());
            assert_eq!(&a * kernel.transposed(), BitMatrix::zero(m, nullity));
            assert_eq!(kernel.rank(), nullity);
            let targets = &a * random(n, 67, rng);
            assert_eq!(&a * a.solve_matrix(&targets).unwrap(), targets);

            let unpacked = a.to_matrix::<Fp16<2>>();
            assert_eq!(unpacked.kernel(), kernel.to_matrix());
            assert_eq!(unpacked.reduced_echelon_form(), a.reduced_echelon_form().to_matrix());
            let targets = targets.to_matrix();
            assert_eq!(&unpacked * unpacked.solve_matrix(&targets).unwrap(), targets);
        }
    }
}

#[test]
fn inverses_and_refusals() {
    let rng = &mut seeded_rng(3);
    let mut a = std::iter::repeat_with(|| random(100, 100, rng)).find(|a| a.rank() == 100).unwrap();
    assert_eq!(a.inverse().unwrap() * &a, BitMatrix::identity(100));
    assert_eq!(a.to_matrix().determinant(), Ok(Fp16::<2>::ONE));
    (0..100).for_each(|j| a.set(7, j, false).unwrap());
    assert_eq!(a.to_matrix().determinant(), Ok(Fp16::<2>::ZERO));
    assert!(matches!(a.inverse(), Err(Error::NotInvertible { .. })));
    assert!(matches!(a.solve_matrix(&BitMatrix::identity(100)), Err(Error::NoSolution { .. })));

    let wide = BitMatrix::zero(2, 3);
    assert_eq!(wide.checked_mul(&wide), Err(Error::shape_mismatch((2, 3), (2, 3))));
    assert!(wide.checked_add(&a).is_err() && wide.solve_matrix(&a).is_err());
    assert!(wide.inverse().is_err() && a.set(0, 100, true).is_err() && a.get(100, 0).is_none());
    assert!(BitMatrix::from_rows(3, [[8]]).is_err() && BitMatrix::from_rows(65, [[1]]).is_err());
}
