use frobenius::prelude::*;
use frobenius::{Residue64, seeded_rng};

use crate::common::{random_poly, random_values};
use crate::{PRIMES, WordPoly, assert_refused, gf, poly};

type WordMatrix = Matrix<Residue64, DynFp64>;

/// With `sparse`, three entries in four are zero, so that pivots are out of their places.
fn random(field: DynFp64, (m, n): (usize, usize), sparse: bool, rng: &mut impl Rng) -> WordMatrix {
    let entry =
        |_, _| if sparse && rng.next_u32() >> 30 > 0 { field.zero() } else { field.random(rng) };
    Matrix::from_fn_in(field, m, n, entry)
}

/// Dense, sparse and low-rank matrices of each shape, over each prime.
fn samples(shapes: &[(usize, usize)]) -> Vec<WordMatrix> {
    let (rng, mut samples) = (&mut seeded_rng(1), Vec::new());
    for (field, &(m, n)) in PRIMES.into_iter().flat_map(|p| shapes.iter().map(move |s| (gf(p), s)))
    {
        let low_rank = random(field, (m, n / 2), true, rng) * random(field, (n / 2, n), true, rng);
        samples.extend([
            random(field, (m, n), false, rng),
            random(field, (m, n), true, rng),
            low_rank,
        ]);
    }
    samples
}

/// The reduced echelon form and the determinant, one entry at a time.
fn gauss_jordan(a: &WordMatrix) -> (Vec<Residue64>, Residue64) {
    let (field, (m, n)) = (a.base(), a.shape());
    let mut rows: Vec<Vec<Residue64>> = a.rows().map(<[_]>::to_vec).collect();
    let (mut rank, mut determinant) = (0, field.one());
    for j in 0..n {
        let Some(i) = (rank..m).find(|&i| !field.is_zero(&rows[i][j])) else { continue };
        rows.swap(i, rank);
        let signed = if i == rank { rows[rank][j] } else { field.neg(&rows[rank][j]) };
        determinant = field.mul(&determinant, &signed);
        let inverse = field.inverse(&rows[rank][j]).unwrap();
        let pivot: Vec<_> = rows[rank].iter().map(|x| field.mul(x, &inverse)).collect();
        for row in &mut rows {
            *row = (0..n).map(|k| field.sub(&row[k], &field.mul(&row[j], &pivot[k]))).collect();
        }
        (rows[rank], rank) = (pivot, rank + 1);
    }
    (rows.concat(), if rank == n { determinant } else { field.zero() })
}

fn value_at(f: &WordPoly, a: &WordMatrix) -> WordMatrix {
    let identity = a.pow(0).unwrap();
    f.coeffs()
        .iter()
        .rev()
        .fold(a.scaled(&a.base().zero()), |high, c| high * a + identity.scaled(c))
}

#[test]
fn products_follow_the_definition_on_each_side_of_each_cut_off() {
    let rng = &mut seeded_rng(2);
    let shapes = [
        (0, 3, 2),
        (2, 0, 3),
        (2, 3, 0),
        (3, 16, 9),
        (4, 7, 8),
        (4, 8, 7),
        (4, 8, 8),
        (5, 15, 9),
        (9, 16, 145),
        (14, 32, 8),
        (15, 31, 8),
        (15, 32, 8),
        (6, 257, 13),
    ];
    for (field, (m, k, n)) in PRIMES.into_iter().flat_map(|p| shapes.map(|s| (gf(p), s))) {
        let (a, b) = (random(field, (m, k), false, rng), random(field, (k, n), false, rng));
        let entry = |i, j| field.sum((0..k).map(|l| field.mul(&a[(i, l)], &b[(l, j)])));
        assert_eq!(&a * &b, Matrix::from_fn_in(field, m, n, entry), "{m} {k} {n} in {field:?}");
    }
}

#[test]
fn elimination_agrees_with_gauss_and_jordan() {
    for a in samples(&[
        (0, 0),
        (0, 3),
        (3, 0),
        (1, 1),
        (2, 2),
        (5, 9),
        (9, 5),
        (8, 8),
        (41, 70),
        (67, 35),
        (50, 50),
    ]) {
        let ((m, n), (form, determinant)) = (a.shape(), gauss_jordan(&a));
        let found = a.reduced_echelon_form();
        assert_eq!(found.entries(), form);
        let leading = found.rows().filter_map(|row| row.iter().position(|x| !a.base().is_zero(x)));
        assert!(leading.eq(a.pivot_columns()));
        assert_eq!(a.determinant().ok(), (m == n).then_some(determinant));
        let kernel = a.kernel();
        assert!((&a * kernel.transposed()).is_zero());
        assert_eq!((kernel.shape(), kernel.rank()), ((n - a.rank(), n), n - a.transposed().rank()));
    }
}

#[test]
fn solves_what_can_be_solved() {
    let rng = &mut seeded_rng(3);
    for a in samples(&[(0, 0), (1, 1), (4, 7), (7, 4), (6, 6), (40, 40)]) {
        let (field, (m, n)) = (*a.base(), a.shape());
        let targets = &a * random(field, (n, 3), false, rng);
        assert_eq!(&a * a.solve_matrix(&targets).unwrap(), targets);

        // A target is reached just if every relation among the rows holds for it too.
        let target = random_values(&field, m, rng);
        if a.transposed().kernel().rows().all(|row| field.is_zero(&field.dot(row, &target))) {
            assert_eq!(a.apply(&a.solve(&target).unwrap()).unwrap(), target);
        } else {
            assert_refused(a.solve(&target), "no solution");
        }
        match (m == n, a.rank() == n) {
            (true, true) => assert_eq!(a.inverse().unwrap() * &a, Matrix::identity_in(field, n)),
            (true, false) => assert_refused(a.inverse(), "singular"),
            (false, _) => assert_refused(a.inverse(), "square"),
        }
    }
}

#[test]
fn polynomials_of_a_matrix_meet_their_definitions() {
    let rng = &mut seeded_rng(4);
    for a in samples(&[(0, 0), (1, 1), (2, 2), (5, 5), (8, 8), (19, 19)]) {
        let (field, n) = (*a.base(), a.shape().0);
        let characteristic = a.characteristic_polynomial().unwrap();
        assert!(characteristic.degree() == Some(n) && value_at(&characteristic, &a).is_zero());
        for x in random_values(&field, 3, rng) {
            let shifted = Matrix::identity_in(field, n).scaled(&x) - &a;
            assert_eq!(characteristic.eval(&x), gauss_jordan(&shifted).1);
        }
        let minimal = a.minimal_polynomial().unwrap();
        let powers = (0..=n as u64).map(|i| a.pow(i).unwrap().entries().to_vec());
        assert_eq!(minimal.degree(), Some(Matrix::from_rows_in(field, powers).unwrap().rank()));
        assert!(value_at(&minimal, &a).is_zero() && minimal == minimal.primitive_part());
    }
}

#[test]
fn sylvester_and_vandermonde_matrices_act_on_polynomials() {
    let (field, rng) = (gf(101), &mut seeded_rng(5));
    let (f, points) = (random_poly(&field, 5, rng), [2, 3, 0].map(|n| field.element(n)));
    let values = points.map(|x| f.eval(&x));
    assert_eq!(
        Matrix::vandermonde_in(field, &points, 5).unwrap().apply(f.coeffs()).unwrap(),
        values
    );
    let sylvester = Matrix::sylvester(&poly(101, "(x - 2)(x - 3)x"), &f).unwrap();
    assert_eq!(
        sylvester.determinant(),
        Ok(values.iter().fold(field.one(), |a, b| field.mul(&a, b)))
    );
    assert_refused(Matrix::sylvester(&f, &poly(101, "0")), "zero");
    assert_refused(Matrix::sylvester(&f, &poly(7, "x")), "different rings");
}

#[test]
fn works_over_the_integers() {
    let a = Matrix::from_rows([[1i64, 1], [1, 0]]).unwrap();
    assert_eq!(a.pow(10).unwrap().to_string(), "[89, 55; 55, 34]");
    assert_eq!(((-&a).trace(), a.get(1, 0), a.get(0, 2)), (Ok(-1), Some(&1), None));
}

#[test]
fn refuses_operands_that_do_not_fit() {
    let a = Matrix::zero_in(gf(7), 2, 3);
    assert_refused(a.checked_mul(&a), "2 × 3 and 2 × 3");
    assert_refused(a.checked_add(&a.transposed()), "2 × 3 and 3 × 2");
    assert_refused(a.solve_matrix(&a.transposed()), "shapes");
    assert_refused(a.checked_sub(&Matrix::zero_in(gf(5), 2, 3)), "different rings");
    assert_refused(a.apply(&[]), "length of 3");
    assert_refused(a.solve(&[]), "length of 2");
    assert_refused(a.characteristic_polynomial(), "square");
    assert_refused(a.minimal_polynomial(), "square");
    assert_refused(Matrix::from_rows([vec![1i64, 2], vec![3]]), "length of 2");
}
