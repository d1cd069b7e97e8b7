use frobenius::fields::*;
use frobenius::prelude::*;
use p3_field::TwoAdicField;
use p3_field::extension::{BinomialExtensionField as Binomial, Complex};

/// `coordinates` lists an element's residues, lowest first.
fn check_roots<F: CanonicalBytes, P: TwoAdicField>(coordinates: impl Fn(P) -> Vec<u64>) {
    for bits in 0..=P::TWO_ADICITY {
        let width = F::BYTES / F::DEGREE;
        let theirs = coordinates(P::two_adic_generator(bits));
        let theirs: Vec<u8> =
            theirs.iter().flat_map(|c| c.to_le_bytes().into_iter().take(width)).collect();
        assert_eq!(F::root_of_unity(1 << bits), F::from_le_bytes(&theirs), "2^{bits}");
    }
}

fn over<B: p3_field::PrimeField64>(a: impl p3_field::BasedVectorSpace<B>) -> Vec<u64> {
    a.as_basis_coefficients_slice().iter().map(B::as_canonical_u64).collect()
}

#[test]
fn the_roots_of_unity_agree() {
    type Baby = p3_baby_bear::BabyBear;
    type Koala = p3_koala_bear::KoalaBear;
    type Gold = p3_goldilocks::Goldilocks;
    type M31 = p3_mersenne_31::Mersenne31;
    check_roots::<BabyBear, Baby>(over::<Baby>);
    check_roots::<BabyBear4, Binomial<Baby, 4>>(over::<Baby>);
    check_roots::<BabyBear5, Binomial<Baby, 5>>(over::<Baby>);
    check_roots::<KoalaBear, Koala>(over::<Koala>);
    check_roots::<KoalaBear4, Binomial<Koala, 4>>(over::<Koala>);
    check_roots::<Goldilocks, Gold>(over::<Gold>);
    check_roots::<Goldilocks2, Binomial<Gold, 2>>(over::<Gold>);
    check_roots::<Mersenne31Complex, Complex<M31>>(over::<M31>);
    check_roots::<Mersenne31Quartic, Binomial<Complex<M31>, 2>>(over::<M31>);
}
