//! Arithmetic in each family of fields.

#![no_std]
#![no_main]

use firmware::{check, elements};
use frobenius::fields::*;
use frobenius::prelude::*;

firmware::main!(run);

fn run() {
    check("GF(3329): product", elements::<MlKem, 2>, |[a, b]| *a * *b);
    let [a] = elements::<MlKem, 1>(3);
    assert!(a * a.ct_inverse().unwrap() == MlKem::ONE);
}
