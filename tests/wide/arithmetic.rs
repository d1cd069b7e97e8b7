use frobenius::prelude::*;
use frobenius::{laws, seeded_rng};

use crate::common::random_values;
use crate::moduli::*;

fn integer<F: PrimeField>(a: &F) -> Z {
    Z::from_limbs(a.to_limbs().as_ref())
}

/// Elements at the edges, as residues and as stored values, and some random ones.
fn samples<F: PrimeField>() -> Vec<F> {
    let r = F::from_limbs(&[0, 1]).pow(F::CHARACTERISTIC.len() as u64);
    let r_inverse = r.inverse().unwrap();
    let edges = [F::one(), F::from_i64(2), F::from_limbs(&[u64::MAX]), r, r_inverse];
    let mut samples = random_values(&Static::new(), 4, &mut seeded_rng(5));
    samples.extend(edges.into_iter().flat_map(|a| [a, -a]).chain([F::zero()]));
    samples
}

fn agrees_with_integers<M: WideModulus<N>, const N: usize>(_: FpWide<M, N>) {
    let (p, samples) = (Z::from_limbs(&M::PRIME), samples::<FpWide<M, N>>());
    let check = |found: FpWide<M, N>, expected: Z| {
        assert_eq!(integer(&found), (expected % &p + &p) % &p, "modulo {p}");
        assert_eq!(found, FpWide::from_array(found.residue()), "it is stored reduced");
    };
    for a in &samples {
        let x = integer(a);
        for b in &samples {
            let y = integer(b);
            check(a + b, &x + &y);
            check(a - b, &x - &y);
            check(a * b, &x * &y);
            assert_eq!([a.const_add(*b), a.const_sub(*b), a.const_mul(*b)], [a + b, a - b, a * b]);
        }
        check(a.square(), &x * &x);
        check(-a, -&x);
        assert_eq!(a.to_string(), x.to_string());
        assert_eq!(a.inverse().map(|inverse| inverse * a), (!a.is_zero()).then(One::one));
        for len in [0, 1, 2, 3, 4, 5, 6, 9, 10, 17] {
            check(Ring::dot(&vec![*a; len], &[-FpWide::ONE; 17]), -&x * Z::from(len));
            check(Ring::dot(&vec![*a; len], &[*a; 17]), &x * &x * Z::from(len));
        }
    }
    let long = random_values(&Static::new(), 300, &mut seeded_rng(6));
    let products = long.iter().zip(&long[1..]).map(|(a, b)| integer(a) * integer(b));
    check(Ring::dot(&long, &long[1..]), products.sum());
    for len in [0, 1, N, N + 1, 3 * N] {
        check(Ring::from_limbs(&vec![u64::MAX; len]), Z::from_limbs(&vec![u64::MAX; len]));
    }
    for n in [0, 1, -1, i64::MAX, i64::MIN] {
        check(n.into(), n.into());
    }
    for a in long.iter().take(1200 / (N * N)).filter(|a| !a.is_zero()) {
        assert!((a.ct_inverse().unwrap() * a).is_one());
    }
}

#[test]
fn montgomery_forms() {
    agrees_with_integers(Three::ZERO);
    agrees_with_integers(Goldilocks::ZERO);
    agrees_with_integers(Bits65::ZERO);
    agrees_with_integers(Bits128::ZERO);
    agrees_with_integers(P256::ZERO);
    agrees_with_integers(Fr::ZERO);
    agrees_with_integers(Fq::ZERO);
    agrees_with_integers(Bits576::ZERO);
    agrees_with_integers(Bits960::ZERO);
}

#[test]
fn folded_forms() {
    agrees_with_integers(Mersenne127::ZERO);
    agrees_with_integers(Poly1305::ZERO);
    agrees_with_integers(Curve25519::ZERO);
    agrees_with_integers(Secp256k1::ZERO);
    agrees_with_integers(LargestFold::ZERO);
    agrees_with_integers(P521::ZERO);
    agrees_with_integers(Bits4096::ZERO);
}

#[test]
fn keeps_the_laws() {
    laws::check_prime_field::<Fr>().unwrap();
    laws::check_prime_field::<Secp256k1>().unwrap();
}
