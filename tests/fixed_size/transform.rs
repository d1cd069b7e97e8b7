use frobenius::fields::{MlDsa, MlKem};
use frobenius::fixed::{FixedPoly, Ntt, Transformed, WordPrimeField};
use frobenius::prelude::*;

use crate::{Dsa, Kem, monic, poly, remainder, samples};

fn check<F: WordPrimeField, const N: usize, const ROOT: u64, const LAYERS: usize>() {
    let (samples, len) = (samples::<F, N, Ntt<ROOT, LAYERS>>(), N >> LAYERS);
    let modulus = monic(N, &[(0, F::one())]);
    for (a, b) in samples.iter().zip(samples.iter().cycle().skip(2)) {
        let (f, values) = (poly(&a[..]), a.ntt());
        for (i, block) in values.chunks(len).enumerate() {
            let reversed = (i as u64).reverse_bits() >> (64 - LAYERS);
            let gamma = F::from_limbs(&[ROOT]).pow(2 * reversed + 1);
            assert_eq!(poly(block), remainder(&f, &monic(len, &[(0, -gamma)])), "block {i}");
        }
        let (product, mut sum) = (a * b, values);
        assert_eq!(poly(&product[..]), remainder(&(&f * &poly(&b[..])), &modulus));
        sum.add_product(&values, &b.ntt());
        assert_eq!((sum.inverse_ntt(), values * b.ntt()), (product + a, product.ntt()));
    }
}

#[test]
fn the_standards_transforms_are_remainders_in_bit_reversed_order() {
    check::<MlKem, 256, 17, 7>();
    check::<MlDsa, 256, 1753, 8>();
}

#[test]
fn other_primes_and_shapes() {
    // Falcon's, where only five times p fits a lane.
    check::<Fp16<12289>, 512, 10302, 9>();
    // A prime that fills its word, and blocks of eight.
    check::<Fp16<65521>, 64, 61640, 3>();
    // The least length, and one that is no power of two.
    check::<Fp16<17>, 2, 13, 1>();
    check::<Fp32<257>, 12, 64, 2>();
    check::<Fp64<1_125_899_906_826_241>, 32, 169_949_065_737_474, 5>();
}

/// x leaves the remainders x in ML-KEM, and the first roots in the table of FIPS 204 in ML-DSA.
#[test]
fn the_transform_of_x() {
    let x = Kem::from_fn(|i| MlKem::from_i64((i == 1).into()));
    assert_eq!(x.ntt(), Transformed::from_fn(|i| MlKem::new(i as u16 % 2)));
    assert_eq!((x * x).ntt()[..4], [17, 0, 3329 - 17, 0].map(MlKem::new));
    let x = Dsa::from_fn(|i| MlDsa::from_i64((i == 1).into()));
    assert_eq!(x.ntt()[..2], [1753, 8_380_417 - 1753].map(MlDsa::new));
}

#[test]
fn secrets_transform_alike() {
    let samples: Vec<Kem> = samples();
    let (a, b) = (samples[3], samples[4]);
    let (x, y): (FixedPoly<Secret<MlKem>, 256, _>, _) = (a.to_secret(), b.to_secret());
    assert_eq!((&x * &y).expose(), a * b);
    assert_eq!((x.ntt() * y.ntt() - a.ntt().to_secret()).inverse_ntt().expose(), a * b - a);
}
