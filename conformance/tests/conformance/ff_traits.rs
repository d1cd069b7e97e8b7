use ff::PrimeField as FfPrime;
use frobenius::fields::{Aes, BabyBear, Goldilocks, MlKem, bls12_381, p521};
use frobenius::{CanonicalBytes, Ff, laws, seeded_rng};

#[derive(ff::PrimeField)]
#[PrimeFieldModulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[PrimeFieldGenerator = "7"]
#[PrimeFieldReprEndianness = "big"]
struct Derived([u64; 4]);

fn check_field<F: ff::Field>() {
    let mut rng = seeded_rng(1);
    let says =
        |(is_square, root): (frobenius::subtle::Choice, F)| (bool::from(is_square), root.square());
    for _ in 0..8 {
        let (a, b) = (F::random(&mut rng), F::random(&mut rng));
        assert_eq!(a * a.invert().unwrap(), F::ONE);
        assert_eq!(says(F::sqrt_ratio(&(a.square() * b), &b)), (true, a.square()));
        assert_eq!(says(F::sqrt_ratio(&a, &F::ZERO)), (false, F::ZERO));
        let (is_square, square) = says(a.sqrt_alt());
        assert_eq!(is_square, square == a);
        assert_eq!(is_square, bool::from(a.sqrt().is_some()));
        assert_ne!(square, F::ZERO);
    }
    assert_eq!(says(F::sqrt_ratio(&F::ZERO, &F::ZERO)), (true, F::ZERO));
    assert!(bool::from(F::ZERO.invert().is_none()));
}

fn check_prime_field<F: FfPrime + CanonicalBytes>(generator: u64) {
    check_field::<F>();
    let squared = |a: F, times: u32| (0..times).fold(a, |a, _| a * a);
    assert_eq!(F::MULTIPLICATIVE_GENERATOR, F::from(generator));
    assert_eq!(squared(F::ROOT_OF_UNITY, F::S - 1), -F::ONE);
    assert_eq!(Ok(F::ROOT_OF_UNITY), F::root_of_unity(1 << F::S));
    assert_eq!([F::TWO_INV.double(), F::ROOT_OF_UNITY * F::ROOT_OF_UNITY_INV], [F::ONE; 2]);
    assert_eq!(F::DELTA, squared(F::from(generator), F::S));
    assert_eq!(F::MODULUS.parse::<frobenius::Z>().unwrap().magnitude_limbs(), F::CHARACTERISTIC);

    let mut repr = (-F::ONE).to_repr();
    assert_eq!(
        (repr.as_ref(), F::from_repr(repr).unwrap()),
        (&(-F::ONE).to_le_bytes()[..], -F::ONE)
    );
    repr.as_mut()[0] += 1;
    assert!(bool::from(F::from_repr(repr).is_none() & (-F::ONE).is_even() & F::ONE.is_odd()));
}

#[test]
fn our_fields_keep_its_contracts() {
    check_prime_field::<MlKem>(3);
    check_prime_field::<BabyBear>(31);
    check_prime_field::<Goldilocks>(7);
    check_prime_field::<bls12_381::Fr>(7);
    check_prime_field::<p521::Fq>(3);
    check_field::<bls12_381::Fq2>();
    check_field::<Aes>();
}

#[test]
fn its_fields_keep_our_laws() {
    laws::check_prime_field::<Ff<Derived>>().unwrap();
    laws::check_prime_field::<Ff<BabyBear>>().unwrap();
    assert_eq!(Ff(Derived::DELTA).convert(), Ok(bls12_381::Fr::DELTA));
    assert_eq!(Ff(Derived::ROOT_OF_UNITY).convert(), Ok(bls12_381::Fr::ROOT_OF_UNITY));
    let f: frobenius::Poly<Ff<Derived>> = "x^2 + 5x + 6".parse().unwrap();
    assert_eq!(frobenius::factor(&f).unwrap().to_string(), "(x + 2)*(x + 3)");
}

#[test]
fn the_default_root_and_that_of_ff_can_differ() {
    // 372288 = 2^6·3·7·277, and the default rule passes a 277th power that is no generator.
    type F = frobenius::Fp32<372289>;
    use frobenius::FiniteField;
    assert_ne!(F::root_of_unity(1 << F::S), Ok(F::ROOT_OF_UNITY));
    assert_eq!(Ff::<F>::root_of_unity(1 << F::S), Ok(Ff(F::ROOT_OF_UNITY)));
}
