use frobenius::fields::{bls12_381, bn254};
use frobenius::prelude::*;
use frobenius::{Ark, Error, laws, seeded_rng};

fn check<F: CanonicalBytes, A: CanonicalBytes>() {
    let mut rng = seeded_rng(1);
    let results =
        |a: F, b: F| [a + b, a - b, a * b, a.square(), a / b, a.frobenius(), a.pow(u64::MAX)];
    for _ in 0..8 {
        let (a, b) = (F::random(&mut rng), F::random(&mut rng));
        let (x, y): (A, A) = (a.convert().unwrap(), b.convert().unwrap());
        let theirs = [x + y, x - y, x * y, x.square(), x / y, x.frobenius(), x.pow(u64::MAX)];
        assert_eq!(theirs.map(|c| c.convert::<F>().unwrap()), results(a, b));
    }
}

#[test]
fn the_towers_agree() {
    check::<bls12_381::Fr, Ark<ark_bls12_381::Fr>>();
    check::<bls12_381::Fq, Ark<ark_bls12_381::Fq>>();
    check::<bls12_381::Fq2, Ark<ark_bls12_381::Fq2>>();
    check::<bls12_381::Fq6, Ark<ark_bls12_381::Fq6>>();
    check::<bls12_381::Fq12, Ark<ark_bls12_381::Fq12>>();
    check::<bn254::Fr, Ark<ark_bn254::Fr>>();
    check::<bn254::Fq, Ark<ark_bn254::Fq>>();
    check::<bn254::Fq2, Ark<ark_bn254::Fq2>>();
    check::<bn254::Fq6, Ark<ark_bn254::Fq6>>();
    check::<bn254::Fq12, Ark<ark_bn254::Fq12>>();
}

#[test]
fn the_roots_of_unity_agree() {
    use ark_ff::FftField;
    for order in (0..=28).map(|bits| 1 << bits) {
        let theirs = Ark(ark_bls12_381::Fr::get_root_of_unity(order).unwrap());
        assert_eq!(theirs.convert(), bls12_381::Fr::root_of_unity(order));
        let theirs = Ark(ark_bn254::Fr::get_root_of_unity(order).unwrap());
        assert_eq!(theirs.convert(), bn254::Fr::root_of_unity(order));
    }
}

#[test]
fn a_wrapped_field_has_the_algorithms() {
    laws::check_prime_field::<Ark<ark_bn254::Fr>>().unwrap();
    laws::check_finite_field::<Ark<ark_bn254::Fq2>>().unwrap();
    let f: Poly<Ark<ark_bn254::Fr>> = "(x + 2)^2*(x^2 - 5)".parse().unwrap();
    let factors = frobenius::squarefree(&f).unwrap();
    assert_eq!(factors.iter().last().unwrap(), (&"x + 2".parse().unwrap(), 2));
}

#[test]
fn another_field_is_refused() {
    enum Other {}
    impl ExtModulus<bn254::Fq> for Other {
        type Degree = frobenius::typenum::U2;
        const NAME: &str = "u";
        const TERMS: &[(usize, Coefficient<bn254::Fq>)] = &[(0, Coefficient::Integer(4))];
    }
    assert_eq!(bn254::Fq::ONE.convert::<Ark<ark_bn254::Fr>>(), Err(Error::RingMismatch));
    assert_eq!(
        Ext::<bn254::Fq, Other>::ONE.convert::<Ark<ark_bn254::Fq2>>(),
        Err(Error::RingMismatch)
    );
}

#[derive(ark_ff::MontConfig)]
#[modulus = "97"]
#[generator = "7"]
struct SevenConfig;

type Seven = Ark<ark_ff::Fp64<ark_ff::MontBackend<SevenConfig, 1>>>;

#[test]
fn the_roots_are_powers_of_one_another_whatever_the_generator() {
    let top = Seven::root_of_unity(96).unwrap();
    for order in (1..=96).filter(|order| 96 % order == 0) {
        assert_eq!(Seven::root_of_unity(order), Ok(top.pow(96 / order)), "{order}");
    }
    // 7^3, and 5^32 for the least generator 5.
    assert_eq!([32, 3].map(Seven::root_of_unity), [52, 35].map(|n| Ok(Seven::from_i64(n))));
}

#[test]
fn a_huge_order_is_an_error() {
    for order in [0, 1 << 32, 1 << 63, (1 << 63) + 1, u64::MAX] {
        let none = Error::no_root_of_unity(order);
        assert_eq!(Seven::root_of_unity(order), Err(none.clone()));
        assert_eq!(Ark::<ark_bn254::Fr>::root_of_unity(order), Err(none));
    }
}

#[derive(ark_ff::MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct GoldilocksConfig;

/// The bound that the manual gives for generic code.
fn check_transforms<T, F, const N: usize>()
where
    T: ark_ff::PrimeField<BigInt = ark_ff::BigInt<N>>,
    F: CanonicalBytes,
{
    fn doubled<F: frobenius::generic::FieldElement>(values: &[F]) -> F {
        values.iter().sum::<F>().double()
    }
    let rng = &mut seeded_rng(2);
    for (len, columns) in [(128, 1), (256, 3), (1024, 1)] {
        let mut ours = Vec::from_iter((0..len * columns).map(|_| F::random(rng)));
        let start = Ark::peel_slice(&F::convert_slice::<Ark<T>>(&ours).unwrap()).to_vec();
        let (mut theirs, plan) = (start.clone(), Fft::<Ark<T>>::new(len).unwrap());
        plan.columns(columns).forward(Ark::wrap_slice_mut(&mut theirs)).unwrap();
        Fft::<F>::new(len).unwrap().columns(columns).forward(&mut ours).unwrap();
        assert_eq!(Ark::convert_slice(Ark::wrap_slice(&theirs)), Ok(ours));
        plan.columns(columns).inverse(Ark::wrap_slice_mut(&mut theirs)).unwrap();
        assert_eq!(theirs, start);
        assert_eq!(doubled(Ark::wrap_slice(&start)).0, start.iter().sum::<T>().double());
    }
}

#[test]
fn transforms_in_place_on_their_slices_agree_with_ours() {
    type Word = ark_ff::Fp64<ark_ff::MontBackend<GoldilocksConfig, 1>>;
    check_transforms::<ark_bn254::Fr, bn254::Fr, 4>();
    check_transforms::<Word, frobenius::fields::Goldilocks, 1>();
}
