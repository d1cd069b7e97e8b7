//! The cases for curves and pairings.

use std::hint::black_box;

use frobenius::prelude::*;

use crate::Checker;
use crate::cases::cases;

impl Checker {
    /// Checks the lazy sums and the small multiples of a wide prime field.
    pub fn lazy_reduction<M: WideModulus<N>, const N: usize>(&mut self, name: &str) {
        self.case::<FpWide<M, N>>(&format!("{name}: lazy reduction"), &|secrets| {
            let (a, b) = (&secrets.a, &secrets.b);
            let sum = -a[0].lazy_mul(&b[0]) + a[1].lazy_square() - a[2].lazy_mul(&b[2]);
            black_box((sum.reduce(), a[3].mul_small(secrets.words[0] as u32)));
        });
    }

    /// Checks what a pairing needs of the tower of BLS12-381.
    pub fn pairing_tower(&mut self) {
        use frobenius::fields::bls12_381::{Fq2, Fq12 as F};
        let name = "BLS12-381 Fq12";
        cases! { self, name, |a, b, room, words|
            "products" => (a[0] * b[0], a[1].square(), a[2].conjugate(), a[3].frobenius()),
            "sparse product" => {
                let c = b[0].coordinates_over::<Fq2, _>();
                a[0].mul_sparse(&[(0, c[0] * c[1]), (1, c[2].square()), (4, c[3])])
            },
            "cyclotomic" => (a[0].cyclotomic_square(), a[1].cyclotomic_pow(&[black_box(0b1110)])),
        }
    }
}
