//! F4 and its kernels, against Buchberger's algorithm.

use frobenius::ideals::{Algorithm, Options, groebner_with};
use frobenius::prelude::*;

use crate::Choices;

/// The size of a system: `count` polynomials, of at most this total degree.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub variables: usize,
    pub degree: u32,
    pub count: usize,
}

/// Compares the bases of a random system modulo `p`. F4 picks its kernel by the prime, and not by
/// the type of the field, so one type reaches them all.
pub fn check(p: u64, shape: Shape, order: Order, from: &mut Choices) {
    let names = (0..shape.variables).map(|i| format!("x{i}"));
    let ring = MPolyRing::new(DynFp64::new(p).unwrap(), names, order).unwrap();
    let monomials = monomials(shape.variables, shape.degree);
    let system = Vec::from_iter((0..shape.count).map(|_| {
        let coeffs = from.elements(ring.base(), monomials.len());
        let is_sparse = from.byte() >= 224;
        let terms = monomials.iter().zip(coeffs).filter(|_| !is_sparse || from.byte() < 64);
        ring.from_terms(terms).unwrap()
    }));
    let basis = |algorithm| groebner_with(&ring, &system, &Options::new().algorithm(algorithm));
    let expected = basis(Algorithm::Buchberger).unwrap();
    for algorithm in [Algorithm::F4, Algorithm::Automatic] {
        assert!(basis(algorithm).unwrap() == expected, "{algorithm:?} modulo {p}, {shape:?}");
    }
}

/// All those of at most this total degree.
fn monomials(variables: usize, degree: u32) -> Vec<Vec<u32>> {
    (0..variables).fold(vec![vec![]], |starts, _| {
        let longer = |start: Vec<u32>| {
            (0..=degree - start.iter().sum::<u32>()).map(move |e| [&start[..], &[e]].concat())
        };
        starts.into_iter().flat_map(longer).collect()
    })
}
