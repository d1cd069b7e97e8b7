use frobenius::prelude::*;
use frobenius::{laws, seeded_rng};

use crate::common::{random_poly, random_values, schoolbook};
use crate::moduli::*;

fn multiplies<R: FiniteFieldOps>(field: &R, lengths: &[(usize, usize)]) {
    let mut rng = seeded_rng(7);
    for &(m, n) in lengths {
        let (f, g) = (random_poly(field, m, &mut rng), random_poly(field, n, &mut rng));
        // These give the largest sums of products, if residues are stored as they are.
        let largest = Poly::from_coeffs_in(field.clone(), vec![field.from_i64(-1); m]);
        for (f, g) in [(&f, &g), (&largest, &largest)] {
            let (expected, mut found) = (schoolbook(f, g), vec![field.one(); m + g.coeffs().len()]);
            assert!(field.convolve(&mut found, f.coeffs(), g.coeffs()), "{field:?} has transforms");
            assert!(
                Poly::from_coeffs_in(field.clone(), found) == expected,
                "{field:?}, {m} by {n}"
            );
        }
    }
}

const LENGTHS: &[(usize, usize)] = &[(40, 40), (64, 65), (65, 65), (50, 300)];

#[test]
fn products_at_compile_time() {
    multiplies(&Static::<Three>::new(), LENGTHS);
    multiplies(&Static::<Fr>::new(), LENGTHS);
    multiplies(&Static::<Secp256k1>::new(), LENGTHS);
    multiplies(&Static::<Bits4096>::new(), &LENGTHS[..1]);
}

#[test]
fn products_and_laws_at_run_time() {
    // Each side of each width with products of its own, and of the end of the word primes.
    let primes =
        ["2", "3", "2^64 + 13", "2^256 - 189", "2^256 + 297", "2^384 - 317", "2^384 + 231"];
    for prime in primes.into_iter().chain(["2^521 - 1", "2^576 - 789", "2^607 - 1"]) {
        let field = DynFpBig::new(&prime.parse().unwrap()).unwrap();
        multiplies(&field, &LENGTHS[..2]);
        laws::check_prime_field_in(&field).unwrap();
        let (a, b) = (field.from_i64(-3), field.random(&mut seeded_rng(1)));
        let product = field.residue(&a) * field.residue(&b) % field.modulus();
        assert_eq!(field.residue(&field.mul(&a, &b)), product);
    }
    multiplies(&DynFpBig::new(&"2^4253 - 1".parse().unwrap()).unwrap(), &LENGTHS[..1]);
}

#[test]
fn transforms_evaluate() {
    for len in [1, 2, 4, 64, 1 << 13] {
        let f = Poly::from_coeffs(random_values(&Static::<Fr>::new(), len, &mut seeded_rng(8)));
        let (plan, mut values) = (Fft::<Fr>::new(len).unwrap(), f.coeffs().to_vec());
        plan.forward(&mut values).unwrap();
        for i in (0..len).step_by(len / 9 + 1) {
            assert_eq!(values[i], f.eval(&plan.root().pow(i as u64)), "{i} of {len}");
        }
        plan.inverse(&mut values).unwrap();
        assert!(values == f.coeffs());
    }
}
