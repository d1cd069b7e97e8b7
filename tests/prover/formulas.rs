//! A user's formula on columns, against the same arithmetic written out.

use frobenius::Error;
use frobenius::prelude::*;
use frobenius::prover::{Algebra, Formula, eval_formula};

use crate::common::Gf9;
use crate::{BabyBear, BabyBear2, random};

struct Gate<F>(F);

impl<F: Copy> Formula<F, 3, 2> for Gate<F> {
    #[inline(always)]
    fn eval<A: Algebra<F>>(&self, [a, b, c]: [A; 3]) -> [A; 2] {
        [a * b * self.0 - c, A::from(self.0) - a]
    }
}

fn check<F: FiniteField>() {
    let k = random::<F>(2)[1];
    for len in [0, 1, 7, 8, 9, 33, 100] {
        let all = random::<F>(3 * len);
        let (a, b, c) = (&all[..len], &all[len..2 * len], &all[2 * len..]);
        let (mut x, mut y) = (vec![k; len], vec![k; len]);
        eval_formula(&Gate(k), [a, b, c], [&mut x, &mut y]).unwrap();
        assert!((0..len).all(|i| x[i] == a[i] * b[i] * k - c[i] && y[i] == k - a[i]));
    }
}

#[test]
fn on_vectors_and_on_any_other_field() {
    check::<BabyBear>();
    check::<Fp64<0xffff_ffff_0000_0001>>();
    check::<Gf9>();
}

#[test]
fn at_a_point_of_an_extension() {
    let (k, z) = (BabyBear::new(5), BabyBear2::generator());
    assert_eq!(Gate(k).eval([z, z, z]), [BabyBear2::from_i64(55) - z, -z + k]);
}

#[test]
fn columns_of_different_lengths() {
    let (column, mut x, mut y) = ([BabyBear::ONE; 9], [BabyBear::ONE; 9], [BabyBear::ONE; 8]);
    let refused =
        eval_formula(&Gate(BabyBear::ONE), [&column; 3].map(|c| &c[..]), [&mut x, &mut y]);
    assert_eq!((refused, x), (Err(Error::length_mismatch(9, 8)), column));
}
