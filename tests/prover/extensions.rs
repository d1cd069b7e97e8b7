//! Data and points in an extension, against Horner's rule there.

use frobenius::prelude::*;
use frobenius::prover::EvaluationDomain;
use frobenius::{Error, RealFft};

use crate::{BabyBear, BabyBear2, Mersenne31, Quadratic, random};

fn horner<F: Copy, E: FiniteField + From<F>>(coeffs: &[F], x: E) -> E {
    coeffs.iter().rev().fold(E::zero(), |high, &c| high * x + E::from(c))
}

#[test]
fn data_in_an_extension() {
    for len in [1, 2, 6, 64] {
        let (plan, coeffs) = (Fft::<BabyBear>::new(len).unwrap(), random::<BabyBear2>(len));
        let mut values = coeffs.clone();
        plan.forward_extension(&mut values).unwrap();
        for (value, i) in values.iter().zip(0..) {
            assert_eq!(*value, horner(&coeffs, BabyBear2::from(plan.root().pow(i))));
        }
        plan.inverse_extension(&mut values).unwrap();
        assert_eq!(values, coeffs);
        let short = plan.forward_extension(&mut values[1..]);
        assert_eq!(short, Err(Error::length_mismatch(len, len - 1)));
    }
}

#[test]
fn columns_at_a_point_of_an_extension() {
    let domain = EvaluationDomain::new(16).unwrap().shifted(&BabyBear::new(31)).unwrap();
    for columns in [0, 1, 3, 20] {
        let coeffs = random::<BabyBear>(16 * columns);
        let polys = || coeffs.chunks(16);
        let values: Vec<BabyBear> =
            domain.points().flat_map(|x| polys().map(move |f| horner(f, x))).collect();
        for z in [random::<BabyBear2>(1)[0], domain.point(5).into()] {
            let expected: Vec<BabyBear2> = polys().map(|f| horner(f, z)).collect();
            assert_eq!(domain.eval_columns(&values, columns, &z).unwrap(), expected);
        }
    }
}

#[test]
fn mersenne_31_through_its_extension() {
    // With this modulus the generator's trace is not zero.
    type Complex = Ext<Mersenne31, Quadratic<2, 2>>;
    for len in [2, 4, 8, 256] {
        let (plan, coeffs) = (RealFft::<Complex>::new(len).unwrap(), random::<Mersenne31>(len));
        let mut values = plan.forward(&coeffs).unwrap();
        let points = (0..=len as u64 / 2).map(|k| plan.root().pow(k));
        assert!(points.map(|x| horner(&coeffs, x)).eq(values.iter().copied()), "{len}");
        assert_eq!(plan.inverse(&values).unwrap(), coeffs);

        assert_eq!(plan.forward(&coeffs[1..]), Err(Error::length_mismatch(len, len - 1)));
        values[len / 2] += Complex::generator();
        assert!(matches!(plan.inverse(&values), Err(Error::InvalidArgument { .. })));
    }
    for len in [1, 3, 6] {
        assert!(matches!(RealFft::<Complex>::new(len), Err(Error::InvalidArgument { .. })));
    }
}
