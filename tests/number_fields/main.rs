//! Number fields, real and complex roots, and Galois groups.

mod factoring;
mod galois;
mod roots;
mod towers;
mod typed;

use frobenius::ResidueExt;
use frobenius::numbers::NumberField;
use frobenius::prelude::*;

type Element = ResidueExt<Q>;
type Polynomial = Poly<Element, NumberField>;

/// Moduli in a, b, c, …, with commas between them.
fn tower(moduli: &str) -> NumberField {
    moduli.split(',').zip('a'..).fold(NumberField::rationals(), |base, (modulus, name)| {
        let ring = PolyRing::with_variable(base.clone(), &name.to_string()).unwrap();
        base.extend(&name.to_string(), &ring.parse(modulus).unwrap()).unwrap()
    })
}

/// Some are neither monic nor integral, and one has a step of degree 1.
const TOWERS: [&str; 7] = [
    "a^2 + 1",
    "6a^3 - a/5 + 7",
    "a^6 + a^5 - 3a^3 + 2a^2 - a + 5",
    "a^2 - 2, b^2 - 3",
    "2a^2 - 1, (a + 3)b^3 - b/2 + a",
    "a^2 + a + 1, 3b - a, c^2 - b",
    "a^2 - 2, b^2 - a, c^2 + b + 5",
];

fn over(field: &NumberField, text: &str) -> Polynomial {
    PolyRing::new(field.clone()).parse(text).unwrap()
}

fn rational(text: &str) -> Poly<Q> {
    text.parse().unwrap()
}

fn random_element(field: &NumberField, rng: &mut impl Rng) -> Element {
    let mut draw = |n: u32| i64::from(rng.next_u32() % n);
    let coordinates = (0..field.degree()).map(|_| Q::new(draw(19) - 9, draw(3) + 1).unwrap());
    field.element(&Vec::from_iter(coordinates)).unwrap()
}

fn random_monic(field: &NumberField, degree: usize, rng: &mut impl Rng) -> Polynomial {
    let coeffs = (0..degree).map(|_| random_element(field, rng)).chain([field.one()]);
    Poly::from_coeffs_in(field.clone(), coeffs.collect())
}

/// Products of the primes that are tried first: for gcds, inverses and norms, and for places.
fn unlucky_numbers() -> [Z; 2] {
    let candidates = (1..1u64 << 42).rev().map(|k| Z::from((k << 20) + 1));
    let large = candidates.filter(Z::is_prime).take(12);
    let small = (2..400).map(Z::from).filter(Z::is_prime);
    [large.product(), small.product()]
}
