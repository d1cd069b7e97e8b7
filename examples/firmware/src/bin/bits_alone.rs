//! The product and the inverse of packed bits, alone.

#![no_std]
#![no_main]

use core::hint::black_box;

use frobenius::fixed::CyclicBits;

firmware::alone!(run);

fn run() -> bool {
    let a = CyclicBits::<u64, 1019, 16>::from_exponents(black_box(&[0, 77, 1018])).0;
    a * a.ct_inverse().0 == CyclicBits::one()
}
