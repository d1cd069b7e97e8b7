//! With `rayon`, any number of threads gives what one does.

use frobenius::fields::{BabyBear, bls12_381};
use frobenius::prelude::*;

fn check<T: PartialEq + Send>(work: impl Fn() -> T + Sync) {
    let on = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(&work)
    };
    let expected = on(1);
    assert!(on(2) == expected && on(5) == expected);
}

fn random<F: FiniteField>(len: usize) -> Vec<F> {
    let mut rng = frobenius::seeded_rng(len as u64);
    (0..len).map(|_| F::random(&mut rng)).collect()
}

fn transforms<F: FiniteField>(len: usize, columns: usize) {
    let (plan, start) = (Fft::<F>::new(len).unwrap(), random::<F>(len * columns));
    check(|| {
        let (mut forward, mut inverse) = (start.clone(), start.clone());
        plan.columns(columns).forward(&mut forward).unwrap();
        plan.columns(columns).inverse(&mut inverse).unwrap();
        (forward, inverse)
    });
}

#[test]
fn transforms_agree() {
    for (len, columns) in
        [(1 << 18, 1), (1 << 19, 1), (1 << 16, 5), (1 << 12, 67), (2, 1 << 17), (1, 1 << 17)]
    {
        transforms::<BabyBear>(len, columns);
    }
    transforms::<Fp64<0x3_fff3_0000_0001>>(1 << 19, 1);
    transforms::<bls12_381::Fr>(1 << 15, 1);
    transforms::<bls12_381::Fr>(1 << 12, 3);
}

/// Above a mebibyte, the permutation takes another path, on one thread too.
#[test]
fn long_transforms_give_the_values_in_order() {
    fn values<F: FiniteField>(len: usize, columns: usize) {
        let (plan, start) = (Fft::<F>::new(len).unwrap(), random::<F>(len * columns));
        let mut found = start.clone();
        plan.columns(columns).forward(&mut found).unwrap();
        let last: Poly<F> = start.into_iter().skip(columns - 1).step_by(columns).collect();
        for row in [1, 6, len / 3, len - 2] {
            assert_eq!(found[(row + 1) * columns - 1], last.eval(&plan.root().pow(row as u64)));
        }
    }
    values::<BabyBear>(1 << 17, 2);
    values::<BabyBear>(1 << 12, 67);
    values::<bls12_381::Fr>(1 << 15, 1);
}

#[test]
fn products_agree() {
    fn polynomials<F: FiniteField>(len: usize) {
        let (f, g) = (Poly::from_coeffs(random::<F>(len)), Poly::from_coeffs(random(len + 77)));
        check(|| (&f * &g, &f * &f, frobenius::series_inverse(&f, len).unwrap()));
    }
    polynomials::<BabyBear>(130_000);
    polynomials::<Fp32<{ (1 << 31) - 1 }>>(20_000);
    polynomials::<bls12_381::Fr>(1500);

    let mut entries = random::<BabyBear>(201 * 150).into_iter().cycle();
    let a = Matrix::from_fn(201, 150, |_, _| entries.next().unwrap());
    check(|| (&a * &a.transposed(), a.reduced_echelon_form()));
}
