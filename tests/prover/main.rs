//! Transforms of any shape, and what a prover builds on them.

mod circle;
#[path = "../common/mod.rs"]
mod common;
mod domains;
mod extensions;
mod formulas;
mod multilinear;
mod residues;
mod steps;
mod threads;
mod transforms;

use frobenius::prelude::*;

type BabyBear = Fp32<0x7800_0001>;
type Mersenne31 = Fp32<0x7fff_ffff>;

/// `z² + B·z + C`.
struct Quadratic<const B: i64, const C: i64>;

impl<F: Field, const B: i64, const C: i64> ExtModulus<F> for Quadratic<B, C> {
    type Degree = frobenius::typenum::U2;
    const NAME: &str = "z";
    const TERMS: &[(usize, Coefficient<F>)] =
        &[(0, Coefficient::Integer(C)), (1, Coefficient::Integer(B))];
}

type BabyBear2 = Ext<BabyBear, Quadratic<0, -11>>;

fn random<F: FiniteField>(len: usize) -> Vec<F> {
    common::random_values(&Static::new(), len, &mut frobenius::seeded_rng(len as u64))
}
