//! The product and the inverse modulo the prime of P-256, alone.

#![no_std]
#![no_main]

use core::hint::black_box;

use frobenius::fields::p256::Fq;
use frobenius::prelude::*;

firmware::alone!(run);

fn run() -> bool {
    let a = black_box(const { Fq::new(7) });
    (a.ct_inverse().unwrap_or(Fq::ZERO) * a) == Fq::ONE
}
