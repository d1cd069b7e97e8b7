//! The steps of a prover, against their definitions on single elements.

use frobenius::fields::{
    Gf2_128, KoalaBear, KoalaBear4, Mersenne31Quartic, Tower8, Tower32, bn254,
};
use frobenius::prelude::*;
use frobenius::prover::*;
use frobenius::{Error, Extends};

use crate::{Mersenne31, random};

type F = KoalaBear;
type E = KoalaBear4;

fn embed<F: Field, E: Extends<F, D>, D>(k: F) -> E {
    let mut image = [E::zero()];
    E::flatten_mut(&mut image)[0] = k;
    image[0].clone()
}

/// One output ends in a product, and one does not.
struct Gate<F, E>(F, E);

impl<F: Copy, E: Copy> MixedFormula<F, E, 2, 2, 2> for Gate<F, E> {
    fn eval<A: Algebra<F>, B: Algebra<E> + Algebra<A>>(
        &self,
        [a, b]: [A; 2],
        [x, y]: [B; 2],
    ) -> [B; 2] {
        [(x * a + self.1 - b) * y, -(B::from(a * b * self.0) * self.1) + x - self.1 + a]
    }
}

fn check_formulas<F: FiniteField, E: FiniteField + Extends<F, D>, D>() {
    let (k, z, lift) = (random::<F>(3)[2], random::<E>(3)[1], embed::<F, E, D>);
    let gate = |[a, b, x, y]: [E; 4]| [(x * a + z - b) * y, x - z + a - a * b * lift(k) * z];
    let total = |rows: &mut dyn Iterator<Item = [E; 4]>| {
        rows.map(gate).fold([E::zero(); 2], |s, v| [s[0] + v[0], s[1] + v[1]])
    };
    for len in [0, 2, 16, 38, 150] {
        let (base, ext) = (random::<F>(2 * len), random::<E>(2 * len + 1));
        let ((a, b), (x, y)) = (base.split_at(len), ext[1..].split_at(len));
        let row = |i: usize| [lift(a[i]), lift(b[i]), x[i], y[i]];
        let (mut first, mut second) = (vec![z; len], vec![z; len]);
        eval_mixed(&Gate(k, z), [a, b], [x, y], [&mut first, &mut second]).unwrap();
        assert!((0..len).all(|i| [first[i], second[i]] == gate(row(i))));
        assert_eq!(sum_mixed(&Gate(k, z), [a, b], [x, y]), Ok(total(&mut (0..len).map(row))));

        let points = [F::from_i64(2), F::zero(), F::from_i64(3), k, F::one(), F::one()];
        let expected = points.map(|t| {
            let on_line = |i: usize| {
                [0, 1, 2, 3].map(|c| row(i)[c] + lift(t) * (row(i + len / 2)[c] - row(i)[c]))
            };
            total(&mut (0..len / 2).map(on_line))
        });
        assert_eq!(sumcheck_round(&Gate(k, z), [a, b], [x, y], points), Ok(expected));
    }
}

#[test]
fn formulas_over_two_fields() {
    check_formulas::<F, E, _>();
    check_formulas::<bn254::Fr, bn254::Fr, _>();
    check_formulas::<Gf2_128, Gf2_128, _>();
    check_formulas::<Tower8, Tower32, _>();
}

fn check_products<F: FiniteField, E: FiniteField + Extends<F, D>, D>() {
    let (z, lift) = (random::<E>(2)[0], embed::<F, E, D>);
    for (rows, columns) in [(0, 1), (1, 1), (7, 3), (41, 4), (100, 23)] {
        let (matrix, weights) = (random::<F>(rows * columns), random::<E>(columns));
        let lifted = Vec::from_iter(matrix.iter().map(|&k| lift(k)));
        let dot = |a: &[E], b: &[E]| a.iter().zip(b).fold(E::zero(), |sum, (&a, &b)| sum + a * b);
        assert_eq!(
            combine_columns(&matrix, &weights),
            Ok(lifted.chunks(columns).map(|row| dot(row, &weights)).collect())
        );
        let (start, mut sum) = (random::<E>(rows), random::<E>(rows));
        assert_eq!(dot_mixed(&start, &matrix[..rows]), Ok(dot(&start, &lifted)));
        add_scaled_mixed(&mut sum, &z, &matrix[..rows]).unwrap();
        assert!((0..rows).all(|i| sum[i] == start[i] + z * lifted[i]));
    }
    let table = Multilinear::from_values(random::<F>(64)).unwrap();
    let mut expected = table.lift::<E, D>();
    expected.fix_last(&z).unwrap();
    assert_eq!(table.with_last_fixed(&z), Ok(expected));
}

#[test]
fn products_with_one_factor_in_the_base() {
    check_products::<Mersenne31, Mersenne31Quartic, _>();
    check_products::<Tower8, Tower32, _>();
}

#[test]
fn a_formula_at_a_point_of_a_tower() {
    let (k, z) = (Mersenne31::new(5), random::<Mersenne31Quartic>(1)[0]);
    assert_eq!(Gate(k, z).eval([z, z], [z, z]), [z * z * z, z - z * z * z * k]);
}

#[test]
fn both_layouts_agree() {
    let (gate, base, values) = (Gate(F::new(3), E::generator()), random::<F>(38), random::<E>(38));
    let mut table = ByCoordinates::<F, 4>::from_elements(&values);
    assert_eq!(table.coordinates()[2][5], values[5].coordinates()[2]);
    let (mut first, mut second) = (table.clone(), table.clone());
    eval_mixed(&gate, [&base, &base], [&table, &table], [&mut first, &mut second]).unwrap();
    let expected = (0..38).map(|i| gate.eval([base[i]; 2], [values[i]; 2])[1]);
    assert_eq!(second.to_elements::<E, _>(), Vec::from_iter(expected));

    table.fix_last(&gate.1).unwrap();
    let expected = (0..19).map(|i| values[i] + gate.1 * (values[i + 19] - values[i]));
    assert_eq!(table.to_elements::<E, _>(), Vec::from_iter(expected));
    assert!(matches!(table.fix_last(&gate.1), Err(Error::InvalidArgument { .. })));
    assert_eq!(ByCoordinates::new([vec![F::ONE; 2], vec![]]), Err(Error::length_mismatch(2, 0)));
}

#[test]
fn a_fold_combines_the_coefficients() {
    let beta = random::<E>(5)[4];
    for (len, arity) in [(1, 1), (2, 2), (8, 8), (254, 2), (64, 4), (4096, 8)] {
        let domain = EvaluationDomain::<F>::new(len).unwrap().shifted(&F::new(3)).unwrap();
        let coeffs = random::<E>(len);
        let folded: Poly<E> =
            coeffs.chunks(arity).map(|c| Poly::from_coeffs(c.to_vec()).eval(&beta)).collect();
        let mut values = domain.lift::<E, _>().evaluate(&Poly::from_coeffs(coeffs)).unwrap();
        let mut expected = domain.folded(arity).unwrap().lift::<E, _>().evaluate(&folded).unwrap();
        assert_eq!(domain.fold(&values, arity, &beta).unwrap(), expected);
        if len.is_power_of_two() {
            E::bit_reverse(&mut values);
            E::bit_reverse(&mut expected);
            assert_eq!(domain.fold_bit_reversed(&values, arity, &beta).unwrap(), expected);
        }
    }
}

#[test]
fn long_and_wide_openings() {
    let z = random::<E>(6)[5];
    for (len, columns) in [(127, 19), (4096, 17)] {
        let domain = EvaluationDomain::<F>::new(len).unwrap().shifted(&F::new(3)).unwrap();
        let matrix = random::<F>(len * columns);
        let found = domain.eval_columns(&matrix, columns, &z).unwrap();
        for c in [0, 15, columns - 1] {
            let column = Vec::from_iter(matrix.iter().copied().skip(c).step_by(columns));
            assert_eq!(found[c], domain.interpolate(&column).unwrap().eval_at(&z));
        }
        let row = domain.eval_columns(&matrix, columns, &E::from(domain.point(5))).unwrap();
        assert!(row.iter().zip(&matrix[5 * columns..]).all(|(found, &k)| *found == k.into()));
    }
}

#[test]
fn threads_change_nothing() {
    let (len, z) = (1 << 16, E::generator());
    let (base, ext, domain) =
        (random::<F>(2 * len), random::<E>(len), EvaluationDomain::<F>::new(len).unwrap());
    let on = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let mut table = Multilinear::equality(&ext[..16]).unwrap();
            table.fix_last(&z).unwrap();
            let points = [F::ZERO, F::ONE, F::ONE, F::ONE, F::ONE, F::ONE];
            let round = sumcheck_round(
                &Gate(F::ONE, z),
                [&base[..len / 8]; 2],
                [&ext[..len / 8]; 2],
                points,
            );
            (table, round, domain.fold(&ext, 2, &z), domain.eval_columns(&base, 2, &z))
        })
    };
    assert!(on(1) == on(3));
}

#[test]
fn wrong_shapes_change_nothing() {
    let (base, ext, z) = (random::<F>(9), random::<E>(9), E::generator());
    let (gate, mut first, mut second) = (Gate(F::ONE, z), ext.clone(), ext.clone());
    let is_invalid = |error: Option<Error>| matches!(error, Some(Error::InvalidArgument { .. }));
    let mismatch = Some(Error::length_mismatch(9, 8));
    assert_eq!(
        eval_mixed(
            &gate,
            [&base; 2].map(|c| &c[..]),
            [&ext[..]; 2],
            [&mut first, &mut second[..8]]
        )
        .err(),
        mismatch
    );
    assert_eq!(add_scaled_mixed(&mut first, &z, &base[..8]).err(), mismatch);
    assert_eq!(first, ext);
    assert_eq!(sum_mixed(&gate, [&base, &base[..8]], [&ext[..]; 2]).err(), mismatch);
    assert_eq!(dot_mixed(&ext, &base[..8]).err(), mismatch);
    assert!(is_invalid(sumcheck_round(&gate, [&base[..]; 2], [&ext[..]; 2], [F::ONE; 6]).err()));
    assert!(
        is_invalid(combine_columns(&base, &ext[..2]).err())
            && is_invalid(combine_columns(&base, &ext[..0]).err())
    );
    let domain = EvaluationDomain::<F>::new(8).unwrap();
    assert_eq!(domain.fold(&ext, 2, &z), Err(Error::length_mismatch(8, 9)));
    assert!(
        [0, 3, 16].into_iter().all(|arity| is_invalid(domain.fold(&ext[..8], arity, &z).err()))
    );
}

#[test]
fn the_base_of_a_generic_modulus_is_inferred() {
    let k = Fp32::<7>::new(3);
    assert_eq!(Ext::<_, crate::Quadratic<0, 1>>::from(k).coordinates(), [k, Fp32::ZERO]);
}
