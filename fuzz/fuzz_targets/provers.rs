//! Formulas on SIMD lanes, and a prover's steps, against single operations.

#![no_main]

use frobenius::fields::{BabyBear, BabyBear4, Goldilocks, Goldilocks2, Mersenne31};
use frobenius::prelude::*;
use frobenius::prover::{
    Algebra, CircleDomain, CircleFft, EvaluationDomain, LowDegreeExtension, MixedFormula,
    Multilinear, sum_mixed,
};
use frobenius_fuzz::{Choices, placed};

fn elements<F: FiniteField>(from: &mut Choices, len: usize) -> Vec<F> {
    from.elements(&Static::<F>::new(), len)
}

/// `w·(alpha + a·b) - w²`.
struct Gate<E>(E);

macro_rules! mixed_sum {
    ($name:ident, $base:ty, $extension:ty) => {
        impl MixedFormula<$base, $extension, 2, 1, 1> for Gate<$extension> {
            #[inline(always)]
            fn eval<A: Algebra<$base>, B: Algebra<$extension> + Algebra<A>>(
                &self,
                [a, b]: [A; 2],
                [w]: [B; 1],
            ) -> [B; 1] {
                [w * (B::from(self.0) + a * b) - w * w]
            }
        }

        fn $name(from: &mut Choices) {
            let (len, offset) = (from.below(200), from.below(16));
            let [a, b] = [(); 2].map(|()| elements::<$base>(from, len));
            let (w, alpha) = (elements::<$extension>(from, len), elements(from, 1)[0]);
            let term = |i: usize| w[i] * (alpha + <$extension>::from(a[i] * b[i])) - w[i] * w[i];
            let found = placed(&w, offset, |w| sum_mixed(&Gate(alpha), [&a, &b], [w]).unwrap());
            assert_eq!(found, [(0..len).map(term).sum::<$extension>()]);
        }
    };
}

mixed_sum!(quartic_sum, BabyBear, BabyBear4);
mixed_sum!(quadratic_sum, Goldilocks, Goldilocks2);

/// A multilinear polynomial is the sum of its monomials.
fn multilinear<F: FiniteField>(from: &mut Choices) {
    let variables = from.below(8);
    let (coeffs, point) = (elements::<F>(from, 1 << variables), elements::<F>(from, variables));
    let term =
        |i: usize| (0..variables).filter(|k| i >> k & 1 == 1).fold(coeffs[i], |c, k| c * point[k]);
    let f = Multilinear::from_coeffs(coeffs.clone()).unwrap();
    assert_eq!(
        f.eval(&point).unwrap(),
        (0..coeffs.len()).map(term).fold(F::zero(), |sum, t| sum + t)
    );
    assert_eq!(f.into_coeffs(), coeffs);
}

/// The rows of a trace, how many times more its extension has, its columns, and a row of that.
fn shape(from: &mut Choices) -> [usize; 4] {
    let (rows, blowup) = (2 << from.below(7), 2 << from.below(2));
    [rows, blowup, 1 + from.below(20), from.below(rows * blowup)]
}

fn extension(from: &mut Choices) {
    let [rows, blowup, columns, row] = shape(from);
    let small = EvaluationDomain::<BabyBear>::new(rows).unwrap();
    let large = EvaluationDomain::new(rows * blowup).unwrap().shifted(&BabyBear::new(31)).unwrap();
    let trace = elements(from, rows * columns);
    let extended =
        LowDegreeExtension::new(&small, &large).unwrap().extend(&trace, columns).unwrap();
    let expected = small.eval_columns(&trace, columns, &large.point(row)).unwrap();
    assert_eq!(extended[row * columns..][..columns], expected);
}

fn circle(from: &mut Choices) {
    let [rows, blowup, columns, row] = shape(from);
    let [small, large] = [rows, rows * blowup].map(|n| CircleDomain::<Mersenne31>::new(n).unwrap());
    let (plan, trace) = (CircleFft::new(&small).unwrap(), elements(from, rows * columns));
    let extended = plan.extend(&trace, columns, &CircleFft::new(&large).unwrap()).unwrap();
    let expected = plan.eval_columns(&trace, columns, &large.point(row)).unwrap();
    assert_eq!(extended[row * columns..][..columns], expected);
}

const CHECKS: [fn(&mut Choices); 5] =
    [quartic_sum, quadratic_sum, multilinear::<BabyBear4>, extension, circle];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let from = &mut Choices::new(bytes);
    CHECKS[from.below(CHECKS.len())](from);
});
