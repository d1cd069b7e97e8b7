//! The ML-KEM ring product alone.

#![no_std]
#![no_main]

use core::hint::black_box;

use frobenius::fields::MlKem;
use frobenius::fixed::{FixedPoly, Ntt};

type Poly = FixedPoly<MlKem, 256, Ntt<17, 7>>;

firmware::alone!(run);

fn run() -> bool {
    // 2·x^255 times 3·x^2 is -6·x.
    let (mut a, mut b) = (Poly::zero(), Poly::zero());
    (a[255], b[2]) = const { (MlKem::new(2), MlKem::new(3)) };
    *black_box(&mut a) *= black_box(&b);
    a[1] += const { MlKem::new(6) };
    a.iter().all(|c| *c == MlKem::ZERO)
}
