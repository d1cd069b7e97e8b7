use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::common::{Byte, Gf9};
use crate::{big_field, fields_64, read};

/// Compares a type, its `const` arithmetic and the run-time fields with arithmetic on `u128`.
macro_rules! against_integers {
    ($field:ident, $word:ty, $($p:expr),*) => {$({
        type F = $field<{ $p }>;
        let p = $p as u128;
        let (word, big) = (DynFp64::new(p as u64).unwrap(), big_field(&p.to_string()));
        let mut rng = seeded_rng(p as u64);
        let edges = [0, 1, 2, p / 2, p / 2 + 1, p - 1, p, <$word>::MAX as u128];
        let values: Vec<u128> = edges.into_iter().chain((0..12).map(|_| rng.next_u64() as $word as u128)).collect();
        for (&a, &b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let expected = [(a + b) % p, (a % p + p - b % p) % p, a * b % p, (p - a % p) % p];
            let (x, y) = (F::new(a as $word), F::new(b as $word));
            let found = [x + y, x - y, x * y, -x];
            assert_eq!(found.map(|c| c.residue() as u128), expected, "{a}, {b} modulo {p}");
            assert_eq!([x.const_add(y), x.const_sub(y), x.const_mul(y), x.const_neg()], found);
            assert_eq!(x.const_pow(b as u64), x.pow(b as u64));
            assert_eq!(run_time(&word, a, b), expected);
            assert_eq!(run_time(&big, a, b), expected);
            assert_eq!(x.inverse().map(|i| i.residue() as u128 * a % p), (a % p != 0).then_some(1));

            let centered = x.centered_residue() as i128;
            assert!(-(p as i128) < 2 * centered && 2 * centered <= p as i128 && F::from(centered) == x);
            let wide = (a << 64 | b) as i128;
            assert_eq!(F::from(wide).residue() as i128, wide.rem_euclid(p as i128));
            assert_eq!(F::from_i64(b as i64).residue() as i128, (b as i64 as i128).rem_euclid(p as i128));
        }
        let drawn = F::random(&mut seeded_rng(9)).to_string();
        assert_eq!(word.display(&word.random(&mut seeded_rng(9))).to_string(), drawn);
        assert_eq!(big.display(&big.random(&mut seeded_rng(9))).to_string(), drawn);
    })*};
}

fn run_time<R: PrimeFieldOps>(field: &R, a: u128, b: u128) -> [u128; 4] {
    let (x, y) = (field.from_limbs(&[a as u64]), field.from_limbs(&[b as u64]));
    let results = [field.add(&x, &y), field.sub(&x, &y), field.mul(&x, &y), field.neg(&x)];
    results.map(|c| field.to_limbs(&c).as_ref()[0].into())
}

#[test]
fn compile_time_and_run_time_fields_agree_with_integers() {
    against_integers!(Fp16, u16, 2, 8191, 65521);
    against_integers!(Fp32, u32, 3, 0x7fff_ffff_u32, 998244353, 0xffff_fffb_u32);
    against_integers!(Fp64, u64, 2, u64::MAX >> 3, 0xffff_ffff_0000_0001_u64, u64::MAX - 58);
}

#[test]
fn tables_can_be_constants() {
    type F = Fp16<3329>;
    const POWERS: [F; 4] = {
        let (mut powers, mut i) = ([F::ONE; 4], 1);
        while i < 4 {
            powers[i] = powers[i - 1].const_mul(F::new(17));
            i += 1;
        }
        powers
    };
    const HALF: F = F::new(2).const_inverse().unwrap();
    assert_eq!(POWERS.map(F::residue), [1, 17, 289, 1584]);
    assert_eq!((HALF.residue(), HALF.centered_residue()), (1665, -1664));
    assert_eq!([size_of::<F>(), size_of::<Fp32<2>>(), size_of::<Fp64<2>>()], [2, 4, 8]);
}

#[test]
fn composites_are_refused_at_run_time() {
    for n in [0, 1, 4, 561, 3215031751] {
        assert_eq!(DynFp32::new(n), Err(Error::NotPrime));
    }
    assert_eq!(DynFp64::new(3825123056546413051), Err(Error::NotPrime));
    // The first is a strong pseudoprime to every prime base up to 37.
    for n in ["318665857834031151167461", "(2^89 - 1)^2", "2^128", "-7"] {
        assert_eq!(DynFpBig::new(&read(n)), Err(Error::NotPrime));
    }
}

#[test]
fn default_roots_are_the_published_ones() {
    // Plonky3's two-adic generators, and the root of EIP-4844.
    assert_eq!(Fp32::<2013265921>::root_of_unity(1 << 27).unwrap().residue(), 0x1a427a41);
    let goldilocks = DynFp64::new(0xffff_ffff_0000_0001).unwrap();
    assert_eq!(
        goldilocks.residue(&goldilocks.root_of_unity(1 << 32).unwrap()),
        1753635133440165772
    );
    let r = "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
    let field = big_field(r);
    assert_eq!(field.root_of_unity(4096), field.parse(&format!("7^(({r} - 1)/4096)")));
}

fn check_orders<R: FiniteFieldOps>(field: &R, units: u64) {
    for order in 0..300 {
        let Ok(root) = field.root_of_unity(order) else {
            assert!(!units.is_multiple_of(order), "no root of order {order} in {field:?}");
            continue;
        };
        assert_eq!((1..=order).find(|&k| field.is_one(&field.pow(&root, k))), Some(order));
    }
}

#[test]
fn a_root_exists_for_each_divisor_of_the_group_order() {
    fields_64().for_each(|field| check_orders(&field, field.modulus() - 1));
    check_orders(&Static::<Gf9>::new(), 8);
    check_orders(&Static::<Byte>::new(), 255);
}

#[test]
#[should_panic(expected = "division by zero")]
fn the_operator_panics_on_zero() {
    let _ = Fp32::<7>::ONE / Fp32::<7>::new(14);
}

#[test]
fn a_run_time_field_can_be_a_constant() {
    const NARROW: DynFp32 = DynFp32::const_new(7).unwrap();
    static WIDE: DynFp64 = DynFp64::const_new(u64::MAX - 58).unwrap();
    assert_eq!((NARROW.modulus(), WIDE.residue(&WIDE.from_i64(-1))), (7, u64::MAX - 59));
    assert_eq!(const { DynFp64::const_new(91) }, None);
}
