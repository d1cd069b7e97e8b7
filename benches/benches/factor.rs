//! Factoring modulo word primes. The time depends on the degrees of the factors, so each row is the
//! sum over several random polynomials.

use std::fmt::Display;

use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

type Mersenne61 = Fp64<{ (1 << 61) - 1 }>;

fn factoring<F: PrimeField + Display>(table: &mut Table, prime: &str, degree: usize, count: usize) {
    table.compare_once(
        &format!("factoring modulo {prime}, degree {degree}, {count} inputs"),
        || {
            let mut rng = frobenius::seeded_rng(degree as u64);
            let mut draw = || (0..degree).map(|_| F::random(&mut rng)).chain([F::one()]).collect();
            let polys: Vec<Poly<F>> = (0..count).map(|_| Poly::from_coeffs(draw())).collect();
            let peer = Peer::flint("flint_factor", &[&F::CHARACTERISTIC[0], &degree]);
            (peer, line(polys.iter().flat_map(Poly::coeffs)), move || {
                let factors = polys.iter().flat_map(|f| frobenius::factor(f).unwrap());
                line(factors.flat_map(|(factor, _)| factor.into_coeffs()))
            })
        },
    );
}

fn main() {
    let table = &mut Table::default();
    factoring::<Mersenne61>(table, "2^61-1", 1000, 6);
    factoring::<Mersenne61>(table, "2^61-1", 4000, 3);
    factoring::<Fp16<3>>(table, "3", 1000, 24);
    factoring::<Fp16<3>>(table, "3", 4000, 4);
}
