//! Fields that `field!` declares, and their canonical bytes.

#[path = "../common/mod.rs"]
mod common;

mod conditional;
mod encoding;

use std::fmt::{Debug, Display};
use std::str::FromStr;

use common::Gf9;
use frobenius::prelude::*;
use frobenius::seeded_rng;

field! {
    Two = GF(2);
    /// Attributes are kept.
    pub(crate) Small = GF(3_329);
    Medium = GF(2^31 - 2^27 + 1), generator = 31;
    Large = GF(2^64 - 59);
    OtherRoots = GF(17), generator = 5;
    #[cfg(false)]
    Absent = GF(2^127 - 1);

    Wide = GF(2^255 - 19), generator = 2;
    Wide2 = Wide[u] / (u^2 - 2);

    Aes = Two[z] / (z^8 + z^4 + z^3 + z + 1);
    AesInBits = Two[z] / (0b1_0001_1011);
    OverAes = Aes[t] / (t^2 + t + z^5);
    Chained = GF(7)[i] / (i^2 + 1)[j] / (2j^3 - 4i - 2);
    Dense = Small[a] / (a^3 + 1000a^2 + 2000a + 3001);

    OverMine = unchecked Gf9[c] / (c^3 - c - 1);
    OverReadyMade = unchecked frobenius::fields::Mersenne31Complex[u] / (u^2 - i^5 - 2);
}

#[test]
fn a_binary_modulus_may_be_given_by_its_bits() {
    assert_eq!(AesInBits::new(0x57) * AesInBits::new(0x83), AesInBits::new(0xc1));
}

#[test]
fn the_narrowest_type_is_picked() {
    let words: (Fp16<2>, Fp16<3329>, Fp32<2013265921>, Fp64<{ u64::MAX - 58 }>) =
        (Two::ONE, Small::ONE, Medium::ONE, Large::ONE);
    assert!(words.0.is_one());
    assert_eq!([size_of::<Aes>(), size_of::<OverAes>(), size_of::<Wide2>()], [1, 2, 64]);
}

#[test]
fn a_generator_gives_the_roots() {
    assert_eq!(OtherRoots::root_of_unity(8), Ok(OtherRoots::new(25)));
    assert_eq!(Medium::root_of_unity(1 << 27), Ok(Medium::new(31).pow(15)));
}

fn check<F: FiniteField + Display + FromStr<Err: Debug>>(degree: usize, modulus: &str) {
    assert_eq!((F::DEGREE, modulus.parse::<F>().unwrap()), (degree, F::zero()));
    let a = F::random(&mut seeded_rng(1));
    assert_eq!(a.frobenius(), a.pow_limbs(F::CHARACTERISTIC));
    assert_eq!((0..degree).fold(a, |a, _| a.frobenius()), a);
    assert_eq!(a.to_string().parse::<F>().unwrap() / a, F::one());
}

#[test]
fn each_tower_has_its_modulus_and_its_frobenius_map() {
    check::<Wide2>(2, "u^2 - 2");
    check::<OverAes>(16, "t^2 + t + z^5");
    check::<Chained>(6, "j^3 - 2i - 1");
    check::<Dense>(3, "a^3 + 1000a^2 + 2000a + 3001");
    check::<OverReadyMade>(4, "u^2 - i - 2");
    assert_eq!(OverMine::generator().pow(3), OverMine::generator() + OverMine::one());
}

#[test]
fn the_roots_of_a_tower_are_powers_of_one_another() {
    let units: u64 = 7u64.pow(6) - 1;
    let top = Chained::root_of_unity(units).unwrap();
    for order in (1..=units).filter(|&order| units.is_multiple_of(order)) {
        assert_eq!(Chained::root_of_unity(order), Ok(top.pow(units / order)), "{order}");
    }
    // These values never change.
    let ring = PolyRing::new(DynFp32::new(17).unwrap());
    let field = DynExt::new("u", &ring.parse("x^2 - 3").unwrap()).unwrap();
    assert_eq!(field.root_of_unity(16), field.parse("3"));
    assert_eq!(field.root_of_unity(32).map(|root| field.square(&root)), field.parse("3"));
}

#[test]
fn elements_can_be_constants() {
    const U: Wide2 = Wide2::new([Wide::ZERO, Wide::ONE]);
    const TWO: Wide2 = Wide2::from_base(Wide::new(2));
    assert_eq!(U * U, TWO);
}

#[test]
fn it_works_in_a_function_and_from_a_macro() {
    macro_rules! declare {
        ($name:ident, $p:expr) => {
            field!($name = GF(2 * $p + 1));
        };
    }
    declare!(Local, 2 + 3);
    assert_eq!(Local::CHARACTERISTIC, [11]);
}

#[test]
#[should_panic(expected = "reducible")]
fn the_generated_test_refuses_a_reducible_modulus() {
    enum Reducible {}
    impl ExtModulus<Gf9> for Reducible {
        type Degree = frobenius::typenum::U2;
        const NAME: &str = "c";
        const TERMS: &[(usize, Coefficient<Gf9>)] = &[(0, Coefficient::Integer(1))];
    }
    frobenius::__private::assert_irreducible::<Gf9, Reducible>();
}
