//! Each ready-made field keeps the laws, and is the field that its standard defines.

use std::fmt::Debug;
use std::str::FromStr;

use frobenius::fields::*;
use frobenius::laws;
use frobenius::prelude::*;

fn check_prime<F: PrimeField>(definition: &str) {
    let p: Z = definition.parse().unwrap();
    assert!(p.is_prime());
    assert_eq!(F::CHARACTERISTIC, p.magnitude_limbs(), "{definition}");
    laws::check_prime_field::<F>().unwrap();
    // The generator that is named gives the roots of the default rule.
    let order = (1..=1000).rev().find(|&n| F::root_of_unity(n).is_ok()).unwrap();
    let twin = DynFpBig::new(&p).unwrap();
    let expected = twin.to_limbs(&twin.root_of_unity(order).unwrap());
    assert_eq!(
        F::root_of_unity(order).unwrap().to_limbs().as_ref(),
        expected.as_ref(),
        "{definition}"
    );
}

/// The laws include that the degree is right, and that `frobenius` is the p-th power.
fn check_extension<F: FiniteField + FromStr<Err: Debug>>(degree: usize, modulus: &str) {
    assert_eq!((F::DEGREE, modulus.parse::<F>().unwrap()), (degree, F::zero()));
    laws::check_finite_field::<F>().unwrap();
}

#[test]
fn word_primes() {
    check_prime::<MlKem>("13*2^8 + 1");
    check_prime::<MlDsa>("2^23 - 2^13 + 1");
    check_prime::<BabyBear>("2^31 - 2^27 + 1");
    check_prime::<KoalaBear>("2^31 - 2^24 + 1");
    check_prime::<Mersenne31>("2^31 - 1");
    check_prime::<Goldilocks>("2^64 - 2^32 + 1");
}

#[test]
fn extensions_of_word_primes() {
    check_extension::<BabyBear4>(4, "u^4 - 11");
    check_extension::<BabyBear5>(5, "u^5 - 2");
    check_extension::<KoalaBear4>(4, "u^4 - 3");
    check_extension::<Goldilocks2>(2, "u^2 - 7");
    check_extension::<Mersenne31Complex>(2, "i^2 + 1");
    check_extension::<Mersenne31Quartic>(4, "u^2 - i - 2");
}

#[test]
fn binary_fields() {
    check_extension::<Aes>(8, "z^8 + z^4 + z^3 + z + 1");
    check_extension::<Gf256>(8, "z^8 + z^4 + z^3 + z^2 + 1");
    check_extension::<Gf65536>(16, "z^16 + z^5 + z^3 + z^2 + 1");
    check_extension::<Gf2_128>(128, "z^128 + z^7 + z^2 + z + 1");
    // The worked product of FIPS 197.
    assert_eq!(Aes::new(0x57) * Aes::new(0x83), Aes::new(0xc1));
}

/// The orders are in decimal, as the standards also give them.
#[test]
fn curves() {
    check_prime::<curve25519::Fq>("2^255 - 19");
    check_prime::<curve25519::Fr>("2^252 + 0x14def9dea2f79cd65812631a5cf5d3ed");
    check_prime::<p256::Fq>("2^256 - 2^224 + 2^192 + 2^96 - 1");
    check_prime::<p256::Fr>(
        "115792089210356248762697446949407573529996955224135760342422259061068512044369",
    );
    check_prime::<p384::Fq>("2^384 - 2^128 - 2^96 + 2^32 - 1");
    check_prime::<p384::Fr>(
        "39402006196394479212279040100143613805079739270465446667946905279627659399113263569398956308152294913554433653942643",
    );
    check_prime::<p521::Fq>("2^521 - 1");
    check_prime::<p521::Fr>(
        "6864797660130609714981900799081393217269435300143305409394463459185543183397655394245057746333217197532963996371363321113864768612440380340372808892707005449",
    );
    check_prime::<secp256k1::Fq>("2^256 - 2^32 - 977");
    check_prime::<secp256k1::Fr>("2^256 - 432420386565659656852420866394968145599");
}

#[test]
fn bn254_from_its_parameter() {
    let at_seed = |f: &str| f.replace('t', "(4965661367192848881)");
    check_prime::<bn254::Fq>(&at_seed("36t^4 + 36t^3 + 24t^2 + 6t + 1"));
    check_prime::<bn254::Fr>(&at_seed("36t^4 + 36t^3 + 18t^2 + 6t + 1"));
    check_extension::<bn254::Fq2>(2, "u^2 + 1");
    check_extension::<bn254::Fq6>(6, "v^3 - u - 9");
    check_extension::<bn254::Fq12>(12, "w^2 - v");
}

#[test]
fn bls12_381_from_its_parameter() {
    let at_seed = |f: &str| f.replace('t', "(-0xd201000000010000)");
    check_prime::<bls12_381::Fq>(&at_seed("(t - 1)^2*(t^4 - t^2 + 1)/3 + t"));
    check_prime::<bls12_381::Fr>(&at_seed("t^4 - t^2 + 1"));
    check_extension::<bls12_381::Fq2>(2, "u^2 + 1");
    check_extension::<bls12_381::Fq6>(6, "v^3 - u - 1");
    check_extension::<bls12_381::Fq12>(12, "w^2 - v");
}
