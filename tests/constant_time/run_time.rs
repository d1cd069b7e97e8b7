//! Secrets in fields whose prime is chosen at run time.

use crypto_bigint::modular::{ConstMontyForm, FixedMontyForm, FixedMontyParams};
use crypto_bigint::{Odd, U128, U256, const_monty_params};
use frobenius::ct::{self, CtFieldOps};
use frobenius::prelude::*;
use frobenius::{DynFpWide, Error, MontyModulus, hex_limbs, laws, seeded_rng};

const P256: &str = "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff";

fn check<R: CtFieldOps + PrimeFieldOps>(field: &R) {
    let (rng, p) = (&mut seeded_rng(1), Z::from_limbs(field.characteristic()));
    let mut samples = vec![field.zero(), field.one(), field.from_i64(-1)];
    samples.extend((0..9).map(|_| field.random(rng)));
    laws::check_prime_field_in(field).unwrap();
    let number = |a: &R::Elem| Z::from_limbs(field.to_limbs(a).as_ref());
    let mut bytes = vec![0; field.byte_len()];
    for (a, b) in samples.iter().zip(samples.iter().rev()) {
        assert_eq!(number(&field.mul(a, b)), number(a) * number(b) % &p);
        assert_eq!(field.ct_inverse(a).into_option(), field.inverse(a));
        assert_eq!(field.ct_pow(a, &[3, 5]), field.pow_limbs(a, &[3, 5]));
        let square = field.ct_sqrt(a).into_option().map(|root| field.square(&root));
        assert_eq!(square, (field.quadratic_character(a) >= 0).then_some(*a));
        field.write_be_bytes(a, &mut bytes).unwrap();
        assert_eq!(
            bytes.iter().fold(Z::from(0), |n, &byte| n * Z::from(256) + Z::from(byte)),
            number(a)
        );
        assert_eq!(field.ct_from_be_bytes(&bytes).unwrap().into_option(), Some(*a));
    }
    field.write_le_bytes(&samples[2], &mut bytes).unwrap();
    bytes[0] += 1;
    assert!(bool::from(field.ct_from_le_bytes(&bytes).unwrap().is_none()));
    assert!(field.ct_from_le_bytes(&bytes[1..]).is_err());

    let polys = PolyRing::new(field.clone());
    let (f, points) =
        (polys.from_coeffs(samples[3..7].to_vec()), [1, 2, 3, 4].map(|n| field.from_i64(n)));
    let shares = points.map(|x| Secret::new(f.eval(&x)));
    let (secret, is_sound) =
        ct::interpolate_at_in(field, Secret::from_slice(&points), &shares, &field.zero()).unwrap();
    assert!(bool::from(is_sound) && *secret.expose() == f.coeff(0));
    assert_eq!(
        *secret.mul_in(field, &secret).sub_in(field, &samples[4]).expose(),
        field.sub(&field.square(&samples[3]), &samples[4])
    );
    assert!(!bool::from(
        ct::interpolate_at_in(field, &[points[0]; 2], &points[..2], &points[3]).unwrap().1
    ));

    let (mut inverse, mut scratch) = ([field.zero(); 3], [field.zero(); 11]);
    assert!(bool::from(
        ct::inverse_mod_in(field, &samples[7..10], &samples[3..7], &mut inverse, &mut scratch)
            .unwrap()
    ));
    assert_eq!(
        polys.from_coeffs(inverse.to_vec()) * polys.from_coeffs(samples[7..10].to_vec()) % &f,
        polys.one()
    );
}

#[test]
fn each_kind_agrees_with_integers_and_ordinary_algorithms() {
    check(&DynFp32::new(998_244_353).unwrap());
    check(&DynFp64::new((1 << 61) - 1).unwrap());
    for p in [
        P256,
        "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed",
        "ffffffffffffffffffffd30000000001",
        "10001",
    ] {
        check(&DynFpWide::<4>::from_array(hex_limbs(p)).unwrap());
    }
}

#[test]
fn long_polynomials_reach_the_kernels() {
    let field = DynFpWide::<4>::from_array(hex_limbs("ffffffffffffffffffffd30000000001")).unwrap();
    let rng = &mut seeded_rng(2);
    let [f, g] = [150, 90].map(|len| crate::common::random_poly(&field, len, rng));
    let (x, product) = (field.random(rng), &f * &g);
    assert_eq!(product.eval(&x), field.mul(&f.eval(&x), &g.eval(&x)));
    assert_eq!(product / g, f);
}

#[test]
fn a_modulus_must_be_an_odd_prime() {
    // The last two are a square, and a strong pseudoprime to every prime base up to 41.
    for n in
        [0, 1, 9, 1 << 100, ((1 << 61) - 1) * ((1 << 61) - 1), 3_317_044_064_679_887_385_961_981]
    {
        assert_eq!(DynFpWide::<2>::new(&U128::from_u128(n)), Err(Error::NotPrime));
    }
    assert!(DynFpWide::<2>::new(&U128::from_u8(2)).is_err());
}

#[test]
fn montgomery_forms_convert_both_ways() {
    let p = U256::from_be_hex(P256);
    let (field, params) =
        (DynFpWide::<4>::new(&p).unwrap(), FixedMontyParams::new(Odd::new(p).unwrap()));
    let theirs = FixedMontyForm::new(&U256::MAX, &params);
    let ours = field.from_monty(&theirs).unwrap();
    assert_eq!((ours, field.to_uint(&ours)), (field.element(&U256::MAX), theirs.retrieve()));
    let power = field.ct_pow_uint(&ours, &U128::MAX);
    assert_eq!(power, field.pow_uint(&ours, &U128::MAX));
    assert_eq!(field.to_monty(&power, &params), Ok(theirs.pow(&U128::MAX)));
    assert_eq!(
        DynFpWide::<4>::new(&U256::from_u8(7)).unwrap().from_monty(&theirs),
        Err(Error::RingMismatch)
    );

    macro_rules! check {
        ($($name:ident $hex:literal)*) => {$(
            const_monty_params!($name, U128, $hex);
            let a = ConstMontyForm::<$name, { U128::LIMBS }>::new(&U128::from_u128(u128::MAX / 7));
            let b = FpWide::<MontyModulus<$name, { U128::LIMBS }>, 2>::from(a);
            assert_eq!((b.to_uint(), b.ct_pow_uint(&U256::from_u8(2)).into()), (a.retrieve(), a * a));
        )*};
    }
    check!(Plain "ffffffffffffffffffffd30000000001" Mersenne "7fffffffffffffffffffffffffffffff");
}
