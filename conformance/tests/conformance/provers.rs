//! What a prover computes, beside Plonky3.

use frobenius::Extends;
use frobenius::fields::*;
use frobenius::prelude::*;
use frobenius::prover::{CircleDomain, CircleFft, CirclePoint, EvaluationDomain};
use p3_binary_field::{BinaryField128, Ghash128, TowerLevel};
use p3_circle::{CircleEvaluations, Point};
use p3_field::extension::BinomialExtensionField as Binomial;
use p3_field::integers::QuotientMap;
use p3_field::{BasedVectorSpace, PrimeField32};
use p3_matrix::Matrix as _;
use p3_matrix::dense::RowMajorMatrix;
use p3_matrix::interpolation::Interpolate;

fn random<F: FiniteField>(len: usize) -> Vec<F> {
    let mut rng = frobenius::seeded_rng(len as u64);
    (0..len).map(|_| F::random(&mut rng)).collect()
}

fn theirs<const P: u32, B: PrimeField32>(values: &[Fp32<P>]) -> Vec<B> {
    values.iter().map(|value| <B as QuotientMap<u32>>::from_int(value.residue())).collect()
}

#[test]
fn slices_and_openings_in_an_extension() {
    type B = p3_koala_bear::KoalaBear;
    let convert = |values: &[KoalaBear4]| {
        let coordinates: &[KoalaBear] = KoalaBear4::flatten(values);
        <Binomial<B, 4> as BasedVectorSpace<B>>::reconstitute_from_base(theirs(coordinates))
    };
    let (mut a, b) = (random::<KoalaBear4>(50), random::<KoalaBear4>(51));
    let (x, y) = (convert(&a), convert(&b));
    assert_eq!(convert(&[KoalaBear4::dot(&a, &b)]), [x.iter().zip(&y).map(|(x, y)| *x * *y).sum()]);
    KoalaBear4::mul_slice(&mut a, &b);
    KoalaBear4::add_scaled(&mut a, &b[50], &b);
    KoalaBear4::batch_inverse(&mut a);
    let expected = x.iter().zip(&y).map(|(x, v)| p3_field::Field::inverse(&((*x + y[50]) * *v)));
    assert_eq!(convert(&a), Vec::from_iter(expected));

    let (matrix, shift) = (random::<KoalaBear>(64 * 21), KoalaBear::new(3));
    let opened = EvaluationDomain::new(64)
        .unwrap()
        .shifted(&shift)
        .unwrap()
        .eval_columns(&matrix, 21, &b[0]);
    let expected =
        RowMajorMatrix::<B>::new(theirs(&matrix), 21).interpolate_coset(B::from_int(3u32), y[0]);
    assert_eq!(convert(&opened.unwrap()), expected);
}

#[test]
fn the_circle() {
    type B = p3_mersenne_31::Mersenne31;
    let (coeffs, [small, large]) =
        (random::<Mersenne31>(32 * 3), [5, 7].map(p3_circle::CircleDomain::<B>::standard));
    let plan = CircleFft::new(&CircleDomain::new(32).unwrap()).unwrap();
    let mut values = coeffs.clone();
    plan.forward(&mut values, 3).unwrap();
    let expected = CircleEvaluations::evaluate(small, RowMajorMatrix::new(theirs(&coeffs), 3));
    assert_eq!(
        theirs::<_, B>(&values),
        expected.clone().to_natural_order().to_row_major_matrix().values
    );

    let at =
        plan.eval_columns(&values, 3, &CirclePoint::from_parameter(Mersenne31::new(77)).unwrap());
    assert_eq!(
        theirs::<_, B>(&at.unwrap()),
        expected.evaluate_at_point(Point::from_projective_line(B::from_int(77u32)))
    );

    let target = CircleFft::new(&CircleDomain::new(128).unwrap().bit_reversed()).unwrap();
    assert_eq!(
        theirs::<_, B>(&plan.extend(&values, 3, &target).unwrap()),
        expected.extrapolate(large).to_cfft_order().values
    );
}

#[test]
fn the_binary_tower_and_its_polynomial_basis() {
    for &[a, b] in random::<Tower128>(40).as_chunks().0 {
        let [x, y] = [a, b].map(|value| BinaryField128::from_repr(value.bits()));
        assert_eq!(((a * b).bits(), (a / b).bits()), ((x * y).to_repr(), (x / y).to_repr()));
        assert_eq!(Gf2_128::from(a).bits(), Ghash128::from(x).to_repr());
    }
}
