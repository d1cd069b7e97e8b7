//! F4 against Buchberger's algorithm, and that against the definitions.

use frobenius::ideals::{Options, groebner, groebner_with_cofactors};
use frobenius::prelude::*;
use frobenius::seeded_rng;

use crate::systems::{cyclic, katsura};
use crate::{PRIME, Polys, agreed, assert_reduced_basis, load, modulo, rationals, read, ring};

const ORDERS: [Order; 3] = [Order::Grevlex, Order::Grlex, Order::Lex];

/// Two or three polynomials in x, y and z, of up to six terms and this degree.
pub(crate) fn random_system<R: FieldOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    seed: u64,
    degree: u64,
    coefficient: &dyn Fn(&mut dyn Rng) -> R::Elem,
) -> Polys<R, O> {
    let mut rng = seeded_rng(seed);
    let mut polynomial = |_| {
        let terms = (0..2 + rng.next_u64() % 5).map(|_| {
            let mut monomial = [0; 4];
            (0..degree).for_each(|_| monomial[rng.next_u32() as usize % 4] += 1);
            (monomial[..3].to_vec(), coefficient(&mut rng))
        });
        ring.from_terms(terms).unwrap()
    };
    (0..2 + seed % 2).map(&mut polynomial).collect()
}

fn on_random_systems<R: FieldOps>(
    field: R,
    seeds: u64,
    lex_degree: u64,
    coefficient: &dyn Fn(&mut dyn Rng) -> R::Elem,
) {
    let mut longest = 0;
    for order in ORDERS {
        let degree = if order == Order::Lex { lex_degree } else { 3 };
        let ring = ring(field.clone(), "x y z", order);
        for seed in 0..seeds {
            let generators = random_system(&ring, seed, degree, coefficient);
            longest = longest.max(agreed(&ring, &generators).len());
        }
    }
    assert!(longest >= 6, "the systems are too easy");
}

fn over_finite_field<R: FiniteFieldOps>(field: R, seeds: u64) {
    on_random_systems(field.clone(), seeds, 3, &|rng| field.random(rng));
}

#[test]
fn over_gf2() {
    over_finite_field(modulo(2), 60);
}

#[test]
fn over_word_primes() {
    over_finite_field(Static::<Fp32<32003>>::new(), 20);
    for p in [3, (1 << 31) - 1, (1 << 32) - 5, (1 << 32) + 15, (1 << 61) - 1, u64::MAX - 58] {
        over_finite_field(modulo(p), 8);
    }
}

#[test]
fn over_a_tower() {
    field! {
        F7 = GF(7);
        F49 = F7[i] / (i^2 + 1);
        F2401 = F49[j] / (j^2 - (i + 2));
    }
    on_random_systems(Static::<F2401>::new(), 12, 2, &|rng| F2401::random(rng));
}

#[test]
fn over_wide_and_binary_fields() {
    let field = DynFpBig::new(&"2^127 - 1".parse().unwrap()).unwrap();
    on_random_systems(field.clone(), 6, 2, &|rng| field.random(rng));
    field! { F32 = GF(2)[a] / (a^5 + a^2 + 1); }
    over_finite_field(Static::<F32>::new(), 12);
    // Its matrices have more targets than a block has rows.
    let (ring, generators) = load(field, &katsura(7), Order::Grevlex);
    let basis = groebner(&ring, &generators).unwrap();
    assert_eq!(basis.len(), 74);
    assert!(generators.iter().all(|f| f.divide(&basis).unwrap().remainder.is_zero()));
}

#[test]
fn over_q() {
    on_random_systems(rationals(), 16, 2, &|rng| {
        Q::new(rng.next_u32() as i64 % 19 - 9, rng.next_u32() % 3 + 1).unwrap()
    });
}

#[test]
fn on_matrices_of_several_blocks() {
    for (system, p) in [(katsura(5), PRIME), (cyclic(5), u64::MAX - 58), (cyclic(5), 2)] {
        let (ring, generators) = load(modulo(p), &system, Order::Grevlex);
        agreed(&ring, &generators);
    }
}

#[test]
fn larger_bases_have_their_known_sizes() {
    for (system, len) in [(katsura(8), 143), (cyclic(6), 45), (cyclic(7), 209)] {
        let (ring, generators) = load(modulo(PRIME), &system, Order::Grevlex);
        let basis = groebner(&ring, &generators).unwrap();
        assert_eq!(basis.len(), len);
        assert!(generators[..4].iter().all(|f| f.divide(&basis).unwrap().remainder.is_zero()));
    }
}

/// So many variables that monomials are not packed, and more than a mask has bits.
#[test]
fn in_many_variables() {
    for count in [17, 70] {
        let names = Vec::from_iter((0..count).map(|i| format!("x{i}")));
        let ring = ring(modulo(101), &names.join(" "), Order::Grevlex);
        let text = format!("x0*x{0} - x1^2 + 3, x0^2*x1 - x{0} + x5, x5*x1 - x{0}^2", count - 1);
        assert!(agreed(&ring, &read(&ring, &text)).len() > 3);
    }
}

#[test]
fn cofactors_make_the_basis() {
    for order in ORDERS {
        let ring = ring(modulo(7), "x y z", order);
        for seed in 0..12 {
            let mut generators = random_system(&ring, seed, 2, &|rng| ring.base().random(rng));
            generators.extend([ring.zero(), generators[0].clone()]);
            let found = groebner_with_cofactors(&ring, &generators, &Options::new()).unwrap();
            assert_reduced_basis(&ring, &generators, &found.basis);
            assert_eq!(found.cofactors.len(), found.basis.len());
            for (f, cofactors) in found.basis.iter().zip(&found.cofactors) {
                assert_eq!(cofactors.len(), generators.len());
                assert_eq!(ring.sum(cofactors.iter().zip(&generators).map(|(c, g)| c * g)), *f);
            }
        }
    }
}
