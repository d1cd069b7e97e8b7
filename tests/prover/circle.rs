//! The circle's transforms, against the definition of their basis.

use frobenius::fields::Mersenne31Quartic;
use frobenius::prelude::*;
use frobenius::prover::{CircleDomain, CircleFft, CirclePoint};
use frobenius::{Error, Extends};

use crate::{BabyBear, Mersenne31, random};

/// `y, x, 2x² - 1, …`.
fn variables<E: FiniteField>(point: CirclePoint<E>) -> Vec<E> {
    let xs = std::iter::successors(Some(point.x()), |&x| Some(E::from_i64(2) * x * x - E::one()));
    [point.y()].into_iter().chain(xs).take(12).collect()
}

fn value<E: FiniteField>(coeffs: impl Iterator<Item = E>, variables: &[E]) -> E {
    let term = |(j, c): (usize, E)| {
        (0..variables.len()).filter(|k| j >> k & 1 == 1).fold(c, |c, k| c * variables[k])
    };
    coeffs.enumerate().map(term).fold(E::zero(), |sum, term| sum + term)
}

fn check<F: PrimeField, E: FiniteField + Extends<F, D>, D>(
    domain: CircleDomain<F>,
    columns: usize,
) {
    let (len, plan) = (domain.len(), CircleFft::new(&domain).unwrap());
    let lift = |k: F| E::from_limbs(k.to_limbs().as_ref());
    let (coeffs, points) = (random::<F>(len * columns), domain.points());
    let column = |c: usize| coeffs[c..].iter().copied().step_by(columns);
    let at = |point: CirclePoint<F>| {
        Vec::from_iter((0..columns).map(|c| value(column(c), &variables(point))))
    };
    let mut values = coeffs.clone();
    plan.forward(&mut values, columns).unwrap();
    for i in [0, 1, len / 2, len / 3, len - 1] {
        assert_eq!(
            (points[i], &values[i * columns..][..columns]),
            (domain.point(i), &at(points[i])[..])
        );
        assert!(domain.vanishing_at(&points[i].lift::<E, D>()).is_zero());
    }

    let outside = CirclePoint::from_parameter(random::<E>(1)[0]).unwrap();
    assert!(!domain.vanishing_at(&outside).is_zero());
    for point in [outside, points[1].lift::<E, D>()] {
        let expected = (0..columns).map(|c| value(column(c).map(lift), &variables(point)));
        assert_eq!(plan.eval_columns(&values, columns, &point), Ok(expected.collect()));
    }

    let larger = CircleDomain::new(4 * len).unwrap();
    let extended = plan.extend(&values, columns, &CircleFft::new(&larger).unwrap()).unwrap();
    assert!(
        [0, 3, 3 * len]
            .into_iter()
            .all(|i| extended[i * columns..][..columns] == at(larger.point(i)))
    );

    // Each fold puts its challenge in place of one variable.
    let (betas, is_natural) = (random::<E>(12), domain != domain.bit_reversed());
    let mut layer = Vec::from_iter(values.iter().copied().step_by(columns).map(lift));
    for beta in &betas[..len.ilog2() as usize] {
        let (n, i, next) = (layer.len(), layer.len() / 3, plan.fold(&layer, beta).unwrap());
        let pair = if is_natural {
            [layer[i], layer[n - 1 - i]]
        } else {
            [layer[2 * i], layer[2 * i + 1]]
        };
        assert_eq!(domain.fold_pair(n, i, pair, beta), Ok(next[i]));
        layer = next;
    }
    assert_eq!(layer, [value(column(0).map(lift), &betas)]);

    plan.inverse(&mut values, columns).unwrap();
    assert_eq!(values, coeffs);
}

#[test]
fn over_mersenne_31() {
    for (len, columns) in [(2, 1), (4, 3), (32, 1), (128, 16), (256, 5), (4096, 1)] {
        let twin =
            CircleDomain::with_shift(len, CirclePoint::from_parameter(Mersenne31::new(5)).unwrap());
        check::<_, Mersenne31Quartic, _>(CircleDomain::<Mersenne31>::new(len).unwrap(), columns);
        check::<_, Mersenne31Quartic, _>(twin.unwrap().bit_reversed(), columns);
    }
}

/// Its kernels compute with doubles, so they must change the form of the values.
#[test]
fn over_another_prime() {
    type F = Fp64<{ (3 << 43) - 1 }>;
    for (len, columns) in [(2, 2), (8, 1), (64, 1), (128, 3)] {
        check::<F, F, _>(CircleDomain::new(len).unwrap(), columns);
    }
}

#[test]
fn what_has_no_domain() {
    type F = Mersenne31;
    let is_invalid = |error: Option<Error>| matches!(error, Some(Error::InvalidArgument { .. }));
    assert_eq!(CircleDomain::<BabyBear>::new(2), Err(Error::no_root_of_unity(4)));
    assert_eq!(CircleDomain::<Fp32<7>>::new(8), Err(Error::no_root_of_unity(16)));
    assert_eq!(CircleDomain::<Fp32<7>>::new(4).unwrap().points().len(), 4);
    assert!([0, 1, 12].into_iter().all(|len| is_invalid(CircleDomain::<F>::new(len).err())));
    assert!(is_invalid(CircleDomain::<F>::with_shift(8, CirclePoint::generator(8).unwrap()).err()));
    assert!(is_invalid(CirclePoint::new(F::ONE, F::ONE).err()));

    let [small, large] =
        [4, 8].map(|len| CircleFft::new(&CircleDomain::<F>::new(len).unwrap()).unwrap());
    let mut values = random::<F>(8);
    assert_eq!(small.inverse(&mut values, 3), Err(Error::length_mismatch(12, 8)));
    assert_eq!(values, random(8));
    assert!(is_invalid(large.extend(&values, 1, &small).err()));
    assert_eq!(small.extend(&[], 0, &large), Ok(vec![]));
    let layer = random::<Mersenne31Quartic>(8);
    assert!(
        [0, 1, 3, 8].into_iter().all(|len| is_invalid(small.fold(&layer[..len], &layer[0]).err()))
    );
}
